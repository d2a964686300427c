//! Forks. If two terms join, so do their instances; so an instance that does not join refutes CR.

use super::Relation;
use crate::check::plain::declared_only;
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Infeasibility, SystemConfluence};
use crate::proof::Verdict;
use crate::proof::conditional::ConditionalFork;
use crate::term::Condition;

impl Check for ConditionalFork {
    fn check(&self, checker: &mut Checker, goal: SystemConfluence) -> Checked<Verdict> {
        let (left, right) = (&self.left, &self.right);
        ensure!(left.start == right.start, "fork: the branches start from different terms");
        // Other symbols on the way do no harm: one variable could stand for all their terms.
        declared_only(checker, [left.start, left.end(), right.end()])?;
        let relation = Relation::of(checker, goal.system)?;
        relation.derivation(checker, left)?;
        relation.derivation(checker, right)?;

        let instance = self.instance.iter().copied().collect();
        let ends = [Condition::new(
            checker.instance(left.end(), &instance)?,
            checker.instance(right.end(), &instance)?,
        )];
        checker.expect(Infeasibility::of_joining(goal.system, &ends), &self.apart, Verdict::Yes)?;
        Ok(Verdict::No)
    }
}
