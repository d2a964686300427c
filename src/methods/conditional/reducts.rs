//! Some reducts of a seed, and the pairs among them that were not seen to join.
//!
//! Small terms near the seed are rewritten first. Cost: cubic in the number of reducts, on bits.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::engine::{Attempt, Context};
use crate::proof::conditional::{ConditionalConversion, ConditionalStep};
use crate::rewrite::ConditionalRewriter;
use crate::term::Term;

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
    /// Rewrites at most `limit` terms. The seed's two steps are ground.
    pub(super) fn of(
        context: &mut Context,
        rewriter: &mut ConditionalRewriter,
        seed: [ConditionalConversion; 2],
        limit: usize,
    ) -> Attempt<Self> {
        let mut this = Self::default();
        this.add(context, seed[0].start, None);
        let mut given = seed.into_iter().flat_map(|branch| branch.steps).collect_vec();
        for _ in 0..limit {
            let Some(Reverse((_, place))) = this.queue.pop() else { break };
            let steps = rewriter.steps(context, this.reducts[place].term)?;
            let steps = std::mem::take(&mut given).into_iter().chain(steps);
            let successors = steps.map(|step| this.add(context, step.result, Some((place, step))));
            this.reducts[place].successors = Some(successors.collect());
        }
        Ok(this)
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

    /// The pairs of rewritten reducts that were not seen to join, those nearest to the seed first.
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

    /// The steps from the seed to the reduct at `place`.
    pub(super) fn derivation(&self, place: usize) -> ConditionalConversion {
        let origin = |place: usize| self.reducts[place].origin.as_ref();
        let origins = std::iter::successors(origin(place), |earlier| origin(earlier.0));
        let mut steps = origins.map(|it| it.1.clone()).collect_vec();
        steps.reverse();
        ConditionalConversion { start: self.reducts[0].term, steps }
    }
}
