//! The relations between nodes, each computed when first asked for, and the reasons
//! that were left to be found again from them.
//!
//! The paper has no counterpart, as its procedures give no reasons.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::closure::Closure;
use super::conversions::Conversions;
use super::ends::EndForest;
use super::facts::{Edge, Fact, Reason};
use super::joinable::Joinable;
use super::{GroundSystem, sure};
use crate::engine::Attempt;
use crate::proof::ground::Node;
use crate::term::Groups;
use crate::term::meter::Ticks;

/// The ticks that a trial may take.
const TRIAL: Ticks = 200_000;

#[derive(Default)]
pub(super) struct Relations {
    pub(super) ends: Option<EndForest>,
    pub(super) closure: Option<Closure>,
    pub(super) joinable: Joinable,
    conversions: Option<Conversions>,
    /// How many edges of the closure are indexed here, and their numbers by source.
    derived: Option<(usize, Groups<Node, u32>)>,
}

/// What an edge is made of.
pub(super) enum EdgeParts {
    Same,
    /// One step at the root, against the rule if `true`.
    Rule(bool),
    Via([Edge; 2]),
    /// The edges between the left and between the right arguments.
    Inside([Edge; 2]),
}

impl Relations {
    pub(super) fn ends(&mut self, system: &mut GroundSystem) -> Attempt<&mut EndForest> {
        let ends = self.ends.take().map_or_else(|| EndForest::of(system), Ok)?;
        Ok(self.ends.insert(ends))
    }

    pub(super) fn closure(
        &mut self,
        system: &mut GroundSystem,
    ) -> Attempt<(&mut EndForest, &mut Closure)> {
        self.ends(system)?;
        let ends = sure(self.ends.as_mut())?;
        let closure = self.closure.get_or_insert_with(|| Closure::new(system, ends));
        Ok((ends, closure))
    }

    /// Facts that rest on the closure can no longer be unfolded after this.
    pub(super) fn forget_closure(&mut self) {
        (self.closure, self.joinable, self.derived) = Default::default();
    }

    /// Drops the ends if their facts rest on a closure that has been forgotten. `forget_closure`
    /// keeps them, as their edges are still true, and most callers need no more.
    pub(super) fn forget_unfounded_ends(&mut self) {
        self.ends.take_if(|ends| ends.is_extended && self.closure.is_none());
    }

    /// The conversions, which are built anew if they do not know the nodes up to `newest`.
    pub(super) fn conversions(&mut self, system: &GroundSystem, newest: Node) -> &mut Conversions {
        self.conversions.take_if(|known| known.len() <= newest.index());
        self.conversions.get_or_insert_with(|| Conversions::new(&system.nodes, &system.congruence))
    }

    /// Whether two nodes of one class have a common reduct.
    pub(super) fn joinable(&mut self, system: &mut GroundSystem, pair: [Node; 2]) -> Attempt<bool> {
        if pair[0] == pair[1] || pair.iter().all(|&node| system.nodes.is_normal(node)) {
            return Ok(pair[0] == pair[1]);
        }
        self.closure(system)?;
        self.joinable.holds(system, sure(self.closure.as_mut())?, pair)
    }

    /// The first of `candidates` whose `ends` have no common reduct.
    pub(super) fn first_apart<T: Copy>(
        &mut self,
        system: &mut GroundSystem,
        candidates: impl IntoIterator<Item = T>,
        ends: impl Fn(T) -> [Node; 2],
    ) -> Attempt<Option<T>> {
        for candidate in candidates {
            if !self.joinable(system, ends(candidate))? {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    /// Runs `work` for a bounded number of steps. If they run out, the closure is forgotten.
    pub(super) fn trial<T>(
        &mut self,
        system: &mut GroundSystem,
        work: impl FnOnce(&mut Self, &mut GroundSystem) -> Attempt<Option<T>>,
    ) -> Option<T> {
        let whole = system.budget.clone();
        system.budget = whole.within(TRIAL);
        let result = work(self, system);
        system.budget.widen(&whole);
        result.inspect_err(|_| self.forget_closure()).ok().flatten()
    }

    pub(super) fn unfold(
        &mut self,
        system: &mut GroundSystem,
        mut edge: Edge,
    ) -> Attempt<EdgeParts> {
        loop {
            system.budget.spend(1)?;
            let backwards = edge.fact.is_reversed();
            let turn = |edge: Edge| if backwards { edge.reversed() } else { edge };
            let Edge { from, to, fact } = turn(edge);
            edge = turn(match system.facts.reason(fact) {
                Reason::Same => return Ok(EdgeParts::Same),
                Reason::Rule => return Ok(EdgeParts::Rule(backwards)),
                Reason::Via(first, middle, second) => {
                    let [first, second] =
                        [Edge::new(from, middle, first), Edge::new(middle, to, second)];
                    return Ok(EdgeParts::Via(
                        if backwards { [second, first] } else { [first, second] }.map(turn),
                    ));
                }
                Reason::Inside(left, right) => {
                    let ([p1, p2], [q1, q2]) =
                        sure(system.nodes.arguments(from).zip(system.nodes.arguments(to)))?;
                    return Ok(EdgeParts::Inside(
                        [Edge::new(p1, q1, left), Edge::new(p2, q2, right)].map(turn),
                    ));
                }
                Reason::Convertible => {
                    self.conversions(system, from.max(to)).between(from, to, &mut system.facts)
                }
                Reason::Joinable => {
                    sure(self.joinable.valley(system, sure(self.closure.as_ref())?, from, to))?
                }
                Reason::Reachable(edges) => self.path(system, from, to, edges)?,
            });
        }
    }

    /// A shortest path along the given edges and the first `count` derived ones.
    fn path(
        &mut self,
        system: &mut GroundSystem,
        from: Node,
        to: Node,
        count: u32,
    ) -> Attempt<Edge> {
        let closure = sure(self.closure.as_ref())?;
        self.derived.take_if(|(known, _)| *known < count as usize);
        let (_, derived) = self.derived.get_or_insert_with(|| {
            let numbered = closure.edges.iter().zip(0..).map(|(edge, number)| (edge.from, number));
            (closure.edges.len(), Groups::new(system.nodes.len(), numbered))
        });
        let mut reached_by = FxHashMap::from_iter([(from, (from, Fact::SAME))]);
        let mut queue = VecDeque::from([from]);
        while !reached_by.contains_key(&to) {
            let node = sure(queue.pop_front())?;
            let early = derived[node].iter().take_while(|&&number| number < count);
            let early = early.map(|&number| closure.edges[number as usize]).map(|e| (e.to, e.fact));
            for (next, fact) in closure.given[node].iter().copied().chain(early) {
                system.budget.spend(1)?;
                reached_by.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    (node, fact)
                });
            }
        }
        let mut path = Edge::at(to);
        while path.from != from {
            let (before, fact) = reached_by[&path.from];
            path = Edge::new(before, path.from, fact).then(path, &mut system.facts);
        }
        Ok(path)
    }
}
