//! Explains two proofs of UNC: by conditional linearisation, and by completion.

use crate::goal::{Plain, Property};
use crate::present::{Present, Prose};
use crate::proof::normal_forms::{Completion, Linearisation};
use crate::term::Rule;

impl Present for Linearisation {
    fn explain(&self, goal: Plain, prose: &mut Prose) {
        let pairs = self.rules.iter().zip(goal.rules);
        let changed = pairs.filter(|(_, given)| !given.is_left_linear(prose.terms));
        let changed: Vec<Rule> = changed.map(|(&rule, _)| rule).collect();
        if changed.is_empty() {
            return prose.say("It is left-linear, and each critical pair has two equal terms.");
        }
        prose.say("Tell apart the copies of each variable that a left side repeats, and apply");
        prose.say("the rule whenever the copies stand for convertible terms:");
        prose.display_rules(&changed);
        prose.say("Now each critical pair has two equal terms, so this conditional system is");
        prose.say("confluent. That suffices (de Vrijer's conditional linearisation).");
    }
}

impl Present for Completion {
    fn explain(&self, _: Plain, prose: &mut Prose) {
        prose.say("Completion (Aoto, Toyama 2019) gives a new system:");
        prose.display_rules(&self.rules);
        prose.say("The given rules reduce all its left sides, so no normal form is lost.");
        if self.removed.is_empty() {
            prose.say("It has every given rule, so no conversion is lost either.");
        } else {
            prose
                .say("No conversion is lost either, as it converts the given rules that it lacks:");
            prose.list(&self.removed, Prose::display_conversion);
        }
        prose.subproof("The new system", Plain::new(Property::Unc, &self.rules), &self.proof);
    }
}
