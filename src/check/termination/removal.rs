//! Relative termination by rule removal.
//!
//! Theorem (Geser 1990). Let no rule of R or S increase in a monotone reduction
//! pair, and let the rules D decrease. R/S terminates if (R - D)/(S - D) does.

use rustc_hash::FxHashMap;

use super::{dependency_pairs, interpretation, knuth_bendix_order, path_order};
use crate::check::{Checked, Checker, ensure, refuse};
use crate::goal::Termination;
use crate::proof::termination::{Order, Removal, TerminationProof};
use crate::term::{Rule, Symbol, Terms};

/// How the left side of a rule compares with the right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Descent {
    Unknown,
    Weak,
    Strict,
}

impl Checker {
    /// Refuses unless `proof` shows that `strict` terminates relative to `weak`.
    pub(in crate::check) fn terminates(
        &mut self,
        Termination { strict, weak }: Termination,
        proof: &TerminationProof,
    ) -> Checked {
        let (mut strict, mut weak) = (strict.to_vec(), weak.to_vec());
        for Removal { order, rules } in &proof.removals {
            if let Order::Interpretation(interpretation) = order {
                interpretation::is_monotone(self, interpretation)?;
            }
            // Listed just as the goal has them, the rules need not be looked up.
            if *rules == strict {
                orients(self, order, rules, &weak)?;
                strict.clear();
            } else {
                orients(self, order, rules, &[&strict[..], &weak].concat())?;
                strict = without(self, &strict, rules)?;
            }
            if !weak.is_empty() {
                weak = without(self, &weak, rules)?;
            }
        }
        if let Some(rest) = &proof.rest {
            return dependency_pairs::check(self, &[strict, weak].concat(), rest);
        }
        if let Some(&rule) = strict.first() {
            refuse!("termination: {} is never removed", self.terms.show_rule(rule));
        }
        Ok(())
    }
}

/// Refuses unless the rules `strict` decrease in `order`, and none of `weak` increases.
///
/// Co-rewrite pairs pass pairs that are no rules. So each order must also be right about a variable on
/// the left, and about a new variable on the right.
pub(in crate::check) fn orients(
    checker: &mut Checker,
    order: &Order,
    strict: &[Rule],
    weak: &[Rule],
) -> Checked {
    let rules = [strict, weak].concat();
    let descents = match order {
        Order::Path(order) => path_order::compare(checker, order, &rules)?,
        Order::KnuthBendix(order) => knuth_bendix_order::compare(checker, order, &rules)?,
        Order::Interpretation(order) => interpretation::compare(checker, order, &rules)?,
    };
    for (index, (&rule, descent)) in rules.iter().zip(descents).enumerate() {
        let (needed, fault) = match index < strict.len() {
            true => (Descent::Strict, "does not decrease"),
            false => (Descent::Weak, "may increase"),
        };
        ensure!(descent >= needed, "termination: {} {fault}", checker.terms.show_rule(rule));
    }
    Ok(())
}

/// The `rules` that are no renaming of one of `removed`.
pub(in crate::check) fn without(
    checker: &mut Checker,
    rules: &[Rule],
    removed: &[Rule],
) -> Checked<Vec<Rule>> {
    let removed = checker.system(removed)?;
    let mut kept = Vec::new();
    for &rule in rules {
        if !checker.contains(&removed, rule)? {
            kept.push(rule);
        }
    }
    Ok(kept)
}

/// The parameters of an order by symbol. Each symbol of `rules` must have exactly one entry.
pub(super) fn table<'a, T>(
    terms: &Terms,
    entries: &'a [T],
    symbol_of: impl Fn(&T) -> Symbol,
    rules: &[Rule],
) -> Checked<FxHashMap<Symbol, &'a T>> {
    let table: FxHashMap<_, _> = entries.iter().map(|entry| (symbol_of(entry), entry)).collect();
    ensure!(table.len() == entries.len(), "order: a symbol is listed twice");
    for symbol in terms.symbols(rules.iter().flat_map(|rule| rule.sides())) {
        ensure!(
            table.contains_key(&symbol),
            "order: `{}` is not listed",
            terms.signature().name(symbol)
        );
    }
    Ok(table)
}
