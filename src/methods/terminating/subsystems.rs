//! Lists the least sets of rules that close some critical peaks.
//!
//! A formula describes the sets that are still of interest (after Liffiton, Malik 2013). One of
//! them is made as large as it may be. If it leaves a peak open, no subset is of interest.
//! Otherwise rules are dropped for as long as the rest close all the peaks.
//!
//! Invariant: no set is listed that contains one which the caller has excluded.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::engine::sat::{Lit, Sat};
use crate::engine::{Attempt, Context};
use crate::proof::closing::{Closing, CriticalPeak, Relation};
use crate::rewrite::{Converter, Rewriter, VALLEY_TERMS, ValleyShape, close};
use crate::term::Rule;

/// The ways from the left end of a peak to its right end that count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    /// A valley. Unless the peak is an overlay, its left half is one parallel step.
    Parallel,
    Valley,
    Conversion,
}

pub(super) struct Subsystem {
    pub(super) rules: Vec<Rule>,
    /// One for each peak.
    pub(super) closings: Vec<Closing>,
}

/// A peak, and the sets of rules that are known to close it or to leave it open.
struct Record<'a> {
    peak: &'a CriticalPeak,
    closed: Vec<(FixedBitSet, Closing)>,
    open: Vec<FixedBitSet>,
}

pub(super) struct Subsystems<'a> {
    rules: Vec<Rule>,
    places: FxHashMap<Rule, usize>,
    records: Vec<Record<'a>>,
    way: Way,
    sat: Sat,
    chosen: Vec<Lit>,
    excluded: Vec<FixedBitSet>,
}

impl<'a> Subsystems<'a> {
    pub(super) fn new(
        context: &Context,
        rules: &[Rule],
        peaks: &'a [CriticalPeak],
        way: Way,
    ) -> Self {
        let rules = rules.iter().copied().unique().collect_vec();
        let mut sat = Sat::new(&context.budget);
        let record = |peak| Record { peak, closed: Vec::new(), open: Vec::new() };
        let places = rules.iter().copied().zip(0..).collect();
        let records = peaks.iter().map(record).collect();
        let chosen = rules.iter().map(|_| sat.fresh()).collect();
        Self { rules, places, records, way, sat, chosen, excluded: Vec::new() }
    }

    /// From now on, no set has all of these rules.
    pub(super) fn exclude(&mut self, rules: &[Rule]) {
        let set = self.set(rules.iter().copied());
        self.sat.clause(set.ones().map(|place| !self.chosen[place]));
        self.excluded.push(set);
    }

    /// The next set, which the caller has to exclude in whole or in part before it asks again.
    pub(super) fn next(&mut self, context: &mut Context) -> Attempt<Option<Subsystem>> {
        while self.sat.solve(&[])? {
            let largest = self.largest();
            let Some(mut used) = self.close_all(context, &largest)? else {
                self.sat.clause(largest.zeroes().map(|place| self.chosen[place]));
                continue;
            };
            for place in used.clone().ones() {
                let mut fewer = used.clone();
                fewer.remove(place);
                used = self.close_all(context, &fewer)?.unwrap_or(used);
            }
            let closings = self.records.iter().filter_map(|record| record.closed_by(&used));
            let closings = closings.map(|(_, closing)| closing.clone()).collect();
            return Ok(Some(Subsystem { rules: self.members(&used), closings }));
        }
        Ok(None)
    }

    /// The formula's solution, with every rule added that completes no excluded set.
    fn largest(&self) -> FixedBitSet {
        let solution = self.chosen.iter().positions(|&it| self.sat.value(it));
        let mut set = self.set(solution.map(|place| self.rules[place]));
        for place in 0..self.rules.len() {
            set.insert(place);
            set.set(place, !self.excluded.iter().any(|other| other.is_subset(&set)));
        }
        set
    }

    /// The part of `allowed` that was used, if it closes all the peaks.
    fn close_all(
        &mut self,
        context: &mut Context,
        allowed: &FixedBitSet,
    ) -> Attempt<Option<FixedBitSet>> {
        context.check()?;
        if self.records.iter().flat_map(|it| &it.open).any(|open| allowed.is_subset(open)) {
            return Ok(None);
        }
        let rules = self.members(allowed);
        let mut used = self.set([]);
        let rewriter = Rewriter::new(context.terms, &rules);
        for index in 0..self.records.len() {
            if self.records[index].closed_by(allowed).is_none() {
                let Ok(closing) =
                    self.way.close(context, &rules, &rewriter, self.records[index].peak)
                else {
                    self.records[index].open.push(allowed.clone());
                    return context.check().map(|()| None);
                };
                let set = self.set(closing.conversion().steps.iter().map(|step| step.rule));
                self.records[index].closed.push((set, closing));
            }
            used.extend(self.records[index].closed_by(allowed).iter().flat_map(|it| it.0.ones()));
        }
        Ok(Some(used))
    }

    fn set(&self, rules: impl IntoIterator<Item = Rule>) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.rules.len());
        set.extend(rules.into_iter().map(|rule| self.places[&rule]));
        set
    }

    fn members(&self, set: &FixedBitSet) -> Vec<Rule> {
        set.ones().map(|place| self.rules[place]).collect()
    }
}

impl Record<'_> {
    fn closed_by(&self, allowed: &FixedBitSet) -> Option<&(FixedBitSet, Closing)> {
        self.closed.iter().find(|(used, _)| used.is_subset(allowed))
    }
}

impl Way {
    fn close(
        self,
        context: &mut Context,
        rules: &[Rule],
        rewriter: &Rewriter,
        peak: &CriticalPeak,
    ) -> Attempt<Closing> {
        let shape = match self {
            Self::Parallel if !peak.is_overlay() => ValleyShape::Left(Relation::Parallel),
            _ => ValleyShape::Any,
        };
        match close(context, peak, [rewriter; 2], shape) {
            Err(_) if self == Self::Conversion => {
                let converter = Converter::new(context.terms, rules);
                let steps =
                    converter.convert(context, peak.ends(), VALLEY_TERMS.at(context.effort))?;
                Ok(Closing::by(peak, steps))
            }
            result => result,
        }
    }
}
