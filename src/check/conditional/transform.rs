//! From one kind of system to another. `docs/methods/conditional.md` proves each step.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::shapes::{is_strongly_irreducible, require_type, unravels};
use crate::check::{Check, Checked, Checker, ensure, refuse};
use crate::goal::{
    Conditional, ConditionalSystem, Confluence, Infeasibility, SystemConfluence, SystemQuestion,
};
use crate::proof::Verdict;
use crate::proof::conditional::{
    DeadRules, JoinConditions, OrientedConditions, Unconditional, Unravelling,
};
use crate::term::{Condition, ConditionType, ConditionalRule, Rule};

impl Check for Unconditional {
    fn check(&self, checker: &mut Checker, goal: Conditional) -> Checked<Verdict> {
        let is_plain = goal.rules.iter().all(|rule| rule.conditions.is_empty());
        ensure!(is_plain, "unconditional: a rule has a condition");
        let rules = goal.rules.iter().map(|rule| Rule::new(rule.lhs, rule.rhs)).collect_vec();
        checker.system(&rules)?;
        checker.proof(Confluence::of(&rules), &self.proof)
    }
}

/// Theorem (Winkler, Thiemann 2015). A deterministic system is confluent if its unravelling keeps
/// the variables of each left side, is left-linear, and is confluent.
impl Check for Unravelling {
    fn check(&self, checker: &mut Checker, goal: Conditional) -> Checked<Verdict> {
        require_type(goal.condition_type, ConditionType::Oriented)?;
        ensure!(self.chains.len() == goal.rules.len(), "unravelling: each rule needs one chain");
        // For each new symbol, the one before it and all that its rule has said so far.
        let mut meanings = FxHashMap::default();
        for (rule, chain) in goal.rules.iter().zip(&self.chains) {
            let symbols = unravels(checker, rule, chain)?;
            for (index, &symbol) in symbols.iter().enumerate() {
                ensure!(
                    !checker.terms.signature().is_declared(symbol),
                    "unravelling: `{}` is no new symbol",
                    checker.terms.signature().name(symbol)
                );
                let (lhs, rhs) = (rule.lhs, rule.conditions[index].source);
                let prefix =
                    ConditionalRule { lhs, rhs, conditions: rule.conditions[..index].to_vec() };
                let meaning =
                    (symbols[..index].last().copied(), checker.canonical_conditional(&prefix)?);
                ensure!(
                    *meanings.entry(symbol).or_insert(meaning.clone()) == meaning,
                    "unravelling: `{}` is shared by rules that differ before it",
                    checker.terms.signature().name(symbol)
                );
            }
        }
        let rules = self.chains.concat().into_iter().unique().collect_vec();
        checker.left_linear(rules.iter().copied())?;
        checker
            .declaring(&rules, |it| it.expect(Confluence::of(&rules), &self.proof, Verdict::Yes))?;
        Ok(Verdict::Yes)
    }
}

/// In a confluent join system conversions are joins, so the semi-equational one has the same steps.
impl Check for JoinConditions {
    fn check(&self, checker: &mut Checker, goal: SystemConfluence) -> Checked<Verdict> {
        require_type(goal.system.condition_type, ConditionType::SemiEquational)?;
        let system = ConditionalSystem { condition_type: ConditionType::Join, ..goal.system };
        checker.expect(SystemConfluence { system }, &self.proof, Verdict::Yes)?;
        Ok(Verdict::Yes)
    }
}

/// A term joins a ground normal form by reaching it. Other joins meet in a new variable.
impl Check for OrientedConditions {
    fn check(&self, checker: &mut Checker, goal: SystemConfluence) -> Checked<Verdict> {
        let old = goal.system.rules;
        require_type(goal.system.condition_type, ConditionType::Join)?;
        ensure!(self.rules.len() == old.len(), "oriented-conditions: the number of rules differs");
        for (rule, listed) in old.iter().zip(&self.rules) {
            let first = checker.terms.variable_above(rule.terms());
            let mut conditions = Vec::new();
            for (index, &Condition { source, target }) in rule.conditions.iter().enumerate() {
                let mut is_normal = |term| {
                    Checked::Ok(
                        checker.terms.is_ground(term)
                            && is_strongly_irreducible(checker, old, term)?,
                    )
                };
                if is_normal(target)? {
                    conditions.push(Condition::new(source, target));
                } else if is_normal(source)? {
                    conditions.push(Condition::new(target, source));
                } else {
                    let reduct = checker.terms.variable(first + index);
                    conditions.extend([source, target].map(|side| Condition::new(side, reduct)));
                }
            }
            let expected =
                checker.canonical_conditional(&ConditionalRule { conditions, ..*rule })?;
            ensure!(
                expected == checker.canonical_conditional(listed)?,
                "oriented-conditions: the rule for {} is not the oriented form of its rule",
                checker.terms.show(rule.lhs)
            );
        }
        let (rules, condition_type) = (&self.rules, ConditionType::Oriented);
        let system = ConditionalSystem { rules, condition_type, map: goal.system.map };
        checker.proof(SystemConfluence { system }, &self.proof)
    }
}

/// The first step by one of these rules would have its conditions met by the other rules.
impl Check for DeadRules {
    fn check(&self, checker: &mut Checker, goal: SystemQuestion) -> Checked<Verdict> {
        let mut remaining = goal.system.rules.iter().map(Some).collect_vec();
        for &(place, _) in &self.dead {
            let Some(rule) = remaining.get_mut(place) else {
                refuse!("dead-rules: there is no rule {place}")
            };
            *rule = None;
        }
        checker.look_through(goal.system.rules.iter().flat_map(|rule| rule.terms()))?;
        let remaining = remaining.into_iter().flatten().cloned().collect_vec();
        let system = goal.system.with_rules(&remaining);
        for (place, proof) in &self.dead {
            let conditions = &goal.system.rules[*place].conditions;
            checker.expect(Infeasibility::of(system, conditions), proof, Verdict::Yes)?;
        }
        checker.proof(SystemQuestion { system, ..goal }, &self.proof)
    }
}
