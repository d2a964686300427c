//! Ends whose reducts can be listed: distinct normal forms, and disjoint finite sets.
//!
//! If a system terminates and is not confluent, some critical pair has distinct
//! normal forms (Knuth, Bendix 1970), so the first method finds that given enough effort.

use super::ends::Frozen;
use super::explorer::Wanted;
use super::forks::Forks;
use crate::engine::{Attempt, Bound, Context, GaveUp, require};
use crate::goal::{Ends, Joinability, Property};
use crate::proof::Conversion;
use crate::proof::disproof::{Apart, Disproof, FiniteReducts, NormalForms};
use crate::rewrite::{Graph, Rewriter, branches, peaks};
use crate::term::Term;

/// The steps that the search from a given end may take. It grows as the time of a round does.
const WORK: Bound = Bound::new(200).times(4).until(8);
/// The steps to a normal form, besides one for each rule. All go into the proof, so they stop early.
const STEPS: Bound = Bound::new(200).times(4).until(4);

pub(super) fn by_normal_forms(goal: Joinability, context: &mut Context) -> Attempt {
    let searched = context.with_share(0.7, |context| {
        let forks = Forks::new(context, goal, Wanted::NormalForms)?;
        forks.refute(context, |_, _| Ok(Some(Apart::NormalForms(NormalForms {}))))
    });
    searched.or_else(|why| {
        by_normalising(goal, context)
            .map_err(|other| if why == GaveUp::Hopeless { other } else { why })
    })
}

/// Rewrites the ends of each critical pair straight on. The search for forks gives shorter ones,
/// but does not get as far, and takes no rule with a huge right side.
fn by_normalising(goal: Joinability, context: &mut Context) -> Attempt {
    require(goal.property == Property::Cr)?;
    let rewriter = Rewriter::new(context.terms, goal.first);
    let limit = STEPS.at(context.effort) + goal.first.len();
    let mut why = GaveUp::Hopeless;
    for peak in peaks(context, goal.first, goal.first)?.iter().filter(|peak| !peak.is_trivial()) {
        let [left, right] = branches(peak);
        let mut normalise = |branch: Conversion| {
            rewriter.normalize(context, branch.end(), limit).map(|rest| branch.then(rest))
        };

        match normalise(left).and_then(|left| Ok((left, normalise(right)?))) {
            Ok((left, right)) if left.end() != right.end() => {
                let reason = Apart::NormalForms(NormalForms {});
                return Ok(Disproof { left, right, reason }.into());
            }
            Ok(_) => {}
            Err(_) => why = context.check().map(|()| GaveUp::Exhausted)?,
        }
    }
    Err(why)
}

pub(super) fn by_finite_sets(goal: Joinability, context: &mut Context) -> Attempt {
    let mut forks = Forks::new(context, goal, Wanted::FinitelyManyReducts)?;
    let fork = forks.next(context)?;
    let left = forks.explorer.reducts(context, 0, fork.ends[0])?.terms.clone();
    let right = forks.explorer.reducts(context, 1, fork.ends[1])?.terms.clone();
    let reason = finite(context, fork.ends, [left, right]);
    forks.disproof(context, fork, reason)
}

/// One of the two reasons for given ends, if it applies. `Hopeless` if they are seen to join.
pub(super) fn listed(context: &mut Context, ends: Ends) -> Attempt<Option<Apart>> {
    let work = WORK.at(context.effort);
    let mut normal = true;
    let mut explore = |(end, rules)| {
        let mut graph = Graph::new(context.terms, rules);
        let region = graph.explore(context, end, work)?;
        normal &= graph.known_successors(end).is_some_and(<[_]>::is_empty);
        Ok(region)
    };
    let [left, right] = ends.sides();
    let (left, right) = (explore(left)?, explore(right)?);
    require(left.common(&right).next().is_none())?;
    Ok(match left.is_complete() && right.is_complete() {
        true if normal => Some(Apart::NormalForms(NormalForms {})),
        true => Some(finite(context, ends.terms, [left, right].map(|it| it.found().to_vec()))),
        false => None,
    })
}

/// CPF writes the sets as automata, which need ground terms.
fn finite(context: &mut Context, ends: [Term; 2], sets: [Vec<Term>; 2]) -> Apart {
    if !context.cpf {
        let [left, right] = sets;
        return Apart::FiniteReducts(FiniteReducts { left, right });
    }
    let frozen = Frozen::of(context.terms, ends);
    let [left, right] =
        sets.map(|set| set.iter().map(|&term| frozen.freeze(context.terms, term)).collect());
    frozen.explained_by(Apart::FiniteReducts(FiniteReducts { left, right }))
}
