//! Explains the easy cases of commutation, and the exchange of the two systems. Also writes their
//! CPF.

use crate::goal::{Commutation, Confluence};
use crate::present::{Cpf, Inexpressible, Present, Prose, Written};
use crate::proof::transform::{EmptySystem, SameSystems, Swap};
use crate::proof::{Argument, Verdict};

impl Present for Swap {
    fn explain(&self, goal: Commutation, prose: &mut Prose) {
        prose.say("From here on, the two systems are taken in the opposite order.");
        self.proof.explain(goal.swapped(), prose);
    }

    fn cpf(&self, goal: Commutation, cpf: &mut Cpf) -> Written {
        let swapped = goal.swapped();
        cpf.element("swapTRSs", |cpf| cpf.proof(swapped, &self.proof))
    }
}

impl Present for SameSystems {
    fn explain(&self, goal: Commutation, prose: &mut Prose) {
        prose.say("They have the same rules, so they commute exactly if the first is confluent.");
        prose.subproof("The first system", Confluence::of(goal.first), &self.proof);
    }

    fn cpf(&self, goal: Commutation, cpf: &mut Cpf) -> Written {
        if self.verdict() == Verdict::No {
            return Err(Inexpressible("CPF 3 cannot turn non-confluence into non-commutation"));
        }
        let confluence = Confluence::of(goal.first);
        cpf.element("switchToCrProof", |cpf| cpf.proof(confluence, &self.proof))
    }
}

impl Present for EmptySystem {
    fn explain(&self, _: Commutation, prose: &mut Prose) {
        prose.say("One of them has no rules.");
    }
}
