//! What a labelling owes to one peak, or to one rule that it may leave out.

use index_vec::IndexVec;

use super::diagram::{Phase, Use};
use super::graph::{RuleId, StepGraph};
use crate::proof::closing::{Closing, CriticalPeak, Redex};
use crate::term::{Position, Rule};

/// Something for each rule, in the first system and in the second.
pub(super) type PerRule<T> = [IndexVec<RuleId, T>; 2];

pub(super) struct Labels {
    pub(super) values: PerRule<u64>,
    /// Whether the rules with label 0 form a base.
    pub(super) has_base: bool,
    /// The label that says a rule is left out. It is above all others.
    pub(super) absent: u64,
}

impl Labels {
    pub(super) fn is_present(&self, rule: RuleId) -> bool {
        self.values[0][rule] != self.absent
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Requirement {
    Decreasing,
    /// A peak of the base must be closed within the base, or that cannot be confluent.
    InBase,
    /// The sides of a rule that is left out must be convertible.
    Convertible,
}

pub(super) struct Obligation {
    /// For a rule, the "peak" has its two sides as ends, and no redexes on the left.
    pub(super) peak: CriticalPeak,
    /// The system of the left step.
    pub(super) side: usize,
    /// The systems and rules of the left step, and of the right step.
    steps: [Vec<(usize, RuleId)>; 2],
    /// The last diagram found, and the rules that it uses.
    pub(super) diagram: Option<(Closing, Vec<Use>)>,
}

impl Obligation {
    pub(super) fn for_peak(graph: &StepGraph, peak: CriticalPeak, side: usize) -> Self {
        let left = peak.redexes.iter().map(|redex| (side, graph.id(redex.rule))).collect();
        let steps = [left, vec![(1 - side, graph.id(peak.single.rule))]];
        Self { peak, side, steps, diagram: None }
    }

    pub(super) fn for_rule(graph: &StepGraph, rule: Rule) -> Self {
        let (single, redexes) = (Redex { position: Position::root(), rule }, Vec::new());
        let peak =
            CriticalPeak { source: rule.lhs, left: rule.lhs, right: rule.rhs, single, redexes };
        Self::for_peak(graph, peak, 0)
    }

    pub(super) fn rules(&self) -> impl Iterator<Item = (usize, RuleId)> {
        self.steps.iter().flatten().copied()
    }

    pub(super) fn requirement(&self, labels: &Labels) -> Option<Requirement> {
        let is_present = self.rules().all(|(_, rule)| labels.is_present(rule));
        let is_zero = |(system, rule): (usize, RuleId)| labels.values[system][rule] == 0;
        match (self.peak.redexes.is_empty(), is_present) {
            (true, false) => Some(Requirement::Convertible),
            (false, true) if labels.has_base && self.rules().all(is_zero) => {
                Some(Requirement::InBase)
            }
            (false, true) => Some(Requirement::Decreasing),
            _ => None,
        }
    }

    /// The rules of the peak, one of which has to be above a rule so used; or, facing, not below it.
    pub(super) fn above(&self, used: Use) -> impl Iterator<Item = (usize, RuleId)> {
        let own = self.steps[used.end].iter().filter(move |_| used.phase != Phase::Facing);
        let other = self.steps[1 - used.end].iter().filter(move |_| used.phase != Phase::Before);
        own.chain(other).copied()
    }

    pub(super) fn allows(&self, labels: &Labels, requirement: Requirement, used: Use) -> bool {
        let label = labels.values[used.system][used.rule];
        match requirement {
            Requirement::InBase => label == 0,
            Requirement::Convertible => label != labels.absent,
            Requirement::Decreasing => {
                let least = label + u64::from(used.phase != Phase::Facing);
                self.above(used).any(|(system, rule)| labels.values[system][rule] >= least)
            }
        }
    }
}
