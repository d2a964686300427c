//! The prose and CPF of the data in `proof::disproof::decrease`.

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
        prose.say(format!(
            "Then {high} is greater than {low}. Its rules never lower a value, and those of the \
             other never raise one, so the two have no reduct in common."
        ));
    }

    pub(super) fn cpf(&self, cpf: &mut Cpf) -> Written {
        cpf.element("strictDecrease", |cpf| self.interpretation.cpf(&[], cpf))
    }
}
