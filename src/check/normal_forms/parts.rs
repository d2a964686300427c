//! Modularity of UNC (Middeldorp 1989), and for left-linear systems of UNR (Marchiori 1996) and
//! of NFP (proved in `docs/methods/normal-forms.md`).
//!
//! The theorems speak of each part over its own symbols, and a part's proof is about all declared
//! symbols. That makes no difference: the other symbols are one more part, with no rules.
//!
//! A counterexample over a part's own symbols is one of the whole system, since no other rule
//! applies to its terms. So a NO carries over, and only that part need be left-linear.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::require_property;
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Plain, Property};
use crate::proof::normal_forms::DisjointParts;
use crate::proof::{Argument, Verdict};
use crate::term::Rule;

impl Check for DisjointParts {
    fn check(&self, checker: &mut Checker, goal: Plain) -> Checked<Verdict> {
        require_property(goal, &[Property::Nfp, Property::Unc, Property::Unr])?;
        for (part, rules) in self.parts.iter().zip(rules_of_parts(checker, goal.rules, self)?) {
            if goal.property != Property::Unc {
                checker.left_linear(rules.iter().copied())?;
            }
            checker.expect(Plain::new(goal.property, &rules), &part.proof, self.verdict())?;
        }
        Ok(self.verdict())
    }
}

/// Each rule has symbols of one part only, or for a NO perhaps none of any part.
fn rules_of_parts(
    checker: &mut Checker,
    rules: &[Rule],
    step: &DisjointParts,
) -> Checked<Vec<Vec<Rule>>> {
    let mut owners = FxHashMap::default();
    for (index, part) in step.parts.iter().enumerate() {
        for &symbol in &part.symbols {
            ensure!(
                owners.insert(symbol, index).is_none(),
                "disjoint-parts: {} is listed twice",
                checker.terms.signature().name(symbol)
            );
        }
    }
    let mut parts = vec![Vec::new(); step.parts.len()];
    for &rule in rules {
        checker.spend(10 * checker.terms.subterms(rule.sides()).len())?;
        let terms = &checker.terms;
        let owner = terms.root(rule.lhs).and_then(|root| owners.get(&root));
        let symbols = terms.symbols(rule.sides());
        ensure!(
            symbols.iter().map(|symbol| owners.get(symbol)).all_equal(),
            "disjoint-parts: {} has symbols inside and outside a part",
            terms.show_rule(rule)
        );
        match owner {
            Some(&index) => parts[index].push(rule),
            None => ensure!(
                step.verdict() == Verdict::No,
                "disjoint-parts: {} is in no part",
                terms.show_rule(rule)
            ),
        }
    }
    Ok(parts)
}
