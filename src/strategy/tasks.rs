//! The table of methods, and the tasks that it yields for a question.

use super::size::Size;
use crate::engine::{Answers, Attempt, Context, GaveUp, Kind, Method, Scale};
use crate::goal::{Goal, Plain, Property};
use crate::methods::table;
use crate::proof::{Implied, Verdict};

/// A goal with more symbols is large. Textbook systems have a few hundred at most.
const LARGE: u64 = 1_000;

/// A method, asked about the goal's property or about one that bears on it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Task {
    pub(super) method: &'static Method,
    property: Property,
    useful: Answers,
    /// Whether it is one of the [`auxiliary`] tasks.
    pub(super) is_auxiliary: bool,
}

/// The tasks that could give one of `answers` for `goal`, cheap ones first.
pub(super) fn for_goal(goal: Goal, answers: Answers, cpf: bool, up_to: Kind) -> Vec<Task> {
    let (property, mut tasks) = (goal.property(), Vec::new());
    for method in table().filter(|method| method.kind <= up_to && (method.cpf || !cpf)) {
        let gives = |verdict| answers.include(verdict) && method.answers.include(verdict);
        if method.properties.contains(&property) {
            if gives(Verdict::Yes) || gives(Verdict::No) {
                tasks.push(Task::new(method, property, answers));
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
            tasks.extend(stronger.map(|property| Task::new(method, property, Answers::Yes)));
            tasks.extend(weaker.map(|property| Task::new(method, property, Answers::No)));
        }
    }
    tasks.retain(|task| task.method.takes(task.goal(goal)));
    // A method that splits the goal comes right after the quick ones.
    let stage = |method: &Method| if method.splits { (Kind::Quick, 1) } else { (method.kind, 0) };
    tasks.sort_by_key(|task| (stage(task.method), task.property != property));
    tasks
}

/// On a large goal, puts the methods of one pass right behind the first decider, and then those
/// that split it. On a small one, drops those that are meant for large ones, unless the user has `named` the methods.
pub(super) fn fit_to_size(tasks: &mut Vec<Task>, size: Size, named: bool) {
    if size.symbols > LARGE {
        let deciders = tasks.iter().take(1).filter(|it| it.method.kind == Kind::Decider).count();
        tasks[deciders..].sort_by_key(|task| match task.method.scale {
            Scale::OnePass => 0,
            Scale::LargeOnly if !task.is_auxiliary => 1,
            _ if task.method.splits => 2,
            _ => 3,
        });
    } else if !named {
        tasks.retain(|task| task.method.scale != Scale::LargeOnly);
    }
}

/// The disproofs of CR, if `property` is a weaker one. They cannot answer the question. But most
/// tasks try to prove CR, and a disproof leaves the work to the others.
pub(super) fn auxiliary(property: Property) -> Vec<Task> {
    let disproofs = table().filter(|method| {
        method.answers == Answers::No
            && method.properties.contains(&Property::Cr)
            && Property::Cr.implies(property)
    });
    let task = |method| Task { is_auxiliary: true, ..Task::new(method, Property::Cr, Answers::No) };
    disproofs.map(task).collect()
}

impl Task {
    pub(super) fn new(method: &'static Method, property: Property, useful: Answers) -> Self {
        Self { method, property, useful, is_auxiliary: false }
    }

    pub(super) fn property(self) -> Property {
        self.property
    }

    pub(super) fn is_about_confluence(self) -> bool {
        self.property == Property::Cr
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
        if !self.useful.include(proof.verdict()) || !context.admits(&proof) {
            return Err(GaveUp::Hopeless);
        }
        if self.property == goal.property() {
            return Ok(proof);
        }
        Ok(Implied { property: self.property, proof }.into())
    }
}
