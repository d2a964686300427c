//! Checks the steps that change the roles of the two systems of a commutation problem.

use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Commutation, Confluence};
use crate::proof::Verdict;
use crate::proof::transform::{EmptySystem, SameSystems, Swap};

impl Check for Swap {
    fn check(&self, checker: &mut Checker, goal: Commutation) -> Checked<Verdict> {
        swap_systems(checker, goal, self)?;
        Ok(Verdict::Yes)
    }
}

impl Check for SameSystems {
    fn check(&self, checker: &mut Checker, goal: Commutation) -> Checked<Verdict> {
        same_systems(checker, goal, self)
    }
}

impl Check for EmptySystem {
    fn check(&self, _: &mut Checker, goal: Commutation) -> Checked<Verdict> {
        ensure!(
            goal.first.is_empty() || goal.second.is_empty(),
            "empty-system: no system is empty"
        );
        Ok(Verdict::Yes)
    }
}

fn swap_systems(checker: &mut Checker, goal: Commutation, step: &Swap) -> Checked {
    ensure!(!goal.is_confluence(), "swap-systems: there is only one system");
    checker.expect(goal.swapped(), &step.proof, Verdict::Yes)
}

fn same_systems(checker: &mut Checker, goal: Commutation, step: &SameSystems) -> Checked<Verdict> {
    ensure!(!goal.is_confluence(), "same-systems: there is only one system");
    for (rules, other) in [(goal.first, goal.second), (goal.second, goal.first)] {
        let other = checker.system(other)?;
        for &rule in rules {
            ensure!(
                checker.contains(&other, rule)?,
                "same-systems: only one of them has {}",
                checker.terms.show_rule(rule)
            );
        }
    }
    checker.proof(Confluence::of(goal.first), &step.proof)
}
