//! Checks proofs of termination, and the orders in them.

mod answers;
mod dependency_pairs;
mod interpretation;
mod knuth_bendix_order;
mod path_order;
mod removal;

pub(super) use dependency_pairs::may_match;
pub(super) use removal::{orients, without};
