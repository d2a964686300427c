//! Ends that do not join even in the right-ground approximation.
//!
//! It rewrites more than the system does, so such ends do not join at all. The automata of their
//! descendants in it are the reason.

use itertools::Itertools;

use super::ends::Frozen;
use super::explorer::Wanted;
use super::forks::Forks;
use crate::automata::RightGround;

use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::goal::{Ends, Joinability};
use crate::proof::disproof::{Apart, Automata};
use crate::term::{Term, Terms};

/// The forks that are decided together. The cost is cubic in their subterms, so they soon stop growing.
const FORKS: Bound = Bound::new(20).times(3).until(4);

pub(super) fn disprove(goal: Joinability, context: &mut Context) -> Attempt {
    let mut forks = Forks::new(context, goal, Wanted::Any)?;
    let candidates = forks.smallest(context, 0.6, FORKS.at(context.effort))?;
    let frozen = candidates.iter().map(|it| Frozen::of(context.terms, it.ends)).collect_vec();
    let [left, right] = [0, 1].map(|side| frozen.iter().map(|it| it.ends[side]).collect_vec());
    let approximation = RightGround::new(context, [goal.second, goal.first], [&left, &right])?;
    for (fork, frozen) in candidates.into_iter().zip(frozen) {
        if let Some(reason) = reason(context.terms, &approximation, frozen.ends) {
            return forks.disproof(context, fork, frozen.explained_by(reason));
        }
    }
    Err(GaveUp::Exhausted)
}

/// The reason for ground ends, if it applies.
pub(super) fn apart(context: &mut Context, ends: Ends) -> Attempt<Option<Apart>> {
    let approximation = RightGround::of(context, ends)?;
    Ok(reason(context.terms, &approximation, ends.terms))
}

/// Why the ends do not join, unless they do.
pub(super) fn reason(terms: &Terms, approximation: &RightGround, ends: [Term; 2]) -> Option<Apart> {
    (!approximation.joins(ends)).then(|| {
        let [left, right] = [0, 1].map(|side| approximation.descendants(terms, side, ends[side]));
        Apart::Automata(Box::new(Automata { left, right }))
    })
}
