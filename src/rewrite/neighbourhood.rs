//! The reducts of a term, smallest first: that order meets normal forms early.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::{Attempt, Context, GaveUp};
use crate::proof::{Conversion, Step};
use crate::rewrite::{MAX_SIZE, Rewriter, join};
use crate::term::Term;

/// A search that goes by size alone would never take a step that makes a term much larger.
/// So each of the first few reducts is also rewritten straight on.
const PROBES: usize = 4;

/// So many terms are seen by a breadth-first search for a valley, which gives the shortest.
const NEAR: usize = 12;

pub(crate) struct Neighbourhood {
    /// The start first.
    pub(crate) found: Vec<Term>,
    origins: FxHashMap<Term, Option<(Term, Step)>>,
    /// Each step that was seen, as its result and the term before it.
    arrows: Vec<(Term, Term)>,
    /// Ties in size go to the term that was found first.
    pending: BinaryHeap<Reverse<(usize, usize)>>,
}

impl Neighbourhood {
    /// About `limit` reducts of `start`, or fewer if they are much larger than it.
    pub(crate) fn of(
        context: &mut Context,
        rewriter: &Rewriter,
        start: Term,
        limit: usize,
    ) -> Attempt<Self> {
        let mut this = Self {
            found: vec![start],
            origins: FxHashMap::from_iter([(start, None)]),
            arrows: Vec::new(),
            pending: BinaryHeap::from([Reverse((context.terms.size(start), 0))]),
        };
        let mut work = limit.saturating_mul(context.terms.size(start) + 4);
        while let Some(Reverse((size, index))) = this.pending.pop() {
            let term = this.found[index];
            if size <= MAX_SIZE {
                for step in rewriter.steps(context, term)? {
                    let cost = if this.contains(step.result) { size / 4 } else { size };
                    work = work.saturating_sub(cost);
                    this.add(context, term, step);
                }
            }
            if this.found.len() > limit || work == 0 {
                this.probe(context, rewriter, limit.isqrt())?;
                break;
            }
        }
        Ok(this)
    }

    fn probe(&mut self, context: &mut Context, rewriter: &Rewriter, limit: usize) -> Attempt<()> {
        for index in 1..self.found.len().min(1 + PROBES) {
            if let Ok(derivation) = rewriter.normalize(context, self.found[index], limit) {
                derivation.links().for_each(|(before, it)| self.add(context, before, it.clone()));
            }
        }
        context.check()
    }

    fn add(&mut self, context: &Context, before: Term, step: Step) {
        self.arrows.push((step.result, before));
        self.origins.entry(step.result).or_insert_with(|| {
            self.pending.push(Reverse((context.terms.size(step.result), self.found.len())));
            self.found.push(step.result);
            Some((before, step))
        });
    }

    pub(crate) fn contains(&self, term: Term) -> bool {
        self.origins.contains_key(&term)
    }

    /// The terms that were seen to reach `target`.
    pub(crate) fn ancestors(&self, target: Term) -> FxHashSet<Term> {
        let sources = self.arrows.iter().copied().into_group_map();
        let (mut reached, mut pending) = (FxHashSet::from_iter([target]), vec![target]);
        while let Some(term) = pending.pop() {
            let before = sources.get(&term).into_iter().flatten();
            pending.extend(before.filter(|&&source| reached.insert(source)));
        }
        reached
    }

    /// The fork between two terms that were found, from where their ways part.
    pub(crate) fn fork(&self, left: Term, right: Term) -> Conversion {
        let [mut left, mut right] = [left, right].map(|end| self.derivation(end));
        let shared = left.steps.iter().zip(&right.steps).take_while(|(a, b)| a == b).count();
        for branch in [&mut left, &mut right] {
            let top = branch.steps.drain(..shared).next_back();
            branch.start = top.map_or(branch.start, |step| step.result);
        }
        left.reversed().then(right)
    }

    pub(crate) fn derivation(&self, end: Term) -> Conversion {
        let mut derivation = Conversion::at(end);
        while let Some(Some((before, step))) = self.origins.get(&derivation.start) {
            derivation.steps.push(step.clone());
            derivation.start = *before;
        }
        derivation.steps.reverse();
        derivation
    }
}

/// A valley between `ends`, each rewritten by its own rewriter. Its cost is about linear in
/// `limit`, where that of a breadth-first search through growing terms is cubic.
pub(crate) fn meet(
    context: &mut Context,
    rewriters: [&Rewriter; 2],
    ends: [Term; 2],
    limit: usize,
) -> Attempt<Conversion> {
    match join(context, rewriters, ends, NEAR) {
        Err(GaveUp::Exhausted) => {}
        result => return result,
    }
    let left = Neighbourhood::of(context, rewriters[0], ends[0], limit)?;
    let right = Neighbourhood::of(context, rewriters[1], ends[1], limit)?;
    let common = left.found.iter().filter(|&&term| right.contains(term));
    let valleys = common.map(|&term| left.derivation(term).then(right.derivation(term).reversed()));
    valleys.min_by_key(|valley| valley.steps.len()).ok_or(GaveUp::Exhausted)
}
