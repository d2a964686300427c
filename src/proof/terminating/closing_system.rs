//! A subsystem C closes the critical pairs of a left-linear system, in one of four ways.

use crate::goal::Confluence;
use crate::proof::closing::Closing;
use crate::proof::termination::TerminationProof;
use crate::proof::text::record;
use crate::proof::{Argument, Proof, Verdict};
use crate::term::Rule;

/// C terminates.
#[derive(Clone, Debug)]
pub(crate) struct TerminatingClosing {
    pub(crate) subsystem: Vec<Rule>,
    pub(crate) termination: TerminationProof,
    pub(crate) closings: Vec<Closing>,
}
record!(
    TerminatingClosing,
    "critical-pair-closing",
    subsystem = "subsystem",
    termination = "termination",
    closings = "closings"
);

impl Argument for TerminatingClosing {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

/// C is linear and terminates. The checker normalises the ends of each peak with it.
#[derive(Clone, Debug)]
pub(crate) struct LinearClosing {
    pub(crate) subsystem: Vec<Rule>,
    pub(crate) termination: TerminationProof,
}
record!(LinearClosing, "linear-closing", subsystem = "subsystem", termination = "termination");

impl Argument for LinearClosing {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

/// C is confluent, and its duplicating rules terminate relative to the whole system.
#[derive(Clone, Debug)]
pub(crate) struct ConfluentClosing {
    pub(crate) subsystem: Vec<Rule>,
    pub(crate) conversions: Vec<Closing>,
    pub(crate) termination: TerminationProof,
    pub(crate) proof: Proof,
}
record!(
    ConfluentClosing,
    "closing-subsystem",
    subsystem = "subsystem",
    conversions = "conversions",
    termination = "termination",
    proof = "proof"
);

impl Argument for ConfluentClosing {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

/// C is confluent, and closes the parallel critical pairs too.
#[derive(Clone, Debug)]
pub(crate) struct ParallelClosing {
    pub(crate) subsystem: Vec<Rule>,
    pub(crate) conversions: Vec<Closing>,
    pub(crate) proof: Proof,
}
record!(
    ParallelClosing,
    "parallel-closing-subsystem",
    subsystem = "subsystem",
    conversions = "conversions",
    proof = "proof"
);

impl Argument for ParallelClosing {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
