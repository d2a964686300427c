//! Proofs of termination, and the orders in them.

mod answers;
mod dependency_pairs;
mod interpretation;
mod order;
mod removal;

pub(crate) use answers::{Loop, Terminates};
pub(crate) use dependency_pairs::{
    Component, DependencyPairs, Measure, Projection, Reduction, ReductionPair,
};
pub(crate) use interpretation::{Interpretation, Meaning, Monomial};
pub(crate) use order::{KnuthBendixOrder, Order, PathOrder, Rank, Status, Weight};
pub(crate) use removal::{BriefTermination, Removal, TerminationProof};
