//! Criteria that look at the conditional critical pairs.

use super::ConditionalConversion;
use crate::goal::Conditional;
use crate::proof::infeasibility::Case;
use crate::proof::termination::TerminationProof;
use crate::proof::text::{choice, record, row};
use crate::proof::{Argument, Proof, Verdict};
use crate::term::{Condition, Position, Rule, Term};

/// A left-linear system in which rewriting cannot spoil a condition, and no overlap does harm.
#[derive(Clone, Debug)]
pub(crate) struct AlmostOrthogonal {
    pub(crate) pairs: Vec<ConditionalPair>,
}
record!(AlmostOrthogonal, "almost-orthogonal", pairs = "pairs");

/// A strongly deterministic system whose unravelling terminates, and whose pairs are closed.
#[derive(Clone, Debug)]
pub(crate) struct QuasiDecreasing {
    pub(crate) chains: Vec<Vec<Rule>>,
    pub(crate) termination: TerminationProof,
    pub(crate) pairs: Vec<ConditionalPair>,
}
record!(
    QuasiDecreasing,
    "quasi-decreasing",
    chains = "chains",
    termination = "termination",
    pairs = "pairs"
);

/// An overlap of the inner rule at `position` of the outer one. Rules are counted from 0.
#[derive(Clone, Debug)]
pub(crate) struct ConditionalPair {
    pub(crate) outer: usize,
    pub(crate) inner: usize,
    pub(crate) position: Position,
    pub(crate) peak: Term,
    /// The result of the inner step, and that of the outer one.
    pub(crate) ends: Condition,
    /// Those of the outer rule, then those of the inner one.
    pub(crate) conditions: Vec<Condition>,
    pub(crate) excuse: Excuse,
}
row!(ConditionalPair, "pair", outer, inner, position, peak, ends, conditions, excuse);

/// Why a pair does no harm.
#[derive(Clone, Debug)]
pub(crate) enum Excuse {
    Infeasible(Infeasible),
    SameSource(SameSource),
    Contradictory(Case),
    Joined(Joined),
}
choice!(Excuse, Infeasible, SameSource, Contradictory, Joined);

#[derive(Clone, Debug)]
pub(crate) struct Infeasible {
    pub(crate) proof: Proof,
}
row!(Infeasible, "infeasible", proof);

/// Two conditions have one source, and targets whose caps clash.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SameSource {
    pub(crate) first: usize,
    pub(crate) second: usize,
}
row!(SameSource, "same-source", first, second);

/// The ends rewrite to one term; or to two that `rest` shows to be convertible.
#[derive(Clone, Debug)]
pub(crate) struct Joined {
    pub(crate) left: ConditionalConversion,
    pub(crate) right: ConditionalConversion,
    pub(crate) rest: Option<Case>,
}
row!(Joined, "joined", left, right; rest);

impl Argument for AlmostOrthogonal {
    type Goal<'a> = Conditional<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

impl Argument for QuasiDecreasing {
    type Goal<'a> = Conditional<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
