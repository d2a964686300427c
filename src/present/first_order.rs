//! The prose of a first-order formula's answer: its witnesses, and the steps between them.

use itertools::Itertools;

use super::Prose;
use crate::goal::{Commutation, Plain, Property};
use crate::proof::first_order::{Decision, Fact, Reason, Witness};

impl Decision {
    pub(crate) fn explain(&self, prose: &mut Prose) {
        prose.say(format!("The formula {}.", truth(self.holds)));
        match &self.reasons {
            Some(reasons) => reasons.iter().for_each(|reason| reason.explain(prose)),
            None => prose.say("Finding terms that show why would have taken too long."),
        }
        prose.say("This was decided with tree automata, and has no certificate.");
    }
}

fn truth(holds: bool) -> &'static str {
    if holds { "holds" } else { "does not hold" }
}

impl Reason {
    fn explain(&self, prose: &mut Prose) {
        match self {
            Self::Witness(witness) => witness.explain(prose),
            Self::Fact(fact) => fact.explain(prose),
            Self::Named { text, holds, reasons } => {
                prose.say(format!("{} {}.", on_one_line(text), truth(*holds)));
                reasons.iter().for_each(|reason| reason.explain(prose));
            }
            Self::Decided { property: Property::Com, systems: [first, second], proof } => {
                prose.subproof("The two systems", Commutation::of(first, second), proof);
            }
            Self::Decided { property, systems: [rules, _], proof } => {
                prose.subproof("The system", Plain::new(*property, rules), proof);
            }
        }
    }
}

impl Witness {
    fn explain(&self, prose: &mut Prose) {
        prose.say(if self.is_counterexample { "A counterexample:" } else { "A witness:" });
        for (name, term) in &self.terms {
            let term = prose.term(*term);
            prose.display(format!("{name} = {term}"));
        }
        self.facts.iter().for_each(|fact| fact.explain(prose));
    }
}

impl Fact {
    fn explain(&self, prose: &mut Prose) {
        let sentence = format!("{} {}", on_one_line(&self.text), truth(self.holds));
        match &self.steps {
            Some(steps) if !steps.steps.is_empty() => {
                prose.say(format!("{sentence}:"));
                prose.display_steps(&[steps]);
            }
            _ => prose.say(format!("{sentence}.")),
        }
    }
}

fn on_one_line(text: &str) -> String {
    text.split_whitespace().join(" ")
}
