//! A numbered family of Knuth-Bendix orders, which steer completion.
//!
//! No proof rests on them: the result of a completion is proved confluent afresh.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::orders::KnuthBendixParameters;
use crate::term::{Head, Symbol};

/// A symbol draws one of these. Most are light, so that size still counts.
const WEIGHTS: [u64; 8] = [1, 1, 1, 2, 2, 3, 5, 9];

#[derive(Clone, Copy)]
pub(crate) struct NumberedOrder(pub(crate) u32);

impl NumberedOrder {
    /// A number that looks random, and is the same in every run.
    fn hash(self, symbol: Symbol) -> u64 {
        FxBuildHasher.hash_one(FxBuildHasher.hash_one((Head::Symbol(symbol), self.0))) >> 8
    }
}

impl KnuthBendixParameters for NumberedOrder {
    /// In half of the orders, all symbols weigh the same.
    fn symbol_weight(&self, symbol: Symbol, _: usize) -> u64 {
        if self.0.is_multiple_of(2) { 1 } else { WEIGHTS[(self.hash(symbol) % 8) as usize] }
    }

    fn precedence(&self, f: Symbol, g: Symbol) -> Ordering {
        (self.hash(f) >> 3, f).cmp(&(self.hash(g) >> 3, g))
    }
}
