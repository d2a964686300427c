//! Criteria for confluence under a replacement map.

use super::{ConditionalConversion, ConditionalPair};
use crate::goal::ContextSensitive;
use crate::proof::termination::TerminationProof;
use crate::proof::text::{record, row};
use crate::proof::{Argument, Verdict};
use crate::term::{Position, Rule, Term};

/// A left-linear system with no exposed variable, and no active overlap but trivial overlays.
#[derive(Clone, Debug)]
pub(crate) struct ActiveOrthogonal {}
record!(ActiveOrthogonal, "active-orthogonal");

/// A system that terminates with its conditions, and whose pairs of both kinds are closed.
#[derive(Clone, Debug)]
pub(crate) struct ExtendedPairs {
    /// A ground term that takes the place of each frozen argument in `chains`, if any does.
    pub(crate) filler: Option<Term>,
    pub(crate) chains: Vec<Vec<Rule>>,
    pub(crate) termination: TerminationProof,
    pub(crate) pairs: Vec<ConditionalPair>,
    pub(crate) variable_pairs: Vec<VariablePair>,
}
record!(
    ExtendedPairs,
    "extended-pairs",
    filler = "filler",
    chains = "chains",
    termination = "termination",
    pairs = "pairs",
    variable_pairs = "variable-pairs"
);

/// The exposed variable at `position` in the left side of a rule takes a step to the new variable
/// `reduct`. The left side after that step joins with the right side. Rules are counted from 0.
#[derive(Clone, Debug)]
pub(crate) struct VariablePair {
    pub(crate) rule: usize,
    pub(crate) position: Position,
    pub(crate) reduct: Term,
    pub(crate) left: ConditionalConversion,
    pub(crate) right: ConditionalConversion,
}
row!(VariablePair, "variable-pair", rule, position, reduct, left, right);

impl Argument for ActiveOrthogonal {
    type Goal<'a> = ContextSensitive<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

impl Argument for ExtendedPairs {
    type Goal<'a> = ContextSensitive<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
