//! Explains why two ends cannot meet if the greater only grows and the other only shrinks. Also
//! writes its CPF.

use crate::goal::Ends;
use crate::present::{Cpf, Prose, Written};
use crate::proof::disproof::{Decrease, End};

impl Decrease {
    pub(super) fn explain(&self, ends: Ends, prose: &mut Prose) {
        self.interpretation.explain(prose);
        let [left, right] = ends.terms.map(|end| prose.term(end));
        let (high, low) = match self.greater {
            End::Left => (left, right),
            End::Right => (right, left),
        };
        prose.say(format!("Then {high} is greater than {low}."));
        prose.say("The rules for the first never lower a value, and those for the second never raise one.");
        prose.say("So the two have no reduct in common.");
    }

    pub(super) fn cpf(&self, cpf: &mut Cpf) -> Written {
        cpf.element("strictDecrease", |cpf| self.interpretation.cpf(&[], cpf))
    }
}
