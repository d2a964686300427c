//! Proof steps of the criteria that rest on termination.

mod closing_system;
mod knuth_bendix;
mod pair_system;

pub(crate) use closing_system::{
    ConfluentClosing, LinearClosing, ParallelClosing, TerminatingClosing,
};
pub(crate) use knuth_bendix::{Geser, KleinHirokawa, KnuthBendix, PrimePairs};
pub(crate) use pair_system::{CompositionalPairSystem, PairSystem, Peaks};
