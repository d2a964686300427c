//! The Knuth-Bendix order (1970) for given parameters. `knuth_bendix_formula` searches for some.
//!
//! `s > t` if no variable occurs more often in `t`, and `s` is heavier; or as heavy, with a greater
//! root or against a variable; or as heavy with the same root, and greater in its arguments.
//! Variables weigh 1. Only the last case changes modulo associativity and commutativity.
//!
//! Cost: the size of the terms as trees, for each level at which they tie.

use std::cmp::Ordering;

use smallvec::{SmallVec, smallvec};

use crate::term::{Symbol, Term, Terms};

pub(crate) trait KnuthBendixParameters {
    /// The weight of one occurrence of `symbol` that has so many arguments.
    fn symbol_weight(&self, symbol: Symbol, arguments: usize) -> u64;

    fn precedence(&self, f: Symbol, g: Symbol) -> Ordering;

    fn weight(&self, terms: &Terms, term: Term) -> u64 {
        weigh(self, terms, term).0
    }

    /// Whether `s > t`, unless that depends on comparing their arguments.
    fn decides_at_root(&self, terms: &Terms, s: Term, t: Term) -> Option<bool> {
        let Some(f) = terms.root(s) else { return Some(false) };
        let (our_weight, our_variables) = weigh(self, terms, s);
        let (their_weight, their_variables) = weigh(self, terms, t);
        // Both lists are sorted, so one pass tells whether theirs is a part of ours.
        let mut unmatched = our_variables.iter();
        if !their_variables.iter().all(|variable| unmatched.any(|ours| ours == variable)) {
            return Some(false);
        }
        let roots = || terms.root(t).map_or(Ordering::Greater, |g| self.precedence(f, g));
        match our_weight.cmp(&their_weight).then_with(roots) {
            Ordering::Equal => None,
            decided => Some(decided.is_gt()),
        }
    }

    /// Whether `s > t`, with arguments compared from the left.
    fn is_greater(&self, terms: &Terms, mut s: Term, mut t: Term) -> bool {
        loop {
            if let Some(decided) = self.decides_at_root(terms, s, t) {
                return decided;
            }
            let mut pairs = terms.arguments(s).iter().zip(terms.arguments(t));
            let Some((&ours, &theirs)) = pairs.find(|(a, b)| a != b) else { return false };
            (s, t) = (ours, theirs);
        }
    }
}

/// The weight of a term, and the sorted occurrences of its variables.
fn weigh(
    parameters: &(impl KnuthBendixParameters + ?Sized),
    terms: &Terms,
    root: Term,
) -> (u64, SmallVec<[Term; 8]>) {
    let mut weight = 0;
    let mut variables = SmallVec::new();
    let mut pending: SmallVec<[Term; 16]> = smallvec![root];
    while let Some(term) = pending.pop() {
        let arguments = terms.arguments(term);
        pending.extend_from_slice(arguments);
        match terms.root(term) {
            Some(symbol) => weight += parameters.symbol_weight(symbol, arguments.len()),
            None => variables.push(term),
        }
    }
    variables.sort_unstable();
    (weight + variables.len() as u64, variables)
}
