//! Automata on tuples of ground terms.
//!
//! The terms of a tuple are laid over each other, each on the *track* of a variable. The result is
//! one tree, whose letters have a symbol for each track, or padding where that term has ended. The
//! relations that such automata accept are closed under all that a first-order formula can do
//! (Dauchet, Tison 1990).
//!
//! | Operation | File |
//! |---|---|
//! | conjunction | `product` |
//! | disjunction, `exists`, and the simplest automata | `tracks` |
//! | `A & ~B`, and the search for a tuple in it | `difference`, `search`, with a `Tester` for B |
//! | infinitely many partners | `infinite` |
//! | smaller automata for the same relation | `trim`, `reduce` |
//!
//! Invariant: an accepted tree is the overlay of a tuple. So a transition has as many arguments as
//! the widest symbol of its letter, and no letter is padding alone.

mod difference;
mod infinite;
mod product;
mod reduce;
mod search;
mod tester;
mod tracks;
mod trim;

pub(super) use product::Pairs;
pub(crate) use search::Preference;
pub(crate) use tester::{Subsets, Summary, Tester};

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use crate::term::{Signature, Symbol, Variable, id};

id! {
    /// A state of a [`TupleAutomaton`].
    State
}

/// For each track a symbol, or padding.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Letter(SmallVec<[u32; 4]>);

const PADDING: u32 = u32::MAX;

pub(crate) type Arguments = SmallVec<[State; 4]>;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Transition {
    pub(crate) letter: Letter,
    pub(crate) arguments: Arguments,
    pub(crate) result: State,
}

/// A nondeterministic bottom-up automaton.
#[derive(Clone, Debug, Default)]
pub(crate) struct TupleAutomaton {
    /// The variable of each track. They are distinct.
    pub(crate) tracks: Vec<Variable>,
    pub(crate) state_count: usize,
    pub(crate) accepting: Vec<State>,
    pub(crate) transitions: Vec<Transition>,
    /// A tree with the first state has the second too. Along a chain of n states these ε-moves
    /// take the place of n² transitions.
    pub(crate) inclusions: Vec<(State, State)>,
}

impl Letter {
    pub(crate) fn symbol(&self, track: usize) -> Option<Symbol> {
        (self.0[track] != PADDING).then(|| Symbol::from_raw(self.0[track]))
    }

    fn symbols(&self) -> impl Iterator<Item = Symbol> {
        (0..self.0.len()).filter_map(|track| self.symbol(track))
    }

    fn is_padding(&self) -> bool {
        self.0.iter().all(|&cell| cell == PADDING)
    }

    fn arity(&self, signature: &Signature) -> usize {
        self.symbols().map(|symbol| signature.arity(symbol)).max().unwrap_or(0)
    }

    /// The letter on some of the tracks.
    fn on(&self, tracks: &[usize]) -> Self {
        Self(tracks.iter().map(|&track| self.0[track]).collect())
    }
}

impl FromIterator<Option<Symbol>> for Letter {
    fn from_iter<I: IntoIterator<Item = Option<Symbol>>>(cells: I) -> Self {
        Self(cells.into_iter().map(|cell| cell.map_or(PADDING, Symbol::raw)).collect())
    }
}

impl TupleAutomaton {
    /// The automaton that accepts nothing.
    pub(crate) fn empty(tracks: Vec<Variable>) -> Self {
        Self { tracks, ..Self::default() }
    }

    pub(crate) fn new_state(&mut self) -> State {
        self.state_count += 1;
        State::new(self.state_count - 1)
    }

    pub(crate) fn add(&mut self, letter: Letter, arguments: Arguments, result: State) {
        self.transitions.push(Transition { letter, arguments, result });
    }

    pub(crate) fn size(&self) -> usize {
        self.transitions.len() + self.inclusions.len()
    }

    /// The memory that it takes, with the tables that an operation builds beside it.
    pub(crate) fn bytes(&self) -> usize {
        3 * size_of::<Transition>() * self.transitions.len()
            + 32 * self.inclusions.len()
            + 128 * self.state_count
    }

    /// The place of each of these variables among the tracks, which must have them all.
    fn places(&self, variables: &[Variable]) -> Vec<usize> {
        let place = |variable| self.tracks.iter().position(|track| track == variable);
        variables.iter().filter_map(place).collect()
    }

    fn table<T: Clone>(&self, value: T) -> IndexVec<State, T> {
        index_vec![value; self.state_count]
    }

    fn acceptance(&self) -> IndexVec<State, bool> {
        let mut is_accepting = self.table(false);
        self.accepting.iter().for_each(|&state| is_accepting[state] = true);
        is_accepting
    }

    /// For each state, the transitions to it.
    fn arrivals(&self) -> IndexVec<State, SmallVec<[&Transition; 2]>> {
        let mut arrivals = self.table(SmallVec::new());
        self.transitions.iter().for_each(|it| arrivals[it.result].push(it));
        arrivals
    }

    /// For each state, the numbers of the transitions that take it, each with the argument's place.
    fn uses(&self) -> IndexVec<State, Vec<(usize, usize)>> {
        let mut uses = self.table(Vec::new());
        for (number, transition) in self.transitions.iter().enumerate() {
            for (place, &argument) in transition.arguments.iter().enumerate() {
                uses[argument].push((number, place));
            }
        }
        uses
    }

    /// For each state, those that an inclusion leads to.
    fn wider(&self) -> IndexVec<State, Arguments> {
        let mut wider = self.table(Arguments::new());
        self.inclusions.iter().for_each(|&(from, to)| wider[from].push(to));
        wider
    }

    /// For each state, those that an inclusion comes from.
    fn narrower(&self) -> IndexVec<State, Arguments> {
        let mut narrower = self.table(Arguments::new());
        self.inclusions.iter().for_each(|&(from, to)| narrower[to].push(from));
        narrower
    }
}
