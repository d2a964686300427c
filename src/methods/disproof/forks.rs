//! The search for forks whose ends are not seen to join.
//!
//! `rewrite::Sources` gives the terms to start from, and `explorer` the ends worth trying. A pair
//! of ends is dropped if a bounded search joins it, or if it is no easier than an earlier one.

use std::collections::VecDeque;

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashSet;

use super::explorer::{Explorer, Wanted};
use super::ground_instances::Inhabitants;

use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::goal::{Joinability, Property};
use crate::proof::disproof::{Apart, Disproof, NormalForms};
use crate::rewrite::{Sources, parted, require_small};
use crate::term::Term;

/// The sources beyond the critical ones. Part of each round's extra time goes into exploring each.
const SOURCES: Bound = Bound::new(24).times(2).paced(3, 2).until(12);
/// For GCR, the ground terms of each sort that stand in for variables.
const INHABITANTS: Bound = Bound::new(3).plus(1).until(12);

#[derive(Clone, Copy, Debug)]
pub(super) struct Fork {
    source: Term,
    pub(super) ends: [Term; 2],
}

pub(super) struct Forks {
    pub(super) explorer: Explorer,
    sources: Sources,
    /// For GCR: ground terms, and the instances of the present source that are still to come.
    inhabitants: Option<Inhabitants>,
    instances: Vec<Term>,
    pairs: VecDeque<Fork>,
    seen: FxHashSet<[Term; 2]>,
    /// How many more sources this effort tries once the critical ones are done.
    sources_left: usize,
}

impl Forks {
    pub(super) fn new(context: &mut Context, goal: Joinability, wanted: Wanted) -> Attempt<Self> {
        let rules = goal.all_rules().collect_vec();
        require_small(context, &rules)?;
        let effort = context.effort;
        let ground = goal.property == Property::Gcr;
        Ok(Self {
            explorer: Explorer::new(context.terms, goal, wanted, effort),
            sources: Sources::new(context, &rules)?,
            inhabitants: ground
                .then(|| Inhabitants::new(context, goal.first, INHABITANTS.at(effort)))
                .transpose()?,
            instances: Vec::new(),
            pairs: VecDeque::new(),
            seen: FxHashSet::default(),
            sources_left: SOURCES.at(effort),
        })
    }

    /// The next fork. `Exhausted` once the bounds of this effort are reached.
    pub(super) fn next(&mut self, context: &mut Context) -> Attempt<Fork> {
        loop {
            while let Some(fork) = self.pairs.pop_front() {
                if !self.explorer.join(context, fork.ends)? && self.is_new(context, fork.ends) {
                    return Ok(fork);
                }
            }
            let source = self.next_source(context)?;
            let left = self.explorer.ends(context, 0, source)?;
            let pairs = match self.explorer.graphs.len() {
                1 => left
                    .iter()
                    .enumerate()
                    .flat_map(|(at, &t)| left[..at].iter().map(move |&s| [s, t]))
                    .collect(),
                _ => iproduct!(left, self.explorer.ends(context, 1, source)?)
                    .map(Into::into)
                    .collect_vec(),
            };
            self.pairs.extend(pairs.into_iter().map(|ends| Fork { source, ends }));
        }
    }

    /// The smallest `count` of the forks that this share of the time gives.
    pub(super) fn smallest(
        &mut self,
        context: &mut Context,
        share: f64,
        count: usize,
    ) -> Attempt<Vec<Fork>> {
        let mut forks = Vec::new();
        let stop = context.with_share(share, |context| {
            (0..8 * count).try_for_each(|_| self.next(context).map(|fork| forks.push(fork)))
        });
        if forks.is_empty() {
            stop?;
        }
        forks.sort_by_key(|fork| {
            fork.ends.iter().map(|&end| context.terms.size(end)).sum::<usize>()
        });
        forks.truncate(count);
        Ok(forks)
    }

    /// The first fork for whose ends `reason` finds one, as a disproof.
    pub(super) fn refute(
        mut self,
        context: &mut Context,
        mut reason: impl FnMut(&mut Context, [Term; 2]) -> Attempt<Option<Apart>>,
    ) -> Attempt {
        loop {
            let fork = self.next(context)?;
            if let Some(reason) = reason(context, fork.ends)? {
                return self.disproof(context, fork, reason);
            }
        }
    }

    /// Distinct normal forms are the plainest reason, so they take the place of any other.
    pub(super) fn disproof(&mut self, context: &mut Context, fork: Fork, reason: Apart) -> Attempt {
        let plain = self.explorer.is_normal(context, 0, fork.ends[0])?
            && self.explorer.is_normal(context, 1, fork.ends[1])?;
        let reason = if plain { Apart::NormalForms(NormalForms {}) } else { reason };
        let [first, second] =
            [0, self.explorer.graphs.len() - 1].map(|at| &self.explorer.graphs[at]);
        let left = first.derivation(context, fork.source, fork.ends[0])?;
        let right = second.derivation(context, fork.source, fork.ends[1])?;
        // Only within one system may the steps that the branches share be left out.
        let [left, right] =
            if self.explorer.graphs.len() == 1 { parted([left, right]) } else { [left, right] };
        Ok(Disproof { left, right, reason }.into())
    }

    fn next_source(&mut self, context: &mut Context) -> Attempt<Term> {
        loop {
            if let Some(instance) = self.instances.pop() {
                return Ok(instance);
            }
            let (source, critical) = self.sources.next(context, &mut self.explorer.graphs)?;
            self.sources_left =
                self.sources_left.checked_sub(usize::from(!critical)).ok_or(GaveUp::Exhausted)?;
            let Some(inhabitants) = &self.inhabitants else { return Ok(source) };
            self.instances = inhabitants.instances(context.terms, source, self.explorer.breadth);
            self.instances.reverse();
        }
    }

    /// Whether the ends are neither an earlier pair, nor one in a context, which is no easier.
    fn is_new(&mut self, context: &mut Context, ends: [Term; 2]) -> bool {
        let terms = &mut *context.terms;
        let mut core = ends;
        while terms.head(core[0]) == terms.head(core[1]) {
            let pairs = terms.arguments(core[0]).iter().zip(terms.arguments(core[1]));
            let Ok((&s, &t)) = pairs.filter(|(s, t)| s != t).exactly_one() else { break };
            core = [s, t];
            if self.seen.contains(&terms.canonical(core)) {
                return false;
            }
        }
        self.seen.insert(terms.canonical(ends))
    }
}
