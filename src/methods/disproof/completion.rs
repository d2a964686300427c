//! Tree automata completion (Genet 1998; Korp, Middeldorp 2009).
//!
//! Each end gets an automaton that accepts it and is closed under its rules, so it accepts
//! every reduct. Ends with disjoint automata are not joinable. Coarse automata are tried first.

use std::rc::Rc;

use itertools::iproduct;
use rustc_hash::FxHashMap;

use super::ends::Frozen;
use super::explorer::Wanted;
use super::forks::Forks;
use crate::automata::closure::{Pooling, Precision, complete};
use crate::automata::{Growing, trimmed};
use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::{Ends, Joinability};
use crate::proof::disproof::{Apart, Automata};
use crate::term::{Rule, Term};

/// How many forks are tried at effort 0. Each effort doubles it.
const FORKS: usize = 6;

pub(super) fn disprove(goal: Joinability, context: &mut Context) -> Attempt {
    let mut forks = Forks::new(context, goal, Wanted::Any)?;
    let mut completer = Completer::new([goal.second, goal.first]);
    let candidates = forks.smallest(context, 0.4, FORKS << context.effort.min(12))?;
    let within = |it: Precision| {
        candidates.iter().take(FORKS << it.level.min(12)).map(move |&fork| (it, fork))
    };
    for (precision, fork) in precisions(context.effort).flat_map(within) {
        let frozen = Frozen::of(context.terms, fork.ends);
        if let Some(reason) = completer.apart(context, frozen.ends, precision)? {
            return forks.disproof(context, fork, frozen.explained_by(reason));
        }
    }
    Err(GaveUp::Exhausted)
}

/// The reason for ground ends, if it applies.
pub(super) fn apart(context: &mut Context, ends: Ends) -> Attempt<Option<Apart>> {
    let mut completer = Completer::new(ends.systems);
    let mut attempts =
        precisions(context.effort).map(|it| completer.apart(context, ends.terms, it));
    attempts.find_map(Result::transpose).transpose()
}

/// Those of lower efforts come first, as time may have cut them short, and failing is dearer with more states.
pub(super) fn precisions(effort: u32) -> impl Iterator<Item = Precision> {
    let poolings = [Pooling::Nothing, Pooling::Target, Pooling::Argument, Pooling::Reuse];
    (0..=effort).flat_map(move |level| {
        iproduct!(0..=level + 1, poolings).map(move |(generations, pooling)| Precision {
            level,
            generations,
            pooling,
        })
    })
}

/// Remembers the automaton of each end, or that it grew too large.
struct Completer<'a> {
    systems: [&'a [Rule]; 2],
    known: FxHashMap<(usize, Term), Option<Rc<Growing>>>,
    precision: Option<Precision>,
}

impl<'a> Completer<'a> {
    fn new(systems: [&'a [Rule]; 2]) -> Self {
        Self { systems, known: FxHashMap::default(), precision: None }
    }

    fn apart(
        &mut self,
        context: &Context,
        ends: [Term; 2],
        precision: Precision,
    ) -> Attempt<Option<Apart>> {
        if self.precision.replace(precision) != Some(precision) {
            self.known.clear();
        }
        let mut automaton = |side: usize| {
            let rules = self.systems[side];
            let end = ends[side];
            let key = (if self.systems[0] == rules { 0 } else { 1 }, end);
            let entry = self
                .known
                .entry(key)
                .or_insert_with(|| complete(context, rules, end, precision).ok().map(Rc::new));
            context.check().map(|()| entry.clone())
        };
        let Some(left) = automaton(0)? else { return Ok(None) };
        let Some(right) = automaton(1)? else { return Ok(None) };
        Ok(left.is_disjoint_from(context, &right)?.then(|| {
            Apart::Automata(Box::new(Automata {
                left: trimmed(&left.automaton),
                right: trimmed(&right.automaton),
            }))
        }))
    }
}
