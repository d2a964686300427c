//! Guesses orders in which many of the given rules decrease.
//!
//! The search starts from a random order, and keeps each small change that loses no rule.
//! It need not find the best order: completion drops the rules that the others join, and the
//! next guess may do better. The random numbers are seeded, so runs can be repeated.

use fastrand::Rng;

use super::flat_terms::FlatTerms;
use super::order::{GuessedOrder, Rank};
use crate::engine::Attempt;
use crate::term::{Rule, Signature, Symbol};

/// The changes that are tried without a gain, for each symbol.
const PATIENCE: usize = 12;
const MAX_WEIGHT: u32 = 6;

pub(super) struct Guesser<'a> {
    pub(super) store: &'a mut FlatTerms,
    pub(super) signature: &'a Signature,
    pub(super) symbols: &'a [Symbol],
    /// Flat rules, whose sides differ.
    pub(super) rules: &'a [Rule],
    pub(super) random: Rng,
}

impl Guesser<'_> {
    pub(super) fn guess(&mut self, by_weight: bool) -> Attempt<GuessedOrder> {
        let rank = |&symbol| Rank { symbol, weight: 1, reversed: false };
        let mut order = GuessedOrder { by_weight, ranks: self.symbols.iter().map(rank).collect() };
        self.random.shuffle(&mut order.ranks);
        let mut missed = self.missed(&order, usize::MAX)?;
        let mut idle = 0;
        while missed > 0 && idle < PATIENCE * self.symbols.len() {
            idle += 1;
            let mut next = order.clone();
            self.change(&mut next);
            if !self.is_admissible(&next) {
                continue;
            }
            let now = self.missed(&next, missed)?;
            if now < missed {
                idle = 0;
            }
            if now <= missed {
                (order, missed) = (next, now);
            }
        }
        Ok(order)
    }

    fn change(&mut self, order: &mut GuessedOrder) {
        let [from, to] = [(); 2].map(|()| self.random.usize(..order.ranks.len()));
        let rank = &mut order.ranks[from];
        let has_direction =
            self.signature.arity(rank.symbol) > 1 && !self.store.is_commutative(rank.symbol);
        if has_direction && self.random.u8(..3) == 0 {
            rank.reversed = !rank.reversed;
        } else if order.by_weight && self.random.bool() {
            rank.weight = self.random.u32(..=MAX_WEIGHT);
        } else {
            let rank = order.ranks.remove(from);
            order.ranks.insert(to, rank);
        }
    }

    /// No constant has weight 0, and no unary symbol but the greatest.
    fn is_admissible(&self, order: &GuessedOrder) -> bool {
        let mut weightless = order.ranks.iter().enumerate().filter(|(_, rank)| rank.weight == 0);
        weightless.all(|(place, rank)| match self.signature.arity(rank.symbol) {
            0 => false,
            1 => place == 0,
            _ => true,
        })
    }

    /// How many rules do not decrease. Counting stops above `most`.
    fn missed(&mut self, order: &GuessedOrder, most: usize) -> Attempt<usize> {
        let mut missed = 0;
        for rule in self.rules {
            missed +=
                usize::from(missed <= most && !order.greater(self.store, rule.lhs, rule.rhs)?);
        }
        Ok(missed)
    }
}
