//! Termination as a question of its own: a proof of it, or a loop.

use super::TerminationProof;
use crate::goal::Termination;
use crate::proof::text::record;
use crate::proof::{Argument, Conversion, Verdict};
use crate::term::Position;

#[derive(Clone, Debug)]
pub(crate) struct Terminates {
    pub(crate) termination: TerminationProof,
}
record!(Terminates, "terminates", termination = "termination");

impl Argument for Terminates {
    type Goal<'a> = Termination<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

/// A derivation of at least one step, whose end has an instance of its start at `position`.
#[derive(Clone, Debug)]
pub(crate) struct Loop {
    pub(crate) derivation: Conversion,
    pub(crate) position: Position,
}
record!(Loop, "loop", derivation = "derivation", position = "position");

impl Argument for Loop {
    type Goal<'a> = Termination<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::No
    }
}
