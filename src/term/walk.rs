//! Traversals of a term, without recursion.
//!
//! Cost: linear in the number of distinct subterms, however often each is shared.

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::{Symbol, Term, Terms, Variable, meter};

/// Up to this size it is faster to walk a term as a tree than to remember visits.
const SMALL: usize = 64;
/// The ticks for remembering the visit of a subterm.
const VISIT: usize = 5;

/// A set of terms, which turns into a bit for each term of the store once that is smaller.
struct Seen {
    few: FxHashSet<Term>,
    many: FixedBitSet,
    all: usize,
}

impl Seen {
    fn among(terms: &Terms) -> Self {
        Self { few: FxHashSet::default(), many: FixedBitSet::new(), all: terms.len() }
    }

    /// Whether `term` is new.
    fn insert(&mut self, term: Term) -> bool {
        if self.few.len() > SMALL.max(self.all / u64::BITS as usize) {
            self.many.grow(self.all);
            self.many.extend(std::mem::take(&mut self.few).into_iter().map(Term::index));
        }
        if self.many.is_empty() { self.few.insert(term) } else { !self.many.put(term.index()) }
    }
}

impl Terms {
    /// The distinct subterms of `roots`, left to right, each after its arguments.
    pub(crate) fn subterms(&self, roots: impl IntoIterator<Item = Term>) -> Vec<Term> {
        let (mut seen, mut order, mut path) = (Seen::among(self), Vec::new(), Vec::new());
        for root in roots {
            if seen.insert(root) {
                path.push((root, self.arguments(root).iter()));
            }
            while let Some((term, rest)) = path.last_mut() {
                match rest.next() {
                    Some(&next) if seen.insert(next) => {
                        path.push((next, self.arguments(next).iter()))
                    }
                    Some(_) => {}
                    None => {
                        order.push(*term);
                        path.pop();
                    }
                }
            }
        }
        meter::tick(VISIT * order.len());
        order
    }

    /// The distinct variables of `roots`, in the order of their first occurrence.
    pub(crate) fn variables(&self, roots: impl IntoIterator<Item = Term>) -> Vec<Variable> {
        let open = roots.into_iter().filter(|&root| !self.is_ground(root));
        let open: SmallVec<[Term; 4]> = open.collect();
        match self.few_occurrences(&open) {
            Some(occurrences) => {
                let is_first = |&(at, it): &(usize, &Variable)| !occurrences[..at].contains(it);
                occurrences.iter().enumerate().filter(is_first).map(|(_, &it)| it).collect()
            }
            None => self.subterms(open).iter().filter_map(|&it| self.as_variable(it)).collect(),
        }
    }

    /// Each occurrence of a variable in `roots`, left to right, if those are small.
    pub(super) fn few_occurrences(&self, roots: &[Term]) -> Option<SmallVec<[Variable; 16]>> {
        let size = roots.iter().fold(0, |sum: usize, &root| sum.saturating_add(self.size(root)));
        if size > SMALL {
            return None;
        }
        meter::tick(size);
        let mut pending: SmallVec<[Term; 16]> = roots.iter().rev().copied().collect();
        let mut occurrences = SmallVec::new();
        while let Some(term) = pending.pop() {
            match self.as_variable(term) {
                Some(variable) => occurrences.push(variable),
                None if self.is_ground(term) => {}
                None => pending.extend(self.arguments(term).iter().rev().copied()),
            }
        }
        Some(occurrences)
    }

    /// The distinct symbols of `roots`, in the order of the signature.
    pub(crate) fn symbols(&self, roots: impl IntoIterator<Item = Term>) -> Vec<Symbol> {
        let mut symbols: Vec<_> =
            self.subterms(roots).iter().filter_map(|&t| self.root(t)).collect();
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    /// How often each variable occurs in `term`, up to `u64::MAX`.
    pub(crate) fn variable_counts(&self, term: Term) -> FxHashMap<Variable, u64> {
        let mut counts = FxHashMap::from_iter([(term, 1_u64)]);
        for above in self.subterms([term]).into_iter().rev() {
            let times = counts[&above];
            for &argument in self.arguments(above) {
                let count = counts.entry(argument).or_default();
                *count = count.saturating_add(times);
            }
        }
        counts
            .into_iter()
            .filter_map(|(term, count)| Some((self.as_variable(term)?, count)))
            .collect()
    }

    /// Whether no variable occurs twice.
    pub(crate) fn is_linear(&self, term: Term) -> bool {
        if let Some(all) = self.few_occurrences(&[term]) {
            return all.iter().enumerate().all(|(at, variable)| !all[..at].contains(variable));
        }
        self.is_ground(term) || self.variable_counts(term).values().all(|&count| count == 1)
    }

    /// Computes a value for each subterm from the values of its arguments.
    pub(crate) fn fold<T>(&self, root: Term, mut step: impl FnMut(Term, &[&T]) -> T) -> T {
        let mut values: FxHashMap<Term, T> = FxHashMap::default();
        let mut visit = |term: Term, values: &FxHashMap<Term, T>| {
            let below: SmallVec<[&T; 4]> =
                self.arguments(term).iter().map(|a| &values[a]).collect();
            step(term, &below)
        };
        for term in self.subterms(self.arguments(root).iter().copied()) {
            let value = visit(term, &values);
            values.insert(term, value);
        }
        visit(root, &values)
    }

    /// Replaces the outermost subterms for which `image` gives a term.
    /// `image` must give equal answers for equal subterms.
    pub(crate) fn map(
        &mut self,
        root: Term,
        mut image: impl FnMut(&mut Terms, Term) -> Option<Term>,
    ) -> Term {
        if let Some(result) = image(self, root) {
            return result;
        }
        let mut done: FxHashMap<Term, Term> = FxHashMap::default();
        let mut results: SmallVec<[Term; 32]> = SmallVec::new();
        // Each unfinished term, with the place in `results` where its arguments start.
        let mut path: SmallVec<[(Term, usize); 16]> = smallvec![(root, 0)];
        while let Some(&(term, start)) = path.last() {
            if let Some(&next) = self.arguments(term).get(results.len() - start) {
                match done.get(&next).copied().or_else(|| image(self, next)) {
                    Some(result) => results.push(result),
                    None => path.push((next, results.len())),
                }
                continue;
            }
            let result = self.rebuild(term, &results[start..]);
            if self.size(term) > SMALL {
                done.insert(term, result);
            }
            results.truncate(start);
            results.push(result);
            path.pop();
        }
        results[0]
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::{Seen, Term};

    #[test]
    fn seen_terms_are_a_set_in_both_forms() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut seen = Seen { all: 9_000, ..Seen::among(&Default::default()) };
        let mut twin = BTreeSet::new();
        for bound in 1..9_000 {
            let term = Term::new(random.usize(..bound));
            assert_eq!(seen.insert(term), twin.insert(term));
        }
        assert!(seen.few.is_empty());
    }
}
