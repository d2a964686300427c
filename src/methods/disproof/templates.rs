//! What the two searches by SAT share: one formula asks for a model that keeps any
//! one of many pairs apart, and models grow until the solver finds one.

use itertools::{Itertools, iproduct, repeat_n};

use super::ends::Frozen;
use super::explorer::Wanted;
use super::forks::Forks;
use crate::engine::sat::{Lit, Sat};
use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::{Ends, Joinability};
use crate::proof::disproof::Apart;
use crate::term::{Rule, Term};

/// The pairs, conflicts and clauses that a formula may have at effort 0.
const PAIRS: usize = 8;
const CONFLICTS: u64 = 150;
const CLAUSES: usize = 12_000;

/// Ground pairs, of which one is to be kept apart.
#[derive(Clone, Copy)]
pub(super) struct Question<'a> {
    pub(super) systems: [&'a [Rule]; 2],
    pub(super) pairs: &'a [[Term; 2]],
}

/// Looks for a model of a size, and gives the place of the pair that it keeps apart.
pub(super) type Template = fn(&mut Context, Question, usize) -> Attempt<Option<(usize, Apart)>>;

impl Question<'_> {
    pub(super) fn all_terms(self) -> Vec<Term> {
        let sides = self.systems.into_iter().flatten().flat_map(|rule| rule.sides());
        sides.chain(self.pairs.iter().flatten().copied()).collect()
    }

    fn answer(self, context: &mut Context, template: Template) -> Attempt<Option<(usize, Apart)>> {
        for size in 2..=3 + 2 * context.effort as usize {
            context.check()?;
            // A size that is too hard or too large need not rule out the next.
            if let Ok(Some(found)) =
                context.with_share(0.6, |context| template(context, self, size))
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}

pub(super) fn disprove(goal: Joinability, context: &mut Context, template: Template) -> Attempt {
    let mut forks = Forks::new(context, goal, Wanted::Any)?;
    let candidates = forks.smallest(context, 0.3, PAIRS << context.effort.min(6))?;
    let frozen: Vec<Frozen> =
        candidates.iter().map(|it| Frozen::of(context.terms, it.ends)).collect();
    let pairs: Vec<[Term; 2]> = frozen.iter().map(|it| it.ends).collect();
    let question = Question { systems: [goal.second, goal.first], pairs: &pairs };
    let (place, reason) = question.answer(context, template)?.ok_or(GaveUp::Exhausted)?;
    forks.disproof(context, candidates[place], frozen[place].explained_by(reason))
}

/// The reason for ground ends, if the template gives one.
pub(super) fn apart(
    context: &mut Context,
    ends: Ends,
    template: Template,
) -> Attempt<Option<Apart>> {
    let question = Question { systems: ends.systems, pairs: &[ends.terms] };
    Ok(question.answer(context, template)?.map(|(_, reason)| reason))
}

/// Gives up unless this effort can afford a formula that has `size` to each of these powers many clauses.
pub(super) fn afford(
    context: &Context,
    size: usize,
    exponents: impl IntoIterator<Item = usize>,
) -> Attempt<()> {
    let mut clauses = CLAUSES << (2 * context.effort.min(5));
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
    sat.limit_conflicts(CONFLICTS << (2 * context.effort.min(20)));
    Ok(sat.solve(&[])?.then(|| choices.iter().position(|&it| sat.value(it))).flatten())
}

/// All tuples of numbers below `size`, in lexicographic order.
pub(super) fn tuples(size: usize, length: usize) -> Vec<Vec<usize>> {
    repeat_n(0..size, length).multi_cartesian_product().collect()
}

/// A quasi-order on `size` elements with unknown pairs.
pub(super) fn quasi_order(sat: &mut Sat, size: usize) -> Vec<Vec<Lit>> {
    let mut row =
        |a| (0..size).map(|b| if a == b { sat.constant(true) } else { sat.fresh() }).collect();
    let order: Vec<Vec<Lit>> = (0..size).map(&mut row).collect();
    for (a, b, c) in iproduct!(0..size, 0..size, 0..size) {
        sat.clause([!order[a][b], !order[b][c], order[a][c]]);
    }
    order
}

/// The pairs of different elements that the solution relates.
pub(super) fn related<T>(sat: &Sat, order: &[Vec<Lit>], name: fn(usize) -> T) -> Vec<(T, T)> {
    let pairs = iproduct!(0..order.len(), 0..order.len());
    pairs
        .filter(|&(a, b)| a != b && sat.value(order[a][b]))
        .map(|(a, b)| (name(a), name(b)))
        .collect()
}
