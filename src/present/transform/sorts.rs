//! Shows the sorts that split a system, and the proof for each part. Also writes their CPF.

use itertools::Itertools;

use crate::goal::Confluence;
use crate::present::{Cpf, Inexpressible, Present, Prose, Written, count};
use crate::proof::transform::{Persistence, Typing};
use crate::term::Rule;

impl Typing {
    pub(in crate::present) fn display_all(types: &[Typing], prose: &mut Prose) {
        prose.say("Give the symbols sorts, as types in a program, here named by numbers. The rules fit them:");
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
        if !self.order.is_empty() {
            prose.say("A term may also stand where a greater sort is expected:");
        }
        prose
            .list(&self.order, |prose, (above, below)| prose.display(format!("{above} > {below}")));
        prose.say("Part n has the rules that can apply inside a term of sort n.");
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
            prose.say(format!("Part {} has {}:", part.sort, count(part.rules.len(), "rule")));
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
