//! Checks. Criteria on the shape of closed critical pairs.

mod closed;
mod closing;
mod labelling;
mod overlaps;
#[cfg(test)]
mod tests;

use super::{Checked, Checker, ensure};
use crate::proof::Verdict;
use crate::proof::criteria::{Criterion, SameSystems, Swap};
use crate::term::{Goal, Property};

pub(super) fn check(checker: &mut Checker, goal: Goal, step: &Criterion) -> Checked<Verdict> {
    ensure!(
        matches!(goal.property, Property::Cr | Property::Com),
        "criterion: it is for CR and COM, not {}",
        goal.property
    );
    match step {
        Criterion::Orthogonal(step) => closed::orthogonal(checker, goal, step)?,
        Criterion::Closed(step) => closed::closed_pairs(checker, goal, step)?,
        Criterion::RuleLabelling(step) => labelling::rule_labelling(checker, goal, step)?,
        Criterion::ParallelLabelling(step) => labelling::parallel_labelling(checker, goal, step)?,
        Criterion::Swap(step) => swap_systems(checker, goal, step)?,
        Criterion::EmptySystem(_) => ensure!(
            goal.rules.is_empty() || goal.second.is_empty(),
            "empty-system: no system is empty"
        ),
        Criterion::SameSystems(step) => return same_systems(checker, goal, step),
    }
    Ok(Verdict::Yes)
}

fn swap_systems(checker: &mut Checker, goal: Goal, step: &Swap) -> Checked {
    ensure!(goal.property == Property::Com, "swap-systems: there is only one system");
    checker.expect(Goal::commutation(goal.second, goal.rules), &step.proof, Verdict::Yes)
}

fn same_systems(checker: &mut Checker, goal: Goal, step: &SameSystems) -> Checked<Verdict> {
    ensure!(goal.property == Property::Com, "same-systems: there is only one system");
    for (rules, other) in [(goal.rules, goal.second), (goal.second, goal.rules)] {
        let other = checker.system(other)?;
        for &rule in rules {
            ensure!(
                checker.contains(&other, rule)?,
                "same-systems: only one of them has {}",
                checker.terms.show_rule(rule)
            );
        }
    }
    checker.proof(Goal::new(Property::Cr, goal.rules), &step.proof)
}
