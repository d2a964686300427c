//! The Knuth-Bendix order (1970).
//!
//! Variables have a positive weight, constants at least that, and a unary symbol
//! of weight 0 is above all others. s > t needs each variable at least as often
//! in s as in t. Then weights decide, then roots, then the first arguments that differ.

use rustc_hash::FxHashMap;

use super::removal::{Descent, table};
use crate::check::{Checked, Checker, ensure, refuse};
use crate::proof::termination::{KnuthBendixOrder, Weight};
use crate::term::{Rule, Symbol, Term};

struct Weights<'a> {
    variable: u64,
    symbols: FxHashMap<Symbol, &'a Weight>,
}

pub(super) fn compare(
    checker: &mut Checker,
    order: &KnuthBendixOrder,
    rules: &[Rule],
) -> Checked<Vec<Descent>> {
    let symbols = table(&checker.terms, &order.weights, |entry| entry.symbol, rules)?;
    ensure!(order.variable_weight > 0, "knuth-bendix-order: variables weigh nothing");
    for entry in &order.weights {
        let is_top =
            || order.weights.iter().filter(|other| other.level >= entry.level).count() == 1;
        let signature = checker.terms.signature();
        let admissible = match signature.arity(entry.symbol) {
            0 => entry.weight >= order.variable_weight,
            1 => entry.weight > 0 || is_top(),
            _ => true,
        };
        ensure!(admissible, "knuth-bendix-order: `{}` is too light", signature.name(entry.symbol));
    }
    let weights = Weights { variable: order.variable_weight, symbols };
    rules.iter().map(|rule| weights.descent(checker, rule.lhs, rule.rhs)).collect()
}

impl Weights<'_> {
    fn descent(&self, checker: &mut Checker, mut s: Term, mut t: Term) -> Checked<Descent> {
        let strict_if = |holds| Ok(if holds { Descent::Strict } else { Descent::Unknown });
        loop {
            if s == t {
                return Ok(Descent::Weak);
            }
            let (left, right) = (self.weight(checker, s)?, self.weight(checker, t)?);
            let terms = &checker.terms;
            if Rule::new(s, t).is_duplicating(terms) {
                return Ok(Descent::Unknown);
            }
            if left != right {
                return strict_if(left > right);
            }
            match (terms.root(s), terms.root(t)) {
                (None, _) => return Ok(Descent::Unknown),
                (_, None) => return Ok(Descent::Strict),
                (Some(f), Some(g)) if f != g => {
                    return strict_if(self.symbols[&f].level > self.symbols[&g].level);
                }
                _ => {}
            }
            let mut pairs =
                terms.arguments(s).iter().copied().zip(terms.arguments(t).iter().copied());
            (s, t) = pairs.find(|(s, t)| s != t).unwrap_or((s, s));
        }
    }

    fn weight(&self, checker: &mut Checker, term: Term) -> Checked<u64> {
        checker.spend(20 * checker.terms.size(term).min(checker.terms.len()))?;
        let terms = &checker.terms;
        let weight = terms.fold(term, |term, below: &[&Option<u64>]| {
            let own = terms.root(term).map_or(self.variable, |root| self.symbols[&root].weight);
            below.iter().try_fold(own, |sum, &&weight| sum.checked_add(weight?))
        });
        let Some(weight) = weight else { refuse!("knuth-bendix-order: a weight is too large") };
        Ok(weight)
    }
}
