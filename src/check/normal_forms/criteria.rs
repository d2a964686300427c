//! Criteria for UNC.

use super::require_property;
use crate::check::plain::{declared_only, follows_from};
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Plain, Property};
use crate::proof::Verdict;
use crate::proof::normal_forms::{Completion, Linearisation};
use crate::term::Rule;

impl Check for Linearisation {
    fn check(&self, checker: &mut Checker, goal: Plain) -> Checked<Verdict> {
        require_property(goal, &[Property::Unc])?;
        linearisation(checker, goal.rules, self)
    }
}

impl Check for Completion {
    fn check(&self, checker: &mut Checker, goal: Plain) -> Checked<Verdict> {
        require_property(goal, &[Property::Unc])?;
        completion(checker, goal.rules, self)
    }
}

/// Each rule is a rule of a weakly orthogonal system with some variables made equal.
/// Then its conditional linearisation is confluent, which gives UNC (de Vrijer).
fn linearisation(
    checker: &mut Checker,
    rules: &[Rule],
    Linearisation { rules: linear }: &Linearisation,
) -> Checked<Verdict> {
    checker.system(linear)?;
    ensure!(linear.len() == rules.len(), "conditional-linearisation: the numbers of rules differ");
    for (&general, &given) in linear.iter().zip(rules) {
        let matcher = checker.matches(&[(general.lhs, given.lhs), (general.rhs, given.rhs)])?;
        let terms = &checker.terms;
        ensure!(
            general.is_left_linear(terms)
                && matcher.is_some_and(|it| it.iter().all(|(_, term)| terms.is_variable(term))),
            "conditional-linearisation: {} is no linearisation of {}",
            terms.show_rule(general),
            terms.show_rule(given)
        );
    }
    for peak in checker.peaks(linear, linear)? {
        ensure!(
            peak.left == peak.right,
            "conditional-linearisation: the critical pair of {} is not trivial",
            checker.terms.show(peak.source)
        );
    }
    Ok(Verdict::Yes)
}

/// Convertible normal forms of the given system are such in the new one too, and so are equal.
fn completion(checker: &mut Checker, rules: &[Rule], step: &Completion) -> Checked<Verdict> {
    declared_only(checker, step.rules.iter().flat_map(|rule| rule.sides()))?;
    follows_from(checker, rules, &step.rules, &step.removed)?;
    for rule in &step.rules {
        ensure!(
            !checker.is_normal(rules, rule.lhs)?,
            "unc-completion: the normal form {} has become reducible",
            checker.terms.show(rule.lhs)
        );
    }
    checker.expect(Plain::new(Property::Unc, &step.rules), &step.proof, Verdict::Yes)?;
    Ok(Verdict::Yes)
}
