//! Finds again why the congruence closure merged two nodes.
//! The paper needs no conversions; this adds them to section 3.4.
//!
//! The merges form a forest, and the path between two nodes in it uses only merges
//! made before they met. So explaining each merge on it by further paths comes to an end.
//!
//! Cost: paths share their pieces through skew-binary jumps, so each takes O(log n) facts.

use std::collections::VecDeque;

use index_vec::IndexVec;

use super::congruence::Congruence;
use super::facts::{Edge, Fact, Facts};
use super::nodes::Nodes;
use crate::proof::ground::Node;
use crate::term::Groups;

#[derive(Clone, Copy)]
struct Place {
    /// The merge that leads towards the root.
    up: Edge,
    depth: u32,
    /// An ancestor: the parent, or the jump of the parent's jump.
    jump: Node,
    /// The fact for the jump, once it has been needed.
    leap: Option<Fact>,
}

pub(super) struct Conversions {
    places: IndexVec<Node, Place>,
    neighbours: Groups<Node, (Node, Fact)>,
}

impl Conversions {
    pub(super) fn new(nodes: &Nodes, congruence: &Congruence) -> Self {
        let both_ways = congruence.merges.iter().flat_map(|&edge| [edge, edge.reversed()]);
        let neighbours = Groups::new(nodes.len(), both_ways.map(|e| (e.to, (e.from, e.fact))));
        let alone = |node| Place { up: Edge::at(node), depth: 0, jump: node, leap: None };
        let mut places: IndexVec<Node, Place> = nodes.all().map(alone).collect();
        let mut pending = Vec::new();
        for root in nodes.all() {
            if places[root].depth == 0 {
                pending.push(root);
            }
            while let Some(parent) = pending.pop() {
                let above = places[parent];
                let near = places[above.jump];
                let far = places[above.jump].jump;
                let even = above.depth - near.depth == near.depth - places[far].depth;
                let jump = if even && above.depth > 0 { far } else { parent };
                for &(child, fact) in neighbours[parent].iter().filter(|it| it.0 != above.up.to) {
                    let up = Edge::new(child, parent, fact);
                    places[child] = Place { up, depth: above.depth + 1, jump, leap: None };
                    pending.push(child);
                }
            }
        }
        Self { places, neighbours }
    }

    /// The number of nodes that this forest knows.
    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    /// The node nearest to `start` in the forest, other than itself, that is `wanted`.
    pub(super) fn nearest(&self, start: Node, wanted: impl Fn(Node) -> bool) -> Option<Node> {
        let mut queue = VecDeque::from([(start, start)]);
        while let Some((before, node)) = queue.pop_front() {
            if node != start && wanted(node) {
                return Some(node);
            }
            queue.extend(
                self.neighbours[node].iter().filter(|n| n.0 != before).map(|n| (node, n.0)),
            );
        }
        None
    }

    /// A conversion between two nodes of one class.
    pub(super) fn between(&mut self, from: Node, to: Node, facts: &mut Facts) -> Edge {
        let mut sides = [Edge::at(from), Edge::at(to)];
        while sides[0].to != sides[1].to {
            let [first, second] = sides.map(|side| self.places[side.to]);
            let deeper = usize::from(first.depth < second.depth);
            let (place, other) = if deeper == 0 { (first, second) } else { (second, first) };
            if place.depth > other.depth {
                let far = self.places[place.jump].depth >= other.depth;
                sides[deeper] = self.climb(sides[deeper], far, facts);
            } else {
                sides = sides.map(|side| self.climb(side, place.jump != other.jump, facts));
            }
        }
        sides[0].then(sides[1].reversed(), facts)
    }

    fn climb(&mut self, path: Edge, far: bool, facts: &mut Facts) -> Edge {
        let next = if far { self.leap(path.to, facts) } else { self.places[path.to].up };
        path.then(next, facts)
    }

    /// Recurs only as deep as the logarithm of the jump's length.
    fn leap(&mut self, node: Node, facts: &mut Facts) -> Edge {
        let Place { up: mut edge, jump, leap, .. } = self.places[node];
        if let Some(fact) = leap {
            return Edge::new(node, jump, fact);
        }
        while edge.to != jump {
            edge = self.climb(edge, true, facts);
        }
        self.places[node].leap = Some(edge.fact);
        edge
    }
}
