//! An index that finds the patterns which may match a term, or unify with it.
//!
//! It is a discrimination tree (after McCune 1992) that reads a pattern breadth
//! first. A node names a position, and parts its patterns by their symbol there.
//! Splitting stops once few patterns are left, so a small system pays one look-up.
//!
//! Invariant: no pattern that matches or unifies is left out. Others may be given too.

use std::collections::VecDeque;

use index_vec::{IndexVec, index_vec};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::term::{Position, Symbol, Term, Terms, id};

/// So many patterns are cheaper to try than to tell apart.
const FEW: usize = 2;
/// No pattern is tested at more positions than this.
const MAX_TESTS: usize = 24;

id! {
    /// A node of the tree.
    NodeId
}

#[derive(Clone, Debug)]
enum Node {
    /// Places in the list of entries.
    Leaf(Vec<usize>),
    Split {
        position: Position,
        by_symbol: FxHashMap<Symbol, NodeId>,
        variables: NodeId,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Index<T> {
    nodes: IndexVec<NodeId, Node>,
    entries: Vec<(Term, T)>,
}

impl<T> Index<T> {
    /// Files each value under its pattern.
    pub(crate) fn new(terms: &Terms, entries: Vec<(Term, T)>) -> Self {
        let mut nodes: IndexVec<NodeId, _> = index_vec![Node::Leaf((0..entries.len()).collect())];
        // Each leaf that may be split, with the positions that are untested, and the tests left.
        let mut pending = vec![(NodeId::new(0), VecDeque::from([Position::root()]), MAX_TESTS)];
        while let Some((node, mut untested, tests)) = pending.pop() {
            let (Node::Leaf(group), Some(position)) = (&nodes[node], untested.pop_front()) else {
                continue;
            };
            if tests == 0 || group.len() <= FEW && !position.is_root() {
                continue;
            }
            let symbol = |&place: &usize| terms.root(terms.at(entries[place].0, &position)?);
            let mut parts = group.iter().copied().into_group_map_by(symbol);
            let variables = nodes.push(Node::Leaf(parts.remove(&None).unwrap_or_default()));
            let mut by_symbol = FxHashMap::default();
            for (symbol, part) in parts.into_iter().filter_map(|(key, part)| Some((key?, part))) {
                let arguments = (0..terms.signature().arity(symbol) as u32)
                    .map(|index| position.join(&Position(smallvec![index])));
                let untested = untested.iter().cloned().chain(arguments).take(tests).collect();
                let child = nodes.push(Node::Leaf(part));
                by_symbol.insert(symbol, child);
                pending.push((child, untested, tests - 1));
            }
            pending.push((variables, untested, tests - 1));
            nodes[node] = Node::Split { position, by_symbol, variables };
        }
        Self { nodes, entries }
    }

    /// The entries whose pattern may match `term`, in the order in which they were given.
    pub(crate) fn matching(
        &self,
        terms: &Terms,
        term: Term,
    ) -> impl Iterator<Item = &(Term, T)> + use<'_, T> {
        self.find(terms, term, false).into_iter().map(|place| &self.entries[place])
    }

    /// Likewise those whose pattern may unify with it.
    pub(crate) fn unifying(
        &self,
        terms: &Terms,
        term: Term,
    ) -> impl Iterator<Item = &(Term, T)> + use<'_, T> {
        self.find(terms, term, true).into_iter().map(|place| &self.entries[place])
    }

    fn find(&self, terms: &Terms, term: Term, instantiate: bool) -> SmallVec<[usize; 8]> {
        let mut found = SmallVec::new();
        let mut pending: SmallVec<[NodeId; 8]> = smallvec![NodeId::new(0)];
        while let Some(node) = pending.pop() {
            match &self.nodes[node] {
                Node::Leaf(group) => found.extend(group.iter().copied()),
                Node::Split { position, by_symbol, variables } => {
                    pending.push(*variables);
                    match terms.at(term, position).and_then(|subterm| terms.root(subterm)) {
                        Some(symbol) => pending.extend(by_symbol.get(&symbol).copied()),
                        None if instantiate => pending.extend(by_symbol.values().copied()),
                        None => {}
                    }
                }
            }
        }
        found.sort_unstable();
        found
    }
}
