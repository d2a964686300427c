//! A union-find whose links are facts, so that finding a root also says how to get there.

use index_vec::IndexVec;

use super::facts::{Edge, Fact, Facts};
use crate::proof::ground::Node;

pub(super) struct Forest {
    links: IndexVec<Node, (Node, Fact)>,
    path: Vec<Node>,
}

impl Forest {
    pub(super) fn new(nodes: usize) -> Self {
        let mut forest = Self { links: IndexVec::new(), path: Vec::new() };
        forest.grow(nodes);
        forest
    }

    pub(super) fn grow(&mut self, nodes: usize) {
        self.links.extend((self.links.len()..nodes).map(|node| (Node::new(node), Fact::SAME)));
    }

    /// A node that the forest has not grown to is a root.
    pub(super) fn is_root(&self, node: Node) -> bool {
        self.links.get(node).is_none_or(|link| link.0 == node)
    }

    /// Makes `edge.to` the parent of `edge.from`.
    pub(super) fn link(&mut self, edge: Edge) {
        self.links[edge.from] = (edge.to, edge.fact);
    }

    /// The way from `node` to its root.
    #[inline]
    pub(super) fn find(&mut self, node: Node, facts: &mut Facts) -> Edge {
        match self.links.get(node) {
            None => Edge::at(node),
            Some(&(to, fact)) if self.links[to].0 == to => Edge { from: node, to, fact },
            Some(_) => self.compress(node, facts),
        }
    }

    fn compress(&mut self, mut node: Node, facts: &mut Facts) -> Edge {
        while !self.is_root(node) {
            self.path.push(node);
            node = self.links[node].0;
        }
        let mut way = Edge::at(node);
        while let Some(below) = self.path.pop() {
            way = Edge::new(below, way.from, self.links[below].1).then(way, facts);
            self.link(way);
        }
        way
    }
}
