//! Shows, draws and writes in CPF a fork, followed by the reason why its ends do not meet.

mod algebra;
mod apart;
mod automata;
mod decrease;
mod reducts;
mod simplified;

pub(super) use algebra::display_operations;

use super::{Cpf, Diagram, Present, Prose, Written};
use crate::goal::{Ends, Joinability};
use crate::proof::disproof::Disproof;

impl Present for Disproof {
    fn explain(&self, goal: Joinability, prose: &mut Prose) {
        let commutation = goal.has_two_systems();
        prose.say(match commutation {
            true => "One term rewrites like this, by the first system and by the second:",
            false => "One term rewrites in two ways:",
        });
        prose.display_steps(&[&self.left, &self.right]);
        if commutation {
            prose.say("The ends would have to meet when each is rewritten by the other system.");
        }
        self.reason.explain(self.ends(goal), prose);
    }

    fn cpf(&self, goal: Joinability, cpf: &mut Cpf) -> Written {
        cpf.element("nonJoinableFork", |cpf| {
            // For commutation, CPF wants the derivation by the second system first.
            let mirrored = goal.has_two_systems();
            for branch in arranged([&self.left, &self.right], mirrored) {
                cpf.rewrite_sequence(branch)?;
            }
            self.reason.cpf(self.ends(goal), mirrored, cpf)
        })
    }

    fn diagram(&self) -> Option<Diagram> {
        Some(Diagram::of(&self.left.reversed().then(self.right.clone())))
    }
}

/// What belongs to the two ends, in the order in which CPF lists them.
pub(in crate::present) fn arranged<T>([left, right]: [T; 2], mirrored: bool) -> [T; 2] {
    if mirrored { [right, left] } else { [left, right] }
}

impl Disproof {
    fn ends<'a>(&self, goal: Joinability<'a>) -> Ends<'a> {
        Ends::of(goal, [self.left.end(), self.right.end()])
    }
}
