//! Checks for systems with a reversible part, such as associativity and commutativity.

mod ac;
mod reversible;
#[cfg(test)]
mod tests;

use super::{Checked, Checker, ensure};
use crate::check::plain::System;
use crate::proof::Conversion;
use crate::term::Rule;

/// Well-formed rules l -> r for which l rewrites to r in the goal's system.
struct Derived(System);

impl Derived {
    /// The goal's rules, and one for each lemma. A lemma may use those before it.
    fn from(checker: &mut Checker, rules: &[Rule], lemmas: &[Conversion]) -> Checked<Self> {
        let mut derived = Self(checker.system(rules)?);
        for lemma in lemmas {
            let used: Vec<Rule> = lemma.steps.iter().map(|step| step.rule).collect();
            let system = checker.system(&used)?;
            derived.require(checker, &used)?;
            checker.derivation(&system, lemma)?;
            derived.0.unite(checker.system(&[Rule::new(lemma.start, lemma.end())])?);
        }
        Ok(derived)
    }

    fn require(&self, checker: &mut Checker, rules: &[Rule]) -> Checked {
        for &rule in rules {
            ensure!(
                checker.contains(&self.0, rule)?,
                "modulo: {} is neither a rule of the system nor a lemma",
                checker.terms.show_rule(rule)
            );
        }
        Ok(())
    }
}
