//! Systems that compare only data, and whose data terminate (after Suzuki, Aoto, Toyama 2013).

use crate::goal::Confluence;
use crate::proof::closing::Closing;
use crate::proof::termination::TerminationProof;
use crate::proof::text::record;
use crate::proof::transform::Typing;
use crate::proof::{Argument, Verdict};

/// The sort of every repeated left-side variable, and of all that lies inside a term of this sort.
pub(crate) const DATA: u32 = 0;

#[derive(Clone, Debug)]
pub(crate) struct QuasiLeftLinear {
    pub(crate) types: Vec<Typing>,
    /// Of the rules whose sort is [`DATA`].
    pub(crate) termination: TerminationProof,
    pub(crate) closings: Vec<Closing>,
}
record!(
    QuasiLeftLinear,
    "quasi-left-linear",
    types = "types",
    termination = "termination",
    closings = "closings"
);

impl Argument for QuasiLeftLinear {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
