//! Counterexamples to NFP, UNC and UNR.

use crate::goal::Plain;
use crate::proof::disproof::Apart;
use crate::proof::text::record;
use crate::proof::{Argument, Conversion, Verdict};

/// A conversion between two different normal forms. If it is a fork, it refutes even UNR.
#[derive(Clone, Debug)]
pub(crate) struct TwoNormalForms {
    pub(crate) conversion: Conversion,
}
record!(TwoNormalForms, "two-normal-forms", conversion = "conversion");

impl Argument for TwoNormalForms {
    type Goal<'a> = Plain<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::No
    }
}

/// A conversion from a normal form to a term that does not rewrite to it.
#[derive(Clone, Debug)]
pub(crate) struct Unreachable {
    pub(crate) conversion: Conversion,
    pub(crate) reason: Apart,
}
record!(Unreachable, "unreachable-normal-form", conversion = "conversion", reason = "reason");

impl Argument for Unreachable {
    type Goal<'a> = Plain<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::No
    }
}
