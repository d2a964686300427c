//! Rewrite steps: replaying those that a certificate lists, and listing all of a term.

use rustc_hash::FxHashSet;

use super::Trie;
use crate::check::{Checked, Checker, ensure, refuse};
use crate::proof::{Conversion, Direction, Step};
use crate::term::{Occurrences, Rule, Term, Terms};

/// Up to so many subterms it is cheaper to try each rule than to file the rules.
const FEW_SUBTERMS: usize = 32;

/// A set of well-formed rules, or of equations, up to the renaming of variables.
#[derive(PartialEq)]
pub(in crate::check) struct System(FxHashSet<Rule>);

impl System {
    pub(in crate::check) fn unite(&mut self, other: Self) {
        self.0.extend(other.0);
    }
}

impl Checker {
    /// Refuses unless all of `rules` are well formed. Rules from a certificate pass here first.
    pub(in crate::check) fn system(&mut self, rules: &[Rule]) -> Checked<System> {
        self.system_of_some(rules, |_, _| true)
    }

    /// Likewise, but keeps only the rules that `conversion` could name.
    pub(in crate::check) fn system_for(
        &mut self,
        rules: &[Rule],
        conversion: &Conversion,
    ) -> Checked<System> {
        let outline =
            |terms: &Terms, rule: Rule| rule.sides().map(|it| (terms.root(it), terms.size(it)));
        let named: FxHashSet<_> =
            conversion.steps.iter().map(|step| outline(&self.terms, step.rule)).collect();
        self.system_of_some(rules, |terms, rule| named.contains(&outline(terms, rule)))
    }

    fn system_of_some(
        &mut self,
        rules: &[Rule],
        is_kept: impl Fn(&Terms, Rule) -> bool,
    ) -> Checked<System> {
        let mut kept = FxHashSet::default();
        for &rule in rules {
            self.look_at(rule)?;
            ensure!(
                rule.is_well_formed(&self.terms),
                "{} is not a rewrite rule",
                self.terms.show_rule(rule)
            );
            if is_kept(&self.terms, rule) {
                kept.insert(rule.canonical(&mut self.terms));
            }
        }
        Ok(System(kept))
    }

    /// Rules that stand for equations, and need not be well formed. They are for conversions only.
    pub(in crate::check) fn equations(&mut self, equations: &[Rule]) -> Checked<System> {
        equations.iter().map(|&it| self.canonical(it)).collect::<Checked<_>>().map(System)
    }

    /// Adds to a set of [`Self::equations`].
    pub(in crate::check) fn assume(&mut self, equations: &mut System, equation: Rule) -> Checked {
        equations.0.insert(self.canonical(equation)?);
        Ok(())
    }

    pub(in crate::check) fn contains(&mut self, system: &System, rule: Rule) -> Checked<bool> {
        Ok(system.0.contains(&self.canonical(rule)?))
    }

    /// Refuses a left side that repeats a variable.
    pub(in crate::check) fn left_linear(&mut self, rules: impl Iterator<Item = Rule>) -> Checked {
        for rule in rules {
            self.look_at(rule)?;
            ensure!(
                rule.is_left_linear(&self.terms),
                "{} is not left-linear",
                self.terms.show_rule(rule)
            );
        }
        Ok(())
    }

    fn canonical(&mut self, rule: Rule) -> Checked<Rule> {
        self.look_at(rule)?;
        Ok(rule.canonical(&mut self.terms))
    }

    /// Pays for a pass over both sides.
    fn look_at(&mut self, rule: Rule) -> Checked {
        self.spend(
            10 * (self.terms.size(rule.lhs) + self.terms.size(rule.rhs)).min(self.terms.len()),
        )
    }

    /// Checks one step from `before`, in its own direction.
    pub(in crate::check) fn step(&mut self, system: &System, before: Term, step: &Step) -> Checked {
        let Step { position, rule, .. } = step;
        ensure!(
            self.contains(system, *rule)?,
            "step: {} is not a rule that may be used here",
            self.terms.show_rule(*rule)
        );
        let (source, target) = match step.direction {
            Direction::Forward => (before, step.result),
            Direction::Backward => (step.result, before),
        };
        if let (Some(redex), Some(contractum)) =
            (self.terms.at(source, position), self.terms.at(target, position))
            && self.matches(&[(rule.lhs, redex), (rule.rhs, contractum)])?.is_some()
            && self.terms.replace(source, position, contractum) == Some(target)
        {
            return Ok(());
        }
        let source = self.terms.show(source);
        let target = self.terms.show(target);
        let rule = self.terms.show_rule(*rule);
        refuse!("step: {source} does not rewrite to {target} by {rule} at {position}")
    }

    /// Checks steps in any direction.
    pub(in crate::check) fn conversion(
        &mut self,
        system: &System,
        conversion: &Conversion,
    ) -> Checked {
        conversion.links().try_for_each(|(before, step)| self.step(system, before, step))
    }

    /// Checks forward steps.
    pub(in crate::check) fn derivation(
        &mut self,
        system: &System,
        derivation: &Conversion,
    ) -> Checked {
        ensure!(
            derivation.steps.iter().all(|step| step.direction == Direction::Forward),
            "step: a derivation has a backward step"
        );
        self.conversion(system, derivation)
    }

    /// Checks forward steps of one system followed by backward steps of another.
    pub(in crate::check) fn valley(
        &mut self,
        forward: &System,
        backward: &System,
        valley: &Conversion,
    ) -> Checked {
        ensure!(
            valley.steps.is_sorted_by_key(|step| step.direction == Direction::Backward),
            "step: a valley has a peak in it"
        );
        valley.links().try_for_each(|(before, step)| match step.direction {
            Direction::Forward => self.step(forward, before, step),
            Direction::Backward => self.step(backward, before, step),
        })
    }

    pub(in crate::check) fn is_normal(&mut self, rules: &[Rule], term: Term) -> Checked<bool> {
        let subterms = self.terms.subterms([term]);
        let trie = (subterms.len() > FEW_SUBTERMS).then(|| Trie::of(self, rules)).transpose()?;
        for subterm in subterms {
            self.spend(10)?;
            let some = trie.as_ref().map(|trie| trie.may_match(self, subterm)).transpose()?;
            for rule in some.as_deref().unwrap_or(rules) {
                if self.matches(&[(rule.lhs, subterm)])?.is_some() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Every term that `term` rewrites to in one step.
    pub(in crate::check) fn reducts(&mut self, rules: &[Rule], term: Term) -> Checked<Vec<Term>> {
        self.reducts_by(term, |_, _| Ok(rules))
    }

    /// The same, given for each subterm some rules among which are all that match it.
    pub(in crate::check) fn reducts_by<Rules: AsRef<[Rule]>>(
        &mut self,
        term: Term,
        rules_for: impl Fn(&mut Self, Term) -> Checked<Rules>,
    ) -> Checked<Vec<Term>> {
        let mut reducts = Vec::new();
        let mut occurrences = Occurrences::of(term);
        while let Some(subterm) = occurrences.next(&self.terms) {
            self.spend(1)?;
            for rule in rules_for(self, subterm)?.as_ref() {
                if let Some(matcher) = self.matches(&[(rule.lhs, subterm)])? {
                    self.spend(10 * occurrences.position().0.len())?;
                    let contractum = self.instance(rule.rhs, &matcher)?;
                    reducts.extend(self.terms.replace(term, occurrences.position(), contractum));
                }
            }
        }
        Ok(reducts)
    }
}
