//! Some reducts of a ground term, and the pairs among them that were not seen to join.
//!
//! Small terms near the start are rewritten first. Cost: cubic in the number of reducts, on bits.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::engine::{Attempt, Context};
use crate::proof::conditional::{ConditionalConversion, ConditionalStep};
use crate::rewrite::ConditionalRewriter;
use crate::term::{Term, Terms};

struct Reduct {
    term: Term,
    distance: usize,
    /// The reduct before this one, and the step from there.
    origin: Option<(usize, ConditionalStep)>,
    /// The results of its steps, once it has been rewritten.
    successors: Option<Vec<usize>>,
}

#[derive(Default)]
pub(super) struct Reducts {
    reducts: Vec<Reduct>,
    places: FxHashMap<Term, usize>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    /// Steps from the start, until it has been rewritten.
    given: Vec<ConditionalStep>,
}

/// Two reducts with no common reduct among those seen.
#[derive(Clone, Copy)]
pub(super) struct Unjoined {
    pub(super) places: [usize; 2],
    pub(super) ends: [Term; 2],
    /// Whether all the reducts of both ends were rewritten in turn.
    pub(super) is_closed: bool,
}

impl Reducts {
    pub(super) fn new(context: &Context, start: Term) -> Self {
        let mut this = Self::default();
        this.add(context, start, None);
        this
    }

    /// The start of a seed, whose two steps are known whatever the rewriter finds.
    pub(super) fn of_seed(context: &Context, seed: [ConditionalConversion; 2]) -> Self {
        let start = seed[0].start;
        Self {
            given: seed.into_iter().flat_map(|it| it.steps).collect(),
            ..Self::new(context, start)
        }
    }

    /// Rewrites at most `limit` more terms.
    pub(super) fn grow(
        &mut self,
        context: &mut Context,
        rewriter: &mut ConditionalRewriter,
        limit: usize,
    ) -> Attempt<()> {
        let mut left = limit;
        while left > 0
            && let Some(Reverse((_, place))) = self.queue.pop()
        {
            left -= usize::from(self.reducts[place].successors.is_none());
            self.successors(context, rewriter, place)?;
        }
        Ok(())
    }

    /// Takes at most `limit` steps from the reduct at `place`, each to the smallest new term. That
    /// finds a distant normal form without visiting every order of the steps on the way.
    pub(super) fn descend(
        &mut self,
        context: &mut Context,
        rewriter: &mut ConditionalRewriter,
        mut place: usize,
        limit: usize,
    ) -> Attempt<()> {
        let mut path = Vec::new();
        while path.len() < limit {
            path.push(place);
            let successors = self.successors(context, rewriter, place)?.into_iter();
            let size = |&it: &usize| context.terms.size(self.reducts[it].term);
            let Some(next) = successors.filter(|it| !path.contains(it)).min_by_key(size) else {
                break;
            };
            place = next;
        }
        Ok(())
    }

    fn successors(
        &mut self,
        context: &mut Context,
        rewriter: &mut ConditionalRewriter,
        place: usize,
    ) -> Attempt<Vec<usize>> {
        if self.reducts[place].successors.is_none() {
            let steps = rewriter.steps(context, self.reducts[place].term)?;
            let steps = std::mem::take(&mut self.given).into_iter().chain(steps);
            let successors = steps.map(|step| self.add(context, step.result, Some((place, step))));
            self.reducts[place].successors = Some(successors.collect());
        }
        Ok(self.reducts[place].successors.clone().unwrap_or_default())
    }

    pub(super) fn place(&self, term: Term) -> Option<usize> {
        self.places.get(&term).copied()
    }

    /// The places of the nearest common reduct, here and in `other`.
    pub(super) fn meeting(&self, other: &Self) -> Option<[usize; 2]> {
        let both =
            |(place, reduct): (usize, &Reduct)| Some([place, *other.places.get(&reduct.term)?]);
        let distance = |&[here, there]: &[usize; 2]| {
            self.reducts[here].distance + other.reducts[there].distance
        };
        self.reducts.iter().enumerate().filter_map(both).min_by_key(distance)
    }

    /// The place of the smallest reduct that has no known step, or else of the smallest.
    pub(super) fn simplest(&self, terms: &Terms) -> usize {
        let has_step = |it: &Reduct| it.successors.as_ref().is_none_or(|all| !all.is_empty());
        let key = |it: &Reduct| (has_step(it), terms.size(it.term));
        self.reducts.iter().map(key).position_min().unwrap_or_default()
    }

    fn add(
        &mut self,
        context: &Context,
        term: Term,
        origin: Option<(usize, ConditionalStep)>,
    ) -> usize {
        *self.places.entry(term).or_insert_with(|| {
            let distance = origin.as_ref().map_or(0, |it| self.reducts[it.0].distance + 1);
            self.queue.push(Reverse((context.terms.size(term) + distance, self.reducts.len())));
            self.reducts.push(Reduct { term, distance, origin, successors: None });
            self.reducts.len() - 1
        })
    }

    /// The pairs of rewritten reducts that were not seen to join, those nearest to the start first.
    pub(super) fn unjoined(&self, context: &mut Context) -> Attempt<Vec<Unjoined>> {
        let is_rewritten = |it: &Reduct| it.successors.is_some();
        let mut rewritten = Vec::new();
        for place in self.reducts.iter().positions(is_rewritten) {
            let below = self.below(place);
            context.spend(4 * below.count_ones(..))?;
            let is_closed = below.ones().all(|it| is_rewritten(&self.reducts[it]));
            rewritten.push((place, below, is_closed));
        }
        let mut found = Vec::new();
        for (index, second) in rewritten.iter().enumerate() {
            context.spend(index * (2 + self.reducts.len() / 256))?;
            for first in rewritten[..index].iter().filter(|first| first.1.is_disjoint(&second.1)) {
                let places = [first.0, second.0];
                let ends = places.map(|it| self.reducts[it].term);
                found.push(Unjoined { places, ends, is_closed: first.2 && second.2 });
            }
        }
        found.sort_by_key(|pair| {
            pair.places.map(|it| self.reducts[it].distance).iter().sum::<usize>()
        });
        Ok(found)
    }

    fn below(&self, start: usize) -> FixedBitSet {
        let (mut seen, mut pending) = (FixedBitSet::with_capacity(self.reducts.len()), vec![start]);
        while let Some(place) = pending.pop() {
            if !seen.put(place) {
                pending.extend(self.reducts[place].successors.iter().flatten());
            }
        }
        seen
    }

    /// The steps from the start to the reduct at `place`.
    pub(super) fn derivation(&self, place: usize) -> ConditionalConversion {
        let origin = |place: usize| self.reducts[place].origin.as_ref();
        let origins = std::iter::successors(origin(place), |earlier| origin(earlier.0));
        let mut steps = origins.map(|it| it.1.clone()).collect_vec();
        steps.reverse();
        ConditionalConversion { start: self.reducts[0].term, steps }
    }
}
