//! Meetable constants, p ↑ q (section 5.2, Figure 5), and joinable ones, p ↓ q (7.2, Figure 8).
//!
//! Meetable subterms have a common ancestor, and joinable ones a common reduct. The inference
//! rules are the same, with the steps of F turned round.

use super::flattening::{Constant, Flattening};
use super::relation::Relation;
use crate::engine::{Attempt, Context};

pub(super) fn meetable(context: &Context, system: &Flattening, f: &Relation) -> Attempt<Relation> {
    closed_under(context, system, |p, r| f.holds(p, r))
}

pub(super) fn joinable(context: &Context, system: &Flattening, f: &Relation) -> Attempt<Relation> {
    closed_under(context, system, |p, r| f.holds(r, p))
}

/// The least congruent, reflexive relation in which p may be replaced by r if `step(p, r)`.
fn closed_under(
    context: &Context,
    system: &Flattening,
    step: impl Fn(Constant, Constant) -> bool,
) -> Attempt<Relation> {
    // (refl)
    let mut related = Relation::reflexive(context, system)?;
    while let Some((p, q)) = related.next_premise() {
        context.check()?;
        for r in system.constants() {
            // (step_l)
            if step(p, r) {
                related.add(r, q);
            }
            // (step_r)
            if step(q, r) {
                related.add(p, r);
            }
        }
        related.cong(system, p, q);
    }
    Ok(related)
}
