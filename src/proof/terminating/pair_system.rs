//! The steps of the critical peaks of a left-linear system terminate relative to its rules.

use crate::goal::{Commutation, Confluence};
use crate::proof::closing::Closing;
use crate::proof::termination::TerminationProof;
use crate::proof::text::{record, words};
use crate::proof::{Argument, Proof, Verdict};
use crate::term::Rule;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Peaks {
    Ordinary,
    Parallel,
}
words!(Peaks, Ordinary = "ordinary", Parallel = "parallel");

#[derive(Clone, Debug)]
pub(crate) struct PairSystem {
    pub(crate) peaks: Peaks,
    /// For commutation, of the first system's steps into the rules of the second.
    pub(crate) joins: Vec<Closing>,
    /// For commutation only, with the two systems swapped.
    pub(crate) swapped_joins: Vec<Closing>,
    pub(crate) termination: TerminationProof,
}
record!(
    PairSystem,
    "critical-pair-system",
    peaks = "peaks",
    joins = "joins",
    swapped_joins = "swapped-joins",
    termination = "termination"
);

impl Argument for PairSystem {
    type Goal<'a> = Commutation<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

/// Only the parallel critical peaks count that a confluent subsystem C leaves open.
#[derive(Clone, Debug)]
pub(crate) struct CompositionalPairSystem {
    /// For all the peaks.
    pub(crate) joins: Vec<Closing>,
    pub(crate) subsystem: Vec<Rule>,
    /// For the peaks that C closes.
    pub(crate) conversions: Vec<Closing>,
    pub(crate) termination: TerminationProof,
    pub(crate) proof: Proof,
}
record!(
    CompositionalPairSystem,
    "compositional-pair-system",
    joins = "joins",
    subsystem = "subsystem",
    conversions = "conversions",
    termination = "termination",
    proof = "proof"
);

impl Argument for CompositionalPairSystem {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
