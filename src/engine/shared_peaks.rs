//! The critical peaks of the user's system, which one turn finds for all that list them.
//!
//! Invariant: a turn that takes them gets the store and pays the ticks that finding them would
//! have given. So it only saves time. Short of the memory limit, no result depends on which
//! turn came first.

use std::sync::OnceLock;

use super::{Attempt, Context};
use crate::proof::closing::CriticalPeak;
use crate::term::meter::{self, Ticks};
use crate::term::{Rule, Terms};

/// Peaks that take less work are not worth a copy of the store.
const WORTH_KEEPING: Ticks = 100_000;

pub(crate) struct SharedPeaks<'a> {
    /// The store that each turn starts from.
    terms: &'a Terms,
    rules: &'a [Rule],
    found: OnceLock<Found>,
}

struct Found {
    terms: Terms,
    peaks: Vec<CriticalPeak>,
    ticks: Ticks,
}

impl<'a> SharedPeaks<'a> {
    pub(crate) fn new(terms: &'a Terms, rules: &'a [Rule]) -> Self {
        Self { terms, rules, found: OnceLock::new() }
    }
}

impl Context<'_> {
    /// The peaks between two systems, as `find` gives them.
    pub(crate) fn sharing_peaks(
        &mut self,
        systems: [&[Rule]; 2],
        find: impl FnOnce(&mut Self) -> Attempt<Vec<CriticalPeak>>,
    ) -> Attempt<Vec<CriticalPeak>> {
        let fits = |it: &&SharedPeaks| {
            self.terms.is_unchanged_copy_of(it.terms) && systems == [it.rules; 2]
        };
        let Some(shared) = self.shared_peaks.filter(fits) else { return find(self) };
        if let Some(found) = shared.found.get().filter(|it| it.ticks < self.budget.remaining()) {
            meter::tick(found.ticks as usize);
            *self.terms = found.terms.clone();
            return Ok(found.peaks.clone());
        }
        let start = meter::reading();
        let peaks = find(self)?;
        let ticks = meter::reading() - start;
        if ticks >= WORTH_KEEPING {
            shared.found.get_or_init(|| Found {
                terms: self.terms.clone(),
                peaks: peaks.clone(),
                ticks,
            });
        }
        Ok(peaks)
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::{SharedPeaks, meter};
    use crate::engine::GaveUp;
    use crate::rewrite::peaks;
    use crate::testing::{context, problem};

    #[test]
    fn a_turn_cannot_tell_whether_it_found_the_peaks() {
        let problem =
            problem(&(0..60).map(|i| format!("m(a{i},x) -> x; m(x,b{i}) -> x")).join(";"));
        let rules = &problem.contents.systems()[0][..];
        let shared = SharedPeaks::new(&problem.terms, rules);
        let turn = |shared, outer, ticks| {
            let mut terms = problem.terms.clone();
            let mut context = context(&mut terms, 0);
            context.shared_peaks = shared;
            let start = meter::reading();
            let found = context.with_ticks(ticks, |it| peaks(it, rules, outer));
            (found, meter::reading() - start, terms.len())
        };
        assert_eq!(turn(Some(&shared), rules, 50_000).0, Err(GaveUp::Exhausted));
        assert!(shared.found.get().is_none());
        for (outer, ticks) in
            [(rules, u64::MAX), (rules, u64::MAX), (rules, 50_000), (&rules[1..], u64::MAX)]
        {
            assert_eq!(turn(Some(&shared), outer, ticks), turn(None, outer, ticks));
            assert!(shared.found.get().is_some());
        }
    }
}
