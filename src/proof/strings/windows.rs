//! Derived rules that terminate, and decide conversion for all strings from some length on.

use crate::goal::Confluence;
use crate::proof::termination::TerminationProof;
use crate::proof::text::record;
use crate::proof::{Argument, Conversion, Verdict};

#[derive(Clone, Debug)]
pub(crate) struct Windows {
    pub(crate) length: usize,
    /// Each stands for the rule between its ends.
    pub(crate) derivations: Vec<Conversion>,
    pub(crate) termination: TerminationProof,
}
record!(
    Windows,
    "string-windows",
    length = "length",
    derivations = "derivations",
    termination = "termination"
);

impl Argument for Windows {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
