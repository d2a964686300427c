//! Critical pair systems (Hirokawa, Middeldorp 2011; Shintani, Hirokawa 2022).
//!
//! Let all rules be left-linear and all critical pairs joinable. For each peak `t <- s -> u`
//! with t ≠ u, take `s -> t` and `s -> u`. It is enough that these terminate relative to the rules.

use itertools::Itertools;

use super::{confluent_subsystem, convertible, joinable};
use crate::check::{Checked, Checker, ensure};
use crate::proof::termination::{CompositionalPairSystem, PairSystem, Peaks, rules_of_peaks};
use crate::term::{Goal, Property, Rule};

pub(super) fn plain(checker: &mut Checker, goal: Goal, step: &PairSystem) -> Checked {
    let (Goal { rules, second, .. }, all) = (goal, goal.all_rules().collect_vec());
    checker.left_linear(goal.all_rules())?;
    let mut peaks = match step.peaks {
        Peaks::Ordinary => checker.ordinary_peaks(rules, second)?,
        Peaks::Parallel => checker.parallel_peaks(rules, second)?,
    };
    joinable(checker, [second, rules], &peaks, &step.joins)?;
    if goal.property == Property::Com {
        ensure!(step.peaks == Peaks::Parallel, "critical-pair-system: COM needs parallel peaks");
        let swapped = checker.parallel_peaks(second, rules)?;
        joinable(checker, [rules, second], &swapped, &step.swapped_joins)?;
        peaks.extend(swapped);
    }
    checker.terminates(&rules_of_peaks(&peaks), &all, &step.termination)
}

/// The parallel peaks whose ends a confluent subsystem converts need no rules.
pub(super) fn compositional(
    checker: &mut Checker,
    rules: &[Rule],
    step: &CompositionalPairSystem,
) -> Checked {
    checker.left_linear(rules.iter().copied())?;
    let system = confluent_subsystem(checker, rules, &step.subsystem, &step.proof)?;
    let peaks = checker.parallel_peaks(rules, rules)?;
    joinable(checker, [rules; 2], &peaks, &step.joins)?;
    let listed = checker.listed(&peaks, &step.conversions)?;
    convertible(checker, &system, listed.iter().flatten().copied())?;
    let open = peaks.iter().zip(listed).filter(|(_, closing)| closing.is_none());
    checker.terminates(&rules_of_peaks(open.map(|(peak, _)| peak)), rules, &step.termination)
}
