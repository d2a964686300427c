//! The prose of the data in `proof::termination`.

mod dependency_pairs;
mod interpretation;
mod order;
mod removal;
