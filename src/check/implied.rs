//! Checks an answer that is carried along the implications between the properties.

use super::{Check, Checked, Checker, ensure};
use crate::goal::{Plain, Property};
use crate::proof::{Implied, Verdict};

impl Check for Implied {
    fn check(&self, checker: &mut Checker, goal: Plain) -> Checked<Verdict> {
        let (asked, shown) = (goal.property, self.property);
        ensure!(shown != Property::Com, "implied: COM is a property of two systems");
        ensure!(shown.is_plain(), "implied: {shown} is a question of another kind");
        let verdict = checker.proof(Plain::new(shown, goal.rules), &self.proof)?;
        let (stronger, weaker) = match verdict {
            Verdict::Yes => (shown, asked),
            Verdict::No => (asked, shown),
        };
        ensure!(stronger.implies(weaker), "implied: {stronger} does not imply {weaker}");
        Ok(verdict)
    }
}
