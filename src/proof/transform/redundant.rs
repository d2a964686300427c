//! Adding and removing redundant rules (Nagele, Felgenhauer, Middeldorp 2015).
//!
//! Let each rule of S be a derivation of R, and each rule of R a conversion of S. If S is
//! confluent, so is R. If those conversions are derivations, the converse holds too, and S
//! commutes with the same systems as R.

use crate::goal::Commutation;
use crate::proof::text::record;
use crate::proof::{Argument, Conversion, Proof, Verdict};
use crate::term::Rule;

#[derive(Clone, Debug)]
pub(crate) struct Redundant {
    /// The new system.
    pub(crate) rules: Vec<Rule>,
    /// For each rule that only the new system has, a derivation in the old one.
    pub(crate) added: Vec<Conversion>,
    /// For each rule that only the old system has, a conversion in the new one.
    pub(crate) removed: Vec<Conversion>,
    pub(crate) proof: Proof,
}
record!(
    Redundant,
    "redundant-rules",
    rules = "rules",
    added = "added",
    removed = "removed",
    proof = "proof"
);

impl Argument for Redundant {
    type Goal<'a> = Commutation<'a>;

    fn verdict(&self) -> Verdict {
        self.proof.verdict()
    }
}
