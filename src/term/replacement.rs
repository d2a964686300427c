//! Replacement maps: the arguments in which a context-sensitive system may rewrite.

use std::collections::BTreeMap;

use super::Symbol;

/// The active arguments of each symbol, counted from 0. An unlisted symbol has all active.
///
/// Invariant: each list is ascending, with no index twice.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ReplacementMap(BTreeMap<Symbol, Vec<usize>>);

impl ReplacementMap {
    /// Freezes all arguments of `symbol` but these.
    pub(crate) fn restrict(&mut self, symbol: Symbol, mut active: Vec<usize>) {
        active.sort_unstable();
        active.dedup();
        self.0.insert(symbol, active);
    }

    pub(crate) fn is_active(&self, symbol: Symbol, argument: usize) -> bool {
        self.listed(symbol).is_none_or(|active| active.binary_search(&argument).is_ok())
    }

    /// The active arguments of a symbol, if the map lists it.
    pub(crate) fn listed(&self, symbol: Symbol) -> Option<&[usize]> {
        self.0.get(&symbol).map(Vec::as_slice)
    }

    /// The listed symbols, in the order of the signature.
    pub(crate) fn entries(&self) -> impl Iterator<Item = (Symbol, &[usize])> {
        self.0.iter().map(|(&symbol, active)| (symbol, active.as_slice()))
    }
}
