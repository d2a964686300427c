//! Ends that differ where no rewriting reaches.
//!
//! Theorem (Zankl, Felgenhauer, Middeldorp 2011). Ground terms whose caps do not unify are not
//! joinable. `rewrite::Capper` computes the caps.

use super::ends::Frozen;
use super::explorer::Wanted;
use super::forks::Forks;
use crate::engine::{Attempt, Context};
use crate::goal::{Ends, Joinability};
use crate::proof::disproof::{Apart, Caps};
use crate::rewrite::{Capper, MAX_SIZE, clash};
use crate::term::Term;

pub(super) fn disprove(goal: Joinability, context: &mut Context) -> Attempt {
    let mut cappers = [goal.second, goal.first].map(|rules| Capper::new(context.terms, rules));
    Forks::new(context, goal, Wanted::Any)?.refute(context, |context, ends| {
        let frozen = Frozen::of(context.terms, ends);
        Ok(compare_caps(context, &mut cappers, frozen.ends)?.map(|it| frozen.explained_by(it)))
    })
}

/// The reason for ground ends, if it applies.
pub(super) fn apart(context: &mut Context, ends: Ends) -> Attempt<Option<Apart>> {
    let mut cappers = ends.systems.map(|rules| Capper::new(context.terms, rules));
    compare_caps(context, &mut cappers, ends.terms)
}

fn compare_caps(
    context: &mut Context,
    cappers: &mut [Capper; 2],
    ends: [Term; 2],
) -> Attempt<Option<Apart>> {
    if ends.iter().any(|&end| context.terms.size(end) > MAX_SIZE) {
        return Ok(None);
    }
    let (left, right) = (cappers[0].cap(context, ends[0])?, cappers[1].cap(context, ends[1])?);
    Ok(clash(context.terms, left, right).then_some(Apart::Caps(Caps { left, right })))
}
