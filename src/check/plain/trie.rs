//! The left sides of some rules in prefix notation, as a trie in which all variables look alike.
//!
//! It only spares the checker the rules whose symbols clash with those of a term. Each rule that
//! it offers is still matched or unified.
//!
//! Invariant: a rule is filed at the node that the first symbols of its left side lead to.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::check::{Checked, Checker};
use crate::term::{Rule, Symbol, Term};

/// No more symbols of a left side are read, as one with shared subterms can be huge.
const MAX_SYMBOLS: usize = 4_096;

/// A node of a trie, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::check) struct Node(u32);

#[derive(Default)]
struct Branch {
    /// The symbols that lead on.
    symbols: SmallVec<[Symbol; 2]>,
    /// The places of the rules that are filed here.
    places: SmallVec<[u32; 2]>,
}

pub(in crate::check) struct Trie<'a> {
    rules: &'a [Rule],
    branches: Vec<Branch>,
    /// With no symbol, the edge for a variable.
    edges: FxHashMap<(Node, Option<Symbol>), Node>,
}

impl<'a> Trie<'a> {
    pub(in crate::check) const ROOT: Node = Node(0);

    pub(in crate::check) fn of(checker: &mut Checker, rules: &'a [Rule]) -> Checked<Self> {
        Self::reading(checker, rules, MAX_SYMBOLS)
    }

    /// Reads up to `limit` symbols of each left side.
    pub(in crate::check) fn reading(
        checker: &mut Checker,
        rules: &'a [Rule],
        limit: usize,
    ) -> Checked<Self> {
        let mut trie = Self { rules, branches: vec![Branch::default()], edges: Default::default() };
        for (rule, place) in rules.iter().zip(0..) {
            let mut node = Self::ROOT;
            let mut unread: SmallVec<[Term; 16]> = smallvec![rule.lhs];
            for _ in 0..limit {
                let Some(term) = unread.pop() else { break };
                unread.extend(checker.terms.arguments(term).iter().rev().copied());
                let (symbol, new) = (checker.terms.root(term), Node(trie.branches.len() as u32));
                let child = *trie.edges.entry((node, symbol)).or_insert(new);
                if child == new {
                    trie.branches[node.0 as usize].symbols.extend(symbol);
                    trie.branches.push(Branch::default());
                }
                checker.spend(if child == new { 50 } else { 2 })?;
                node = child;
            }
            trie.branches[node.0 as usize].places.push(place);
        }
        Ok(trie)
    }

    /// Where `symbol` leads, or with none a variable.
    pub(in crate::check) fn child(&self, node: Node, symbol: Option<Symbol>) -> Option<Node> {
        self.edges.get(&(node, symbol)).copied()
    }

    pub(in crate::check) fn symbols(&self, node: Node) -> &[Symbol] {
        &self.branches[node.0 as usize].symbols
    }

    pub(in crate::check) fn first_rule(&self, node: Node) -> Option<Rule> {
        self.branches[node.0 as usize].places.first().map(|&place| self.rules[place as usize])
    }

    /// Some of the rules, in their order, among which are all whose left side matches `term`.
    pub(in crate::check) fn may_match(
        &self,
        checker: &mut Checker,
        term: Term,
    ) -> Checked<Vec<Rule>> {
        self.offer(checker, term, false)
    }

    /// Likewise, all whose left side has a common instance with it.
    pub(in crate::check) fn may_unify(
        &self,
        checker: &mut Checker,
        term: Term,
    ) -> Checked<Vec<Rule>> {
        self.offer(checker, term, true)
    }

    fn offer(&self, checker: &mut Checker, term: Term, instantiate: bool) -> Checked<Vec<Rule>> {
        // Linked lists of what is yet to be read: a subterm, or none for any term at all.
        let mut cells: SmallVec<[(Option<Term>, Option<usize>); 16]> =
            smallvec![(Some(term), None)];
        let mut pending: SmallVec<[_; 8]> = smallvec![(Self::ROOT, Some(0))];
        let mut places = SmallVec::<[u32; 8]>::new();
        while let Some((node, unread)) = pending.pop() {
            places.extend_from_slice(&self.branches[node.0 as usize].places);
            let Some(first) = unread else { continue };
            let (next, rest) = cells[first];
            pending.extend(self.child(node, None).map(|child| (child, rest)));
            let (terms, known) = (&checker.terms, cells.len());
            let mut prepend = |list, item| {
                cells.push((item, list));
                Some(cells.len() - 1)
            };
            if let Some(next) = next.filter(|&it| !terms.is_variable(it)) {
                if let Some(child) = self.child(node, terms.root(next)) {
                    let arguments = terms.arguments(next).iter().copied().map(Some);
                    pending.push((child, arguments.rfold(rest, prepend)));
                }
            } else if instantiate {
                for &symbol in self.symbols(node) {
                    let arguments = std::iter::repeat_n(None, terms.signature().arity(symbol));
                    let child = self.edges[&(node, Some(symbol))];
                    pending.push((child, arguments.fold(rest, &mut prepend)));
                }
            }
            checker.spend(2 + cells.len() - known)?;
        }
        places.sort_unstable();
        Ok(places.iter().map(|&place| self.rules[place as usize]).collect())
    }
}
