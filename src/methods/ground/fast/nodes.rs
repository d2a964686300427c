//! Currying and flattening, and the normal forms. It replaces Listings 1 and 2 (sections 3.1 to 3.3).
//!
//! `f(a,b)` is read as the application of `f a` to `b`, so that every term has two
//! arguments or none. A *node* is such a term with a number. The nodes start as the
//! subterms of the rules; the theorems hold for any larger set closed under
//! subterms, so later phases add nodes as they please.
//!
//! Invariant: equal terms are one node, and arguments come before their application.
//! Cost: linear.

use fixedbitset::FixedBitSet;
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::dependency_order;
use crate::proof::ground::Node;
use crate::term::{Rule, Symbol, Term, Terms};

/// Stands for no node in tables that must stay small.
pub(super) const NONE: Node = Node::from_raw_unchecked(u32::MAX);

/// The terms that are fetched from memory together.
const BATCH: usize = 64;

#[derive(Clone, Copy)]
struct NodeData {
    /// `NONE` for a symbol, whose number is then in `right`.
    left: Node,
    right: Node,
    /// The first application whose later argument is this node. It needs no hashing.
    first_use: Node,
    /// Whether any other such application exists.
    more_uses: bool,
    normal: bool,
    /// Whether this is a subterm of the rules as the user wrote them.
    given: bool,
}

pub(super) struct Nodes {
    entries: IndexVec<Node, NodeData>,
    table: FxHashMap<(Node, Node), Node>,
    pub(super) rules: Vec<(Node, Node)>,
}

impl Nodes {
    /// The nodes of `rules`, which must be ground.
    pub(super) fn of(terms: &Terms, rules: &[Rule]) -> Self {
        let mut reducible = FixedBitSet::with_capacity(terms.len());
        reducible.extend(rules.iter().map(|rule| rule.lhs.index()));
        let entries = IndexVec::with_capacity(2 * terms.len());
        let mut nodes = Self { entries, table: FxHashMap::default(), rules: Vec::new() };
        let mut of_term: IndexVec<Term, Node> = vec![NONE; terms.len()].into();
        let mut of_symbol: FxHashMap<Symbol, Node> = FxHashMap::default();
        let mut pending = Vec::new();
        for batch in dependency_order::by_dependency(terms, rules).chunks(BATCH) {
            // A short loop lets the processor wait for all these cache misses at once.
            let first = |&term: &Term| of_term[*terms.arguments(term).first().unwrap_or(&term)];
            std::hint::black_box(batch.iter().map(first).max());
            pending.extend(batch.iter().rev());
            while let Some(term) = pending.pop() {
                let Some(symbol) = terms.root(term).filter(|_| of_term[term] == NONE) else {
                    continue;
                };
                // On a cycle of rules, an argument may come later in the order.
                let arguments = terms.arguments(term);
                if arguments.iter().any(|&argument| of_term[argument] == NONE) {
                    pending.push(term);
                    pending.extend(arguments.iter().rev());
                    continue;
                }
                let mut leaf = || nodes.push(NONE, Node::new(symbol.index()), true);
                let head = match arguments {
                    [] => leaf(),
                    _ => *of_symbol.entry(symbol).or_insert_with(leaf),
                };
                let node = arguments.iter().fold(head, |f, &t| nodes.apply(f, of_term[t]));
                nodes.entries[node].normal &= !reducible[term.index()];
                nodes.entries[node].given = true;
                of_term[term] = node;
            }
        }
        nodes.rules = rules.iter().map(|rule| (of_term[rule.lhs], of_term[rule.rhs])).collect();
        nodes
            .rules
            .sort_unstable_by_key(|&(lhs, rhs)| u64::from(lhs.raw()) << 32 | u64::from(rhs.raw()));
        nodes
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn all(&self) -> impl DoubleEndedIterator<Item = Node> + Clone + use<> {
        (0..self.len()).map(Node::new)
    }

    /// Every application, with its arguments.
    pub(super) fn applications(&self) -> impl Iterator<Item = (Node, [Node; 2])> + Clone {
        self.all().filter_map(|node| Some((node, self.arguments(node)?)))
    }

    pub(super) fn arguments(&self, node: Node) -> Option<[Node; 2]> {
        let NodeData { left, right, .. } = self.entries[node];
        (left != NONE).then_some([left, right])
    }

    /// The symbol of a node that is no application.
    pub(super) fn symbol(&self, node: Node) -> Symbol {
        Symbol::new(self.entries[node].right.index())
    }

    /// The symbol at the head of `node`, and the arguments that it has been given.
    fn spine(&self, mut node: Node) -> (Symbol, Vec<Node>) {
        let mut arguments = Vec::new();
        while let Some([left, right]) = self.arguments(node) {
            arguments.push(right);
            node = left;
        }
        arguments.reverse();
        (self.symbol(node), arguments)
    }

    /// Whether no rule applies. This is a run of the paper's normal form automaton:
    /// its states are the normal nodes, and a normal term that is no node is in state ⋆.
    pub(super) fn is_normal(&self, node: Node) -> bool {
        self.entries[node].normal
    }

    pub(super) fn is_subterm_of_rule(&self, node: Node) -> bool {
        self.entries[node].given
    }

    pub(super) fn find(&self, left: Node, right: Node) -> Option<Node> {
        let NodeData { first_use, more_uses, .. } = self.entries[left.max(right)];
        if first_use != NONE && self.arguments(first_use) == Some([left, right]) {
            return Some(first_use);
        }
        more_uses.then(|| self.table.get(&(left, right)).copied()).flatten()
    }

    /// The application of `left` to `right`, as a new node if need be.
    pub(super) fn apply(&mut self, left: Node, right: Node) -> Node {
        let later = left.max(right);
        let next = self.entries.next_idx();
        let node = match self.entries[later].first_use {
            NONE => {
                self.entries[later].first_use = next;
                next
            }
            first if self.arguments(first) == Some([left, right]) => first,
            _ => {
                self.entries[later].more_uses = true;
                *self.table.entry((left, right)).or_insert(next)
            }
        };
        if node == next {
            self.push(left, right, self.is_normal(left) && self.is_normal(right));
        }
        node
    }

    /// Takes back all nodes but the first `count`.
    pub(super) fn truncate(&mut self, count: usize) {
        for node in self.all().skip(count) {
            let Some([left, right]) = self.arguments(node) else { continue };
            self.table.remove(&(left, right));
            let first_use = &mut self.entries[left.max(right)].first_use;
            if *first_use == node {
                *first_use = NONE;
            }
        }
        self.entries.truncate(count);
    }

    fn push(&mut self, left: Node, right: Node, normal: bool) -> Node {
        let (first_use, more_uses, given) = (NONE, false, false);
        self.entries.push(NodeData { left, right, first_use, more_uses, normal, given })
    }

    /// The user's terms for `roots`, none of which may be a partial application.
    pub(super) fn uncurry(&self, roots: &[Node], terms: &mut Terms) -> Vec<Term> {
        // Marks a node whose term is needed but not yet built.
        const WANTED: Option<Term> = Some(Term::from_raw_unchecked(u32::MAX));
        let mut built: IndexVec<Node, Option<Term>> = vec![None; self.len()].into();
        let mut pending = roots.to_vec();
        let mut order = Vec::new();
        while let Some(mut node) = pending.pop() {
            if built[node].is_none() {
                built[node] = WANTED;
                order.push(node);
                while let Some([left, right]) = self.arguments(node) {
                    pending.push(right);
                    node = left;
                }
            }
        }
        order.sort_unstable();
        for node in order {
            let (symbol, arguments) = self.spine(node);
            let arguments: Vec<Term> = arguments.iter().filter_map(|&a| built[a]).collect();
            built[node] = Some(terms.apply(symbol, &arguments));
        }
        roots.iter().filter_map(|&root| built[root]).collect()
    }
}
