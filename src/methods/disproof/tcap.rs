//! Ends that differ where no rewriting reaches.
//!
//! Theorem (Zankl, Felgenhauer, Middeldorp 2011). Ground terms whose caps do not unify are not
//! joinable. `rewrite::Capper` computes the caps.

use super::ends::Frozen;
use super::explorer::Wanted;
use super::forks::Forks;
use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::{Confluence, Ends, Joinability};
use crate::proof::disproof::{Apart, Caps, Disproof};
use crate::rewrite::{Capper, MAX_SIZE, Rewriter, branches, canonical_peak, clash, find_peak};
use crate::term::Term;

pub(super) fn disprove(goal: Joinability, context: &mut Context) -> Attempt {
    let mut cappers = [goal.second, goal.first].map(|rules| Capper::new(context.terms, rules));
    Forks::new(context, goal, Wanted::Any)?.refute(context, |context, ends| {
        let frozen = Frozen::of(context.terms, ends);
        Ok(compare_caps(context, &mut cappers, frozen.ends)?.map(|it| frozen.explained_by(it)))
    })
}

/// One pass over the critical peaks, of which none is kept. Their variables count as holes.
pub(super) fn of_pairs(Confluence { rules }: Confluence, context: &mut Context) -> Attempt {
    let mut capper = Capper::new(context.terms, rules);
    let rewriter = Rewriter::new(context.terms, rules);
    let found = find_peak(context, rules, &rewriter, |context, peak| {
        let is_small = |&end: &Term| context.terms.size(end) <= MAX_SIZE;
        if peak.is_trivial() || !peak.ends().iter().all(is_small) {
            return Ok(None);
        }
        let (left, right) = (capper.cap(context, peak.left)?, capper.cap(context, peak.right)?);
        Ok(clash(context.terms, left, right).then_some(peak))
    })?;
    let peak = canonical_peak(context.terms, found.ok_or(GaveUp::Hopeless)?);
    let frozen = Frozen::of(context.terms, peak.ends());
    let [left, right] = frozen.ends.map(|end| capper.cap(context, end));
    let reason = frozen.explained_by(Apart::Caps(Caps { left: left?, right: right? }));
    let [left, right] = branches(&peak);
    Ok(Disproof { left, right, reason }.into())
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
