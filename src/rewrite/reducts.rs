//! The search through the reducts of a term.
//!
//! It has two orders. *Nearest first* gives shortest derivations. *Smallest first* meets normal
//! forms early, and its cost is about linear in the terms found, where that of a breadth-first
//! search through growing terms is cubic.
//!
//! Invariant: each reduct but the start has an origin that was found before it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{MAX_SIZE, Rewriter};
use crate::engine::{Attempt, Context, GaveUp};
use crate::proof::{Conversion, Step};
use crate::term::{Term, Terms};

/// A search that goes by size alone would never take a step that makes a term much larger.
/// So each of the first few reducts is also rewritten straight on.
const PROBES: usize = 4;

/// Which reduct is rewritten next. Ties go to the one that was found first.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Priority {
    Nearest,
    Smallest,
}

/// The reducts found so far. `S` is what is kept of the step to each; a `Graph` keeps nothing.
#[derive(Clone, Debug)]
pub(crate) struct Reducts<S = Step> {
    priority: Priority,
    /// The start first.
    found: Vec<Term>,
    /// For each reduct but the start, the term before it and the step from there.
    origins: FxHashMap<Term, Option<(Term, S)>>,
    /// Each step that a rewriter gave, as the terms before and after it.
    arrows: Vec<(Term, Term)>,
    /// The ranks and places of the reducts that are yet to be rewritten.
    pending: BinaryHeap<Reverse<(usize, usize)>>,
    /// Whether some reduct was too large to rewrite.
    skipped: bool,
}

impl<S> Reducts<S> {
    pub(super) fn new(start: Term, priority: Priority) -> Self {
        Self {
            priority,
            found: vec![start],
            origins: FxHashMap::from_iter([(start, None)]),
            arrows: Vec::new(),
            pending: BinaryHeap::from([Reverse((0, 0))]),
            skipped: false,
        }
    }

    pub(crate) fn found(&self) -> &[Term] {
        &self.found
    }

    pub(crate) fn contains(&self, term: Term) -> bool {
        self.origins.contains_key(&term)
    }

    /// The reducts that `other` has too.
    pub(crate) fn common<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Term> + 'a {
        self.found.iter().copied().filter(|&term| other.contains(term))
    }

    /// Whether these are all the reducts.
    pub(crate) fn is_complete(&self) -> bool {
        !self.has_pending() && !self.skipped
    }

    /// Why a search that has ended found nothing that was wanted.
    pub(crate) fn failure(&self) -> GaveUp {
        if self.is_complete() { GaveUp::Hopeless } else { GaveUp::Exhausted }
    }

    pub(super) fn has_pending(&self) -> bool {
        !self.pending.is_empty()
    }

    /// The next term to rewrite. The caller adds its successors.
    pub(super) fn pop(&mut self, terms: &Terms) -> Option<Term> {
        while let Some(Reverse((_, place))) = self.pending.pop() {
            if terms.size(self.found[place]) <= MAX_SIZE {
                return Some(self.found[place]);
            }
            self.skipped = true;
        }
        None
    }

    pub(super) fn add(&mut self, terms: &Terms, before: Term, after: Term, step: S) {
        self.origins.entry(after).or_insert_with(|| {
            let rank = match self.priority {
                Priority::Nearest => 0,
                Priority::Smallest => terms.size(after),
            };
            self.pending.push(Reverse((rank, self.found.len())));
            self.found.push(after);
            Some((before, step))
        });
    }

    /// The terms from the start up to `reduct`, which has been found, each with the step from it.
    pub(super) fn path(&self, reduct: Term) -> Vec<&(Term, S)> {
        let origin = |term: Term| self.origins[&term].as_ref();
        let mut path = std::iter::successors(origin(reduct), |it| origin(it.0)).collect_vec();
        path.reverse();
        path
    }
}

impl Reducts {
    /// A search, nearest first, that has found only `start`.
    pub(crate) fn of(start: Term) -> Self {
        Self::new(start, Priority::Nearest)
    }

    /// About `limit` reducts of `start`, nearest first.
    pub(crate) fn up_to(
        context: &mut Context,
        rewriter: &Rewriter,
        start: Term,
        limit: usize,
    ) -> Attempt<Self> {
        let mut reducts = Self::of(start);
        while reducts.found.len() < limit && reducts.expand(context, rewriter)? {}
        Ok(reducts)
    }

    /// About `limit` reducts of `start`, smallest first; or fewer, if they are much larger than it.
    pub(crate) fn smallest(
        context: &mut Context,
        rewriter: &Rewriter,
        start: Term,
        limit: usize,
    ) -> Attempt<Self> {
        let mut reducts = Self::new(start, Priority::Smallest);
        let mut work = limit.saturating_mul(context.terms.size(start) + 4);
        while let Some(term) = reducts.pop(context.terms) {
            let size = context.terms.size(term);
            for step in rewriter.steps(context, term)? {
                let cost = if reducts.contains(step.result) { size / 4 } else { size };
                work = work.saturating_sub(cost);
                reducts.add_step(context.terms, term, step);
            }
            if reducts.found.len() > limit || work == 0 {
                reducts.probe(context, rewriter, limit.isqrt())?;
                break;
            }
        }
        Ok(reducts)
    }

    /// Adds the successors of the next term, and tells whether there was one.
    pub(crate) fn expand(&mut self, context: &mut Context, rewriter: &Rewriter) -> Attempt<bool> {
        let Some(term) = self.pop(context.terms) else { return Ok(false) };
        for step in rewriter.steps(context, term)? {
            self.add_step(context.terms, term, step);
        }
        Ok(true)
    }

    /// The reduct at this place in `found`. The search goes on until it has one, or ends.
    pub(crate) fn nth(
        &mut self,
        context: &mut Context,
        rewriter: &Rewriter,
        place: usize,
    ) -> Attempt<Option<Term>> {
        while self.found.len() <= place && self.expand(context, rewriter)? {}
        Ok(self.found.get(place).copied())
    }

    /// A derivation from the start to `reduct`, which has been found.
    pub(crate) fn derivation(&self, reduct: Term) -> Conversion {
        let steps = self.path(reduct).into_iter().map(|(_, step)| step.clone());
        Conversion { start: self.found[0], steps: steps.collect() }
    }

    /// Each step that was seen, as the terms before and after it.
    pub(crate) fn arrows(&self) -> &[(Term, Term)] {
        &self.arrows
    }

    /// The terms that were seen to reach `target`.
    pub(crate) fn ancestors(&self, target: Term) -> FxHashSet<Term> {
        let sources = self.arrows.iter().map(|&(before, after)| (after, before)).into_group_map();
        let mut reached = FxHashSet::from_iter([target]);
        let mut pending = vec![target];
        while let Some(term) = pending.pop() {
            let before = sources.get(&term).into_iter().flatten();
            pending.extend(before.filter(|&&source| reached.insert(source)));
        }
        reached
    }

    fn add_step(&mut self, terms: &Terms, before: Term, step: Step) {
        self.arrows.push((before, step.result));
        self.add(terms, before, step.result, step);
    }

    fn probe(&mut self, context: &mut Context, rewriter: &Rewriter, steps: usize) -> Attempt<()> {
        for place in 1..self.found.len().min(1 + PROBES) {
            if let Ok(derivation) = rewriter.normalize(context, self.found[place], steps) {
                for (before, step) in derivation.links() {
                    self.add_step(context.terms, before, step.clone());
                }
            }
        }
        context.check()
    }
}
