//! Steps that change the roles of the two systems of a commutation problem.

use crate::goal::Commutation;
use crate::proof::text::record;
use crate::proof::{Argument, Proof, Verdict};

/// Commutation is symmetric, though some criteria are not.
#[derive(Clone, Debug)]
pub(crate) struct Swap {
    pub(crate) proof: Proof,
}
record!(Swap, "swap-systems", proof = "proof");

impl Argument for Swap {
    type Goal<'a> = Commutation<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

/// A system commutes with itself exactly if it is confluent.
#[derive(Clone, Debug)]
pub(crate) struct SameSystems {
    pub(crate) proof: Proof,
}
record!(SameSystems, "same-systems", proof = "proof");

impl Argument for SameSystems {
    type Goal<'a> = Commutation<'a>;

    fn verdict(&self) -> Verdict {
        self.proof.verdict()
    }
}

/// A system with no rules makes no peaks, so it commutes with any other.
#[derive(Clone, Debug)]
pub(crate) struct EmptySystem {}
record!(EmptySystem, "empty-system");

impl Argument for EmptySystem {
    type Goal<'a> = Commutation<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
