//! Tree automata completion (Genet 1998; Korp, Middeldorp 2009): a regular set that holds all
//! descendants of a ground term.
//!
//! While a left side reaches a state that its right side does not, add transitions for
//! the right side. Its subterms need states. For some generations each gets its own, which
//! loses nothing. Later ones share a state from a finite pool, so completion stops.
//!
//! A rule that repeats a variable applies wherever the states of its copies share a term.

use index_vec::IndexVec;
use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::automaton::{Binding, TreeAutomaton};
use crate::engine::{Attempt, Bound, Context};
use crate::proof::disproof::{State, Transition};
use crate::term::{Head, Rule, Symbol, Term, Terms, Variable};

/// The most states. The work is at least quadratic in them, so they grow half as fast as time.
const STATES: Bound = Bound::new(48).times(2).until(7);

/// What subterms must have in common, besides their place in a right side, to share a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Pooling {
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
    generations: u32,
    pooling: Pooling,
}

impl Precision {
    /// Those to try at this effort, coarse ones first. Those of lower efforts are tried again, as
    /// time may have cut them short, and failing is dearer with more states.
    pub(crate) fn all(effort: u32) -> impl Iterator<Item = Self> {
        let poolings = [Pooling::Nothing, Pooling::Target, Pooling::Argument, Pooling::Reuse];
        (0..=effort).flat_map(move |level| {
            iproduct!(0..=level + 1, poolings).map(move |(generations, pooling)| Self {
                level,
                generations,
                pooling,
            })
        })
    }
}

/// Where a state comes from.
#[derive(Clone, Copy)]
struct Provenance {
    /// `u32::MAX` for a state of the pool.
    generation: u32,
    /// The state itself, or for one of the pool the state that it is kept for.
    anchor: Option<State>,
}

struct Approximation {
    automaton: TreeAutomaton,
    precision: Precision,
    origins: IndexVec<State, Provenance>,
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

/// An automaton that accepts `start`, and whose language is closed under `rules`.
/// `Exhausted` if it needs more states than the level allows.
pub(crate) fn descendants(
    context: &Context,
    rules: &[Rule],
    start: Term,
    precision: Precision,
) -> Attempt<TreeAutomaton> {
    let terms = &*context.terms;

    let automaton = TreeAutomaton::new(STATES.at(precision.level));
    let mut approximation = Approximation {
        automaton,
        precision,
        origins: IndexVec::new(),
        own: FxHashMap::default(),
        pool: FxHashMap::default(),
    };
    let accepting =
        approximation.add_state(Provenance { generation: 0, anchor: Some(State::new(0)) })?;
    approximation.automaton.add_accepting(accepting);
    approximation.insert(terms, &terms.subterms([start]), &Binding::new(), accepting)?;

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
        let automaton = &approximation.automaton;
        let intersections = (!linear)
            .then(|| automaton.intersections(context, automaton))
            .transpose()?
            .unwrap_or_default();
        // A state from this round is looked at in the next.
        let clash = |(&(x, p), &(y, q)): (&(Variable, State), &(Variable, State))| {
            x == y && p != q && !intersections.get(p).is_some_and(|it| it[q.index()])
        };
        for Prepared { lhs, rhs, bound } in &prepared {
            for same in
                approximation.automaton.runs(context, lhs, bound)?.chunk_by(|a, b| a.0 == b.0)
            {
                let binding = &same[0].0;
                if iproduct!(binding, binding).any(clash) {
                    continue;
                }
                context.check()?;
                let reached = approximation.automaton.states(terms, rhs, binding);
                for &(_, target) in same.iter().filter(|it| !reached[it.1.index()]) {
                    approximation.insert(terms, rhs, binding, target)?;
                    grew = true;
                }
            }
        }
    }
    Ok(approximation.automaton)
}

impl Approximation {
    fn add_state(&mut self, origin: Provenance) -> Attempt<State> {
        self.origins.push(origin);
        self.automaton.add_state()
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
                        candidates.reduce(|p, q| if self.automaton.includes(p, q) { q } else { p });
                    let state = least.expect("the variables of a right side are bound");
                    if is_root {
                        self.automaton.add_inclusion(state, target);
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
                    self.automaton.add_transition(transition);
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
                self.add_state(Provenance { generation, anchor: Some(self.origins.next_idx()) })?;
            self.own.insert(key, state);
            return Ok(state);
        }
        let open = terms.arguments(term).iter().position(|&it| !terms.is_ground(it));
        let present =
            self.automaton.transitions(wanted.symbol).iter().find(|it| it.arguments == key.1);
        let anchor = match (self.precision.pooling, present) {
            (Pooling::Reuse, Some(transition)) => return Ok(transition.target),
            (Pooling::Reuse | Pooling::Nothing, _) => None,
            (Pooling::Target, _) => self.origins[wanted.target].anchor,
            (Pooling::Argument, _) => open.and_then(|place| self.origins[key.1[place]].anchor),
        };
        if !self.pool.contains_key(&(term, anchor)) {
            let state = self.add_state(Provenance { generation: u32::MAX, anchor })?;
            self.pool.insert((term, anchor), state);
        }
        Ok(self.pool[&(term, anchor)])
    }
}
