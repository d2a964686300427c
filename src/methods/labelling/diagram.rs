//! Searches for a decreasing diagram for one peak, under one labelling.
//!
//! From each end of the peak it walks through three phases: steps below the label that led
//! to this end, one step of at most the other label, and steps below either label. The two
//! walks must meet. Small terms are looked at first.
//!
//! If they do not meet, it tells which steps the labels forbade. Any labelling under which
//! this search succeeds has to allow one of them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{EdgeId, RuleId, StepGraph};
use crate::engine::{Attempt, Context};
use crate::proof::closing::{Closing, CriticalPeak, Relation};
use crate::proof::{Conversion, Direction};
use crate::rewrite::{MAX_SIZE, variables_below_redexes};
use crate::term::{Term, Terms, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Phase {
    Before,
    Facing,
    After,
}

/// A rule of a system, used in a phase of the walk from the left end (0) or the right end (1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Use {
    pub(super) end: usize,
    pub(super) phase: Phase,
    pub(super) system: usize,
    pub(super) rule: RuleId,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct DiagramLimits {
    /// That of the facing steps: `Single` or `Parallel`.
    pub(super) relation: Relation,
    /// Whether the other steps may go backward.
    pub(super) conversions: bool,
    /// About how many terms to look at.
    pub(super) terms: usize,
}

pub(super) enum Diagram {
    Closed(Closing, Vec<Use>),
    Open { forbidden: FxHashSet<Use>, is_cut_short: bool },
}

#[derive(Clone, Copy)]
struct Visit {
    term: Term,
    phase: Phase,
    depth: usize,
    /// The node before this one, and the step from there.
    origin: Option<(usize, EdgeId, Use)>,
}

#[derive(Default)]
struct Walk {
    nodes: Vec<Visit>,
    /// For each term, its node of the earliest phase.
    best: FxHashMap<Term, usize>,
    /// Parallel steps that end with these edges have been taken.
    facing: FxHashSet<EdgeId>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    forbidden: Vec<Visit>,
}

impl Walk {
    /// Whether some node can do all that `node` can.
    fn covers(&self, node: &Visit) -> bool {
        self.best.get(&node.term).is_some_and(|&best| match (node.phase, node.origin) {
            _ if self.nodes[best].phase == Phase::Before => true,
            (Phase::Facing, Some((_, edge, _))) => self.facing.contains(&edge),
            (phase, _) => phase == Phase::After,
        })
    }

    fn add(&mut self, terms: &Terms, node: Visit) {
        let index = self.nodes.len();
        if node.phase == Phase::Before || !self.best.contains_key(&node.term) {
            self.best.insert(node.term, index);
        }
        if let (Phase::Facing, Some((_, edge, _))) = (node.phase, node.origin) {
            self.facing.insert(edge);
        }
        self.queue.push(Reverse((terms.size(node.term) + 2 * node.depth, index)));
        self.nodes.push(node);
    }

    /// The steps of each phase on the way to `term`.
    fn legs(&self, graph: &StepGraph, term: Term, uses: &mut Vec<Use>) -> [Conversion; 3] {
        let origin = |node: usize| self.nodes[node].origin;
        let path: Vec<_> =
            std::iter::successors(origin(self.best[&term]), |it| origin(it.0)).collect();
        uses.extend(path.iter().map(|&(_, _, used)| used));
        let mut start = self.nodes[0].term;
        [Phase::Before, Phase::Facing, Phase::After].map(|phase| {
            let edges = path.iter().rev().filter(|(_, _, used)| used.phase == phase);
            let steps = edges.map(|&(_, edge, _)| graph.edges[edge].step.clone()).collect();
            let leg = Conversion { start, steps };
            start = leg.end();
            leg
        })
    }
}

/// The left step of `peak` is of the system `side`, and its right step of the other.
pub(super) fn search(
    context: &mut Context,
    graph: &mut StepGraph,
    (peak, side): (&CriticalPeak, usize),
    limits: DiagramLimits,
    allows: impl Fn(Use) -> bool,
) -> Attempt<Diagram> {
    let mut walks = [peak.left, peak.right].map(|term| {
        let mut walk = Walk::default();
        walk.add(context.terms, Visit { term, phase: Phase::Before, depth: 0, origin: None });
        walk
    });
    if peak.left == peak.right {
        return Ok(closed(graph, peak, &walks, peak.left, limits.relation));
    }
    let allowed = variables_below_redexes(context.terms, peak);
    let largest = MAX_SIZE.min(2 * context.terms.size(peak.source) + limits.terms);
    let directions = &[Direction::Forward, Direction::Backward][..=usize::from(limits.conversions)];
    let mut is_cut_short = false;
    while let Some(end) =
        (0..2).filter(|&end| !walks[end].queue.is_empty()).min_by_key(|&end| walks[end].nodes.len())
    {
        context.check()?;
        if walks[end].nodes.len() > limits.terms {
            is_cut_short = true;
            break;
        }
        let Some(Reverse((_, index))) = walks[end].queue.pop() else { break };
        let from = walks[end].nodes[index];
        if context.terms.size(from.term) > largest {
            is_cut_short = true;
            continue;
        }
        for &direction in directions {
            // Steps away from an end are of the system that did not lead there.
            let system = side ^ end ^ usize::from(direction == Direction::Forward);
            for edge in graph.leaving(context, from.term, direction)? {
                let term = graph.edges[edge].step.result;
                let rule = graph.edges[edge].rule;
                let restriction =
                    (end == 1 && limits.relation == Relation::Parallel).then_some(&allowed[..]);
                for phase in [Phase::Before, Phase::Facing, Phase::After] {
                    let used = Use { end, phase, system, rule };
                    let node = Visit {
                        term,
                        phase,
                        depth: from.depth + 1,
                        origin: Some((index, edge, used)),
                    };
                    let fits = || match phase {
                        Phase::Before => from.phase == Phase::Before,
                        Phase::Facing => can_face(
                            context.terms,
                            graph,
                            &from,
                            edge,
                            limits.relation,
                            restriction,
                        ),
                        Phase::After => true,
                    };
                    if !graph.systems[rule][system] || walks[end].covers(&node) || !fits() {
                        continue;
                    }
                    if !allows(used) {
                        walks[end].forbidden.push(node);
                        continue;
                    }
                    walks[end].add(context.terms, node);
                    if walks[1 - end].best.contains_key(&term) {
                        return Ok(closed(graph, peak, &walks, term, limits.relation));
                    }
                }
            }
        }
    }
    let missed =
        walks.iter().flat_map(|walk| walk.forbidden.iter().filter(|node| !walk.covers(node)));
    let forbidden = missed.filter_map(|node| Some(node.origin?.2)).collect();
    Ok(Diagram::Open { forbidden, is_cut_short })
}

/// Whether `edge` can start or go on with the facing step. A parallel step goes from left to right.
fn can_face(
    terms: &Terms,
    graph: &StepGraph,
    from: &Visit,
    edge: EdgeId,
    relation: Relation,
    restriction: Option<&[Variable]>,
) -> bool {
    let step = &graph.edges[edge].step;
    let has_room = match (from.phase, from.origin) {
        (Phase::Facing, Some((_, last, _))) => {
            let last = &graph.edges[last].step.position;
            relation == Relation::Parallel
                && *last < step.position
                && last.is_parallel_to(&step.position)
        }
        (phase, _) => phase == Phase::Before,
    };
    let keeps_to = |allowed: &[Variable]| {
        terms.variables(terms.at(step.result, &step.position)).iter().all(|it| allowed.contains(it))
    };
    has_room && step.direction == Direction::Forward && restriction.is_none_or(keeps_to)
}

fn closed(
    graph: &StepGraph,
    peak: &CriticalPeak,
    walks: &[Walk; 2],
    meeting: Term,
    relation: Relation,
) -> Diagram {
    let mut uses = Vec::new();
    let [first, forward, left] = walks[0].legs(graph, meeting, &mut uses);
    let [last, backward, right] =
        walks[1].legs(graph, meeting, &mut uses).map(|leg| leg.reversed());
    let any = Relation::Sequence;
    let legs = [
        (any, first),
        (relation, forward),
        (any, left.then(right)),
        (relation, backward),
        (any, last),
    ];
    Diagram::Closed(Closing::new(peak.clone(), legs), uses)
}
