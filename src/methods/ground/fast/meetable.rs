//! Meetability: which nodes have a common ancestor. It replaces Figure 5 (section 5.2).
//!
//! A node meets itself; what it meets, its reducts meet, and the reducts of that too;
//! and applications meet if their arguments do.
//!
//! Invariant: each set is closed under F. A node that only inherits from one set shares it.
//! Cost: cubic at worst; memory follows the facts derived.

use std::collections::VecDeque;

use index_vec::IndexVec;
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::closure::Closure;
use super::sets::Sets;
use super::{GroundSystem, sure};
use crate::engine::Attempt;
use crate::proof::ground::{Node, Set};
use crate::term::Groups;

pub(super) struct Meetable {
    pub(super) sets: Sets,
    rows: IndexVec<Node, Option<Set>>,
    pub(super) successors: Groups<Node, Node>,
    /// The pairs of applications that met by their arguments before they met otherwise.
    seeds: Vec<(Node, Node)>,
}

impl Meetable {
    /// The relation on `scope`, whose applications the closure has explored.
    pub(super) fn of(
        system: &mut GroundSystem,
        closure: &Closure,
        scope: &[Node],
    ) -> Attempt<Self> {
        let count = system.nodes.len();
        let mut meetable = Self {
            sets: Sets::new(&system.nodes),
            rows: vec![None; count].into(),
            successors: Groups::new(count, closure.graph().map(|edge| (edge.from, edge.to))),
            seeds: Vec::new(),
        };
        meetable.inherit(system, closure, scope)?;

        let mut seen = FxHashSet::default();
        let mut found = Vec::new();
        for &node in scope {
            let Some(arguments) = system.nodes.arguments(node) else { continue };
            let [row, left, right] = [node, arguments[0], arguments[1]].map(|it| meetable.rows[it]);
            if seen.insert([row, left, right]) {
                let targets =
                    meetable.sets.watch(node, [sure(left)?, sure(right)?], &mut system.budget)?;
                meetable.meet(system, node, targets)?;
            }
        }
        while meetable
            .sets
            .propagate(&mut system.budget, |node, targets| found.push((node, targets)))?
        {
            for (node, targets) in found.drain(..) {
                meetable.meet(system, node, targets)?;
            }
        }
        Ok(meetable)
    }

    /// The set of nodes that a node of the scope meets.
    pub(super) fn row(&self, node: Node) -> Attempt<Set> {
        sure(self.rows[node])
    }

    /// Gives each component its set, sources first as far as cycles allow.
    fn inherit(
        &mut self,
        system: &mut GroundSystem,
        closure: &Closure,
        scope: &[Node],
    ) -> Attempt<()> {
        let count = system.nodes.len();
        let edges = closure.graph().map(|edge| (closure.head(edge.from), closure.head(edge.to)));
        let edges = edges.filter(|(from, to)| from != to).collect_vec();
        let below = Groups::new(count, edges.iter().copied());
        let above = Groups::new(count, edges.iter().map(|&(from, to)| (to, from)));
        let mut waits_for: IndexVec<Node, usize> =
            system.nodes.all().map(|n| above[n].len()).collect();
        let heads = || scope.iter().copied().filter(|&node| closure.head(node) == node);
        let mut order = heads().filter(|&head| waits_for[head] == 0).collect_vec();
        for next in 0.. {
            let Some(&head) = order.get(next) else { break };
            for &lower in &below[head] {
                waits_for[lower] -= 1;
                if waits_for[lower] == 0 {
                    order.push(lower);
                }
            }
        }
        order.extend(heads().filter(|&head| waits_for[head] > 0));

        for &node in scope.iter().filter(|&&node| system.nodes.arguments(node).is_some()) {
            self.rows[closure.head(node)].get_or_insert_with(|| self.sets.add());
        }
        for &head in &order {
            let inherited = above[head].iter().map(|&upper| self.rows[upper]).all_equal_value();
            let row = self.rows[head].or(inherited.ok().flatten());
            self.rows[head] = Some(row.unwrap_or_else(|| self.sets.add()));
        }
        for &head in &order {
            let row = self.row(head)?;
            for &upper in &above[head] {
                self.sets.include(row, sure(self.rows[upper])?, &mut system.budget)?;
            }
            self.add(system, row, head)?;
        }
        scope.iter().for_each(|&node| self.rows[node] = self.rows[closure.head(node)]);
        Ok(())
    }

    fn meet(&mut self, system: &mut GroundSystem, node: Node, targets: Vec<Node>) -> Attempt<()> {
        let row = self.row(node)?;
        for target in targets {
            if !self.sets.contains(row, target) {
                self.seeds.push((node, target));
                self.add(system, row, target)?;
            }
        }
        Ok(())
    }

    /// Adds a node with all its reducts.
    fn add(&mut self, system: &mut GroundSystem, row: Set, node: Node) -> Attempt<()> {
        let mut pending: smallvec::SmallVec<[Node; 8]> = smallvec::smallvec![node];
        while let Some(node) = pending.pop() {
            if !self.sets.contains(row, node) {
                self.sets.insert(row, node, &mut system.budget)?;
                pending.extend_from_slice(&self.successors[node]);
            }
        }
        Ok(())
    }
}

/// Finds again why two nodes meet.
pub(super) struct Origins {
    predecessors: Groups<Node, Node>,
    seeds: Groups<Node, (usize, Node)>,
}

impl Origins {
    pub(super) fn new(system: &GroundSystem, closure: &Closure, meetable: &Meetable) -> Self {
        let seeds = meetable.seeds.iter().enumerate().map(|(time, &(p, q))| (p, (time, q)));
        let predecessors = closure.graph().map(|edge| (edge.to, edge.from));
        let count = system.nodes.len();
        Self { predecessors: Groups::new(count, predecessors), seeds: Groups::new(count, seeds) }
    }

    /// Ancestors of two meetable nodes that are equal, or else the earliest that met by
    /// their arguments. Those met earlier still, so asking about them in turn comes to an end.
    pub(super) fn of(&self, system: &mut GroundSystem, pair: [Node; 2]) -> Attempt<[Node; 2]> {
        let [first, second] = pair.map(|node| self.ancestors(node));
        system.budget.spend(first.len() + second.len())?;
        let common = first.iter().filter_map(|(&node, far)| Some((far + second.get(&node)?, node)));
        if let Some((_, node)) = common.min() {
            return Ok([node; 2]);
        }
        let seeds =
            first.keys().flat_map(|&p| self.seeds[p].iter().map(move |&(time, q)| (time, [p, q])));
        Ok(sure(seeds.filter(|(_, [_, q])| second.contains_key(q)).min())?.1)
    }

    /// The nodes that reach `node`, with their distance.
    fn ancestors(&self, node: Node) -> FxHashMap<Node, usize> {
        let mut found = FxHashMap::default();
        let mut queue = VecDeque::from([(node, 0)]);
        while let Some((node, distance)) = queue.pop_front() {
            found.entry(node).or_insert_with(|| {
                queue.extend(self.predecessors[node].iter().map(|&above| (above, distance + 1)));
                distance
            });
        }
        found
    }
}
