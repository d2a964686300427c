//! The prose and CPF of the steps that pass from a conditional system to another system.

use itertools::Itertools;

use super::sign;
use crate::goal::{
    Conditional, ConditionalSystem, Confluence, Infeasibility, SystemConfluence, SystemQuestion,
};
use crate::present::{Cpf, Inexpressible, Present, Prose, Written};
use crate::proof::conditional::{
    Cause, Change, ChangedRules, DeadRules, JoinConditions, OrientedConditions, Unconditional,
    Unravelling,
};
use crate::term::{ConditionType, ConditionalRule, Rule};

fn plain(rules: &[ConditionalRule]) -> Vec<Rule> {
    rules.iter().map(|rule| Rule::new(rule.lhs, rule.rhs)).collect()
}

impl Present for Unconditional {
    fn explain(&self, goal: Conditional, prose: &mut Prose) {
        prose.say("No rule has a condition, so this is a plain system.");
        self.proof.explain(Confluence::of(&plain(goal.rules)), prose);
    }

    fn cpf(&self, goal: Conditional, cpf: &mut Cpf) -> Written {
        cpf.element("unconditional", |cpf| {
            cpf.proof(Confluence::of(&plain(goal.rules)), &self.proof)
        })
    }
}

/// Shows the chains of the rules that have conditions.
pub(in crate::present) fn display_chains(chains: &[Vec<Rule>], prose: &mut Prose) {
    let links = chains.iter().filter(|chain| chain.len() > 1).flatten();
    prose.display_rules(&links.copied().unique().collect_vec());
}

impl Present for Unravelling {
    fn explain(&self, _: Conditional, prose: &mut Prose) {
        prose.say(
            "Unravel each conditional rule into plain ones, which evaluate its conditions in turn:",
        );
        display_chains(&self.chains, prose);
        prose.say("The result is left-linear and keeps the variables of each left side, so its confluence carries back (Winkler, Thiemann 2015).");
        let rules = self.chains.concat().into_iter().unique().collect_vec();
        prose.subproof("The unravelled system", Confluence::of(&rules), &self.proof);
    }

    fn cpf(&self, goal: Conditional, cpf: &mut Cpf) -> Written {
        cpf.element("unraveling", |cpf| {
            cpf.unravelling(goal.rules, &self.chains)?;
            let rules = self.chains.concat().into_iter().unique().collect_vec();
            cpf.proof(Confluence::of(&rules), &self.proof)
        })
    }
}

impl Present for JoinConditions {
    fn explain(&self, goal: SystemConfluence, prose: &mut Prose) {
        prose.say("Read each condition as a join. If that system is confluent, its conversions are joins, so it has the same steps.");
        let system = ConditionalSystem { condition_type: ConditionType::Join, ..goal.system };
        self.proof.explain(SystemConfluence { system }, prose);
    }
}

impl Present for OrientedConditions {
    fn explain(&self, goal: SystemConfluence, prose: &mut Prose) {
        prose.say("Two terms join if both rewrite to a new variable's value, or one to the other where that is a ground normal form. So these oriented rules take the same steps:");
        prose.list(self.rules.iter().filter(|rule| !rule.conditions.is_empty()), |prose, rule| {
            let line = prose.conditional_rule(rule);
            prose.display(line);
        });
        let (rules, condition_type) = (&self.rules, ConditionType::Oriented);
        let system = ConditionalSystem { rules, condition_type, map: goal.system.map };
        self.proof.explain(SystemConfluence { system }, prose);
    }
}

impl DeadRules {
    fn remaining(&self, system: ConditionalSystem) -> Vec<ConditionalRule> {
        let mut rules = system.rules.iter().map(Some).collect_vec();
        self.dead.iter().for_each(|&(place, _)| rules[place] = None);
        rules.into_iter().flatten().cloned().collect()
    }
}

impl Present for DeadRules {
    fn explain(&self, goal: SystemQuestion, prose: &mut Prose) {
        let remaining = self.remaining(goal.system);
        let system = goal.system.with_rules(&remaining);
        prose.list(&self.dead, |prose, (place, proof)| {
            let rule = &goal.system.rules[*place];
            prose.say("This rule never applies, and is dropped:");
            prose.display_conditional_rules([rule]);
            prose.subproof(
                "Its list of conditions",
                Infeasibility::of(system, &rule.conditions),
                proof,
            );
        });
        prose.say("The other rules take the same steps.");
        self.proof.explain(SystemQuestion { system, ..goal }, prose);
    }

    fn cpf(&self, goal: SystemQuestion, cpf: &mut Cpf) -> Written {
        if goal.query.is_some() {
            return Err(Inexpressible("CPF 3 drops rules in this way only for confluence"));
        }
        let remaining = self.remaining(goal.system);
        let system = goal.system.with_rules(&remaining);
        cpf.element("infeasibleRuleRemoval", |cpf| {
            cpf.each("infeasibleRules", &self.dead, |cpf, (place, proof)| {
                let rule = &goal.system.rules[*place];
                cpf.element("infeasibleRule", |cpf| {
                    cpf.conditional_rule("rule", rule)?;
                    cpf.proof(Infeasibility::of(system, &rule.conditions), proof)
                })
            })?;
            cpf.proof(SystemQuestion { system, ..goal }, &self.proof)
        })
    }
}

impl ChangedRules {
    /// Each change with the rule that it replaces, and the rules at the end.
    fn replay(
        &self,
        system: ConditionalSystem,
    ) -> (Vec<(ConditionalRule, &Change)>, Vec<ConditionalRule>) {
        let (mut rules, mut changes) = (system.rules.to_vec(), Vec::new());
        for change in &self.changes {
            let old = rules.splice(change.place..=change.place, change.replacement.iter().cloned());
            changes.extend(old.map(|old| (old, change)));
        }
        (changes, rules)
    }
}

impl Present for ChangedRules {
    fn explain(&self, goal: SystemConfluence, prose: &mut Prose) {
        let (changes, rules) = self.replay(goal.system);
        prose.say("Simplify the rules. No change affects which terms rewrite to which.");
        prose.list(changes, |prose, (old, change)| change.explain(goal.system, &old, prose));
        self.proof.explain(SystemConfluence { system: goal.system.with_rules(&rules) }, prose);
    }

    fn cpf(&self, goal: SystemConfluence, cpf: &mut Cpf) -> Written {
        let (changes, rules) = self.replay(goal.system);
        cpf.element("inlineConditions", |cpf| {
            cpf.conditional_rules(&rules)?;
            cpf.each("inlinedRules", changes, |cpf, (old, change)| {
                let Cause::Inlined(inlined) = &change.cause else {
                    return Err(Inexpressible("CPF 3 has no element for this change to a rule"));
                };
                cpf.element("inlinedRule", |cpf| {
                    cpf.conditional_rule("rule", &old)?;
                    cpf.conditions("inlinedConditions", &[old.conditions[inlined.condition]])
                })
            })?;
            cpf.proof(SystemConfluence { system: goal.system.with_rules(&rules) }, &self.proof)
        })
    }
}

impl Change {
    fn explain(&self, system: ConditionalSystem, old: &ConditionalRule, prose: &mut Prose) {
        let mut condition =
            |place: usize| prose.conditions(&[old.conditions[place]], sign(system.condition_type));
        let (sentence, steps) = match &self.cause {
            Cause::Inlined(it) => (format!("Inline {}:", condition(it.condition)), None),
            Cause::Unfolded(it) => (
                format!(
                    "Split {} by its first step at the root, if it has one:",
                    condition(it.condition)
                ),
                None,
            ),
            Cause::Satisfied(it) => (
                format!("Drop {}, which can always be met:", condition(it.condition)),
                Some(&it.conversion),
            ),
            Cause::Derivable(it) => {
                ("Drop a rule that the others stand in for:".into(), Some(&it.derivation))
            }
            Cause::Reordered(_) => ("Reorder the conditions:".into(), None),
        };
        prose.say(sentence);
        prose.display_conditional_rules([old]);
        prose.display_conditional_steps(steps, &old.conditions);
        prose.list(&self.replacement, |prose, rule| {
            let line = format!("gives {}", prose.conditional_rule(rule));
            prose.display(line);
        });
        if self.replacement.is_empty() && steps.is_none() {
            prose.display("has no case, and is dropped");
        }
    }
}
