//! Steps that change the roles of the two systems of a commutation problem.

use super::Written;
use crate::proof::text::record;
use crate::proof::{Argument, Cpf, Inexpressible, Proof, Prose, Verdict};
use crate::term::{Goal, Property};

/// Commutation is symmetric, though some criteria are not.
#[derive(Clone, Debug)]
pub(crate) struct Swap {
    pub(crate) proof: Proof,
}
record!(Swap, "swap-systems", proof);

impl Argument for Swap {
    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }

    fn explain(&self, goal: Goal, prose: &mut Prose) {
        prose.say("From here on, the two systems are taken in the opposite order.");
        self.proof.explain(Goal::commutation(goal.second, goal.rules), prose);
    }

    fn cpf(&self, goal: Goal, cpf: &mut Cpf) -> Written {
        let swapped = Goal::commutation(goal.second, goal.rules);
        cpf.element("swapTRSs", |cpf| cpf.proof(swapped, &self.proof))
    }
}

/// A system commutes with itself exactly if it is confluent.
#[derive(Clone, Debug)]
pub(crate) struct SameSystems {
    pub(crate) proof: Proof,
}
record!(SameSystems, "same-systems", proof);

impl Argument for SameSystems {
    fn verdict(&self) -> Verdict {
        self.proof.verdict()
    }

    fn explain(&self, goal: Goal, prose: &mut Prose) {
        prose.say("They have the same rules, so they commute exactly if the first is confluent.");
        prose.subproof("The first system", Goal::new(Property::Cr, goal.rules), &self.proof);
    }

    fn cpf(&self, goal: Goal, cpf: &mut Cpf) -> Written {
        if self.verdict() == Verdict::No {
            return Err(Inexpressible("CPF 3 cannot turn non-confluence into non-commutation"));
        }
        let confluence = Goal::new(Property::Cr, goal.rules);
        cpf.element("switchToCrProof", |cpf| cpf.proof(confluence, &self.proof))
    }
}

/// A system with no rules makes no peaks, so it commutes with any other.
#[derive(Clone, Debug)]
pub(crate) struct EmptySystem {}
record!(EmptySystem, "empty-system");

impl Argument for EmptySystem {
    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }

    fn explain(&self, _: Goal, prose: &mut Prose) {
        prose.say("One of them has no rules.");
    }
}
