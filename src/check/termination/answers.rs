//! Checks the answers to SN.

use crate::check::{Check, Checked, Checker, ensure, refuse};
use crate::goal::Termination;
use crate::proof::Verdict;
use crate::proof::termination::{Loop, Terminates};

impl Check for Terminates {
    fn check(&self, checker: &mut Checker, goal: Termination) -> Checked<Verdict> {
        checker.terminates(goal, &self.termination)?;
        Ok(Verdict::Yes)
    }
}

/// Rewriting is closed under contexts and substitutions, so from `t ->+ C[tσ]` it goes on for ever.
impl Check for Loop {
    fn check(&self, checker: &mut Checker, goal: Termination) -> Checked<Verdict> {
        let Self { derivation, position } = self;
        ensure!(!derivation.steps.is_empty(), "loop: it has no step");
        let system = checker.system(goal.strict)?;
        checker.derivation(&system, derivation)?;
        let Some(again) = checker.terms.at(derivation.end(), position) else {
            refuse!("loop: its last term has no {position}");
        };
        ensure!(
            checker.matches(&[(derivation.start, again)])?.is_some(),
            "loop: {} is not an instance of {}",
            checker.terms.show(again),
            checker.terms.show(derivation.start)
        );
        Ok(Verdict::No)
    }
}
