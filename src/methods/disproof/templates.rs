//! What the two searches by SAT share: one formula asks for a model that keeps any
//! one of many pairs apart, and models grow until the solver finds one.

use super::ends::Frozen;
use super::explorer::Wanted;
use super::forks::Forks;
use crate::engine::sat::{Lit, Sat};
use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::goal::{Ends, Joinability};
use crate::proof::disproof::Apart;
use crate::term::{Rule, Term};

/// The pairs in one formula. More of them make a model likelier, and cost few clauses.
const PAIRS: Bound = Bound::new(8).times(2).until(6);
/// The elements or states of the largest model. The formula is exponential in the arities.
const SIZE: Bound = Bound::new(3).plus(2);
/// The conflicts and clauses of one formula grow as the time does; the clauses until memory forbids.
const CONFLICTS: Bound = Bound::new(150).times(4).until(20);
const CLAUSES: Bound = Bound::new(12_000).times(4).until(5);

/// Ground pairs, of which one is to be kept apart.
#[derive(Clone, Copy)]
pub(super) struct GroundPairs<'a> {
    pub(super) systems: [&'a [Rule]; 2],
    pub(super) pairs: &'a [[Term; 2]],
}

/// Looks for a model of a size, and gives the place of the pair that it keeps apart.
pub(super) type ModelSearch =
    fn(&mut Context, GroundPairs, usize) -> Attempt<Option<(usize, Apart)>>;

impl GroundPairs<'_> {
    pub(super) fn all_terms(self) -> Vec<Term> {
        let sides = self.systems.into_iter().flatten().flat_map(|rule| rule.sides());
        sides.chain(self.pairs.iter().flatten().copied()).collect()
    }

    fn answer(
        self,
        context: &mut Context,
        find_model: ModelSearch,
    ) -> Attempt<Option<(usize, Apart)>> {
        for size in 2..=SIZE.at(context.effort) {
            context.check()?;
            // A size that is too hard or too large need not rule out the next.
            if let Ok(Some(found)) =
                context.with_share(0.6, |context| find_model(context, self, size))
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}

pub(super) fn disprove(
    goal: Joinability,
    context: &mut Context,
    find_model: ModelSearch,
) -> Attempt {
    let mut forks = Forks::new(context, goal, Wanted::Any)?;
    let candidates = forks.smallest(context, 0.3, PAIRS.at(context.effort))?;
    let frozen: Vec<Frozen> =
        candidates.iter().map(|it| Frozen::of(context.terms, it.ends)).collect();
    let pairs: Vec<[Term; 2]> = frozen.iter().map(|it| it.ends).collect();
    let wanted = GroundPairs { systems: [goal.second, goal.first], pairs: &pairs };
    let (place, reason) = wanted.answer(context, find_model)?.ok_or(GaveUp::Exhausted)?;
    forks.disproof(context, candidates[place], frozen[place].explained_by(reason))
}

/// The reason for ground ends, if the search gives one.
pub(super) fn apart(
    context: &mut Context,
    ends: Ends,
    find_model: ModelSearch,
) -> Attempt<Option<Apart>> {
    let wanted = GroundPairs { systems: ends.systems, pairs: &[ends.terms] };
    Ok(wanted.answer(context, find_model)?.map(|(_, reason)| reason))
}

/// Gives up unless this effort can afford a formula that has `size` to each of these powers many clauses.
pub(super) fn afford(
    context: &Context,
    size: usize,
    exponents: impl IntoIterator<Item = usize>,
) -> Attempt<()> {
    let mut clauses = CLAUSES.at(context.effort);
    for exponent in exponents {
        context.check()?;
        clauses =
            clauses.checked_sub(size.saturating_pow(exponent as u32)).ok_or(GaveUp::Exhausted)?;
    }
    Ok(())
}

/// Solves the formula so that one of `choices` holds, and gives its place.
pub(super) fn choose(context: &Context, sat: &mut Sat, choices: &[Lit]) -> Attempt<Option<usize>> {
    sat.clause(choices.iter().copied());
    sat.limit_conflicts(CONFLICTS.at(context.effort) as u64);
    Ok(sat.solve(&[])?.then(|| choices.iter().position(|&it| sat.value(it))).flatten())
}
