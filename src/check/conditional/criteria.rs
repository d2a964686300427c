//! The confluence criteria for conditional systems. `docs/methods/conditional.md` proves them.

use itertools::Itertools;

use super::Relation;
use super::pairs::{covering, unless_joined};
use super::shapes::{is_covered, is_strongly_irreducible, require_type, unravels};
use crate::check::infeasibility::by_equations;
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Conditional, Termination};
use crate::proof::Verdict;
use crate::proof::conditional::{AlmostOrthogonal, Excuse, QuasiDecreasing};
use crate::proof::infeasibility::Facts;
use crate::term::{Condition, ConditionType, ConditionalRule, Rule};

/// After Suzuki, Middeldorp and Ida (1995) if oriented, and Bergstra and Klop (1986) if not.
impl Check for AlmostOrthogonal {
    fn check(&self, checker: &mut Checker, goal: Conditional) -> Checked<Verdict> {
        checker.left_linear(goal.rules.iter().map(|rule| Rule::new(rule.lhs, rule.rhs)))?;
        let pairs = covering(checker, goal.system(), &self.pairs)?;
        let are_infeasible = pairs.iter().all(|it| matches!(it.excuse, Excuse::Infeasible(_)));
        let has_no_extra = goal.rules.iter().all(|it| is_covered(checker, &[it.lhs], it.rhs));
        if goal.condition_type == ConditionType::SemiEquational {
            ensure!(has_no_extra, "almost-orthogonal: a right side has an extra variable");
            ensure!(are_infeasible, "almost-orthogonal: a pair is not shown to be infeasible");
        } else {
            require_type(goal.condition_type, ConditionType::Oriented)?;
            let is_stable = goal.rules.iter().all(|rule| has_fixed_sources(checker, rule));
            if !(is_stable && has_no_extra && are_infeasible) {
                goal.rules.iter().try_for_each(|rule| right_stable(checker, goal, rule))?;
                goal.rules.iter().try_for_each(|rule| properly_oriented(checker, rule))?;
            }
        }
        let plain =
            goal.rules.iter().filter(|rule| rule.conditions.is_empty()).cloned().collect_vec();
        let plain = Relation::of(checker, goal.system().with_rules(&plain))?;
        for pair in pairs {
            let Some(joined) = unless_joined(checker, goal.system(), pair)? else { continue };
            ensure!(
                pair.position.is_root() && !pair.conditions.is_empty(),
                "almost-orthogonal: only a pair with conditions, at the root, may be joined"
            );
            ensure!(joined.left.end() == joined.right.end(), "pairs: the derivations do not meet");
            plain.derivation(checker, &joined.left)?;
            plain.derivation(checker, &joined.right)?;
        }
        Ok(Verdict::Yes)
    }
}

/// No source has a variable of the left side. Then steps in a redex only prolong its conditions.
fn has_fixed_sources(checker: &Checker, rule: &ConditionalRule) -> bool {
    let bound = checker.terms.variables([rule.lhs]);
    let sources = rule.conditions.iter().map(|it| it.source);
    checker.terms.variables(sources).iter().all(|variable| !bound.contains(variable))
}

/// Each target has only new variables, and is a linear constructor term or a ground normal form.
fn right_stable(checker: &mut Checker, goal: Conditional, rule: &ConditionalRule) -> Checked {
    let mut earlier = vec![rule.lhs];
    for &Condition { source, target } in &rule.conditions {
        earlier.push(source);
        checker.look_through(earlier.iter().copied().chain([target]))?;
        let old = checker.terms.variables(earlier.iter().copied());
        ensure!(
            checker.terms.variables([target]).iter().all(|it| !old.contains(it)),
            "almost-orthogonal: the target {} has an old variable",
            checker.terms.show(target)
        );
        let is_stable = if checker.terms.is_ground(target) {
            is_strongly_irreducible(checker, goal.rules, target)?
        } else {
            let symbols = checker.terms.symbols([target]);
            checker.spend(symbols.len() * goal.rules.len())?;
            let mut roots = goal.rules.iter().filter_map(|it| checker.terms.root(it.lhs));
            checker.terms.is_linear(target) && !roots.any(|root| symbols.contains(&root))
        };
        ensure!(
            is_stable,
            "almost-orthogonal: the target {} is neither a linear constructor term nor ground and normal",
            checker.terms.show(target)
        );
        earlier.push(target);
    }
    Ok(())
}

/// The first conditions, as far as they are deterministic, fix each variable of the right side.
fn properly_oriented(checker: &mut Checker, rule: &ConditionalRule) -> Checked {
    let mut known = vec![rule.lhs];
    for condition in &rule.conditions {
        checker.look_through(rule.terms())?;
        if !is_covered(checker, &known, condition.source) {
            break;
        }
        known.push(condition.target);
    }
    ensure!(
        is_covered(checker, &known, rule.rhs),
        "almost-orthogonal: no condition fixes some variable of {}",
        checker.terms.show(rule.rhs)
    );
    Ok(())
}

/// After Avenhaus and Loría-Sáenz (1994). Every term below a peak is confluent by induction.
impl Check for QuasiDecreasing {
    fn check(&self, checker: &mut Checker, goal: Conditional) -> Checked<Verdict> {
        require_type(goal.condition_type, ConditionType::Oriented)?;
        ensure!(self.chains.len() == goal.rules.len(), "unravelling: each rule needs one chain");
        for (rule, chain) in goal.rules.iter().zip(&self.chains) {
            unravels(checker, rule, chain)?;
            for condition in &rule.conditions {
                ensure!(
                    is_strongly_irreducible(checker, goal.rules, condition.target)?,
                    "quasi-decreasing: the target {} is not strongly irreducible",
                    checker.terms.show(condition.target)
                );
            }
        }
        checker.terminates(Termination::of(&self.chains.concat()), &self.termination)?;

        let relation = Relation::of(checker, goal.system())?;
        for pair in covering(checker, goal.system(), &self.pairs)? {
            let Some(joined) = unless_joined(checker, goal.system(), pair)? else { continue };
            let relation = relation.assuming(&pair.conditions);
            relation.derivation(checker, &joined.left)?;
            relation.derivation(checker, &joined.right)?;
            let ends = Condition::new(joined.left.end(), joined.right.end());
            match &joined.rest {
                None => ensure!(ends.source == ends.target, "pairs: the derivations do not meet"),
                Some(case) => {
                    let facts = Facts { known: pair.conditions.clone(), ends: Some(ends) };
                    by_equations(checker, goal, facts, case)?;
                }
            }
        }
        Ok(Verdict::Yes)
    }
}
