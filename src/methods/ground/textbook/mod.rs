//! The procedures of Felgenhauer (2018), listing by listing, with the paper's names and numbers.
//!
//! | Section | In the paper | File |
//! |---|---|---|
//! | 3.1, 3.2 | currying and flattening: E and R♭ (Listing 1) | `flattening` |
//! | 3.3 | the automaton N of normal forms (Listing 2) | `normal_forms` |
//! | 3.4 | the congruence closure C | `congruence` |
//! | 3.5 | the rewrite closure F (Figure 3, Listing 3) | `rewrite_closure` |
//! | 4 | UNC (Listing 4) | `unc` |
//! | 5.2, 7.2 | meetable and joinable constants (Figures 5 and 8) | `meetable` |
//! | 5.3 | UNR (Listings 5 and 6) | `unr` |
//! | 6.2 | top-stabilizable sides | `top_stabilizable` |
//! | 6.3 | NFP (Listing 7) | `nfp` |
//! | 7 | CR | `confluence` |
//!
//! Nothing here is tuned, and nothing is shared with `fast`, whose slow twin this is.
//! Cost: cubic time and quadratic space.

mod confluence;
mod congruence;
mod flattening;
mod meetable;
mod nfp;
mod normal_forms;
mod relation;
mod rewrite_closure;
#[cfg(test)]
mod tests;
mod top_stabilizable;
mod unc;
mod unr;

use flattening::Flattening;

use crate::engine::{Attempt, Context, GaveUp, require};
use crate::goal::{Plain, Property};

/// Why a system lacks a property. The conditions bear the paper's numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Violation {
    ConvertibleNormalForms,
    UnrCondition(u8),
    NfpCondition(u8),
    ConfluenceCondition(u8),
}

/// The first condition for the goal's property that fails. With none, the property holds.
pub(super) fn violation(goal: Plain, context: &Context) -> Attempt<Option<Violation>> {
    require(goal.rules.iter().all(|rule| rule.is_ground(context.terms)))?;
    let system = Flattening::of(context, goal.rules)?;
    match goal.property {
        Property::Unc => unc::violation(context, &system),
        Property::Unr => unr::violation(context, &system),
        Property::Nfp => nfp::violation(context, &system),
        // A ground system is ground confluent exactly if it is confluent.
        Property::Cr | Property::Gcr => confluence::violation(context, &system),
        _ => Err(GaveUp::Hopeless),
    }
}
