//! The Knuth-Bendix order (1970).
//!
//! Variables have a positive weight, constants at least that, and a unary symbol
//! of weight 0 is above all others. s > t needs each variable at least as often
//! in s as in t. Then weights decide, then roots, then the first arguments that differ.

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::removal::{Descent, table};
use crate::check::{Checked, Checker, ensure, refuse};
use crate::proof::termination::{KnuthBendixOrder, Weight};
use crate::term::{Rule, Symbol, Term};

struct Weights<'a> {
    variable: u64,
    symbols: FxHashMap<Symbol, &'a Weight>,
    /// Of each subterm of the present rule.
    terms: FxHashMap<Term, u64>,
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
    let mut weights =
        Weights { variable: order.variable_weight, symbols, terms: Default::default() };
    let descent = |&rule: &Rule| {
        weights.weigh(checker, rule)?;
        weights.descent(checker, rule.lhs, rule.rhs)
    };
    rules.iter().map(descent).collect()
}

impl Weights<'_> {
    fn weigh(&mut self, checker: &mut Checker, rule: Rule) -> Checked {
        let subterms = checker.terms.subterms(rule.sides());
        self.terms = FxHashMap::with_capacity_and_hasher(subterms.len(), FxBuildHasher);
        for term in subterms {
            let own = checker.terms.root(term).map_or(self.variable, |it| self.symbols[&it].weight);
            let below = checker.terms.arguments(term);
            let weight = below.iter().try_fold(own, |sum, it| sum.checked_add(self.terms[it]));
            let Some(weight) = weight else { refuse!("knuth-bendix-order: a weight is too large") };
            self.terms.insert(term, weight);
            checker.spend(2 + below.len())?;
        }
        Ok(())
    }

    fn descent(&self, checker: &mut Checker, mut s: Term, mut t: Term) -> Checked<Descent> {
        let strict_if = |holds| Ok(if holds { Descent::Strict } else { Descent::Unknown });
        loop {
            if s == t {
                return Ok(Descent::Weak);
            }
            checker.spend(1)?;
            // Under one unary symbol, the arguments alone decide.
            if let (&[below_s], &[below_t]) =
                (checker.terms.arguments(s), checker.terms.arguments(t))
                && checker.terms.root(s) == checker.terms.root(t)
            {
                (s, t) = (below_s, below_t);
                continue;
            }
            let size = checker.terms.size(s) + checker.terms.size(t);
            checker.spend(20 * size.min(checker.terms.len()))?;
            let (left, right) = (self.terms[&s], self.terms[&t]);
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
}
