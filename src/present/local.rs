//! Explains local confluence by the critical pairs, and its failure by a peak.

use super::terminating::display_closings;
use super::{Diagram, Present, Prose};
use crate::goal::{Confluence, LocalConfluence};
use crate::proof::local::{Clash, EvenConfluent, JoinablePairs};

impl Present for JoinablePairs {
    fn explain(&self, _: LocalConfluence, prose: &mut Prose) {
        prose.say(
            "It is enough to look at the critical pairs, where two rules overlap (Huet 1980).",
        );
        display_closings(prose, "Each critical pair is joinable", &self.joins);
    }
}

impl Present for EvenConfluent {
    fn explain(&self, goal: LocalConfluence, prose: &mut Prose) {
        prose.say("It is even confluent.");
        self.proof.explain(Confluence::of(goal.rules), prose);
    }
}

impl Present for Clash {
    fn explain(&self, goal: LocalConfluence, prose: &mut Prose) {
        prose.say("One term has these two single steps:");
        prose.display_steps(&[&self.left, &self.right]);
        self.reason.explain(goal.ends([self.left.end(), self.right.end()]), prose);
    }

    fn diagram(&self) -> Option<Diagram> {
        Some(Diagram::of(&self.left.reversed().then(self.right.clone())))
    }
}
