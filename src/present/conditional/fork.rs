//! The prose and CPF of `conditional-fork`.

use crate::goal::{Infeasibility, SystemConfluence};
use crate::present::{Cpf, Diagram, Inexpressible, Present, Prose, Written};
use crate::proof::conditional::ConditionalFork;
use crate::proof::{Direction, Proof};
use crate::term::{Condition, Terms};

impl Present for ConditionalFork {
    fn explain(&self, goal: SystemConfluence, prose: &mut Prose) {
        prose.say("One term rewrites in two ways:");
        prose.display_conditional_steps([&self.left, &self.right], &[]);
        let ends = self.ends(prose.terms);
        prose.say(match self.instance[..] {
            [] => "The two ends have no common reduct.",
            _ => {
                "The two ends have no common reduct, as is seen with a constant for each variable."
            }
        });
        self.apart.explain(Infeasibility::of_joining(goal.system, &ends), prose);
    }

    fn cpf(&self, _: SystemConfluence, cpf: &mut Cpf) -> Written {
        cpf.element("nonJoinableFork", |cpf| {
            cpf.each("terms", [self.left.start, self.left.end(), self.right.end()], Cpf::term)?;
            cpf.conditional_sequence(&self.left)?;
            cpf.conditional_sequence(&self.right)?;
            cpf.element("grounding", |cpf| {
                cpf.bindings(&self.instance.iter().copied().collect())?;
                match &self.apart {
                    Proof::ClashingCaps(it) if it.direction == Direction::Forward => {
                        cpf.empty("capNotUnif")
                    }
                    Proof::Approximation(it) => it.non_join_proof(cpf),
                    _ => Err(Inexpressible(
                        "CPF 3 has no element for this reason why the ends are apart",
                    )),
                }
            })
        })
    }

    fn diagram(&self) -> Option<Diagram> {
        let links = self.left.links().chain(self.right.links());
        let arrows = links.map(|(before, step)| (before, step.result, false)).collect();
        Some(Diagram {
            arrows,
            ends: vec![self.left.end(), self.right.end()],
            ..Diagram::default()
        })
    }
}

impl ConditionalFork {
    fn ends(&self, terms: &mut Terms) -> [Condition; 1] {
        let instance = self.instance.iter().copied().collect();
        let [left, right] =
            [&self.left, &self.right].map(|it| terms.substitute(it.end(), &instance));
        [Condition::new(left, right)]
    }
}
