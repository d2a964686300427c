//! Proofs by decreasing diagrams, in which each rule has a natural number as its label.

use super::closing::Closing;
use crate::goal::Commutation;
use crate::proof::termination::TerminationProof;
use crate::proof::text::{record, row};
use crate::proof::{Argument, Proof, Verdict};
use crate::term::Rule;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Label {
    pub(crate) label: u32,
    pub(crate) rule: Rule,
}
row!(Label, "label", label, rule);

/// The labels of one system, and diagrams for the peaks whose left step is of that system.
#[derive(Clone, Debug)]
pub(crate) struct Labelled {
    pub(crate) labels: Vec<Label>,
    pub(crate) closings: Vec<Closing>,
}
record!(Labelled, "labelled", labels = "labels", closings = "closings");

/// For confluence `second` may be left out, and is then the same as `first`.
#[derive(Clone, Debug)]
pub(crate) struct Labellings {
    pub(crate) first: Labelled,
    pub(crate) second: Option<Labelled>,
}
record!(Labellings, "labellings", first = "first", second = "second");

impl Labellings {
    pub(crate) fn both(&self) -> [&Labelled; 2] {
        [&self.first, self.second.as_ref().unwrap_or(&self.first)]
    }

    /// The rules with label 0, of the first system and of the second.
    pub(crate) fn base(&self) -> [Vec<Rule>; 2] {
        self.both()
            .map(|side| side.labels.iter().filter(|it| it.label == 0).map(|it| it.rule).collect())
    }
}

/// Ordinary critical peaks are decreasing.
#[derive(Clone, Debug)]
pub(crate) struct RuleLabelling {
    pub(crate) labellings: Labellings,
    /// That the duplicating rules terminate relative to the others, unless all rules are linear.
    pub(crate) duplicating: Option<TerminationProof>,
}
record!(RuleLabelling, "rule-labelling", labellings = "labellings", duplicating = "duplicating");

impl Argument for RuleLabelling {
    type Goal<'a> = Commutation<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

/// Parallel critical peaks are decreasing.
#[derive(Clone, Debug)]
pub(crate) struct ParallelLabelling {
    pub(crate) labellings: Labellings,
    /// The goal's property for the rules with label 0. It exempts the peaks among them.
    pub(crate) base: Option<Proof>,
}
record!(ParallelLabelling, "parallel-labelling", labellings = "labellings", base = "base");

impl Argument for ParallelLabelling {
    type Goal<'a> = Commutation<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
