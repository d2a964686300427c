//! The prose and CPF of `persistence`.

use itertools::Itertools;

use crate::goal::Confluence;
use crate::present::{Cpf, Inexpressible, Present, Prose, Written, count};
use crate::proof::transform::{Persistence, Typing};
use crate::term::Rule;

impl Typing {
    pub(in crate::present) fn display_all(types: &[Typing], prose: &mut Prose) {
        prose.say("The rules are well sorted when the symbols have these sorts:");
        prose.list(types, |prose, Typing { symbol, arguments, result }| {
            let name = prose.terms.signature().name(*symbol);
            let arrow = if arguments.is_empty() { "" } else { " -> " };
            let line = format!("{name} : {}{arrow}{result}", arguments.iter().format(" x "));
            prose.display(line);
        });
    }
}

impl Persistence {
    /// Whether the parts share no symbol, with each other or with the rest of the rules.
    fn is_disjoint(&self, goal: Confluence, prose: &Prose) -> bool {
        let symbols =
            |rules: &[Rule]| prose.terms.symbols(rules.iter().flat_map(|rule| rule.sides()));
        let inside = self.parts.iter().flat_map(|part| &part.rules).counts();
        let rest = goal.rules.iter().filter(|rule| !inside.contains_key(rule));
        let rest = symbols(&rest.copied().collect_vec());
        self.parts.iter().flat_map(|part| symbols(&part.rules)).chain(rest).all_unique()
    }

    fn explain_sorts(&self, prose: &mut Prose) {
        Typing::display_all(&self.types, prose);
        prose
            .list(&self.order, |prose, (above, below)| prose.display(format!("{above} > {below}")));
        prose.say("A part has the rules that can apply inside a term of one sort.");
        prose.say(if self.order.is_empty() {
            "The system is confluent exactly if all parts are (Aoto, Toyama 1997)."
        } else {
            "Confluence of all parts suffices (Felgenhauer, Middeldorp, Zankl, van Oostrom 2015)."
        });
    }
}

impl Present for Persistence {
    fn explain(&self, goal: Confluence, prose: &mut Prose) {
        if self.is_disjoint(goal, prose) {
            prose.say("It falls into parts that share no symbol, and is confluent exactly if they");
            prose.say("all are (Toyama 1987).");
        } else {
            self.explain_sorts(prose);
        }
        prose.list(&self.parts, |prose, part| {
            prose.say(format!(
                "The part of sort {} has {}:",
                part.sort,
                count(part.rules.len(), "rule")
            ));
            prose.display_rules(&part.rules);
            prose.subproof("This part", Confluence::of(&part.rules), &part.proof);
        });
    }

    fn cpf(&self, _goal: Confluence, cpf: &mut Cpf) -> Written {
        if !self.order.is_empty() {
            return Err(Inexpressible("CPF 3 has no ordered sorts"));
        }
        cpf.element("persistentDecomposition", |cpf| {
            cpf.each("manySortedSignature", &self.types, |cpf, typing| {
                cpf.element("manySortedFunction", |cpf| {
                    cpf.name(typing.symbol)?;
                    cpf.each("args", &typing.arguments, |cpf, sort| cpf.text("sort", sort))?;
                    cpf.element("result", |cpf| cpf.text("sort", typing.result))
                })
            })?;
            self.parts.iter().try_for_each(|part| {
                cpf.element("component", |cpf| {
                    cpf.trs(&part.rules)?;
                    cpf.proof(Confluence::of(&part.rules), &part.proof)
                })
            })
        })
    }
}
