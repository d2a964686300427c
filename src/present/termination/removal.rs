//! Explains termination as a series of orders, each of which removes some rules. Also writes its
//! CPF.

use crate::present::{Cpf, Inexpressible, Prose, Written};
use crate::proof::termination::TerminationProof;

/// CPF nests each removal in the one before it, and XML readers limit the depth.
const MAX_NESTING: usize = 500;

impl TerminationProof {
    /// Says why the rules terminate. That they do has been stated already.
    pub(in crate::present) fn explain(&self, prose: &mut Prose) {
        if self.removals.is_empty() && self.rest.is_none() {
            prose.say("This is trivial, as there is no rule that has to terminate.");
        }
        prose.list(self.removals.iter().zip(1..), |prose, (removal, number)| {
            removal.order.explain(prose);
            if number == self.removals.len() && self.rest.is_none() {
                let which = if number == 1 { "Each rule" } else { "Each remaining rule" };
                prose.say(format!(
                    "{which} that has to terminate makes a term smaller in this order, and no"
                ));
                return prose.say("rule makes one larger. A term cannot become smaller for ever.");
            }
            prose.say(
                "No rule makes a term larger in this order. These make it smaller, so they apply",
            );
            prose.say("only finitely often, and can be left out from here on:");
            prose.display_rules(&removal.rules);
        });
        self.rest.iter().for_each(|rest| rest.explain(prose));
    }

    /// Writes a whole `trsTerminationProof`.
    pub(in crate::present) fn cpf(&self, cpf: &mut Cpf) -> Written {
        if self.removals.len() > MAX_NESTING {
            return Err(Inexpressible("the termination proof has too many steps for CPF"));
        }
        self.cpf_from(0, cpf)
    }

    fn cpf_from(&self, index: usize, cpf: &mut Cpf) -> Written {
        cpf.element("trsTerminationProof", |cpf| match self.removals.get(index) {
            Some(removal) => cpf.element("ruleRemoval", |cpf| {
                removal.order.cpf(&[], cpf)?;
                cpf.trs(&removal.rules)?;
                self.cpf_from(index + 1, cpf)
            }),
            None => match &self.rest {
                Some(rest) => rest.cpf(cpf),
                None => cpf.empty("rIsEmpty"),
            },
        })
    }
}
