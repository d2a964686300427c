//! Proofs and disproofs of local confluence.

use super::closing::Closing;
use super::disproof::Apart;
use super::text::record;
use super::{Argument, Conversion, Proof, Verdict};
use crate::goal::LocalConfluence;

/// A valley for each critical peak.
#[derive(Clone, Debug)]
pub(crate) struct JoinablePairs {
    pub(crate) joins: Vec<Closing>,
}
record!(JoinablePairs, "joinable-critical-pairs", joins = "joins");

impl Argument for JoinablePairs {
    type Goal<'a> = LocalConfluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

/// The system is even confluent.
#[derive(Clone, Debug)]
pub(crate) struct EvenConfluent {
    pub(crate) proof: Proof,
}
record!(EvenConfluent, "even-confluent", proof = "proof");

impl Argument for EvenConfluent {
    type Goal<'a> = LocalConfluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

/// Two single steps from one term, whose results are not joinable.
#[derive(Clone, Debug)]
pub(crate) struct Clash {
    pub(crate) left: Conversion,
    pub(crate) right: Conversion,
    pub(crate) reason: Apart,
}
record!(Clash, "non-joinable-peak", left = "left", right = "right", reason = "reason");

impl Argument for Clash {
    type Goal<'a> = LocalConfluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::No
    }
}
