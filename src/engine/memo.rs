//! What a method keeps from one of its turns to the next, so that work that is done stays done.
//!
//! A memo belongs to one method in one run, and its subgoals share it. The turns of a method
//! follow each other, so what a turn finds here does not depend on the timing of threads.
//!
//! Invariant: no `Term` is kept, as each turn has a store of its own. See [`Spelling`].

use std::any::{Any, TypeId};
use std::hash::Hash;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::term::{Head, Rule, Term, Terms};

/// Rules with more symbols than this are not spelt out.
const MAX_SYMBOLS: usize = 4_000;
/// A table forgets all when the keys that were entered add up to this, to bound the memory.
const MAX_BYTES: usize = 1 << 21;

/// One table of each type.
#[derive(Debug, Default)]
pub(crate) struct Memo(FxHashMap<TypeId, Box<dyn Any + Send>>);

impl Memo {
    /// The table of this type, which starts empty. A module keeps the type of its table private.
    pub(crate) fn table<T: Any + Send + Default>(&mut self) -> &mut T {
        let table = self.0.entry(TypeId::of::<T>()).or_insert_with(|| Box::new(T::default()));
        table.downcast_mut().expect("a table is filed under its type")
    }
}

/// A table for the results of a search.
pub(crate) struct Recollections<Key, Finding> {
    known: FxHashMap<Key, Finding>,
    bytes: usize,
}

impl<Key, Finding> Default for Recollections<Key, Finding> {
    fn default() -> Self {
        Self { known: FxHashMap::default(), bytes: 0 }
    }
}

impl<Key: Eq + Hash, Finding> Recollections<Key, Finding> {
    pub(crate) fn get(&self, key: &Key) -> Option<&Finding> {
        self.known.get(key)
    }

    pub(crate) fn keep(&mut self, key_bytes: usize, key: Key, finding: Finding) {
        if self.bytes > MAX_BYTES {
            *self = Self::default();
        }
        self.bytes += key_bytes;
        self.known.insert(key, finding);
    }
}

/// Lists of rules in prefix notation. It is the same in every store, and under renaming.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Spelling(Arc<[u32]>);

impl Spelling {
    /// None if the rules are too large to keep.
    pub(crate) fn of(terms: &Terms, lists: &[&[Rule]]) -> Option<Self> {
        let mut words: Vec<u32> = lists.iter().map(|rules| rules.len() as u32).collect();
        let mut pending: Vec<Term> = Vec::new();
        let mut variables = Vec::new();
        for rule in lists.iter().copied().flatten() {
            pending.extend(rule.sides());
            variables.clear();
            while let Some(term) = pending.pop() {
                (words.len() < 2 * MAX_SYMBOLS).then_some(())?;
                let arguments = terms.arguments(term);
                pending.extend(arguments);
                words.extend(match terms.head(term) {
                    Head::Symbol(symbol) => [symbol.raw(), arguments.len() as u32],
                    Head::Variable(variable) => {
                        let first = variables.iter().position(|&it| it == variable);
                        variables.push(variable);
                        [first.unwrap_or(variables.len() - 1) as u32, u32::MAX]
                    }
                });
            }
        }
        Some(Self(words.into()))
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&*self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::Spelling;
    use crate::testing::problem;

    #[test]
    fn spellings_are_equal_up_to_renaming_only() {
        let spelling = |rules, cut| {
            let problem = problem(rules);
            let (first, second) = problem.contents.systems()[0].split_at(cut);
            Spelling::of(&problem.terms, &[first, second]).unwrap()
        };
        let first = spelling("f(x,y) -> x; f(x,x) -> x", 1);
        assert_eq!(first, spelling("f(z,x) -> z; f(y,y) -> y", 1));
        assert_ne!(first, spelling("f(x,y) -> y; f(x,x) -> x", 1));
        assert_ne!(first, spelling("f(x,y) -> x; f(x,x) -> x", 2));
    }
}
