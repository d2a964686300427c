//! Explains proofs of termination, the orders in them, and loops.

mod answers;
mod dependency_pairs;
mod interpretation;
mod order;
mod removal;
