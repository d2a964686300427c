//! Single rewrite steps between small terms, for explanations. The terms become nodes.
//!
//! The paper has no counterpart, as its procedures give no reasons.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::GroundSystem;
use super::facts::{Edge, Fact};
use super::nodes::Nodes;
use crate::proof::ground::Node;
use crate::term::Groups;

/// Terms of more symbols than this take no steps here. It bounds the recursion.
const LARGE: usize = 40;
/// Nor do terms with more steps than this.
const MANY: usize = 200;

/// The number of symbols of a term that is not large.
pub(super) fn size(nodes: &Nodes, node: Node) -> Option<usize> {
    let mut size = 0;
    let mut pending = smallvec::SmallVec::<[Node; 16]>::from_slice(&[node]);
    while let Some(node) = pending.pop() {
        match nodes.arguments(node) {
            Some(arguments) => pending.extend(arguments),
            None => size += 1,
        }
        if size + pending.len() > LARGE {
            return None;
        }
    }
    Some(size)
}

/// The steps in one direction.
pub(super) struct Steps {
    rules: Groups<Node, Node>,
    at_root: Fact,
    known: FxHashMap<Node, Option<Rc<[Edge]>>>,
}

impl Steps {
    pub(super) fn forward(nodes: &Nodes) -> Self {
        let rules = Groups::new(nodes.len(), nodes.rules.iter().copied());
        Self { rules, at_root: Fact::RULE, known: FxHashMap::default() }
    }

    pub(super) fn backward(nodes: &Nodes) -> Self {
        let rules = Groups::new(nodes.len(), nodes.rules.iter().map(|&(lhs, rhs)| (rhs, lhs)));
        Self { rules, at_root: Fact::RULE.reversed(), known: FxHashMap::default() }
    }

    /// All steps from `node` to other terms, unless it is large or they are many.
    pub(super) fn from(&mut self, system: &mut GroundSystem, node: Node) -> Option<Rc<[Edge]>> {
        if !self.known.contains_key(&node) {
            let steps = self.compute(system, node);
            self.known.insert(node, steps);
        }
        self.known[&node].clone()
    }

    fn compute(&mut self, system: &mut GroundSystem, node: Node) -> Option<Rc<[Edge]>> {
        size(&system.nodes, node).filter(|_| self.rules[node].len() <= MANY)?;
        let others = self.rules[node].iter().filter(|&&other| other != node);
        let mut steps: Vec<Edge> =
            others.map(|&other| Edge::new(node, other, self.at_root)).collect();
        if let Some([left, right]) = system.nodes.arguments(node) {
            let (lefts, rights) = (self.from(system, left)?, self.from(system, right)?);
            let lefts = lefts.iter().map(|&step| (step, Edge::at(right)));
            for (left, right) in lefts.chain(rights.iter().map(|&step| (Edge::at(left), step))) {
                let result = system.apply_like(node, [left.to, right.to])?;
                steps.push(Edge::new(node, result, system.facts.inside(left.fact, right.fact)));
            }
        }
        (steps.len() <= MANY).then(|| steps.into())
    }
}

/// The terms found by a breadth-first search, each with its way from the start and the
/// number of steps in that.
pub(super) struct Ball {
    pub(super) ways: Vec<(Edge, usize)>,
    /// Whether no other term can be reached.
    pub(super) complete: bool,
}

impl Ball {
    /// Stops after `radius` steps, or at `limit` terms.
    pub(super) fn around(
        system: &mut GroundSystem,
        starts: impl IntoIterator<Item = Node>,
        directions: &mut [&mut Steps],
        radius: usize,
        limit: usize,
    ) -> Self {
        let ways = starts.into_iter().map(|start| (Edge::at(start), 0)).collect();
        let mut ball = Self { ways, complete: true };
        for next in 0.. {
            let Some(&(way, distance)) = ball.ways.get(next) else { break };
            if distance == radius || ball.ways.len() >= limit {
                ball.complete = false;
                break;
            }
            for direction in directions.iter_mut() {
                let steps = direction.from(system, way.to);
                ball.complete &= steps.is_some();
                for &step in steps.iter().flat_map(|steps| steps.iter()) {
                    if ball.ways.iter().all(|(known, _)| known.to != step.to) {
                        ball.ways.push((way.then(step, &mut system.facts), distance + 1));
                    }
                }
            }
        }
        ball
    }
}
