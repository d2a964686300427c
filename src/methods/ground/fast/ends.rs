//! The cheap pass: follows edges from every node as far as they go.
//! It spares most systems the rewrite closure of Listing 3 (section 3.5).
//!
//! Each component follows one edge out of it, so the components form trees. The root
//! of a tree is its *end*. An edge from an end into its own tree closes a cycle, which
//! becomes one component and tries its other edges. So at rest the ends are the bottom
//! components of the edges known. New edges come from applications in an end: each
//! rewrites its arguments to their ends, and looks whether that is a node. If not, it
//! waits until one of those ends moves.
//!
//! Every edge found is in the rewrite closure F, but not all of F is found.
//! Cost: near-linear. Applications are tried again only so often.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::GroundSystem;
use super::components::Components;
use super::congruence::Class;
use super::facts::{Edge, Fact, Facts};
use super::forest::Forest;
use super::queues::Queues;
use crate::engine::Attempt;
use crate::proof::ground::Node;

/// How often an application is tried, on average, before the exact closure takes over.
const TRIES: usize = 24;

pub(super) struct EndForest {
    pub(super) components: Components,
    to_end: Forest,
    /// The edge that the head of a component follows.
    exit: IndexVec<Node, (Node, Fact)>,
    /// For each head, what its component does once it is an end: follow an edge, or,
    /// for an edge from a node to itself, try that application.
    untried: Queues<Node, Edge>,
    /// The applications that wait for an end to move.
    waiting: Queues<Node, Node>,
    asleep: FixedBitSet,
    agenda: VecDeque<Node>,
    /// The ends that have grown. Those who wait for them are woken when nothing else is left.
    grown: Vec<Node>,
    tries: usize,
    /// While nodes may be added: for the missing ones, an application that leads there.
    wanted: Option<FxHashMap<[Node; 2], Node>>,
    /// The edges found so far, other than the rules.
    pub(super) edges: Vec<Edge>,
    /// Whether some of them come from the exact closure.
    pub(super) is_extended: bool,
}

impl EndForest {
    pub(super) fn of(system: &mut GroundSystem) -> Attempt<Self> {
        let mut ends = Self::of_rules(system)?;
        for node in system.nodes.all() {
            if !system.nodes.is_normal(node) {
                system.budget.spend(1)?;
                ends.try_application(system, node);
            }
        }
        ends.run(system)?;
        Ok(ends)
    }

    /// Follows the rules, but tries only the applications on their cycles.
    pub(super) fn of_rules(system: &mut GroundSystem) -> Attempt<Self> {
        let count = system.nodes.len();
        let mut ends = Self {
            components: Components::new(),
            to_end: Forest::new(count),
            exit: system.nodes.all().map(|node| (node, Fact::SAME)).collect(),
            untried: Queues::new(count),
            waiting: Queues::new(count),
            asleep: FixedBitSet::with_capacity(count),
            agenda: VecDeque::new(),
            grown: Vec::new(),
            tries: TRIES * count,
            wanted: None,
            edges: Vec::new(),
            is_extended: false,
        };
        for rule in 0..system.nodes.rules.len() {
            system.budget.spend(1)?;
            ends.offer(system, Edge::rule(&system.nodes.rules[rule]));
        }
        ends.run(system)?;
        Ok(ends)
    }

    /// Goes on, and adds a missing node wherever that brings two ends together.
    pub(super) fn add_nodes(
        &mut self,
        system: &mut GroundSystem,
        is_open: impl Fn(Class) -> bool,
    ) -> Attempt<()> {
        self.wanted = Some(FxHashMap::default());
        for node in self.asleep.ones().map(Node::new).collect::<Vec<_>>() {
            if is_open(system.congruence.class(node)) {
                self.try_application(system, node);
            }
        }
        self.run(system)?;
        self.wanted = None;
        Ok(())
    }

    /// Takes in edges that were found elsewhere.
    pub(super) fn extend(&mut self, system: &mut GroundSystem, edges: &[Edge]) -> Attempt<()> {
        (self.tries, self.is_extended) = (0, true);
        self.edges.extend(edges);
        edges.iter().for_each(|&edge| self.offer(system, edge));
        self.run(system)
    }

    pub(super) fn is_end(&self, node: Node) -> bool {
        self.to_end.is_root(node)
    }

    pub(super) fn way_to_end(&mut self, node: Node, facts: &mut Facts) -> Edge {
        self.to_end.find(node, facts)
    }

    pub(super) fn end(&mut self, node: Node, facts: &mut Facts) -> Node {
        self.way_to_end(node, facts).to
    }

    fn run(&mut self, system: &mut GroundSystem) -> Attempt<()> {
        loop {
            while let Some(head) = self.agenda.pop_front() {
                while let Some(next) = self.is_end(head).then(|| self.untried.pop(head)).flatten() {
                    system.budget.spend(1)?;
                    if next.from == next.to {
                        self.try_application(system, next.from);
                    } else {
                        self.offer(system, next);
                    }
                }
            }
            if self.grown.is_empty() {
                return Ok(());
            }
            std::mem::take(&mut self.grown)
                .into_iter()
                .for_each(|end| self.wake(end, &mut system.facts));
        }
    }

    fn defer(&mut self, next: Edge, facts: &mut Facts) {
        let head = self.components.head(next.from, facts);
        if self.is_end(head) {
            if self.agenda.back() != Some(&head) {
                self.agenda.push_back(head);
            }
        } else if next == Edge::at(head) {
            // A head is tried anyway when a cycle takes it in.
            return;
        }
        self.untried.push(head, next);
    }

    /// Follows `edge` if it leaves an end, and otherwise keeps it for later.
    fn offer(&mut self, system: &mut GroundSystem, edge: Edge) {
        let facts = &mut system.facts;
        let end = self.components.head(edge.from, facts);
        if end == self.components.head(edge.to, facts) {
            return;
        } else if !self.is_end(end) {
            return self.untried.push(end, edge);
        }
        let edge = self.components.way_from_head(edge.from, facts).then(edge, facts);
        if self.end(edge.to, facts) == end {
            self.contract(system, edge);
        } else {
            self.to_end.link(edge);
            self.exit[end] = (edge.to, edge.fact);
            self.wake(end, facts);
        }
    }

    /// Makes one component of the cycle that `edge` closes.
    fn contract(&mut self, system: &mut GroundSystem, edge: Edge) {
        let facts = &mut system.facts;
        let end = edge.from;
        // For each head on the cycle, the way from the end to it, and back.
        let mut cycle = vec![(Edge::at(end), Edge::at(end))];
        let mut way = edge.then(self.components.way_to_head(edge.to, facts), facts);
        while way.to != end {
            cycle.push((way, self.way_to_end(way.to, facts)));
            let (next, fact) = self.exit[way.to];
            way = way.then(Edge::new(way.to, next, fact), facts);
            way = way.then(self.components.way_to_head(next, facts), facts);
        }
        let heads = cycle.iter().map(|(way, _)| way.to);
        let head = self.components.heaviest(&system.nodes, heads, facts).unwrap_or(end);
        let (to_head, from_head) =
            cycle.iter().copied().find(|it| it.0.to == head).unwrap_or(cycle[0]);
        self.to_end.link(to_head);
        self.to_end.link(Edge::at(head));

        let mut moved = Vec::new();
        for &(there, back) in cycle.iter().filter(|(there, _)| there.to != head) {
            let (up, down) = (back.then(to_head, facts), from_head.then(there, facts));
            self.components.merge(up, down, &mut moved);
            self.untried.transfer(there.to, head);
        }
        for (there, _) in cycle {
            self.defer(Edge::at(there.to), facts);
        }
        self.waiting.transfer(end, head);
        self.grown.push(head);
        for node in moved {
            for edge in self.components.refile(&system.nodes, node, facts).into_iter().flatten() {
                self.edges.push(edge);
                self.defer(edge, facts);
            }
        }
    }

    fn wake(&mut self, end: Node, facts: &mut Facts) {
        while let Some(node) = self.waiting.pop(end) {
            if self.asleep[node.index()] {
                self.asleep.remove(node.index());
                self.defer(Edge::at(node), facts);
            }
        }
    }

    fn try_application(&mut self, system: &mut GroundSystem, node: Node) {
        let Some(arguments) = system.nodes.arguments(node) else { return };
        let head = self.components.head(node, &mut system.facts);
        if !self.is_end(head) {
            return self.defer(Edge::at(node), &mut system.facts);
        }
        let Some(tries) = self.tries.checked_sub(1) else { return };
        self.tries = tries;
        let ends = arguments.map(|argument| self.end(argument, &mut system.facts));
        let target = self.components.representative(&system.nodes, ends);
        if target.is_none() && self.add(system, node, ends).is_some() {
            return;
        }
        match target.filter(|&target| self.components.head(target, &mut system.facts) != head) {
            Some(target) => {
                let edge = self.rewrite_arguments(system, node, target);
                self.edges.push(edge);
                self.offer(system, edge);
                self.defer(Edge::at(node), &mut system.facts);
            }
            None => {
                self.asleep.insert(node.index());
                for end in ends.into_iter().filter(|&end| !system.nodes.is_normal(end)) {
                    self.waiting.push(end, node);
                }
            }
        }
    }

    /// The edge to an application whose arguments lie in the ends of those of `node`.
    fn rewrite_arguments(&mut self, system: &mut GroundSystem, node: Node, to: Node) -> Edge {
        let facts = &mut system.facts;
        let (Some(mine), Some(theirs)) = (system.nodes.arguments(node), system.nodes.arguments(to))
        else {
            return Edge::at(node);
        };
        let [left, right] = [0, 1].map(|place| {
            let way = self.way_to_end(mine[place], facts);
            way.then(self.components.way_from_head(theirs[place], facts), facts).fact
        });
        Edge::new(node, to, facts.inside(left, right))
    }

    /// Adds the application of `ends` if an application in another end leads there too.
    fn add(&mut self, system: &mut GroundSystem, node: Node, ends: [Node; 2]) -> Option<Node> {
        let other = self.wanted.as_mut()?.insert(ends, node)?;
        let [mine, theirs] = [node, other].map(|it| self.components.head(it, &mut system.facts));
        let its_ends = system.nodes.arguments(other)?.map(|it| self.end(it, &mut system.facts));
        if mine == theirs || !self.is_end(theirs) || its_ends != ends {
            return None;
        }
        let added = system.apply_like(node, ends)?;
        let count = system.nodes.len();
        self.to_end.grow(count);
        self.exit.push((added, Fact::SAME));
        self.untried.grow(count);
        self.waiting.grow(count);
        self.asleep.grow(count);
        // Both edges are made before either moves an end. They leave one tree fewer.
        for edge in [node, other].map(|from| self.rewrite_arguments(system, from, added)) {
            self.edges.push(edge);
            self.offer(system, edge);
            self.defer(Edge::at(edge.from), &mut system.facts);
        }
        self.defer(Edge::at(added), &mut system.facts);
        Some(added)
    }
}
