//! Reasons why UNC holds in a system that need not be confluent.

use crate::goal::Plain;
use crate::proof::text::record;
use crate::proof::{Argument, Conversion, Proof, Verdict};
use crate::term::Rule;

/// The rules, in their order, with the copies of each repeated left-side variable told apart.
#[derive(Clone, Debug)]
pub(crate) struct Linearisation {
    pub(crate) rules: Vec<Rule>,
}
record!(Linearisation, "conditional-linearisation", rules = "rules");

/// A system with UNC that has all the conversions and all the normal forms of the given one.
#[derive(Clone, Debug)]
pub(crate) struct Completion {
    pub(crate) rules: Vec<Rule>,
    /// For each given rule that the new system lacks, a conversion in the new system.
    pub(crate) removed: Vec<Conversion>,
    pub(crate) proof: Proof,
}
record!(Completion, "unc-completion", rules = "rules", removed = "removed", proof = "proof");

impl Argument for Linearisation {
    type Goal<'a> = Plain<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

impl Argument for Completion {
    type Goal<'a> = Plain<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
