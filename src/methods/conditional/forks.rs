//! Counterexamples: two derivations from one term, whose ends it is infeasible to join.
//!
//! A search that finds no step from a term does not make it normal. So the reducts that were seen
//! only suggest pairs of ends, and an infeasibility proof has to keep them apart.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::reducts::{Reducts, Unjoined};
use super::seeds;
use crate::engine::{Answers, Ask, Attempt, Bound, Context, GaveUp, Kind};
use crate::goal::{Infeasibility, SystemConfluence};
use crate::proof::conditional::{ConditionalConversion, ConditionalFork};
use crate::proof::infeasibility::ClashingCaps;
use crate::proof::{Direction, Proof};
use crate::rewrite::{
    ConditionalCaps, ConditionalRewriter, ConditionalRules, Constants, require_small_system,
};
use crate::term::{Condition, Term, Terms, Variable};

/// The reducts of one seed that are rewritten, and the steps of a descent from each end.
const REDUCTS: Bound = Bound::new(12).times(2).until(7);
/// The pairs of ends of one seed, and of all, that the infeasibility prover is asked about.
const PAIRS_OF_SEED: Bound = Bound::new(2).plus(1);
const PAIRS: Bound = Bound::new(8).times(2).until(8);
/// How many of them also get the costly methods.
const SEARCHED_PAIRS: Bound = Bound::new(2).plus(1);

/// Two ground derivations from one term.
type Fork = [ConditionalConversion; 2];

pub(super) fn by_caps(goal: SystemConfluence, context: &mut Context) -> Attempt {
    require_small_system(context, goal.system, [])?;
    let mut caps = ConditionalCaps::new(context.terms, goal.system, Direction::Forward);
    let mut rewriter = ConditionalRewriter::new(context.terms, goal.system, Constants::default());
    let fork = explore(context, &mut rewriter, |context, reducts, pairs| {
        let pair = pairs.iter().find(|pair| caps.are_apart(context.terms, pair.ends))?;
        Some(pair.places.map(|place| reducts.derivation(place)))
    })?;
    let apart = ClashingCaps { direction: Direction::Forward }.into();
    Ok(disproof(context.terms, &rewriter.constants, fork.ok_or(GaveUp::Exhausted)?, apart))
}

pub(super) fn by_infeasibility(goal: SystemConfluence, context: &mut Context) -> Attempt {
    require_small_system(context, goal.system, [])?;
    let mut rewriter = ConditionalRewriter::new(context.terms, goal.system, Constants::default());
    let (mut forks, mut seen) = (Vec::new(), FxHashSet::default());
    let collect = |context: &mut Context, reducts: &Reducts, pairs: &[Unjoined]| {
        let size =
            |pair: &Unjoined| pair.ends.iter().map(|&it| context.terms.size(it)).sum::<usize>();
        let closed = pairs.iter().filter(|pair| pair.is_closed).min_by_key(|pair| size(pair));
        let smallest = pairs.iter().min_by_key(|pair| size(pair));
        let best = closed.into_iter().chain(smallest).chain(pairs);
        let best = best.unique_by(|pair| pair.ends).take(PAIRS_OF_SEED.at(context.effort));
        for (rank, pair) in best.enumerate().filter(|it| seen.insert(it.1.ends)) {
            let fork = pair.places.map(|place| reducts.derivation(place));
            forks.push(((!pair.is_closed, rank, size(pair)), fork));
        }
        None::<()>
    };
    // Whatever was collected when the share ran out is worth a try.
    let _ = context.with_share(0.3, |context| explore(context, &mut rewriter, collect));
    forks.sort_by_key(|fork| fork.0);
    for (up_to, count) in [(Kind::Quick, PAIRS), (Kind::Search, SEARCHED_PAIRS)] {
        let count = count.at(context.effort).min(forks.len());
        for (done, (_, fork)) in forks[..count].iter().enumerate() {
            context.check()?;
            let ends = [Condition::new(fork[0].end(), fork[1].end())];
            let ask = Ask { answers: Answers::Yes, effort: context.effort, up_to };
            let share = if up_to == Kind::Quick { 0.4 } else { 1.0 } / (count - done) as f64;
            let goal = Infeasibility::of_joining(goal.system, &ends);
            if let Ok(apart) = context.with_share(share, |context| context.solve(goal, ask)) {
                return Ok(disproof(context.terms, &rewriter.constants, fork.clone(), apart));
            }
        }
    }
    Err(GaveUp::Exhausted)
}

/// Shows `visit` the reducts of each seed and their unjoined pairs, until it has a result.
fn explore<T>(
    context: &mut Context,
    rewriter: &mut ConditionalRewriter,
    mut visit: impl FnMut(&mut Context, &Reducts, &[Unjoined]) -> Option<T>,
) -> Attempt<Option<T>> {
    let rules = ConditionalRules::new(context.terms, rewriter.rules.system);
    let mut seen: FxHashSet<[Term; 3]> = FxHashSet::default();
    seeds::find_map(context, &rules, |context, mut seed| {
        freeze_seed(context.terms, &mut rewriter.constants, &mut seed);
        if !seen.insert([seed[0].start, seed[0].end(), seed[1].end()]) {
            return Ok(None);
        }
        let (ends, limit) = ([seed[0].end(), seed[1].end()], REDUCTS.at(context.effort));
        let mut reducts = Reducts::of_seed(context, seed);
        reducts.grow(context, rewriter, limit)?;
        for place in ends.map(|end| reducts.place(end)).into_iter().flatten() {
            reducts.descend(context, rewriter, place, limit)?;
        }
        let pairs = reducts.unjoined(context)?;
        Ok(visit(context, &reducts, &pairs))
    })
}

/// Makes two steps ground, with the same constants for seeds that differ only by a renaming.
pub(super) fn freeze_seed(terms: &mut Terms, constants: &mut Constants, seed: &mut Fork) {
    let renaming = terms.renaming([seed[0].start, seed[0].end(), seed[1].end()], Variable::new(0));
    for branch in seed {
        branch.map(&mut |term| {
            let term = terms.substitute(term, &renaming);
            constants.freeze(terms, term)
        });
    }
}

pub(super) fn disproof(
    terms: &mut Terms,
    constants: &Constants,
    mut fork: Fork,
    apart: Proof,
) -> Proof {
    let instance = constants.bindings(terms, [fork[0].end(), fork[1].end()]);
    let common = fork[0].steps.iter().zip(&fork[1].steps).take_while(|(a, b)| a.result == b.result);
    let common = common.count();
    for branch in &mut fork {
        let last = branch.steps.drain(..common).next_back();
        branch.start = last.map_or(branch.start, |step| step.result);
    }
    let [left, right] = fork.map(|branch| constants.thaw_steps(terms, branch));
    ConditionalFork { left, right, instance, apart }.into()
}
