//! Ends that tree automata completion keeps apart.
//!
//! Each end gets an automaton that accepts it and is closed under its rules, so it accepts
//! every reduct. Ends with disjoint automata are not joinable. Coarse automata are tried first.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::ends::Frozen;
use super::explorer::Wanted;
use super::forks::Forks;

use crate::automata::{Precision, TreeAutomaton, descendants, trimmed};
use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::goal::{Ends, Joinability};
use crate::proof::disproof::{Apart, Automata};
use crate::term::{Rule, Term};

/// The forks that are tried. Each meets every precision, and those become more as well.
const FORKS: Bound = Bound::new(6).times(2).until(12);

pub(super) fn disprove(goal: Joinability, context: &mut Context) -> Attempt {
    let mut forks = Forks::new(context, goal, Wanted::Any)?;
    let mut automata = AutomataOfEnds::new([goal.second, goal.first]);
    let candidates = forks.smallest(context, 0.4, FORKS.at(context.effort))?;
    let within =
        |it: Precision| candidates.iter().take(FORKS.at(it.level)).map(move |&fork| (it, fork));
    for (precision, fork) in Precision::all(context.effort).flat_map(within) {
        let frozen = Frozen::of(context.terms, fork.ends);
        if let Some(reason) = automata.apart(context, frozen.ends, precision)? {
            return forks.disproof(context, fork, frozen.explained_by(reason));
        }
    }
    Err(GaveUp::Exhausted)
}

/// The reason for ground ends, if it applies.
pub(super) fn apart(context: &mut Context, ends: Ends) -> Attempt<Option<Apart>> {
    let mut automata = AutomataOfEnds::new(ends.systems);
    let mut attempts =
        Precision::all(context.effort).map(|it| automata.apart(context, ends.terms, it));
    attempts.find_map(Result::transpose).transpose()
}

/// Remembers the automaton of each end, or that it grew too large.
struct AutomataOfEnds<'a> {
    systems: [&'a [Rule]; 2],
    known: FxHashMap<(usize, Term), Option<Rc<TreeAutomaton>>>,
    precision: Option<Precision>,
}

impl<'a> AutomataOfEnds<'a> {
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
                .or_insert_with(|| descendants(context, rules, end, precision).ok().map(Rc::new));
            context.check().map(|()| entry.clone())
        };
        let Some(left) = automaton(0)? else { return Ok(None) };
        let Some(right) = automaton(1)? else { return Ok(None) };
        Ok(left.is_disjoint_from(context, &right)?.then(|| {
            Apart::Automata(Box::new(Automata {
                left: trimmed(left.description()),
                right: trimmed(right.description()),
            }))
        }))
    }
}
