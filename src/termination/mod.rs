//! Proves termination, plain or relative, with the orders of `orders`, and finds loops.

mod dependency_pairs;
mod loops;
mod removal;
#[cfg(test)]
mod tests;

pub(crate) use loops::{derive_loop, find_loop};
pub(crate) use removal::{Remainder, prove, prove_at_once};

/// No order is searched for more rules or pairs at once: the formula alone would outlast a turn.
pub(crate) const MAX_RULES: usize = 20_000;
