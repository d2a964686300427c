//! The recursive path order (after Rubio 2002) and the Knuth-Bendix order (after Yamada,
//! Winkler, Hirokawa and Middeldorp 2016) modulo AC, for given parameters.
//!
//! `docs/certificates/modulo.md` has both definitions. The recursion is no deeper than
//! the two terms are large.

use std::cmp::Ordering;

use itertools::chain;
use rustc_hash::FxHashMap;

use super::flat_terms::{Arguments, FlatTerms, cancel};
use crate::engine::{Attempt, GaveUp};
use crate::orders::KnuthBendixParameters;
use crate::proof::modulo::{AcKbo, AcOrder, AcRpo};
use crate::term::{Symbol, Term};

/// A comparison gives up below so many others.
const MAX_DEPTH: usize = 300;

/// What an order knows about a symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Rank {
    pub(super) symbol: Symbol,
    /// Counts only in a Knuth-Bendix order, where a variable has weight 1.
    pub(super) weight: u32,
    /// Whether its arguments are compared from the right.
    pub(super) reversed: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct GuessedOrder {
    pub(super) by_weight: bool,
    /// Greatest first.
    pub(super) ranks: Vec<Rank>,
}

impl GuessedOrder {
    pub(super) fn greater(&self, store: &mut FlatTerms, s: Term, t: Term) -> Attempt<bool> {
        Comparer { order: self, store, known: FxHashMap::default(), depth: 0 }.greater(s, t)
    }

    pub(super) fn to_proof(&self) -> AcOrder {
        let ranks = self.ranks.iter();
        let reversed = ranks.clone().filter(|it| it.reversed).map(|it| it.symbol).collect();
        if self.by_weight {
            let precedence = ranks.map(|it| (it.symbol, it.weight)).collect();
            AcOrder::Kbo(AcKbo { precedence, reversed, variable_weight: 1 })
        } else {
            AcOrder::Rpo(AcRpo { precedence: ranks.map(|it| it.symbol).collect(), reversed })
        }
    }

    fn place(&self, f: Symbol) -> usize {
        self.ranks.iter().position(|rank| rank.symbol == f).expect("every symbol has a rank")
    }
}

struct Comparer<'a> {
    order: &'a GuessedOrder,
    store: &'a mut FlatTerms,
    known: FxHashMap<(Term, Term), bool>,
    depth: usize,
}

/// The summands of a sum by f: with a root above f, with one below it, and variables.
#[derive(Default)]
struct Summands {
    big: Arguments,
    small: Arguments,
    variables: Arguments,
}

impl KnuthBendixParameters for Comparer<'_> {
    /// A sum of n summands has its symbol n - 1 times.
    fn symbol_weight(&self, f: Symbol, arguments: usize) -> u64 {
        let times = if self.store.is_associative(f) { arguments - 1 } else { 1 };
        times as u64 * u64::from(self.order.ranks[self.order.place(f)].weight)
    }

    fn precedence(&self, f: Symbol, g: Symbol) -> Ordering {
        self.order.place(g).cmp(&self.order.place(f))
    }
}

impl Comparer<'_> {
    fn greater(&mut self, s: Term, t: Term) -> Attempt<bool> {
        let Some(f) = self.store.terms.root(s).filter(|_| s != t) else { return Ok(false) };
        if let Some(&known) = self.known.get(&(s, t)) {
            return Ok(known);
        }
        self.store.tick()?;
        self.depth += 1;
        let result = match self.order.by_weight {
            _ if self.depth > MAX_DEPTH => return Err(GaveUp::Exhausted),
            true => self.by_weight(f, s, t)?,
            false => self.by_path(f, s, t)?,
        };
        self.depth -= 1;
        self.known.insert((s, t), result);
        Ok(result)
    }

    fn by_path(&mut self, f: Symbol, s: Term, t: Term) -> Attempt<bool> {
        let (left, right) = (self.store.arguments(s), self.store.arguments(t));
        if left.contains(&t) || self.covers(&left, &[t])? {
            return Ok(true);
        }
        Ok(match self.against(f, t) {
            None | Some(Ordering::Less) => false,
            Some(Ordering::Greater) => self.covers(&[s], &right)?,
            _ if self.store.is_associative(f) => {
                let (below_s, below_t) = (self.embedded(f, &left)?, self.embedded(f, &right)?);
                below_s.contains(&t)
                    || self.covers(&below_s, &[t])?
                    || self.covers(&[s], &below_t)? && self.sums_by_path(f, &left, &right)?
            }
            _ if self.store.is_commutative(f) => self.multisets(&left, &right)?.is_gt(),
            _ => self.sequences(f, &left, &right)? && self.covers(&[s], &right)?,
        })
    }

    fn sums_by_path(&mut self, f: Symbol, left: &[Term], right: &[Term]) -> Attempt<bool> {
        let (ours, theirs) = (self.classify(f, left), self.classify(f, right));
        let [our_big, their_big] = cancel(&ours.big, &theirs.big);
        let [_, their_variables] = cancel(&ours.variables, &theirs.variables);
        if !self.covers(&our_big, &chain(their_big, their_variables).collect::<Arguments>())? {
            return Ok(false);
        }
        // With no big summand to spare, the right sum has no variable to spare.
        Ok(!our_big.is_empty()
            || left.len() > right.len()
            || left.len() == right.len() && self.multisets(left, right)?.is_gt())
    }

    /// The sums in which a small summand gives way to one of its arguments.
    fn embedded(&mut self, f: Symbol, summands: &[Term]) -> Attempt<Arguments> {
        let mut sums = Arguments::new();
        for (index, &summand) in summands.iter().enumerate() {
            if self.against(f, summand) == Some(Ordering::Greater) {
                for argument in self.store.arguments(summand) {
                    let mut changed = Arguments::from(summands);
                    changed[index] = argument;
                    sums.push(self.store.apply(f, changed)?);
                }
            }
        }
        Ok(sums)
    }

    fn by_weight(&mut self, f: Symbol, s: Term, t: Term) -> Attempt<bool> {
        if let Some(decided) = self.decides_at_root(&self.store.terms, s, t) {
            return Ok(decided);
        }
        let (left, right) = (self.store.arguments(s), self.store.arguments(t));
        if !self.store.is_associative(f) {
            return self.sequences(f, &left, &right);
        }
        let (ours, theirs) = (self.classify(f, &left), self.classify(f, &right));
        let [_, mut rivals] = cancel(&ours.variables, &theirs.variables);
        rivals.extend(theirs.big);
        rivals.sort_unstable();
        Ok(match self.multisets(&ours.big, &rivals)?.then(left.len().cmp(&right.len())) {
            Ordering::Equal => self.multisets(&ours.small, &theirs.small)?.is_gt(),
            decided => decided.is_gt(),
        })
    }

    /// How `f` compares with the root of a term; `None` for a variable.
    fn against(&self, f: Symbol, term: Term) -> Option<Ordering> {
        self.store.terms.root(term).map(|g| self.precedence(f, g))
    }

    fn classify(&self, f: Symbol, summands: &[Term]) -> Summands {
        let mut classes = Summands::default();
        for &summand in summands {
            match self.against(f, summand) {
                None => classes.variables.push(summand),
                Some(Ordering::Greater) => classes.small.push(summand),
                Some(_) => classes.big.push(summand),
            }
        }
        classes
    }

    /// Whether each of `lower` is below one of `upper`.
    fn covers(&mut self, upper: &[Term], lower: &[Term]) -> Attempt<bool> {
        'lower: for &t in lower {
            for &s in upper {
                if self.greater(s, t)? {
                    continue 'lower;
                }
            }
            return Ok(false);
        }
        Ok(true)
    }

    /// Compares sorted multisets. `Less` also stands for incomparable.
    fn multisets(&mut self, left: &[Term], right: &[Term]) -> Attempt<Ordering> {
        let [left, right] = cancel(left, right);
        Ok(if self.covers(&left, &right)? { left.len().cmp(&0) } else { Ordering::Less })
    }

    fn sequences(&mut self, f: Symbol, left: &[Term], right: &[Term]) -> Attempt<bool> {
        let mut differences = left.iter().zip(right).filter(|(s, t)| s != t);
        let reversed = self.order.ranks[self.order.place(f)].reversed;
        let first = if reversed { differences.next_back() } else { differences.next() };
        first.map_or(Ok(false), |(&s, &t)| self.greater(s, t))
    }
}
