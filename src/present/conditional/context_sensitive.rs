//! The prose of `active-orthogonal` and `extended-pairs`. CPF has no element for them.

use super::criteria::explain_pairs;
use crate::goal::ContextSensitive;
use crate::present::{Present, Prose};
use crate::proof::conditional::{ActiveOrthogonal, ExtendedPairs, VariablePair};
use crate::term::Condition;

impl Present for ActiveOrthogonal {
    fn explain(&self, goal: ContextSensitive, prose: &mut Prose) {
        prose.say(
            "It is left-linear, and no rule freezes a variable that is active in its left side.",
        );
        if goal.rules.iter().any(|rule| !rule.conditions.is_empty()) {
            prose.say("Rewriting cannot spoil a condition.");
        }
        prose.say("No two rules overlap at an active position, unless at the root and with the same result.");
    }
}

impl Present for ExtendedPairs {
    fn explain(&self, goal: ContextSensitive, prose: &mut Prose) {
        prose.say("It terminates, so it is enough to join the overlaps at active positions, and the steps in variables that a rule freezes (after Lucas, Vítores, Gutiérrez 2022).");
        if let Some(filler) = self.filler {
            let filler = prose.term(filler);
            prose.say(format!(
                "To show termination, put the constant `{filler}` for each frozen argument."
            ));
        }
        if self.filler.is_some() || self.chains.iter().any(|chain| chain.len() > 1) {
            prose.say("These plain rules can take every step, and evaluate every condition:");
            prose.display_rules(&self.chains.concat());
        }
        self.termination.explain(prose);
        explain_pairs(&self.pairs, goal.system(), "Below the peak", prose);
        if self.variable_pairs.is_empty() {
            prose.say("No rule freezes a variable that is active in its left side.");
        }
        prose.list(&self.variable_pairs, |prose, pair| pair.explain(goal, prose));
    }
}

impl VariablePair {
    fn explain(&self, goal: ContextSensitive, prose: &mut Prose) {
        let rule = &goal.rules[self.rule];
        let Some(variable) = prose.terms.at(rule.lhs, &self.position) else { return };
        let [before, after] = [variable, self.reduct].map(|it| prose.term(it));
        prose.say(format!("This rule freezes {before}, which is active in its left side:"));
        prose.display_conditional_rules([rule]);
        prose.say(format!("If {before} takes a step to {after} first, the two results join."));
        let assumed = [&rule.conditions[..], &[Condition::new(variable, self.reduct)]].concat();
        let branches = [&self.left, &self.right].into_iter().filter(|it| !it.steps.is_empty());
        prose.display_conditional_steps(branches, &assumed);
    }
}
