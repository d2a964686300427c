//! Completes an automaton for one term until it is closed under rewriting.
//!
//! While a left side reaches a state that its right side does not, add transitions for
//! the right side. Its subterms need states. For some generations each gets its own, which
//! loses nothing. Later ones share a state from a finite pool, so completion stops.

use index_vec::IndexVec;
use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::growing::{Binding, Growing};
use crate::engine::{Attempt, Context};
use crate::proof::disproof::{State, Transition};
use crate::term::{Head, Rule, Symbol, Term, Terms, Variable};

/// The states that an automaton may have at effort 0. Each effort doubles it.
const STATES: usize = 48;

/// What subterms must have in common, besides their place in a right side, to share a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Pooling {
    Nothing,
    /// The anchor of the state in which the rule is applied.
    Target,
    /// The anchor of the first argument that has a variable.
    Argument,
    /// Nothing; but any state that has the transition already is taken first.
    Reuse,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Precision {
    /// The effort whose bounds apply.
    pub(crate) level: u32,
    pub(crate) generations: u32,
    pub(crate) pooling: Pooling,
}

/// Where a state comes from.
#[derive(Clone, Copy)]
struct Origin {
    /// `u32::MAX` for a state of the pool.
    generation: u32,
    /// The state itself, or for one of the pool the state that it is kept for.
    anchor: Option<State>,
}

struct Completion {
    growing: Growing,
    precision: Precision,
    origins: IndexVec<State, Origin>,
    own: FxHashMap<(Symbol, Vec<State>), State>,
    pool: FxHashMap<(Term, Option<State>), State>,
}

/// A rule, prepared for runs.
struct Prepared {
    lhs: Vec<Term>,
    rhs: Vec<Term>,
    /// The variables that occur more than once in the rule.
    bound: Vec<Variable>,
}

/// `Exhausted` if it needs more states than the level allows.
pub(crate) fn complete(
    context: &Context,
    rules: &[Rule],
    end: Term,
    precision: Precision,
) -> Attempt<Growing> {
    let terms = &*context.terms;
    let (origins, own, pool) = Default::default();
    let growing = Growing::new(STATES << precision.level.min(7));
    let mut completion = Completion { growing, precision, origins, own, pool };
    let start = completion.add_state(Origin { generation: 0, anchor: Some(State::new(0)) })?;
    completion.growing.automaton.accepting.push(start);
    completion.insert(terms, &terms.subterms([end]), &Binding::new(), start)?;

    let prepare = |rule: &Rule| {
        let repeated =
            terms.variable_counts(rule.lhs).into_iter().filter(|it| it.1 > 1).map(|it| it.0);
        let [lhs, rhs] = rule.sides().map(|side| terms.subterms([side]));
        context.check().map(|()| Prepared {
            lhs,
            rhs,
            bound: repeated.chain(terms.variables([rule.rhs])).collect(),
        })
    };
    let prepared: Vec<Prepared> = rules.iter().map(prepare).try_collect()?;
    let linear = rules.iter().all(|rule| rule.is_left_linear(terms));
    let mut grew = true;
    while std::mem::take(&mut grew) {
        let growing = &completion.growing;
        let meetings =
            (!linear).then(|| growing.meetings(context, growing)).transpose()?.unwrap_or_default();
        // A state from this round is looked at in the next.
        let clash = |(&(x, p), &(y, q)): (&(Variable, State), &(Variable, State))| {
            x == y && p != q && !meetings.get(p).is_some_and(|it| it[q.index()])
        };
        for Prepared { lhs, rhs, bound } in &prepared {
            for same in completion.growing.runs(context, lhs, bound)?.chunk_by(|a, b| a.0 == b.0) {
                let binding = &same[0].0;
                if iproduct!(binding, binding).any(clash) {
                    continue;
                }
                context.check()?;
                let reached = completion.growing.states(terms, rhs, binding);
                for &(_, target) in same.iter().filter(|it| !reached[it.1.index()]) {
                    completion.insert(terms, rhs, binding, target)?;
                    grew = true;
                }
            }
        }
    }
    Ok(completion.growing)
}

impl Completion {
    fn add_state(&mut self, origin: Origin) -> Attempt<State> {
        self.origins.push(origin);
        self.growing.add_state()
    }

    /// Makes the last of `subterms` reach `target`.
    fn insert(
        &mut self,
        terms: &Terms,
        subterms: &[Term],
        binding: &Binding,
        target: State,
    ) -> Attempt<()> {
        let involved = binding.iter().map(|it| it.1).chain([target]);
        let generation =
            involved.map(|it| self.origins[it].generation).fold(0, u32::max).saturating_add(1);
        let mut states: FxHashMap<Term, State> = FxHashMap::default();
        for (index, &term) in subterms.iter().enumerate() {
            let is_root = index + 1 == subterms.len();
            let state = match terms.head(term) {
                Head::Variable(variable) => {
                    let candidates = binding.iter().filter(|it| it.0 == variable).map(|it| it.1);
                    let least =
                        candidates.reduce(|p, q| if self.growing.includes(p, q) { q } else { p });
                    let state = least.expect("the variables of a right side are bound");
                    if is_root {
                        self.growing.add_inclusion(state, target);
                    }
                    state
                }
                Head::Symbol(symbol) => {
                    let arguments = terms.arguments(term).iter().map(|it| states[it]).collect();
                    let mut transition = Transition { target, symbol, arguments };
                    if !is_root {
                        let generation = if terms.is_ground(term) { 0 } else { generation };
                        transition.target = self.state_for(terms, term, &transition, generation)?;
                    }
                    let state = transition.target;
                    self.growing.add_transition(transition);
                    state
                }
            };
            states.insert(term, state);
        }
        Ok(())
    }

    /// The state for a proper subterm. `wanted` has its arguments, and the state in which the rule is applied.
    fn state_for(
        &mut self,
        terms: &Terms,
        term: Term,
        wanted: &Transition,
        generation: u32,
    ) -> Attempt<State> {
        let key = (wanted.symbol, wanted.arguments.clone());
        if let Some(&state) = self.own.get(&key) {
            return Ok(state);
        }
        if generation <= self.precision.generations {
            let state =
                self.add_state(Origin { generation, anchor: Some(self.origins.next_idx()) })?;
            self.own.insert(key, state);
            return Ok(state);
        }
        let open = terms.arguments(term).iter().position(|&it| !terms.is_ground(it));
        let present =
            self.growing.transitions(wanted.symbol).iter().find(|it| it.arguments == key.1);
        let anchor = match (self.precision.pooling, present) {
            (Pooling::Reuse, Some(transition)) => return Ok(transition.target),
            (Pooling::Reuse | Pooling::Nothing, _) => None,
            (Pooling::Target, _) => self.origins[wanted.target].anchor,
            (Pooling::Argument, _) => open.and_then(|place| self.origins[key.1[place]].anchor),
        };
        if !self.pool.contains_key(&(term, anchor)) {
            let state = self.add_state(Origin { generation: u32::MAX, anchor })?;
            self.pool.insert((term, anchor), state);
        }
        Ok(self.pool[&(term, anchor)])
    }
}
