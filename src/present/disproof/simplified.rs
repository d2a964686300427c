//! Explains the move to an instance of two ends, or to the rules that they can use. Also writes its
//! CPF.

use itertools::Itertools;

use crate::goal::Ends;
use crate::present::{Cpf, Prose, Written, count};
use crate::proof::disproof::{Instance, UsableRules};
use crate::term::Terms;

impl Instance {
    fn ends<'a>(&self, terms: &mut Terms, ends: Ends<'a>) -> Ends<'a> {
        let substitution = self.bindings.iter().copied().collect();
        Ends { terms: ends.terms.map(|end| terms.substitute(end, &substitution)), ..ends }
    }

    pub(super) fn explain(&self, ends: Ends, prose: &mut Prose) {
        let ends = self.ends(prose.terms, ends);
        let [left, right] = ends.terms.map(|end| prose.term(end));
        prose.say("Put a term without variables, such as a new constant, for each variable.");
        prose.say(format!("If the ends met, so would their instances {left} and {right}."));
        self.reason.explain(ends, prose);
    }

    pub(super) fn cpf(&self, ends: Ends, mirrored: bool, cpf: &mut Cpf) -> Written {
        cpf.element("grounding", |cpf| {
            cpf.each("substitution", &self.bindings, |cpf, &(variable, value)| {
                let variable = cpf.terms.variable(variable);
                cpf.each("substEntry", [variable, value], Cpf::term)
            })?;
            self.reason.cpf(self.ends(cpf.terms, ends), mirrored, cpf)
        })
    }
}

impl UsableRules {
    fn ends(&self, ends: Ends) -> Ends<'_> {
        Ends { terms: ends.terms, systems: [&self.left, &self.right] }
    }

    pub(super) fn explain(&self, ends: Ends, prose: &mut Prose) {
        let [left, right] = ends.terms.map(|end| prose.term(end));
        let fewer = |side: usize| self.ends(ends).systems[side].len() < ends.systems[side].len();
        let parts = match self.left == self.right {
            true => vec![(format!("{left} and {right}"), &self.left, true)],
            false => vec![(left, &self.left, fewer(0)), (right, &self.right, fewer(1))],
        };
        for (subject, usable, _) in parts.into_iter().filter(|part| part.2) {
            let usable = usable.iter().copied().unique().collect_vec();
            if usable.is_empty() {
                prose.say(format!("No rule applies to {subject}."));
                continue;
            }
            prose.say(format!("Rewriting {subject} can use only {}:", count(usable.len(), "rule")));
            prose.display_rules(&usable);
        }
        self.reason.explain(self.ends(ends), prose);
    }

    pub(super) fn cpf(&self, ends: Ends, mirrored: bool, cpf: &mut Cpf) -> Written {
        cpf.element("usableRulesNonJoin", |cpf| self.reason.cpf(self.ends(ends), mirrored, cpf))
    }
}
