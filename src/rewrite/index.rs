//! An index that finds the patterns which may match a term, or unify with it.
//!
//! It is a discrimination tree (after McCune 1992) that reads a pattern breadth
//! first. A node tests one subterm, and parts its patterns by their symbol there.
//! Splitting stops once few patterns are left, so a small system pays one look-up.
//!
//! Invariant: no pattern that matches or unifies is left out. Others may be given too.
//! Cost: a sort of the patterns for each level of the tree, and at most a binary search for each
//! node that a question visits. To unify, a variable in the question visits all children of a node.

use std::ops::Range;

use index_vec::{IndexVec, index_vec};
use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use crate::term::{Symbol, Term, Terms, id, meter};

/// So many patterns are cheaper to try than to tell apart.
const FEW: usize = 2;
/// No pattern is tested more often than this, as one with shared subterms can be huge.
const MAX_TESTS: usize = 4_096;
/// A node with more children gets an empty one for each symbol between theirs, so that a child is
/// found with no search.
const MANY_CHILDREN: usize = 64;
/// That is not done if it would multiply the children by more than this.
const MAX_PADDING: usize = 8;

id! {
    /// A node of the tree.
    NodeId
}

/// The subterms that the nodes from the root down have tested. None lies below a variable.
type Tested = SmallVec<[Option<Term>; 5]>;

type Found<'a, T> = SmallVec<[&'a (u32, (Term, T)); 4]>;

/// Which subterm a node tests.
#[derive(Clone, Copy, Debug)]
enum Test {
    Root,
    /// An argument of the subterm that was tested at this depth of the tree.
    Argument {
        depth: u32,
        index: u32,
    },
}

#[derive(Clone, Debug)]
enum Node {
    /// A part of `entries`.
    Leaf(Range<u32>),
    Split(Test, Range<NodeId>),
}

#[derive(Clone, Debug)]
pub(crate) struct Index<T> {
    nodes: IndexVec<NodeId, Node>,
    /// What leads to each node: a symbol, or none for a variable. Siblings are sorted by it.
    labels: IndexVec<NodeId, Option<Symbol>>,
    /// The entries from the first leaf to the last, each after its place among those given.
    entries: Vec<(u32, (Term, T))>,
}

impl Test {
    fn subterm(self, terms: &Terms, term: Term, tested: &Tested) -> Option<Term> {
        let Self::Argument { depth, index } = self else { return Some(term) };
        terms.arguments(tested[depth as usize]?).get(index as usize).copied()
    }

    /// The test that follows breadth first, unless the whole pattern has been read.
    fn next(self, terms: &Terms, tested: &Tested) -> Option<Self> {
        let (mut depth, mut index) = match self {
            Self::Root => (0, 0),
            Self::Argument { depth, index } => (depth, index + 1),
        };
        let arity = |term: &Option<Term>| term.map_or(0, |it| terms.arguments(it).len() as u32);
        while index >= arity(tested.get(depth as usize)?) {
            (depth, index) = (depth + 1, 0);
        }
        Some(Self::Argument { depth, index })
    }
}

impl<T> Index<T> {
    /// Files each value under its pattern.
    pub(crate) fn new(terms: &Terms, entries: Vec<(Term, T)>) -> Self {
        let all = 0..entries.len() as u32;
        let mut nodes: IndexVec<NodeId, _> = index_vec![Node::Leaf(all.clone())];
        let mut labels: IndexVec<NodeId, _> = index_vec![None];
        let mut tested = vec![Tested::new(); entries.len()];
        let mut labelled: Vec<(Option<Symbol>, u32)> = all.clone().map(|it| (None, it)).collect();
        let mut pending = vec![(NodeId::new(0), all, Test::Root)];
        while let Some((node, range, test)) = pending.pop() {
            let group = &mut labelled[range.start as usize..range.end as usize];
            for (label, place) in group.iter_mut() {
                let tested = &mut tested[*place as usize];
                let subterm = test.subterm(terms, entries[*place as usize].0, tested);
                *label = subterm.and_then(|it| terms.root(it));
                tested.push(subterm);
            }
            meter::tick(4 * group.len());
            group.sort_unstable();
            let (first_child, mut start) = (nodes.next_idx(), range.start);
            let is_padded = is_worth_padding(group);
            let mut previous: Option<Symbol> = None;
            for part in group.chunk_by(|one, other| one.0 == other.0) {
                let (label, place) = part[0];
                if let (true, Some(previous), Some(label)) = (is_padded, previous, label) {
                    for between in previous.index() + 1..label.index() {
                        labels.push(Some(Symbol::new(between)));
                        nodes.push(Node::Leaf(start..start));
                    }
                }
                previous = label;
                let range = start..start + part.len() as u32;
                start = range.end;
                labels.push(label);
                let child = nodes.push(Node::Leaf(range.clone()));
                let tested = &tested[place as usize];
                if part.len() > FEW && tested.len() < MAX_TESTS {
                    pending.extend(test.next(terms, tested).map(|next| (child, range, next)));
                }
            }
            nodes[node] = Node::Split(test, first_child..nodes.next_idx());
        }
        let mut given: Vec<_> = entries.into_iter().map(Some).collect();
        let take = |&(_, place): &(_, u32)| Some((place, given[place as usize].take()?));
        Self { nodes, labels, entries: labelled.iter().filter_map(take).collect() }
    }

    /// The entries whose pattern may match `term`, in the order in which they were given.
    pub(crate) fn matching(
        &self,
        terms: &Terms,
        term: Term,
    ) -> impl Iterator<Item = &(Term, T)> + use<'_, T> {
        self.find(terms, term, false).into_iter().map(|(_, entry)| entry)
    }

    /// Likewise those whose pattern may unify with it.
    pub(crate) fn unifying(
        &self,
        terms: &Terms,
        term: Term,
    ) -> impl Iterator<Item = &(Term, T)> + use<'_, T> {
        self.find(terms, term, true).into_iter().map(|(_, entry)| entry)
    }

    fn find(&self, terms: &Terms, term: Term, instantiate: bool) -> Found<'_, T> {
        let (mut found, mut tested) = (Found::new(), Tested::new());
        let mut pending: SmallVec<[(NodeId, usize); 8]> = smallvec![(NodeId::new(0), 0)];
        while let Some((node, depth)) = pending.pop() {
            let (test, children) = match &self.nodes[node] {
                Node::Split(test, children) => (test, children),
                Node::Leaf(range) => {
                    found.extend(&self.entries[range.start as usize..range.end as usize]);
                    continue;
                }
            };
            tested.truncate(depth);
            let subterm = test.subterm(terms, term, &tested);
            tested.push(subterm);
            let labels = &self.labels.raw[children.start.index()..children.end.index()];
            let mut visit = |offset: usize| pending.push((children.start + offset, depth + 1));
            let symbol = subterm.and_then(|it| terms.root(it));
            if symbol.is_none() && instantiate {
                meter::tick(labels.len());
                (0..labels.len()).for_each(visit);
                continue;
            }
            if labels.first() == Some(&None) {
                visit(0);
            }
            if let Some(offset) = symbol.and_then(|symbol| offset_of(symbol, labels)) {
                visit(offset);
            }
        }
        found.sort_unstable_by_key(|(place, _)| place);
        found
    }
}

/// Whether these sorted labels are many, and leave few gaps.
fn is_worth_padding(group: &[(Option<Symbol>, u32)]) -> bool {
    let symbols = || group.iter().filter_map(|&(label, _)| label);
    let (Some(first), Some(last)) = (symbols().next(), symbols().next_back()) else { return false };
    let count = symbols().dedup().count();
    count > MANY_CHILDREN && last.index() - first.index() < MAX_PADDING * count
}

/// The place of `symbol` among sorted labels.
fn offset_of(symbol: Symbol, labels: &[Option<Symbol>]) -> Option<usize> {
    let start = usize::from(labels.first()?.is_none());
    let (first, last) = ((*labels.get(start)?)?, (*labels.last()?)?);
    if last.index() - first.index() + start + 1 == labels.len() {
        return (first..=last).contains(&symbol).then(|| start + symbol.index() - first.index());
    }
    labels.binary_search(&Some(symbol)).ok()
}
