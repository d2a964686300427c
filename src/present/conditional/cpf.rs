//! The CPF elements for conditional rules and steps. CPF knows only oriented systems with no map.

use crate::goal::ConditionalSystem;
use crate::present::{Cpf, Inexpressible, Written};
use crate::proof::conditional::{ConditionalConversion, ConditionalStep};
use crate::term::{Condition, ConditionType, ConditionalRule, Rule, Substitution, Term, Terms};

impl Cpf<'_> {
    pub(crate) fn knows(system: ConditionalSystem) -> bool {
        system.condition_type == ConditionType::Oriented && system.map.is_none()
    }

    pub(in crate::present) fn ctrs(&mut self, system: ConditionalSystem) -> Written {
        if !Self::knows(system) {
            return Err(Inexpressible(
                "CPF 3 knows only oriented conditions, and no replacement map",
            ));
        }
        self.element("ctrs", |cpf| {
            cpf.element("conditionType", |cpf| cpf.empty("oriented"))?;
            cpf.conditional_rules(system.rules)
        })
    }

    pub(super) fn conditional_rules(&mut self, rules: &[ConditionalRule]) -> Written {
        self.each("rules", rules, |cpf, rule| cpf.conditional_rule("rule", rule))
    }

    pub(super) fn conditional_rule(&mut self, tag: &str, rule: &ConditionalRule) -> Written {
        self.element(tag, |cpf| {
            cpf.term(rule.lhs)?;
            cpf.term(rule.rhs)?;
            cpf.conditions("conditions", &rule.conditions)
        })
    }

    pub(super) fn conditions(&mut self, tag: &str, conditions: &[Condition]) -> Written {
        self.each(tag, conditions, |cpf, it| cpf.each("condition", it.sides(), Self::term))
    }

    /// A condition in the form of a rule.
    pub(in crate::present) fn equation(&mut self, condition: Condition) -> Written {
        self.rule(Rule::new(condition.source, condition.target))
    }

    pub(super) fn unravelling(
        &mut self,
        rules: &[ConditionalRule],
        chains: &[Vec<Rule>],
    ) -> Written {
        self.each("unravelingInformation", rules.iter().zip(chains), |cpf, (rule, chain)| {
            cpf.element("unravelingEntry", |cpf| {
                cpf.conditional_rule("conditionalRule", rule)?;
                chain.iter().try_for_each(|&link| cpf.rule(link))
            })
        })
    }

    pub(super) fn bindings(&mut self, substitution: &Substitution) -> Written {
        self.each("substitution", substitution.iter(), |cpf, (variable, value)| {
            let variable = cpf.terms.variable(variable);
            cpf.each("substEntry", [variable, value], Self::term)
        })
    }

    /// A conversion that has forward steps only.
    pub(super) fn conditional_sequence(&mut self, derivation: &ConditionalConversion) -> Written {
        self.each("conditionalRewritingSequence", derivation.links(), |cpf, (before, step)| {
            cpf.element("conditionalRewriteStep", |cpf| {
                cpf.conditional_rule("rule", &step.rule)?;
                cpf.position(&step.position)?;
                cpf.bindings(&substitution_of(cpf.terms, before, step))?;
                cpf.element("source", |cpf| cpf.term(before))?;
                cpf.element("target", |cpf| cpf.term(step.result))?;
                cpf.each("conditions", &step.conditions, Self::conditional_sequence)
            })
        })
    }
}

fn substitution_of(terms: &Terms, before: Term, step: &ConditionalStep) -> Substitution {
    let sides = [before, step.result].into_iter().filter_map(|it| terms.at(it, &step.position));
    let conditions = step.conditions.iter().flat_map(|it| [it.start, it.end()]);
    read_off(terms, step.rule.terms().zip(sides.chain(conditions)).collect())
}

/// The substitution under which each pattern is the term beside it, given that there is one.
pub(super) fn read_off(terms: &Terms, mut pending: Vec<(Term, Term)>) -> Substitution {
    let mut found = Substitution::default();
    while let Some((pattern, term)) = pending.pop() {
        match terms.as_variable(pattern) {
            _ if pattern == term => {}
            Some(variable) => found.bind(variable, term),
            None => {
                let below = terms.arguments(pattern).iter().zip(terms.arguments(term));
                pending.extend(below.map(|(&pattern, &term)| (pattern, term)));
            }
        }
    }
    found
}
