//! Reading all words backwards keeps the answer.

use crate::goal::Confluence;
use crate::proof::text::record;
use crate::proof::{Argument, Proof, Verdict};
use crate::term::Rule;

/// A system has the same answer as its mirror image, in which each word is read backwards.
#[derive(Clone, Debug)]
pub(crate) struct Mirror {
    pub(crate) rules: Vec<Rule>,
    pub(crate) proof: Proof,
}
record!(Mirror, "mirror", rules = "rules", proof = "proof");

impl Argument for Mirror {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        self.proof.verdict()
    }
}
