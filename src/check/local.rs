//! Checks proofs and disproofs of local confluence.

use super::plain::System;
use super::terminating::joinable;
use super::{Check, Checked, Checker, ensure};
use crate::goal::{Confluence, LocalConfluence};
use crate::proof::Verdict;
use crate::proof::local::{Clash, EvenConfluent, JoinablePairs};

/// The critical pair lemma (Huet 1980). It needs neither termination nor linearity.
impl Check for JoinablePairs {
    fn check(&self, checker: &mut Checker, goal: LocalConfluence) -> Checked<Verdict> {
        let peaks = checker.ordinary_peaks(goal.rules, goal.rules)?;
        joinable(checker, [goal.rules; 2], &peaks, &self.joins)?;
        Ok(Verdict::Yes)
    }
}

impl Check for EvenConfluent {
    fn check(&self, checker: &mut Checker, goal: LocalConfluence) -> Checked<Verdict> {
        checker.expect(Confluence::of(goal.rules), &self.proof, Verdict::Yes)?;
        Ok(Verdict::Yes)
    }
}

impl Check for Clash {
    fn check(&self, checker: &mut Checker, goal: LocalConfluence) -> Checked<Verdict> {
        let system = checker.system(goal.rules)?;
        non_joinable_peak(checker, goal, &system, self)?;
        Ok(Verdict::No)
    }
}

/// `system` holds the goal's rules. New symbols do not matter: they add no critical pair.
pub(super) fn non_joinable_peak(
    checker: &mut Checker,
    goal: LocalConfluence,
    system: &System,
    Clash { left, right, reason }: &Clash,
) -> Checked {
    ensure!(left.start == right.start, "peak: the steps start from different terms");
    for branch in [left, right] {
        ensure!(branch.steps.len() == 1, "peak: each branch must be a single step");
        checker.derivation(system, branch)?;
    }
    checker.apart(goal.ends([left.end(), right.end()]), reason)
}
