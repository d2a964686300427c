//! A numbered family of Knuth-Bendix orders, which steer completion.
//!
//! No proof rests on them: the result of a completion is proved confluent afresh.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::term::{Head, Term, Terms};

const WEIGHTS: [u64; 8] = [1, 1, 1, 2, 2, 3, 5, 9];

#[derive(Clone, Copy)]
pub(crate) struct Order(pub(crate) u32);

impl Order {
    /// A number that looks random, and is the same in every run.
    fn lot(self, head: Head) -> u64 {
        FxBuildHasher.hash_one(FxBuildHasher.hash_one((head, self.0))) >> 8
    }

    /// In half of the orders, all symbols weigh the same.
    pub(crate) fn weight(self, terms: &Terms, root: Term) -> u64 {
        if self.0.is_multiple_of(2) {
            return terms.size(root) as u64;
        }
        terms.fold(root, |term, below: &[&u64]| {
            let own = if terms.is_variable(term) { 0 } else { self.lot(terms.head(term)) % 8 };
            below.iter().fold(WEIGHTS[own as usize], |sum, &&it| sum.saturating_add(it))
        })
    }

    pub(crate) fn is_greater(self, terms: &Terms, mut s: Term, mut t: Term) -> bool {
        loop {
            let (left, right) = (terms.variable_counts(s), terms.variable_counts(t));
            if terms.is_variable(s) || right.iter().any(|(x, count)| left.get(x) < Some(count)) {
                return false;
            }
            let rank = |term| (self.weight(terms, term), self.lot(terms.head(term)) >> 3);
            let pairs = terms.arguments(s).iter().zip(terms.arguments(t));
            match pairs.clone().find(|(a, b)| a != b) {
                Some((&a, &b)) if rank(s) == rank(t) => (s, t) = (a, b),
                _ => return rank(s) > rank(t),
            }
        }
    }
}
