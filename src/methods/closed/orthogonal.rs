//! Orthogonality (after Rosen 1973) and weak orthogonality (after Huet 1980).
//!
//! Theorem. Left-linear systems R and S commute if each critical peak between them
//! has equal ends. For R = S that is confluence.
//!
//! Cost: one pass over the rules, which ends at the first peak with different ends.

use crate::engine::{Attempt, Context, require};
use crate::goal::Commutation;
use crate::proof::closed::Orthogonal;
use crate::rewrite::Overlaps;

/// So many rules of a much larger system are tried first. They mostly show a peak if there are many.
const SAMPLE: usize = 8_192;

pub(super) fn prove(goal: Commutation, context: &mut Context) -> Attempt {
    if goal.systems().all(|rules| rules.len() > 4 * SAMPLE) {
        one_pass(goal.about(&goal.first[..SAMPLE], &goal.second[..SAMPLE]), context)?;
    }
    one_pass(goal, context)
}

fn one_pass(goal: Commutation, context: &mut Context) -> Attempt {
    for rule in goal.all_rules() {
        context.check()?;
        require(rule.is_left_linear(context.terms))?;
    }
    let mut weakly = false;
    for (inner, outer) in goal.roles() {
        let mut overlaps = Overlaps::new(context.terms, inner, outer);
        for &rule in outer {
            let proper = overlaps.find(context, rule, |_, peak| {
                weakly = true;
                Ok((!peak.is_trivial()).then_some(peak))
            })?;
            require(proper.is_none())?;
        }
    }
    Ok(Orthogonal { weakly }.into())
}
