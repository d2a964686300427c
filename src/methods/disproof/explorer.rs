//! The reducts of a source that are worth trying as ends, and a bounded test whether two join.
//!
//! A reduct of an end is at least as hard to join as the end itself. So the ends tried
//! for a source are its successors, its smallest reducts, and the reducts from which
//! rewriting goes only in circles, such as normal forms.

use std::rc::Rc;

use itertools::Itertools;

use rustc_hash::FxHashMap;

use crate::engine::{Attempt, Bound, Context};
use crate::goal::Joinability;
use crate::rewrite::{Graph, bottoms};
use crate::term::{Term, Terms};

/// The successors of a source that are followed.
const BRANCHES: usize = 24;
/// Ends that pass a first search for a valley get a second with this many times the work.
const SECOND_LOOK: usize = 6;
/// The steps that a search from one term may take. The sources become more as well.
const WORK: Bound = Bound::new(40).times(2).until(12);
/// How many ends of a kind are tried. All pairs of them are tested.
const BREADTH: Bound = Bound::new(4).plus(2).until(12);

/// The ends that a method can use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wanted {
    NormalForms,
    FinitelyManyReducts,
    Any,
}

/// What is remembered of a search for reducts. There are many, so the ways to them are dropped.
pub(super) struct Region {
    /// Sorted.
    pub(super) terms: Vec<Term>,
    /// Whether these are all the reducts.
    complete: bool,
}

pub(super) struct Explorer {
    wanted: Wanted,
    /// One for each system of the goal.
    pub(super) graphs: Vec<Graph>,
    /// By graph, term and work.
    regions: FxHashMap<(usize, Term, usize), Rc<Region>>,
    region_bytes: usize,
    /// The steps that a search from one term may take.
    work: usize,
    /// How many ends of a kind are tried.
    pub(super) breadth: usize,
}

impl Explorer {
    pub(super) fn new(terms: &Terms, goal: Joinability, wanted: Wanted, effort: u32) -> Self {
        Self {
            wanted,
            graphs: goal.systems().map(|rules| Graph::new(terms, rules)).collect(),
            regions: FxHashMap::default(),
            region_bytes: 0,
            work: WORK.at(effort),
            breadth: BREADTH.at(effort),
        }
    }

    /// The reducts that were found of the end on this side. They are all, unless any end was wanted.
    pub(super) fn reducts(
        &mut self,
        context: &mut Context,
        side: usize,
        end: Term,
    ) -> Attempt<Rc<Region>> {
        self.region(context, self.onward(side), end, SECOND_LOOK * self.work)
    }

    pub(super) fn is_normal(
        &mut self,
        context: &mut Context,
        side: usize,
        end: Term,
    ) -> Attempt<bool> {
        let onward = self.onward(side);
        Ok(self.graphs[onward].successors(context, end)?.is_some_and(<[_]>::is_empty))
    }

    /// The graph in which the end on this side goes on.
    fn onward(&self, side: usize) -> usize {
        (1 - side) % self.graphs.len()
    }

    fn region(
        &mut self,
        context: &mut Context,
        graph: usize,
        term: Term,
        work: usize,
    ) -> Attempt<Rc<Region>> {
        if let Some(region) = self.regions.get(&(graph, term, work)) {
            return Ok(region.clone());
        }
        let reducts = self.graphs[graph].explore(context, term, work)?;
        let terms = reducts.found().iter().copied().sorted_unstable().collect();
        let region = Region { terms, complete: reducts.is_complete() };
        self.region_bytes += 100 + size_of::<Term>() * region.terms.capacity();
        context
            .budget
            .afford(self.region_bytes + self.graphs.iter().map(Graph::bytes).sum::<usize>())?;
        Ok(self.regions.entry((graph, term, work)).or_insert(Rc::new(region)).clone())
    }

    /// The reducts of `source` that are worth trying on this side, smallest first.
    pub(super) fn ends(
        &mut self,
        context: &mut Context,
        side: usize,
        source: Term,
    ) -> Attempt<Vec<Term>> {
        let successors = self.graphs[side].successors(context, source)?.unwrap_or_default();
        let mut ends = successors.iter().copied().unique().take(BRANCHES).collect_vec();
        let mut reducts =
            self.region(context, side, source, SECOND_LOOK * self.work)?.terms.clone();
        for successor in ends.clone() {
            let region = self.region(context, side, successor, self.work)?;
            let last = self.dive(context, side, successor)?;
            ends.extend(region.terms.iter().copied().min_by_key(|&it| context.terms.size(it)));
            reducts.extend(region.terms.iter().copied().chain([last]));
        }
        reducts.sort_unstable_by_key(|&it| (context.terms.size(it), it));
        reducts.dedup();
        let closed = bottoms(&reducts, |term| self.graphs[side].known_successors(term));
        ends.extend(closed.iter().map(|component| component[0]).take(self.breadth));
        ends.extend(reducts.into_iter().take(self.breadth));
        ends.sort_unstable_by_key(|&it| (context.terms.size(it), it));
        ends.dedup();
        let mut usable = Vec::new();
        for end in ends {
            let fits = match self.wanted {
                Wanted::NormalForms => self.is_normal(context, side, end)?,
                Wanted::FinitelyManyReducts => self.reducts(context, side, end)?.complete,
                Wanted::Any => true,
            };
            if fits {
                usable.push(end);
            }
        }
        Ok(usable)
    }

    /// Rewrites leftmost outermost for a while, as a normal form may lie beyond larger terms.
    fn dive(&mut self, context: &mut Context, side: usize, mut term: Term) -> Attempt<Term> {
        let mut done = 0;
        let size = context.terms.size(term);
        while done < 2 * self.work && context.terms.size(term) < 2 * size + self.work {
            let Some(successors @ &[next, ..]) = self.graphs[side].successors(context, term)?
            else {
                break;
            };
            // A step in a large term builds many subterms.
            done += successors.len() * (1 + context.terms.size(term) / 16);
            term = next;
        }
        Ok(term)
    }

    /// Whether a bounded search finds a common reduct.
    pub(super) fn join(&mut self, context: &mut Context, ends: [Term; 2]) -> Attempt<bool> {
        context.check()?;
        for work in [self.work, SECOND_LOOK * self.work] {
            let left = self.region(context, self.onward(0), ends[0], work)?;
            let right = self.region(context, self.onward(1), ends[1], work)?;
            if left.terms.iter().merge(&right.terms).dedup_with_count().any(|(count, _)| count > 1)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
