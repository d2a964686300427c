//! Proves termination, plain or relative, with the orders of `orders`, and finds loops.

mod dependency_pairs;
mod loops;
mod removal;
#[cfg(test)]
mod tests;

pub(crate) use loops::{derive_loop, find_loop};
pub(crate) use removal::{MAX_RULES, Remainder, prove, prove_at_once};
