//! Finds valleys for critical peaks.

use super::overlaps::parallel_peaks;
use crate::engine::{Attempt, Context, GaveUp};
use crate::proof::Conversion;
use crate::proof::closing::{Closing, CriticalPeak, Relation};
use crate::rewrite::{Rewriter, join, require_all};
use crate::term::{Rule, Term};

/// How many terms one search for a closing looks at.
pub(crate) fn search_limit(context: &Context) -> usize {
    40 << (2 * context.effort.min(8))
}

pub(crate) fn require_left_linear(context: &Context, rules: &[Rule]) -> Attempt<()> {
    require_all(context, rules, |terms, rule| rule.is_left_linear(terms))
}

/// The parallel critical peaks of `inner` into `outer`, if they are not too many for this effort.
pub(crate) fn few_parallel_peaks(
    context: &mut Context,
    inner: &[Rule],
    outer: &[Rule],
) -> Attempt<Vec<CriticalPeak>> {
    parallel_peaks(context, inner, outer, 100 << context.effort.min(6))
}

/// A valley between `ends`, each rewritten by its own rewriter: the shortest, or else the one
/// through their normal forms. `Hopeless` if there is none.
pub(crate) fn valley(
    context: &mut Context,
    rewriters: [&Rewriter; 2],
    ends: [Term; 2],
) -> Attempt<Conversion> {
    let limit = search_limit(context);
    match join(context, rewriters, ends, limit) {
        Err(GaveUp::Exhausted) => {
            through_normal_forms(context, rewriters, ends, limit / 2)?.ok_or(GaveUp::Exhausted)
        }
        result => result,
    }
}

/// Normalises both ends. The valley turns at the first term that they have in common, if any.
pub(crate) fn through_normal_forms(
    context: &mut Context,
    rewriters: [&Rewriter; 2],
    ends: [Term; 2],
    steps: usize,
) -> Attempt<Option<Conversion>> {
    let mut left = rewriters[0].normalize(context, ends[0], steps)?;
    let mut right = rewriters[1].normalize(context, ends[1], steps)?;
    let places: rustc_hash::FxHashMap<Term, usize> = right.terms().zip(0..).collect();
    let meeting = left.terms().enumerate().find_map(|(at, term)| Some((at, *places.get(&term)?)));
    Ok(meeting.map(|(on_left, on_right)| {
        left.steps.truncate(on_left);
        right.steps.truncate(on_right);
        left.then(right.reversed())
    }))
}

/// A closing whose steps need not have any shape.
pub(crate) fn closing(peak: &CriticalPeak, steps: Conversion) -> Closing {
    Closing::new(peak.clone(), [(Relation::Sequence, steps)])
}

/// A valley for each peak: forward by `systems[0]`, then backward by `systems[1]`.
pub(crate) fn join_all(
    context: &mut Context,
    systems: [&[Rule]; 2],
    peaks: &[CriticalPeak],
) -> Attempt<Vec<Closing>> {
    let rewriters = systems.map(|rules| Rewriter::new(context.terms, rules));
    join_all_by(context, rewriters.each_ref(), peaks)
}

pub(crate) fn join_all_by(
    context: &mut Context,
    rewriters: [&Rewriter; 2],
    peaks: &[CriticalPeak],
) -> Attempt<Vec<Closing>> {
    let join = |peak: &CriticalPeak| {
        Ok(closing(peak, valley(context, rewriters, [peak.left, peak.right])?))
    };
    peaks.iter().map(join).collect()
}
