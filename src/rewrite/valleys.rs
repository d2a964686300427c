//! The searches for a valley `s ->* . <-* t`. Each end is rewritten by its own rewriter.
//!
//! | Search | Finds | Use it |
//! |---|---|---|
//! | [`join`] | a shortest valley, or that there is none | by default |
//! | [`join_by_normal_forms`] | a long one, cheaply | if the rules should terminate |
//! | [`join_or_normalise`] | the first, or else the second | if some of them may |
//! | [`join_smallest_first`] | one through small terms | if terms grow, and searches are many |

use rustc_hash::FxHashMap;

use super::{Reducts, Rewriter};
use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::proof::Conversion;
use crate::term::Term;

/// The usual limit for the terms that one search looks at. It grows as the time of a round does.
pub(crate) const VALLEY_TERMS: Bound = Bound::new(40).times(4).until(8);
/// A search by size begins with so many terms nearest first, as short valleys make short proofs.
const NEAR: usize = 12;

/// Searches from both ends, nearest first, among about `limit` terms.
/// `Hopeless` means that there is no valley at all.
pub(crate) fn join(
    context: &mut Context,
    rewriters: [&Rewriter; 2],
    ends: [Term; 2],
    limit: usize,
) -> Attempt<Conversion> {
    let mut sides = ends.map(Reducts::of);
    let mut meeting = (ends[0] == ends[1]).then_some(ends[0]);
    loop {
        if let Some(meeting) = meeting {
            return Ok(valley_through(&sides, meeting));
        }
        if sides.iter().all(Reducts::is_complete) {
            return Err(GaveUp::Hopeless);
        }
        if sides[0].found().len() + sides[1].found().len() > limit {
            return Err(GaveUp::Exhausted);
        }
        let open = (0..2).filter(|&side| sides[side].has_pending());
        let side = open.min_by_key(|&side| sides[side].found().len()).ok_or(GaveUp::Exhausted)?;
        let known = sides[side].found().len();
        sides[side].expand(context, rewriters[side])?;
        let mut new = sides[side].found()[known..].iter().copied();
        meeting = new.find(|&term| sides[1 - side].contains(term));
    }
}

/// Normalises both ends, each in at most `steps` steps. The valley turns at the first term that the
/// two ways have in common. `None` means that the normal forms differ.
pub(crate) fn join_by_normal_forms(
    context: &mut Context,
    rewriters: [&Rewriter; 2],
    ends: [Term; 2],
    steps: usize,
) -> Attempt<Option<Conversion>> {
    let mut left = rewriters[0].normalize(context, ends[0], steps)?;
    let mut right = rewriters[1].normalize(context, ends[1], steps)?;
    let places: FxHashMap<Term, usize> = right.terms().zip(0..).collect();
    let meeting = left.terms().enumerate().find_map(|(at, term)| Some((at, *places.get(&term)?)));
    Ok(meeting.map(|(on_left, on_right)| {
        left.steps.truncate(on_left);
        right.steps.truncate(on_right);
        left.then(right.reversed())
    }))
}

/// The shortest valley within the usual limit, or else the one through the normal forms.
/// `Hopeless` means that there is no valley at all.
pub(crate) fn join_or_normalise(
    context: &mut Context,
    rewriters: [&Rewriter; 2],
    ends: [Term; 2],
) -> Attempt<Conversion> {
    let limit = VALLEY_TERMS.at(context.effort);
    match join(context, rewriters, ends, limit) {
        Err(GaveUp::Exhausted) => {
            join_by_normal_forms(context, rewriters, ends, limit / 2)?.ok_or(GaveUp::Exhausted)
        }
        result => result,
    }
}

/// The shortest valley through the about `limit` smallest reducts of each end.
pub(crate) fn join_smallest_first(
    context: &mut Context,
    rewriters: [&Rewriter; 2],
    ends: [Term; 2],
    limit: usize,
) -> Attempt<Conversion> {
    match join(context, rewriters, ends, NEAR) {
        Err(GaveUp::Exhausted) => {}
        result => return result,
    }
    let left = Reducts::smallest(context, rewriters[0], ends[0], limit)?;
    let right = Reducts::smallest(context, rewriters[1], ends[1], limit)?;
    let sides = [left, right];
    let valleys = sides[0].common(&sides[1]).map(|meeting| valley_through(&sides, meeting));
    valleys.min_by_key(|valley| valley.steps.len()).ok_or(GaveUp::Exhausted)
}

fn valley_through([left, right]: &[Reducts; 2], meeting: Term) -> Conversion {
    left.derivation(meeting).then(right.derivation(meeting).reversed())
}
