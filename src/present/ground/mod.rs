//! Explains the answer for a ground system. The evidence is as large as the system, and is not
//! shown.

mod sketch;
mod survey;

use super::{Diagram, Present, Prose, count};
use crate::goal::{Plain, Property};
use crate::proof::ground::{Account, GroundProof};

impl Present for GroundProof {
    fn explain(&self, goal: Plain, prose: &mut Prose) {
        prose.say(format!(
            "It is ground ({} with no variables), so an algorithm always finds the answer.",
            count(goal.rules.len(), "rule")
        ));
        if goal.property == Property::Gcr {
            prose.say("A ground system is ground confluent exactly if it is confluent.");
        }
        match &self.account {
            Some(Account::Holds(survey)) => survey.explain(goal.property, prose),
            Some(Account::Fails(sketch)) => sketch.explain(prose),
            None => {}
        }
    }

    fn diagram(&self) -> Option<Diagram> {
        match &self.account {
            Some(Account::Fails(sketch)) => Some(sketch.diagram()),
            _ => None,
        }
    }
}
