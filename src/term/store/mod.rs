//! Hash-consed terms: equal terms have equal ids, and are stored once.
//!
//! Invariant: the arguments of a term have smaller ids than the term. A loop
//! over ids therefore goes bottom-up, and needs no recursion.
//!
//! Cost: building a term takes at most one hash lookup; comparing two takes none.
//! Most terms need no lookup, as they are filed with their newest argument. The others are spread
//! over many small tables, so that work on a few rules stays in the processor's cache.

mod distinct;

use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use hashbrown::HashTable;
use index_vec::IndexVec;
use rustc_hash::FxBuildHasher;

pub(super) use distinct::DistinctTerms;

use super::names::touch;
use super::{Signature, Symbol, Variable, id, meter};

id! {
    /// A term in a [`Terms`] store.
    Term
}

id! {
    /// One of the store's hash tables.
    Table
}

/// What stands at the root of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Head {
    Symbol(Symbol),
    Variable(Variable),
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// A symbol, or with `FLAG` a variable.
    head: u32,
    /// The arguments end here, and start where those of the previous term end.
    end: u32,
    /// The size as a tree, with `FLAG` if a variable occurs.
    size: u32,
    /// The first term that has this one as its newest argument, with its hash.
    first_parent: (u32, Term),
}

/// The ticks for finding a term or building it, besides one for each argument.
const LOOK_UP: usize = 2;

/// A term's table changes after so many newest arguments, and after so many root symbols.
const TERMS_PER_TABLE: usize = 4_096;
const SYMBOLS_PER_TABLE: usize = 128;

/// So many levels of a term, and arguments of a subterm, are fetched ahead of their use.
const PRELOADED_LEVELS: usize = 3;
const PRELOADED_ARGUMENTS: usize = 3;

const FLAG: u32 = 1 << 31;
const ABSENT: Term = Term::from_raw_unchecked(u32::MAX);

#[derive(Clone, Debug, Default)]
pub(crate) struct Terms {
    signature: Arc<Signature>,
    entries: IndexVec<Term, Entry>,
    arguments: Vec<Term>,
    /// Constants are found by their symbol, with no hashing.
    constants: IndexVec<Symbol, Term>,
    /// Variables, and the terms that are no `first_parent`, with their hashes.
    tables: IndexVec<Table, HashTable<(u32, Term)>>,
    table_bytes: usize,
}

impl Terms {
    pub(crate) fn signature(&self) -> &Signature {
        &self.signature
    }

    pub(crate) fn signature_mut(&mut self) -> &mut Signature {
        Arc::make_mut(&mut self.signature)
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    /// All terms, arguments first.
    pub(crate) fn all(&self) -> impl DoubleEndedIterator<Item = Term> + use<> {
        (0..self.len()).map(Term::new)
    }

    /// Whether this copy of `original` has gained no term and no name.
    pub(crate) fn is_unchanged_copy_of(&self, original: &Terms) -> bool {
        self.len() == original.len() && Arc::ptr_eq(&self.signature, &original.signature)
    }

    /// The memory that the terms take.
    pub(crate) fn bytes(&self) -> usize {
        self.entries.raw.capacity() * size_of::<Entry>()
            + self.arguments.capacity() * size_of::<Term>()
            + self.table_bytes
    }

    pub(crate) fn variable(&mut self, variable: Variable) -> Term {
        self.intern(variable.raw() | FLAG, &[])
    }

    /// The term `symbol(arguments)`. The caller sees to the arity.
    pub(crate) fn apply(&mut self, symbol: Symbol, arguments: &[Term]) -> Term {
        if !arguments.is_empty() {
            return self.intern(symbol.raw(), arguments);
        }
        if self.constants.len() <= symbol.index() {
            self.constants.resize(symbol.index() + 1, ABSENT);
        }
        if self.constants[symbol] == ABSENT {
            self.constants[symbol] = self.push(symbol.raw(), &[]);
        }
        self.constants[symbol]
    }

    /// `term` with the same root and other arguments.
    pub(crate) fn rebuild(&mut self, term: Term, arguments: &[Term]) -> Term {
        if self.has_arguments(term, arguments) {
            return term;
        }
        self.intern(self.entries[term].head, arguments)
    }

    pub(crate) fn head(&self, term: Term) -> Head {
        match self.entries[term].head {
            head if head & FLAG == 0 => Head::Symbol(Symbol::from_raw(head)),
            head => Head::Variable(Variable::from_raw(head & !FLAG)),
        }
    }

    /// The root symbol, unless the term is a variable.
    pub(crate) fn root(&self, term: Term) -> Option<Symbol> {
        match self.head(term) {
            Head::Symbol(symbol) => Some(symbol),
            Head::Variable(_) => None,
        }
    }

    pub(crate) fn as_variable(&self, term: Term) -> Option<Variable> {
        match self.head(term) {
            Head::Symbol(_) => None,
            Head::Variable(variable) => Some(variable),
        }
    }

    pub(crate) fn is_variable(&self, term: Term) -> bool {
        self.entries[term].head & FLAG != 0
    }

    pub(crate) fn arguments(&self, term: Term) -> &[Term] {
        meter::tick(1);
        let start = term.index().checked_sub(1).map_or(0, |before| self.entries.raw[before].end);
        &self.arguments[start as usize..self.entries[term].end as usize]
    }

    /// The number of symbols and variables in the term written out, up to 2^31 - 1.
    pub(crate) fn size(&self, term: Term) -> usize {
        (self.entries[term].size & !FLAG) as usize
    }

    pub(crate) fn is_ground(&self, term: Term) -> bool {
        self.entries[term].size & FLAG == 0
    }

    /// Brings what building terms from these names will read into the cache.
    pub(crate) fn preload<'a>(&self, names: impl Iterator<Item = &'a str>) {
        let symbols = self.signature.preload(names);
        let constants = || symbols.iter().filter_map(|&symbol| self.constants.get(symbol));
        touch(constants().map(|term| term.raw() as usize));
        let entries = constants().filter_map(|term| self.entries.raw.get(term.raw() as usize));
        touch(entries.map(|entry| entry.size as usize));
    }

    /// Brings the top levels of these terms into the cache, and gives their subterms there. In each
    /// short loop the processor waits for all its misses at once.
    pub(super) fn preload_tops(&self, roots: impl Iterator<Item = Term>) -> Vec<Term> {
        let (mut tops, mut start) = (Vec::from_iter(roots), 0);
        for _ in 0..PRELOADED_LEVELS {
            let level = &tops[start..];
            touch(level.iter().map(|&term| self.entries[term].end as usize));
            let lasts = level.iter().map(|&term| self.entries[term].end.saturating_sub(1));
            touch(lasts.filter_map(|it| self.arguments.get(it as usize)).map(|it| it.index()));
            for above in std::mem::replace(&mut start, tops.len())..tops.len() {
                tops.extend(self.arguments(tops[above]).iter().take(PRELOADED_ARGUMENTS));
            }
        }
        tops
    }

    /// Most lists are too short for a call of `memcmp` to pay.
    fn has_arguments(&self, term: Term, arguments: &[Term]) -> bool {
        self.arguments(term).iter().eq(arguments)
    }

    fn intern(&mut self, head: u32, arguments: &[Term]) -> Term {
        meter::tick(LOOK_UP + arguments.len());
        let hash = short_hash((head, arguments));
        let same = |&(other, term): &(u32, Term)| {
            other == hash && self.entries[term].head == head && self.has_arguments(term, arguments)
        };
        let mut table = Table::new(0);
        if let Some(&newest) = arguments.iter().max() {
            let parent = self.entries[newest].first_parent;
            if parent.1 == ABSENT {
                self.entries[newest].first_parent = (hash, self.entries.next_idx());
                return self.push(head, arguments);
            } else if same(&parent) {
                return parent.1;
            }
            table = table_for(head, newest);
        }
        if let Some(&(_, term)) = self.tables.get(table).and_then(|it| it.find(widen(hash), same)) {
            return term;
        }
        let term = self.push(head, arguments);
        self.file(table, hash, term);
        term
    }

    fn file(&mut self, table: Table, hash: u32, term: Term) {
        if self.tables.len() <= table.index() {
            self.tables.raw.resize_with(table.index() + 1, HashTable::new);
        }
        let table = &mut self.tables[table];
        let before = table.allocation_size();
        table.insert_unique(widen(hash), (hash, term), |&(hash, _)| widen(hash));
        self.table_bytes += table.allocation_size() - before;
    }

    fn push(&mut self, head: u32, arguments: &[Term]) -> Term {
        let (mut size, mut open) = (1, head & FLAG);
        for &argument in arguments {
            let below = self.entries[argument].size;
            size = (size + (below & !FLAG)).min(!FLAG);
            open |= below & FLAG;
        }
        self.arguments.extend_from_slice(arguments);
        let end = self.arguments.len() as u32;
        self.entries.push(Entry { head, end, size: size | open, first_parent: (0, ABSENT) })
    }
}

fn table_for(head: u32, newest: Term) -> Table {
    Table::new(newest.index() / TERMS_PER_TABLE + head as usize / SYMBOLS_PER_TABLE)
}

/// A hash small enough to be stored beside an id.
fn short_hash(value: impl Hash) -> u32 {
    let hash = FxBuildHasher.hash_one(value);
    (hash ^ (hash >> 32)) as u32
}

/// The table reads both the low and the high bits of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(26)
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::{DistinctTerms, Signature, Symbol, Term, Terms};

    #[test]
    fn shares_terms_as_a_hash_map_would() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut terms, mut twin) = (Terms::default(), HashMap::new());
        for _ in 0..50_000 {
            let arity = random.usize(..=terms.len().min(2));
            let symbol = Symbol::new(2 * arity + random.usize(..2));
            let bound = terms.len().min(1 << random.usize(..14));
            let arguments: Vec<_> = (0..arity).map(|_| Term::new(random.usize(..bound))).collect();
            let (next, term) = (Term::new(twin.len()), terms.apply(symbol, &arguments));
            assert_eq!((terms.root(term), terms.arguments(term)), (Some(symbol), &arguments[..]));
            assert_eq!(term, *twin.entry((symbol, arguments)).or_insert(next));
        }

        let mut distinct = DistinctTerms::default();
        for term in terms.all() {
            assert_eq!(distinct.add(terms.head(term), terms.arguments(term)), term);
        }
        let mut copy = distinct.finish(Signature::default());
        for ((symbol, arguments), term) in twin {
            assert_eq!(copy.apply(symbol, &arguments), term);
        }
    }
}
