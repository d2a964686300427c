//! Termination with joinable critical pairs: of all rules, or of a part T relative to the rest S.

use crate::goal::Confluence;
use crate::proof::closing::Closing;
use crate::proof::termination::{BriefTermination, TerminationProof};
use crate::proof::text::record;
use crate::proof::{Argument, Conversion, Proof, Verdict};
use crate::term::Rule;

#[derive(Clone, Debug)]
pub(crate) struct KnuthBendix {
    pub(crate) termination: TerminationProof,
    pub(crate) joins: Vec<Closing>,
}
record!(KnuthBendix, "knuth-bendix", termination = "termination", joins = "joins");

impl Argument for KnuthBendix {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

/// The joins are not listed: the checker normalises the ends of each prime peak by itself.
#[derive(Clone, Debug)]
pub(crate) struct PrimePairs {
    pub(crate) termination: BriefTermination,
}
record!(PrimePairs, "prime-pairs", termination = "termination");

impl Argument for PrimePairs {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

/// T and S do not overlap.
#[derive(Clone, Debug)]
pub(crate) struct KleinHirokawa {
    /// The rules of S.
    pub(crate) subsystem: Vec<Rule>,
    pub(crate) termination: TerminationProof,
    /// For the peaks of T.
    pub(crate) joins: Vec<Closing>,
    /// For the overlaps within T that only an infinite term has.
    pub(crate) infinite_joins: Vec<Conversion>,
    pub(crate) proof: Proof,
}
record!(
    KleinHirokawa,
    "klein-hirokawa",
    subsystem = "subsystem",
    termination = "termination",
    joins = "joins",
    infinite_joins = "infinite-joins",
    proof = "proof"
);

impl Argument for KleinHirokawa {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

/// T is left-linear.
#[derive(Clone, Debug)]
pub(crate) struct Geser {
    /// The rules of S.
    pub(crate) subsystem: Vec<Rule>,
    pub(crate) termination: TerminationProof,
    /// For the peaks in which T takes part.
    pub(crate) joins: Vec<Closing>,
    pub(crate) proof: Proof,
}
record!(
    Geser,
    "geser",
    subsystem = "subsystem",
    termination = "termination",
    joins = "joins",
    proof = "proof"
);

impl Argument for Geser {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
