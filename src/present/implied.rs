//! The prose of `implied`.

use super::{Diagram, Present, Prose};
use crate::goal::Plain;
use crate::proof::{Argument, Implied, Verdict};

impl Present for Implied {
    fn explain(&self, goal: Plain, prose: &mut Prose) {
        let (asked, shown) = (goal.property, self.property);
        prose.say(match self.verdict() {
            Verdict::Yes => format!("It even has {shown}, which implies {asked}."),
            Verdict::No => format!("It does not even have {shown}, which {asked} implies."),
        });
        self.proof.explain(Plain::new(shown, goal.rules), prose);
    }

    fn diagram(&self) -> Option<Diagram> {
        self.proof.diagram()
    }
}
