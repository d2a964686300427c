//! Splitting a system into parts that share no symbol, for NFP, UNC and UNR.

use crate::goal::Plain;
use crate::proof::text::record;
use crate::proof::{Argument, Proof, Verdict};
use crate::term::Symbol;

/// The rules that are made of these symbols.
#[derive(Clone, Debug)]
pub(crate) struct DisjointPart {
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) proof: Proof,
}
record!(DisjointPart, "disjoint-part", symbols = "symbols", proof = "proof");

/// Parts that have the goal's property and cover all rules, or one part that lacks it.
#[derive(Clone, Debug)]
pub(crate) struct DisjointParts {
    pub(crate) parts: Vec<DisjointPart>,
}
record!(DisjointParts, "disjoint-parts", parts = "parts");

impl Argument for DisjointParts {
    type Goal<'a> = Plain<'a>;

    fn verdict(&self) -> Verdict {
        self.parts.first().map_or(Verdict::Yes, |part| part.proof.verdict())
    }
}
