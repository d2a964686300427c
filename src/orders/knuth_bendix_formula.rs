//! The Knuth-Bendix order as a formula (Zankl, Middeldorp 2007).
//!
//! Variables weigh 1. Two terms are compared by weight, then by root, then by
//! their first arguments that differ; so a rule gives one chain of comparisons.

use std::collections::BTreeMap;

use super::orient::{Comparison, Template};
use super::path_order::level_width;
use crate::engine::sat::{Number, Sat};
use crate::engine::{Attempt, require};
use crate::proof::termination::{KnuthBendixOrder, Order, Weight};
use crate::rewrite::MAX_SIZE;
use crate::term::{Occurrences, Rule, Symbol, Term, Terms};

const WEIGHT_BITS: usize = 3;
const SUM_BITS: usize = 20;

struct Parameters {
    level: Number,
    weight: Number,
}

pub(super) struct Weights(BTreeMap<Symbol, Parameters>);

impl Weights {
    pub(super) fn unknown(sat: &mut Sat, terms: &Terms, symbols: &[Symbol]) -> Attempt<Self> {
        // A unary symbol of weight 0 is above the ceiling, and every other is not.
        let width = level_width(symbols.len() + 1);
        let (ceiling, mut taken) = (sat.number((1 << width) - 2), sat.constant(false));
        let mut weights = BTreeMap::new();
        for &symbol in symbols {
            sat.check()?;
            let (level, weight) = (sat.fresh_number(width), sat.fresh_number(WEIGHT_BITS));
            let (heavy, top) = (sat.is_positive(&weight), sat.greater(&level, &ceiling));
            sat.clause([!top, !taken]);
            taken = sat.or([top, taken]);
            match terms.signature().arity(symbol) {
                0 => sat.clause([heavy]),
                1 => sat.clause([heavy, top]),
                _ => {}
            }
            weights.insert(symbol, Parameters { level, weight });
        }
        Ok(Self(weights))
    }

    /// Compares weights, after cancelling what both terms have.
    fn weigh(&self, sat: &mut Sat, terms: &Terms, s: Term, t: Term) -> Comparison {
        let mut surplus: BTreeMap<Option<Symbol>, i64> = BTreeMap::new();
        for (term, sign) in [(s, 1), (t, -1)] {
            let mut occurrences = Occurrences::of(term);
            while let Some(subterm) = occurrences.next(terms) {
                *surplus.entry(terms.root(subterm)).or_default() += sign;
            }
        }
        let (mut sums, one) = ([Number::default(), Number::default()], sat.number(1));
        for (root, count) in surplus {
            let weight = root.map_or(&one, |root| &self.0[&root].weight);
            let part = sat.multiply(weight, &sat.number(count.unsigned_abs()), SUM_BITS);
            let sum = &mut sums[usize::from(count < 0)];
            *sum = sat.add(sum, &part, SUM_BITS);
        }
        Comparison {
            strict: sat.greater(&sums[0], &sums[1]),
            weak: sat.at_least(&sums[0], &sums[1]),
        }
    }
}

impl Template for Weights {
    fn compare(&mut self, sat: &mut Sat, terms: &Terms, rule: Rule) -> Attempt<Comparison> {
        require(rule.sides().iter().all(|&side| terms.size(side) <= MAX_SIZE))?;
        let (Rule { lhs: mut s, rhs: mut t }, mut chain) = (rule, Vec::new());
        let tie_break = loop {
            sat.check()?;
            if s == t || terms.is_variable(s) || Rule::new(s, t).is_duplicating(terms) {
                break sat.constant(false);
            }
            chain.push(self.weigh(sat, terms, s, t));
            match (terms.root(s), terms.root(t)) {
                (Some(f), Some(g)) if f != g => {
                    break sat.greater(&self.0[&f].level, &self.0[&g].level);
                }
                (_, None) => break sat.constant(true),
                _ => {}
            }
            let mut pairs = terms.arguments(s).iter().zip(terms.arguments(t));
            (s, t) = pairs.find(|(s, t)| s != t).map_or((s, s), |(&s, &t)| (s, t));
        };
        let strict =
            chain.iter().rfold(tie_break, |rest, it| sat.majority(it.strict, it.weak, rest));
        Ok(Comparison { strict, weak: sat.or([strict, sat.constant(rule.lhs == rule.rhs)]) })
    }

    fn decode(&self, sat: &Sat) -> Order {
        let entry = |(&symbol, it): (&Symbol, &Parameters)| Weight {
            symbol,
            level: sat.number_value(&it.level),
            weight: sat.number_value(&it.weight),
        };
        let weights = self.0.iter().map(entry).collect();
        Order::KnuthBendix(KnuthBendixOrder { variable_weight: 1, weights })
    }
}
