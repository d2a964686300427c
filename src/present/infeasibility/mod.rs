//! The prose and CPF of the steps about infeasibility.

mod cases;

use super::conditional::sign;
use super::{Present, Prose};
use crate::goal::Infeasibility;
use crate::proof::Direction;
use crate::proof::infeasibility::{ClashingCaps, Solution};
use crate::term::ConditionType;

impl Present for Solution {
    fn explain(&self, _: Infeasibility, prose: &mut Prose) {
        prose.say("This instance of the conditions holds:");
        prose.display_conditional_steps(&self.conditions, &[]);
    }
}

impl Present for ClashingCaps {
    fn explain(&self, goal: Infeasibility, prose: &mut Prose) {
        let conditions = prose.conditions(goal.query, sign(goal.reading));
        prose.say("No instance of this holds:");
        prose.display(conditions);
        prose.say(match (self.direction, goal.reading) {
            (Direction::Backward, _) => "Leave open each part of a target that a step might have made at its root, whatever its conditions. What remains does not fit the source (tcap of the reversed rules).",
            (_, ConditionType::Join) => "Leave open each part that a rule might come to rewrite at its root, whatever its conditions. What remains of the two sides clashes (tcap).",
            _ => "Leave open each part of a source that a rule might come to rewrite at its root, whatever its conditions. What remains does not fit the target (tcap).",
        });
    }
}
