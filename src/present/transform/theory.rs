//! The prose of `equations-as-rules`.

use crate::goal::{Confluence, Equational};
use crate::present::{Diagram, Present, Prose};
use crate::proof::transform::EquationsAsRules;

impl Present for EquationsAsRules {
    fn explain(&self, goal: Equational, prose: &mut Prose) {
        let rules = goal.as_rules();
        prose.say("This is meant modulo the theory. It is the same question as for the plain system that also has each equation as a rule, in both directions:");
        prose.display_rules(&rules[goal.rules.len()..]);
        prose.subproof("That system", Confluence::of(&rules), &self.proof);
    }

    fn diagram(&self) -> Option<Diagram> {
        self.proof.diagram()
    }
}
