//! An answer carried along the implications between the properties.

use super::text::record;
use super::{Argument, Proof, Verdict};
use crate::goal::{Plain, Property};

/// A stronger property holds, or a weaker one fails.
#[derive(Clone, Debug)]
pub(crate) struct Implied {
    pub(crate) property: Property,
    pub(crate) proof: Proof,
}
record!(Implied, "implied", property = "property", proof = "proof");

impl Argument for Implied {
    type Goal<'a> = Plain<'a>;

    fn verdict(&self) -> Verdict {
        self.proof.verdict()
    }
}
