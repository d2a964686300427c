//! Names the associative and commutative symbols, and the rules that are complete modulo them.

use itertools::Itertools;

use super::explain_lemmas;
use crate::goal::Confluence;
use crate::present::{Present, Prose};
use crate::proof::modulo::{ModuloAc, Theory};

impl Theory {
    fn explain(&self, prose: &mut Prose) {
        for (symbols, laws) in [(&self.ac, "associative and commutative"), (&self.c, "commutative")]
        {
            let names = symbols.iter().map(|&f| prose.terms.signature().name(f)).join(" and ");
            if !symbols.is_empty() {
                prose.say(format!("The rules make {names} {laws}."));
            }
        }
    }
}

impl Present for ModuloAc {
    fn explain(&self, _goal: Confluence, prose: &mut Prose) {
        explain_lemmas(&self.lemmas, prose);
        self.axioms.explain(prose);
        if self.terminating.is_empty() {
            return prose
                .say("Every step can be undone, so convertible terms rewrite to each other.");
        }
        let modulo = if self.axioms.is_empty() { "" } else { " modulo these axioms" };
        prose.say(format!("The following rules terminate{modulo}:"));
        prose.display_rules(&self.terminating);
        self.order.explain(&self.axioms, prose);
        if self.axioms.is_empty() {
            prose.say(
                "They join their own critical pairs, so they are confluent (Knuth, Bendix 1970).",
            );
        } else {
            prose.say("They join their own critical pairs modulo the axioms, with those of extended rules,");
            prose.say("so they are Church-Rosser modulo the axioms (Jouannaud, Kirchner 1986).");
        }
        prose.say(
            "They also join the sides of every other rule, so convertible terms are joinable.",
        );
    }
}
