//! Function symbols with their arities and sorts, and the names of variables.
//!
//! Invariant: the problem's own symbols come first. A proof may add auxiliary
//! ones after them; [`Signature::is_declared`] tells the two kinds apart.

use std::borrow::Cow;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::names::touch;
use super::{Fixity, Names, id};

id! {
    /// A function symbol.
    Symbol
}
id! {
    /// A variable. Every number is one; the first few bear the user's names.
    Variable
}
id! {
    /// A sort of a many-sorted problem.
    Sort
}

/// The sorts that a symbol takes and gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SymbolType {
    pub(crate) arguments: Vec<Sort>,
    pub(crate) result: Sort,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Signature {
    names: Names<Symbol>,
    arities: IndexVec<Symbol, u32>,
    auxiliary: usize,
    pub(crate) variables: Names<Variable>,
    /// Empty unless the problem is many-sorted.
    pub(crate) sorts: Names<Sort>,
    /// One for each declared symbol if the problem is many-sorted, else empty.
    pub(crate) types: IndexVec<Symbol, SymbolType>,
    /// The symbols that the user wrote as operators, if the problem's format has such.
    pub(crate) operators: Option<FxHashMap<Symbol, Fixity>>,
}

impl Signature {
    /// The problem's symbol of this name; `arity` counts only if it is new.
    pub(crate) fn declare(&mut self, name: &str, arity: usize) -> Symbol {
        let symbol = self.names.intern(name);
        if symbol == self.arities.next_idx() {
            self.arities.push(arity as u32);
        }
        symbol
    }

    /// For a reader that meets a symbol before it can count the arguments.
    pub(crate) fn set_arity(&mut self, symbol: Symbol, arity: usize) {
        self.arities[symbol] = arity as u32;
    }

    /// A new symbol for use inside a proof, named `wish` with primes as needed.
    pub(crate) fn auxiliary(&mut self, wish: &str, arity: usize) -> Symbol {
        let name = self.unused_name(wish.to_owned());
        self.auxiliary += 1;
        self.declare(&name, arity)
    }

    /// The number of symbols, auxiliary ones included.
    pub(crate) fn len(&self) -> usize {
        self.arities.len()
    }

    /// The problem's own symbols, used in a rule or not.
    pub(crate) fn declared(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        (0..self.len() - self.auxiliary).map(Symbol::new)
    }

    pub(crate) fn is_declared(&self, symbol: Symbol) -> bool {
        symbol.index() < self.len() - self.auxiliary
    }

    /// Lets the symbols up to `last` count as declared, for a subgoal whose rules have them.
    /// Gives how many did before, for [`Signature::declare_only`].
    pub(crate) fn declare_up_to(&mut self, last: Option<Symbol>) -> usize {
        let before = self.declared().len();
        self.declare_only(before.max(last.map_or(0, |last| last.index() + 1)));
        before
    }

    pub(crate) fn declare_only(&mut self, count: usize) {
        self.auxiliary = self.len() - count;
    }

    /// The signature of a problem again, with all its symbols numbered as they come in `order`.
    pub(super) fn in_order(&self, order: &[Symbol]) -> Self {
        debug_assert_eq!((self.auxiliary, self.len()), (0, order.len()));
        let fixities = |old: &FxHashMap<Symbol, Fixity>| {
            let fixity = |(new, symbol)| Some((Symbol::new(new), *old.get(symbol)?));
            order.iter().enumerate().filter_map(fixity).collect()
        };
        Self {
            names: self.names.in_order(order),
            arities: order.iter().map(|&symbol| self.arities[symbol]).collect(),
            auxiliary: 0,
            variables: self.variables.clone(),
            sorts: self.sorts.clone(),
            types: order.iter().filter_map(|&symbol| self.types.get(symbol).cloned()).collect(),
            operators: self.operators.as_ref().map(fixities),
        }
    }

    #[inline]
    pub(crate) fn find(&self, name: &str) -> Option<Symbol> {
        self.names.find(name)
    }

    /// Brings what is known of these names into the cache, and gives their likely symbols.
    pub(crate) fn preload<'a>(&self, names: impl Iterator<Item = &'a str>) -> Vec<Symbol> {
        let symbols = self.names.preload(names);
        touch(symbols.iter().map(|&symbol| self.arity(symbol)));
        symbols
    }

    pub(crate) fn name(&self, symbol: Symbol) -> &str {
        self.names.get(symbol)
    }

    pub(crate) fn arity(&self, symbol: Symbol) -> usize {
        self.arities[symbol] as usize
    }

    pub(crate) fn is_sorted(&self) -> bool {
        self.sorts.len() > 0
    }

    /// The user's name for a variable, or else one that nothing else has.
    pub(crate) fn variable_name(&self, variable: Variable) -> Cow<'_, str> {
        match variable.index().checked_sub(self.variables.len()) {
            None => self.variables.get(variable).into(),
            Some(extra) => self.unused_name(format!("x{}", extra + 1)).into(),
        }
    }

    pub(crate) fn unused_name(&self, mut name: String) -> String {
        while self.names.find(&name).is_some() || self.variables.find(&name).is_some() {
            name.push('\'');
        }
        name
    }
}
