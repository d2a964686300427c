//! The table of methods, and the tasks that it yields for a question.

use std::time::Duration;

use crate::engine::{Answers, Attempt, Context, GaveUp, Kind, Method};
use crate::goal::{Goal, Plain, Property};
use crate::methods::table;
use crate::proof::{Implied, Verdict};

/// The time for one share in the first round. Each round has four times that of the last.
const FIRST_SLICE: Duration = Duration::from_millis(6);

/// A method, asked about the goal's property or about one that bears on it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Task {
    pub(super) method: &'static Method,
    property: Property,
    useful: Answers,
}

/// The tasks that could give one of `answers` for `goal`, cheap ones first.
pub(super) fn for_goal(goal: Goal, answers: Answers, cpf: bool, up_to: Kind) -> Vec<Task> {
    let (property, mut tasks) = (goal.property(), Vec::new());
    for method in table().filter(|method| method.kind <= up_to && (method.cpf || !cpf)) {
        let gives = |verdict| answers.include(verdict) && method.answers.include(verdict);
        if method.properties.contains(&property) {
            if gives(Verdict::Yes) || gives(Verdict::No) {
                tasks.push(Task { method, property, useful: answers });
            }
        } else if !cpf {
            // Of the properties that would do, the nearest is the easiest.
            let known =
                || Property::ALL.iter().copied().filter(|other| method.properties.contains(other));
            let stronger =
                known().rfind(|other| other.implies(property)).filter(|_| gives(Verdict::Yes));
            let weaker = known()
                .find(|&other| property.implies(other) && other != Property::Gcr)
                .filter(|_| gives(Verdict::No));
            tasks.extend(stronger.map(|property| Task { method, property, useful: Answers::Yes }));
            tasks.extend(weaker.map(|property| Task { method, property, useful: Answers::No }));
        }
    }
    tasks.retain(|task| task.method.takes(task.goal(goal)));
    tasks.sort_by_key(|task| (task.method.kind, task.property != property));
    tasks
}

/// The disproofs of CR, if `property` is a weaker one. They cannot answer the question. But most
/// tasks try to prove CR, and a disproof frees their time for the others.
pub(super) fn scouts(property: Property) -> Vec<Task> {
    let disproofs = table().filter(|method| {
        method.answers == Answers::No
            && method.properties.contains(&Property::Cr)
            && Property::Cr.implies(property)
    });
    disproofs.map(|method| Task { method, property: Property::Cr, useful: Answers::No }).collect()
}

impl Task {
    pub(super) fn is_about_confluence(self) -> bool {
        self.property == Property::Cr
    }

    /// Whether this is one of the [`scouts`] for a question about `property`.
    pub(super) fn is_scout(self, property: Property) -> bool {
        self.useful == Answers::No && self.property.implies(property)
    }

    /// The time that the task gets in a round.
    pub(super) fn slice(self, effort: u32) -> Duration {
        FIRST_SLICE.saturating_mul(self.method.share).saturating_mul(4_u32.saturating_pow(effort))
    }

    /// What the task's method is asked, when the question is `asked`.
    fn goal(self, asked: Goal) -> Goal {
        match asked {
            Goal::Plain(goal) => Plain::new(self.property, goal.rules).into(),
            _ => asked,
        }
    }

    pub(super) fn run(self, goal: Goal, context: &mut Context) -> Attempt {
        let proof = self.method.run(self.goal(goal), context)?;
        if !self.useful.include(proof.verdict()) {
            return Err(GaveUp::Hopeless);
        }
        if self.property == goal.property() {
            return Ok(proof);
        }
        Ok(Implied { property: self.property, proof }.into())
    }
}
