//! Proofs for their readers: prose, CPF and pictures. Nothing here is trusted.
//!
//! The folders mirror those of `proof`.

mod closed;
mod closing;
mod conditional;
mod cpf;
mod diagram;
mod disproof;
mod first_order;
mod glossary;
mod ground;
mod implied;
mod induction;
mod infeasibility;
mod labelling;
mod local;
mod modulo;
mod nonlinear;
mod normal_forms;
mod prose;
mod right_ground;
mod steps;
mod strings;
mod terminating;
mod termination;
mod transform;

pub(crate) use cpf::{Cpf, Inexpressible};
pub(crate) use diagram::Diagram;
pub use diagram::Drawing;
pub(crate) use glossary::glossary;
pub use prose::Detail;
pub(crate) use prose::{Prose, count};

use cpf::Written;

use crate::goal::{Goal, GoalKind};
use crate::proof::{Argument, Proof, with_all_steps};

/// How a kind of step is shown.
trait Present: Argument {
    /// Says why the verdict holds. The verdict itself has been stated already.
    fn explain(&self, goal: Self::Goal<'_>, prose: &mut Prose);

    /// Writes the child of `crProof`, `crDisproof`, `comProof` or `comDisproof`.
    fn cpf(&self, _goal: Self::Goal<'_>, _cpf: &mut Cpf) -> Written {
        Err(NO_ELEMENT)
    }

    /// The counterexample as a picture, if the proof has one.
    fn diagram(&self) -> Option<Diagram> {
        None
    }
}

const NO_ELEMENT: Inexpressible = Inexpressible("CPF 3 has no element for this kind of proof");

macro_rules! present_each {
    ($($step:ident in $module:ident,)*) => {
        /// A step that is not about the goal's kind, which the checker refuses, shows nothing.
        impl Proof {
            pub(crate) fn explain<'a>(&self, goal: impl Into<Goal<'a>>, prose: &mut Prose) {
                let goal = goal.into();
                match self {
                    $(Self::$step(step) => if let Some(goal) = GoalKind::from_goal(goal) {
                        step.explain(goal, prose);
                    })*
                }
            }

            fn cpf(&self, goal: Goal, cpf: &mut Cpf) -> Written {
                match self {
                    $(Self::$step(step) => step.cpf(GoalKind::from_goal(goal).ok_or(NO_ELEMENT)?, cpf),)*
                }
            }

            pub(crate) fn diagram(&self) -> Option<Diagram> {
                match self {
                    $(Self::$step(step) => step.diagram(),)*
                }
            }
        }
    };
}
with_all_steps!(present_each);
