//! Congruence closure: which nodes are convertible. It replaces section 3.4.
//!
//! A *class* is a set of convertible nodes. A *side* is the pair of classes that the
//! arguments of an application lie in; all applications on a side are in one class.
//! The sides are the transitions of the paper's automaton C.
//!
//! Invariant: two applications on one side are in the queue, or have met in the table.
//! Cost: O(n log n), as a merge visits the uses of the class that has fewer.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::facts::{Edge, Fact};
use super::nodes::{NONE, Nodes};
use crate::engine::{Attempt, Budget};
use crate::proof::ground::Node;
use crate::term::{Groups, id};

id! {
    /// A set of convertible nodes.
    Class
}
id! {
    /// A transition of the congruence closure.
    Side
}

const NO_SIDE: Side = Side::from_raw_unchecked(u32::MAX);

#[derive(Clone, Copy)]
pub(super) struct Transition {
    pub(super) arguments: [Class; 2],
    pub(super) result: Class,
    /// An application on this side.
    pub(super) node: Node,
}

pub(super) struct Congruence {
    places: IndexVec<Node, (Class, Side)>,
    pub(super) sides: IndexVec<Side, Transition>,
    pub(super) class_count: usize,
    /// The sides with this class as an argument, twice if it is both.
    pub(super) users: Groups<Class, Side>,
    /// The merges that joined two classes. They span each class, and hold its conversions.
    pub(super) merges: Vec<Edge>,
}

impl Congruence {
    pub(super) fn of(nodes: &Nodes, budget: &mut Budget) -> Attempt<Self> {
        let mut merger = Merger::new(nodes);
        nodes.rules.iter().for_each(|rule| merger.merge(Edge::rule(rule)));
        merger.close(budget)?;

        let mut places = IndexVec::with_capacity(nodes.len());
        let mut sides = IndexVec::new();
        let mut class_count = 0;
        for node in nodes.all() {
            places.push((Class::new(class_count), NO_SIDE));
            class_count += usize::from(merger.cells[node].parent == node);
        }
        for node in nodes.all() {
            places[node].0 = places[merger.find(node)].0;
        }
        for (node, arguments) in nodes.applications() {
            let representative = merger.representative(node);
            if places[representative].1 == NO_SIDE {
                let arguments = arguments.map(|a| places[a].0);
                let result = places[node].0;
                places[representative].1 = sides.push(Transition { arguments, result, node });
            }
            places[node].1 = places[representative].1;
        }
        let uses = sides.iter_enumerated().flat_map(|(side, it)| it.arguments.map(|c| (c, side)));
        let users = Groups::new(class_count, uses);
        let merges = merger.merges;
        Ok(Self { places, sides, class_count, users, merges })
    }

    pub(super) fn class(&self, node: Node) -> Class {
        self.places[node].0
    }

    /// The side of an application.
    pub(super) fn side(&self, node: Node) -> Option<Side> {
        Some(self.places[node].1).filter(|&side| side != NO_SIDE)
    }

    pub(super) fn classes(&self) -> impl Iterator<Item = Class> + Clone + use<> {
        (0..self.class_count).map(Class::new)
    }

    /// The application of two nodes that lie on `side`, as a new node if need be.
    pub(super) fn apply(&mut self, nodes: &mut Nodes, side: Side, arguments: [Node; 2]) -> Node {
        let node = nodes.apply(arguments[0], arguments[1]);
        if node == self.places.next_idx() {
            self.places.push((self.sides[side].result, side));
            self.merges.push(Edge::new(node, self.sides[side].node, Fact::CONGRUENT));
        }
        node
    }

    /// Takes back all nodes but the first `count`. The others must come from `apply`.
    pub(super) fn truncate(&mut self, nodes: &mut Nodes, count: usize) {
        self.merges.truncate(self.merges.len() - (nodes.len() - count));
        self.places.truncate(count);
        nodes.truncate(count);
    }
}

/// What the union-find knows of a node. One cell is one cache miss.
#[derive(Clone, Copy)]
struct Cell {
    parent: Node,
    /// For a root: the number of uses of its class, and the first of them.
    uses: u32,
    first: Use,
}

/// An application in the list of its left or right argument.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Use(u32);

const END: Use = Use(u32::MAX);

struct Merger<'a> {
    nodes: &'a Nodes,
    cells: IndexVec<Node, Cell>,
    /// For each application, the uses that follow its two, and one on the same side that
    /// stands for it from now on.
    links: IndexVec<Node, ([Use; 2], Node)>,
    table: FxHashMap<[Node; 2], Node>,
    queue: Vec<Node>,
    merges: Vec<Edge>,
}

impl<'a> Merger<'a> {
    fn new(nodes: &'a Nodes) -> Self {
        let cells = nodes.all().map(|parent| Cell { parent, uses: 0, first: END }).collect();
        let links = vec![([END; 2], NONE); nodes.len()].into();
        Self { nodes, cells, links, table: Default::default(), queue: vec![], merges: vec![] }
    }

    fn close(&mut self, budget: &mut Budget) -> Attempt<()> {
        for (node, arguments) in self.nodes.applications() {
            for (place, argument) in arguments.into_iter().enumerate() {
                let root = self.find(argument);
                self.link(root, Use(2 * node.raw() + place as u32));
            }
            self.queue.push(node);
            while let Some(node) = self.queue.pop() {
                budget.spend(1)?;
                self.file(node);
            }
        }
        Ok(())
    }

    /// Enters an application under its present side, or merges it with the one there.
    fn file(&mut self, node: Node) {
        let Some(arguments) = self.nodes.arguments(node) else { return };
        let side = arguments.map(|argument| self.find(argument));
        // The only use of a class is alone on its side, until the class gains another.
        if self.links[node].1 != NONE || side.iter().any(|&root| self.cells[root].uses == 1) {
            return;
        }
        let other = *self.table.entry(side).or_insert(node);
        if other != node {
            self.links[node].1 = other;
            self.merge(Edge::new(node, other, Fact::CONGRUENT));
        }
    }

    fn merge(&mut self, edge: Edge) {
        let (mut small, mut large) = (self.find(edge.from), self.find(edge.to));
        if small == large {
            return;
        }
        if self.cells[small].uses > self.cells[large].uses {
            (small, large) = (large, small);
        }
        self.merges.push(edge);
        self.cells[small].parent = large;
        let mut next = self.cells[small].first;
        while next != END {
            let this = next;
            let node = Node::from_raw(next.0 / 2);
            next = self.links[node].0[this.0 as usize % 2];
            if self.links[node].1 == NONE {
                self.link(large, this);
                self.queue.push(node);
            }
        }
    }

    fn link(&mut self, root: Node, this: Use) {
        let cell = &mut self.cells[root];
        if cell.uses == 1 {
            self.queue.push(Node::from_raw(cell.first.0 / 2));
        }
        self.links[Node::from_raw(this.0 / 2)].0[this.0 as usize % 2] = cell.first;
        (cell.first, cell.uses) = (this, cell.uses + 1);
    }

    fn find(&mut self, mut node: Node) -> Node {
        while self.cells[node].parent != node {
            let above = self.cells[self.cells[node].parent].parent;
            self.cells[node].parent = above;
            node = above;
        }
        node
    }

    /// The application that stands for all on the side of `node`.
    fn representative(&mut self, mut node: Node) -> Node {
        while self.links[node].1 != NONE {
            let next = self.links[node].1;
            if self.links[next].1 != NONE {
                self.links[node].1 = self.links[next].1;
            }
            node = next;
        }
        node
    }
}
