//! Checks what `pairs`, `normalise` and `complete` are about to report. No certificate is written.

mod conditional;

use super::local::non_joinable_peak;
use super::plain::System;
use super::{Check, Checked, Checker, Interrupt, ensure};
use crate::goal::{Confluence, LocalConfluence};
use crate::proof::completed::Completed;
use crate::proof::local::{Clash, JoinablePairs};
use crate::proof::{Conversion, rule_of};
use crate::term::{Rule, Terms};

/// The findings come from Koblenz's own search and not from a stranger, so they get the ration of
/// a certificate of so many bytes.
const RATION: usize = 1 << 28;

pub(crate) struct Referee(Checker);

impl Referee {
    /// `terms` must hold the terms of the findings.
    pub(crate) fn new(terms: &Terms, interrupt: Option<Interrupt>) -> Self {
        let mut checker = Checker::new(terms.clone(), RATION);
        checker.interrupt = interrupt;
        Self(checker)
    }

    /// Each of `valleys` is one, and the ends of each of `clashes` have none.
    pub(crate) fn pairs(
        &mut self,
        goal: LocalConfluence,
        valleys: &[&Conversion],
        clashes: &[&Clash],
    ) -> Checked {
        let (checker, system) = self.with_system(goal.rules)?;
        valleys.iter().try_for_each(|valley| checker.valley(&system, &system, valley))?;
        clashes.iter().try_for_each(|clash| non_joinable_peak(checker, goal, &system, clash))
    }

    /// No critical pair is missing from `proof`.
    pub(crate) fn all_pairs_join(
        &mut self,
        goal: LocalConfluence,
        proof: &JoinablePairs,
    ) -> Checked {
        proof.check(&mut self.0, goal).map(drop)
    }

    /// The derivation leads to a normal form.
    pub(crate) fn normal_form(&mut self, rules: &[Rule], derivation: &Conversion) -> Checked {
        let (checker, system) = self.with_system(rules)?;
        checker.derivation(&system, derivation)?;
        let is_normal = checker.is_normal(rules, derivation.end())?;
        ensure!(
            is_normal,
            "normal form: {} can be rewritten",
            checker.terms.show(derivation.end())
        );
        Ok(())
    }

    /// The rules are reduced and complete, and have the conversions of `equations`, which need not
    /// be well formed.
    pub(crate) fn completion(&mut self, equations: &[Rule], completed: &Completed) -> Checked {
        let Completed { rules, lemmas, valleys, proof } = completed;
        let (checker, system) = self.with_system(rules)?;
        proof.check(checker, Confluence::of(rules))?;

        let mut known = checker.equations(equations)?;
        for lemma in lemmas {
            checker.conversion(&known, lemma)?;
            checker.assume(&mut known, rule_of(lemma))?;
        }
        for &rule in rules {
            let follows = checker.contains(&known, rule)?;
            ensure!(follows, "completion: {} is not derived", checker.terms.show_rule(rule));
        }

        let joined = valleys.iter().map(rule_of);
        ensure!(joined.eq(equations.iter().copied()), "completion: an equation is not joined");
        valleys.iter().try_for_each(|valley| checker.conversion(&system, valley))?;

        for (place, &rule) in rules.iter().enumerate() {
            let is_reduced = checker.is_normal(&rules[..place], rule.lhs)?
                && checker.is_normal(&rules[place + 1..], rule.lhs)?
                && checker.is_normal(rules, rule.rhs)?;
            ensure!(is_reduced, "completion: {} is not reduced", checker.terms.show_rule(rule));
        }
        Ok(())
    }

    fn with_system(&mut self, rules: &[Rule]) -> Checked<(&mut Checker, System)> {
        let system = self.0.system(rules)?;
        Ok((&mut self.0, system))
    }
}
