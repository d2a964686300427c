//! Orthogonality (after Rosen 1973) and weak orthogonality (after Huet 1980).
//!
//! Theorem. Left-linear systems R and S commute if each critical peak between them
//! has equal ends. For R = S that is confluence.

use crate::engine::{Attempt, Context, require};
use crate::goal::Commutation;
use crate::proof::closed::Orthogonal;
use crate::proof::closing::CriticalPeak;
use crate::rewrite::{peaks, require_left_linear};

pub(super) fn prove(goal: Commutation, context: &mut Context) -> Attempt {
    require_left_linear(context, goal.all_rules())?;
    let mut found = Vec::new();
    for (inner, outer) in goal.roles() {
        found.extend(peaks(context, inner, outer)?);
    }
    require(found.iter().all(CriticalPeak::is_trivial))?;
    Ok(Orthogonal { weakly: !found.is_empty() }.into())
}
