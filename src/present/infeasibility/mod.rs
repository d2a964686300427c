//! The prose and CPF of the steps about infeasibility.

mod cases;
mod models;
mod reductions;

use super::conditional::sign;
use super::{Cpf, Present, Prose, Written};
use crate::goal::Infeasibility;
use crate::proof::Direction;
use crate::proof::infeasibility::{ClashingCaps, Solution};
use crate::term::{ConditionType, fresh_constant};

impl Present for Solution {
    fn explain(&self, _: Infeasibility, prose: &mut Prose) {
        prose.say("This instance of the conditions holds:");
        prose.display_conditional_steps(&self.conditions, &[]);
    }
}

impl Present for ClashingCaps {
    fn explain(&self, goal: Infeasibility, prose: &mut Prose) {
        display_query("There is no instance of", goal, prose);
        prose.say(match (self.direction, goal.reading) {
            (Direction::Backward, _) => "Leave open each part of a target that a step might have made at its root, whatever its conditions. What remains does not fit the source (tcap of the reversed rules).",
            (_, ConditionType::Join) => "Leave open each part that a rule might come to rewrite at its root, whatever its conditions. What remains of the two sides clashes (tcap).",
            _ => "Leave open each part of a source that a rule might come to rewrite at its root, whatever its conditions. What remains does not fit the target (tcap).",
        });
    }

    fn cpf(&self, _: Infeasibility, cpf: &mut Cpf) -> Written {
        let tuple = fresh_constant(cpf.terms, "tuple");
        cpf.element("infeasibleCompoundConditions", |cpf| {
            cpf.text("name", cpf.terms.head_name(tuple).into_owned())?;
            nonreachability(self.direction, cpf, |cpf| cpf.empty("nonreachableTcap"))
        })
    }
}

fn display_query(lead: &str, goal: Infeasibility, prose: &mut Prose) {
    prose.say(lead);
    let conditions = prose.conditions(goal.query, sign(goal.reading));
    prose.display(conditions);
}

/// A whole `nonreachabilityProof`, whose reason is about the rules in this direction.
fn nonreachability(
    direction: Direction,
    cpf: &mut Cpf,
    reason: impl FnOnce(&mut Cpf) -> Written,
) -> Written {
    cpf.element("nonreachabilityProof", |cpf| match direction {
        Direction::Forward => reason(cpf),
        Direction::Backward => {
            cpf.element("nonreachableReverse", |cpf| cpf.element("nonreachabilityProof", reason))
        }
    })
}
