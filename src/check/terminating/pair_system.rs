//! Critical pair systems (Hirokawa, Middeldorp 2011; Shintani, Hirokawa 2022).
//!
//! Let all rules be left-linear and all critical pairs joinable. For each peak `t <- s -> u`
//! with t ≠ u, take `s -> t` and `s -> u`. It is enough that these terminate relative to the rules.

use itertools::Itertools;

use super::{confluent_subsystem, convertible, joinable};
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Commutation, Confluence, Termination};
use crate::proof::Verdict;
use crate::proof::closing::CriticalPeak;
use crate::proof::terminating::{CompositionalPairSystem, PairSystem, Peaks};
use crate::term::Rule;

impl Check for PairSystem {
    fn check(&self, checker: &mut Checker, goal: Commutation) -> Checked<Verdict> {
        plain(checker, goal, self)?;
        Ok(Verdict::Yes)
    }
}

impl Check for CompositionalPairSystem {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        compositional(checker, goal.rules, self)?;
        Ok(Verdict::Yes)
    }
}

fn plain(checker: &mut Checker, goal: Commutation, step: &PairSystem) -> Checked {
    let Commutation { first: rules, second, .. } = goal;
    let all = goal.all_rules().collect_vec();
    checker.left_linear(goal.all_rules())?;
    let mut peaks = match step.peaks {
        Peaks::Ordinary => checker.ordinary_peaks(rules, second)?,
        Peaks::Parallel => checker.parallel_peaks(rules, second)?,
    };
    joinable(checker, [second, rules], &peaks, &step.joins)?;
    if !goal.is_confluence() {
        ensure!(step.peaks == Peaks::Parallel, "critical-pair-system: COM needs parallel peaks");
        let swapped = checker.parallel_peaks(second, rules)?;
        joinable(checker, [rules, second], &swapped, &step.swapped_joins)?;
        peaks.extend(swapped);
    }
    checker.terminates(Termination::relative(&rules_of_peaks(&peaks), &all), &step.termination)
}

/// The parallel peaks whose ends a confluent subsystem converts need no rules.
fn compositional(checker: &mut Checker, rules: &[Rule], step: &CompositionalPairSystem) -> Checked {
    checker.left_linear(rules.iter().copied())?;
    let system = confluent_subsystem(checker, rules, &step.subsystem, &step.proof)?;
    let peaks = checker.parallel_peaks(rules, rules)?;
    joinable(checker, [rules; 2], &peaks, &step.joins)?;
    let listed = checker.listed(&peaks, &step.conversions)?;
    convertible(checker, &system, listed.iter().flatten().copied())?;
    let open = peaks.iter().zip(listed).filter(|(_, closing)| closing.is_none());
    let system = rules_of_peaks(open.map(|(peak, _)| peak));
    checker.terminates(Termination::relative(&system, rules), &step.termination)
}

/// For each peak `t <- s -> u`, the rules `s -> t` and `s -> u`.
fn rules_of_peaks<'a>(peaks: impl IntoIterator<Item = &'a CriticalPeak>) -> Vec<Rule> {
    let mut rules = Vec::new();
    for peak in peaks {
        rules.push(Rule::new(peak.source, peak.left));
        rules.push(Rule::new(peak.source, peak.right));
    }
    rules.into_iter().unique().collect()
}
