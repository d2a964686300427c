//! The tree automaton for one side of a valley.
//!
//! A term has the state `reaches p` if it rewrites to an instance of p, and `meets p` if the
//! valley relates it to one. Its *type* is the set of its states. A state with the term's root
//! symbol is *direct* if the arguments have the states of its arguments; edges lead from the
//! direct states to all others. Wildcards need no state, as every term has them.
//!
//! Direct states are found one argument at a time, so no tuple of arguments is ever listed.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::question::Arrow;
use crate::engine::{Attempt, Context};
use crate::proof::right_ground::Mode;
use crate::term::{Symbol, Term, id};

id! {
    /// A state of an automaton.
    State
}
id! {
    /// A fact of a valley. Each follows from earlier ones.
    FactId
}

/// States in ascending order.
pub(super) type States = Rc<[State]>;

pub(super) struct Meaning {
    pub(super) mode: Mode,
    pub(super) pattern: Term,
    pub(super) root: Symbol,
    /// `None` for a wildcard.
    pub(super) arguments: Box<[Option<State>]>,
}

/// Leads on from a state by a root step with `arrow`, which `fact` connects to the target.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) target: State,
    pub(super) fact: FactId,
    /// Its number among the arrows of the fact's side.
    pub(super) arrow: u32,
}

#[derive(Default)]
pub(super) struct Automaton {
    pub(super) meanings: IndexVec<State, Meaning>,
    pub(super) edges: IndexVec<State, Vec<Edge>>,
    states: FxHashMap<(Mode, Term), State>,
    /// The states by their root, the place of their first argument that is no wildcard, and
    /// that argument's state. Each is also listed with `None` for the last.
    index: FxHashMap<(Symbol, Option<usize>, Option<State>), Vec<State>>,
    /// Empty between calls of `close`.
    seen: FixedBitSet,
}

impl Automaton {
    /// States for the parts of the left sides of `own`, and of the right sides of `other`.
    pub(super) fn new(own: &[Arrow], other: &[Arrow], context: &mut Context) -> Attempt<Self> {
        let mut automaton = Self::default();
        for pattern in context.terms.subterms(own.iter().map(|arrow| arrow.from)) {
            automaton.add(Mode::Reaches, pattern, context)?;
        }
        for pattern in context.terms.subterms(other.iter().map(|arrow| arrow.to)) {
            automaton.add(Mode::Meets, pattern, context)?;
        }
        automaton.seen.grow(automaton.meanings.len());
        Ok(automaton)
    }

    fn add(&mut self, mode: Mode, pattern: Term, context: &mut Context) -> Attempt<()> {
        let terms = &mut *context.terms;
        let Some(root) = terms.root(pattern) else { return Ok(()) };
        let arguments: Box<[_]> =
            terms.arguments(pattern).iter().map(|&argument| self.state(mode, argument)).collect();
        let state = self.edges.push(Vec::new());
        let first = arguments.iter().position(Option::is_some);
        self.states.insert((mode, pattern), state);
        self.index.entry((root, first, None)).or_default().push(state);
        if let Some(place) = first {
            self.index.entry((root, first, arguments[place])).or_default().push(state);
        }
        let bytes = 300 + 8 * arguments.len();
        self.meanings.push(Meaning { mode, pattern, root, arguments });
        context.hold(bytes)
    }

    pub(super) fn state(&self, mode: Mode, pattern: Term) -> Option<State> {
        self.states.get(&(mode, pattern)).copied()
    }

    fn listed(&self, root: Symbol, place: Option<usize>, argument: Option<State>) -> &[State] {
        self.index.get(&(root, place, argument)).map_or(&[], Vec::as_slice)
    }

    /// The candidates for direct states, before any argument is read.
    pub(super) fn start(&self, root: Symbol) -> States {
        self.listed(root, None, None).into()
    }

    /// The candidates after the argument at `place`, of this type or else a wildcard.
    /// A state becomes a candidate only at its first argument that is no wildcard.
    pub(super) fn advance(
        &self,
        (root, place): (Symbol, usize),
        candidates: &[State],
        argument: Option<&[State]>,
        context: &mut Context,
    ) -> Attempt<States> {
        let fits = |&state: &State| match (self.meanings[state].arguments[place], argument) {
            (Some(wanted), Some(states)) => states.binary_search(&wanted).is_ok(),
            _ => true,
        };
        let mut next: Vec<State> = candidates.iter().copied().filter(fits).collect();
        let all = self.listed(root, Some(place), None);
        let listed = |&state| self.listed(root, Some(place), Some(state));
        let looked_at = match argument {
            Some(states) if states.len() < all.len() => {
                next.extend(states.iter().flat_map(listed));
                states.len()
            }
            _ => {
                next.extend(all.iter().copied().filter(fits));
                all.len()
            }
        };
        next.sort_unstable();
        context.spend(10 + candidates.len() + looked_at + next.len())?;
        Ok(next.into())
    }

    /// The type of a term with these direct states.
    pub(super) fn close(&mut self, direct: &[State], context: &mut Context) -> Attempt<States> {
        let mut found = direct.to_vec();
        let mut done = 0;
        let mut steps = 10;
        self.seen.extend(direct.iter().map(|state| state.index()));
        while let Some(&state) = found.get(done) {
            let targets = self.edges[state].iter().map(|edge| edge.target);
            found.extend(targets.filter(|target| !self.seen.put(target.index())));
            done += 1;
            steps += 4 + self.edges[state].len();
        }
        found.iter().for_each(|state| self.seen.remove(state.index()));
        found.sort_unstable();
        context.spend(steps)?;
        Ok(found.into())
    }
}
