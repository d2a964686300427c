//! Checks for systems with a reversible part, such as associativity and commutativity.

mod ac;
mod reversible;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;

use super::{Checked, Checker, ensure};
use crate::proof::Conversion;
use crate::term::{Rule, Term};

/// Well-formed rules l -> r, in canonical form, for which l rewrites to r in the goal's system.
struct Derived(FxHashSet<[Term; 2]>);

impl Derived {
    /// The goal's rules, and one for each lemma. A lemma may use those before it.
    fn from(checker: &mut Checker, rules: &[Rule], lemmas: &[Conversion]) -> Checked<Self> {
        let mut derived = Self(FxHashSet::default());
        derived.add(checker, rules)?;
        for lemma in lemmas {
            let used: Vec<Rule> = lemma.steps.iter().map(|step| step.rule).collect();
            let system = checker.system(&used)?;
            derived.require(checker, &used)?;
            checker.derivation(&system, lemma)?;
            derived.add(checker, &[Rule::new(lemma.start, lemma.end())])?;
        }
        Ok(derived)
    }

    fn add(&mut self, checker: &mut Checker, rules: &[Rule]) -> Checked {
        checker.system(rules)?;
        self.0.extend(rules.iter().map(|rule| checker.terms.canonical(rule.sides())));
        Ok(())
    }

    fn require(&self, checker: &mut Checker, rules: &[Rule]) -> Checked {
        for &rule in rules {
            ensure!(
                self.0.contains(&checker.renamed(rule.sides())?),
                "modulo: {} is neither a rule of the system nor a lemma",
                checker.terms.show_rule(rule)
            );
        }
        Ok(())
    }
}
