//! From confluence modulo a theory to plain confluence.

use crate::goal::Equational;
use crate::proof::text::record;
use crate::proof::{Argument, Proof, Verdict};

/// `proof` is about the rules with each equation added in both directions.
#[derive(Clone, Debug)]
pub(crate) struct EquationsAsRules {
    pub(crate) proof: Proof,
}
record!(EquationsAsRules, "equations-as-rules", proof = "proof");

impl Argument for EquationsAsRules {
    type Goal<'a> = Equational<'a>;

    fn verdict(&self) -> Verdict {
        self.proof.verdict()
    }
}
