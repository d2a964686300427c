//! The rewrite closure F (section 3.5, Figure 3, Listing 3).
//!
//! F has the rule `[s] -> [t]` exactly if the subterm s rewrites to the subterm t. With it, any
//! derivation falls into a part that folds terms up by E, and then one that unfolds them.

use super::flattening::Flattening;
use super::relation::Relation;
use crate::engine::{Attempt, Context};

/// The paper's `add` calls itself for each consequence; here those wait on a worklist.
pub(super) fn rewrite_closure(context: &Context, system: &Flattening) -> Attempt<Relation> {
    // (refl)
    let mut f = Relation::reflexive(context, system)?;
    // (base)
    for &(p, q) in &system.rules {
        f.add(p, q);
    }
    while let Some((p, q)) = f.next_premise() {
        context.check()?;
        // (trans)
        for r in system.constants() {
            if f.holds(r, p) {
                f.add(r, q);
            }
            if f.holds(q, r) {
                f.add(p, r);
            }
        }
        f.cong(system, p, q);
    }
    Ok(f)
}
