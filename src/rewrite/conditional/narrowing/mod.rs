//! Solves conditions by lazy narrowing.
//!
//! A state is a list of links, pairs of terms that a solution has to connect. A derivation from
//! `f(s)` either has no step at the root, or starts with steps from `s` to the arguments of some
//! left side; so a link is replaced by links between arguments, for conditions, and for the rest.
//! The link with the fewest such choices goes first, and the cheapest state is expanded first.
//!
//! Invariant: each solution comes with its conversions. A search that runs dry proves nothing.

mod choices;
mod history;
mod state;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::ConditionalRules;
use crate::engine::{Attempt, Context, GaveUp};
use crate::proof::conditional::ConditionalConversion;
use crate::term::{Condition, ConditionType, Term, Terms};
use history::History;
use state::State;

/// About what a state and its events take.
const STATE_BYTES: usize = 400;
/// The work of copying, tidying and ranking a link, besides that on terms.
const TICKS_PER_LINK: usize = 60;
/// A search that has met this many states has no use for more: they would not fit a cache.
const MAX_STATES: usize = 1 << 20;

/// The watched terms under a solution, and a conversion for each condition.
#[derive(Clone, Debug)]
pub(crate) struct Solved {
    pub(crate) watched: Vec<Term>,
    pub(crate) conversions: Vec<ConditionalConversion>,
}

pub(crate) struct Solutions<'r, 'a> {
    rules: &'r ConditionalRules<'a>,
    conditions: usize,
    history: History<'a>,
    states: Vec<Option<State>>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    seen: FxHashSet<u64>,
}

impl<'r, 'a> Solutions<'r, 'a> {
    /// Two solutions count as different if they differ on `watched` by more than a renaming.
    pub(crate) fn new(
        terms: &mut Terms,
        rules: &'r ConditionalRules<'a>,
        reading: ConditionType,
        conditions: &[Condition],
        watched: &[Term],
    ) -> Self {
        let (history, states, queue, seen) = Default::default();
        let mut this = Self { rules, conditions: conditions.len(), history, states, queue, seen };
        let state = State::of(terms, reading, conditions, watched);
        this.offer(terms, state);
        this
    }

    /// The next solution, if expanding so many states finds one. `Hopeless` if none is left.
    pub(crate) fn next(&mut self, context: &mut Context, states: usize) -> Attempt<Solved> {
        for _ in 0..states {
            context.check()?;
            context.budget.afford(STATE_BYTES * (self.states.len() + self.history.len() / 8))?;
            let Some(Reverse((_, place))) = self.queue.pop() else { return Err(GaveUp::Hopeless) };
            let state = self.states[place].take().expect("a state is queued once");
            if state.links.is_empty() {
                let conversions =
                    self.history.conversions(context, state.latest, self.conditions)?;
                return Ok(Solved { watched: state.watched, conversions });
            }
            let (link, choices) = choices::fewest(context.terms, self.rules, &state);
            for (choice, cost) in choices {
                context.spend(TICKS_PER_LINK * state.links.len())?;
                let mut next = state.clone();
                next.cost += cost;
                if next.take(context.terms, self.rules, &mut self.history, link, choice).is_some() {
                    self.offer(context.terms, next);
                }
            }
        }
        Err(GaveUp::Exhausted)
    }

    fn offer(&mut self, terms: &mut Terms, mut state: State) {
        if self.states.len() < MAX_STATES
            && state.tidy(terms, self.rules, &mut self.history).is_some()
            && self.seen.insert(state.fingerprint(terms))
        {
            self.queue.push(Reverse((state.estimate(terms), self.states.len())));
            self.states.push(Some(state));
        }
    }
}
