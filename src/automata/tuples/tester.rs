//! Deterministic automata whose states are made only when a run needs them.
//!
//! Negation needs determinism, and that can cost an exponential. But to find the tuples of A that B
//! rejects, B need be deterministic only along the runs of A.

use std::rc::Rc;

use index_vec::IndexVec;
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Arguments, Letter, State, Transition, TupleAutomaton};
use crate::engine::{Attempt, Context};
use crate::term::{Variable, id};

id! {
    /// All that a tester needs to know of a tree: its state.
    Summary
}

pub(crate) trait Tester {
    fn tracks(&self) -> &[Variable];

    /// The summary of a tree with this root, which is not padding alone.
    fn step(&mut self, context: &Context, letter: Letter, below: &[Summary]) -> Attempt<Summary>;

    fn accepts(&self, summary: Summary) -> bool;

    /// Whether every context that accepts a tree with `one` accepts those with `other`.
    fn is_within(&self, one: Summary, other: Summary) -> bool;

    /// A number that is smaller for a summary that is strictly within another.
    fn weight(&self, summary: Summary) -> usize;

    fn bytes(&self) -> usize;
}

/// For each of several testers its summary, unless all its terms have ended.
pub(super) type Summaries = SmallVec<[Option<Summary>; 2]>;

/// Testers that read some of the tracks of one automaton.
pub(super) struct Panel<'a> {
    testers: &'a mut [Box<dyn Tester>],
    places: Vec<Vec<usize>>,
}

impl<'a> Panel<'a> {
    pub(super) fn new(automaton: &TupleAutomaton, testers: &'a mut [Box<dyn Tester>]) -> Self {
        let places = testers.iter().map(|tester| automaton.places(tester.tracks())).collect();
        Self { testers, places }
    }

    pub(super) fn step(
        &mut self,
        context: &Context,
        letter: &Letter,
        below: &[&Summaries],
    ) -> Attempt<Summaries> {
        let mut summaries = Summaries::new();
        for (number, (tester, places)) in self.testers.iter_mut().zip(&self.places).enumerate() {
            let letter = letter.on(places);
            let below: SmallVec<[Summary; 4]> = below.iter().map_while(|it| it[number]).collect();
            let step = (!letter.is_padding()).then(|| tester.step(context, letter, &below));
            summaries.push(step.transpose()?);
        }
        Ok(summaries)
    }

    pub(super) fn all_reject(&self, summaries: &Summaries) -> bool {
        !self.each(summaries).any(|(tester, summary)| tester.accepts(summary))
    }

    pub(super) fn is_within(&self, one: &Summaries, other: &Summaries) -> bool {
        self.each(one).zip(self.each(other)).all(|((tester, a), (_, b))| tester.is_within(a, b))
    }

    pub(super) fn weight(&self, summaries: &Summaries) -> usize {
        self.each(summaries).map(|(tester, summary)| tester.weight(summary)).sum()
    }

    pub(super) fn bytes(&self) -> usize {
        self.testers.iter().map(|tester| tester.bytes()).sum()
    }

    fn each(&self, summaries: &Summaries) -> impl Iterator<Item = (&dyn Tester, Summary)> {
        self.testers.iter().zip(summaries).filter_map(|(tester, &it)| Some((&**tester, it?)))
    }
}

/// The subset construction: a tree's summary is the set of all its states.
pub(crate) struct Subsets {
    automaton: Rc<TupleAutomaton>,
    /// The numbers of the transitions, by their letter and their first argument.
    index: FxHashMap<(Letter, Option<State>), Vec<usize>>,
    wider: IndexVec<State, Arguments>,
    is_accepting: IndexVec<State, bool>,
    /// Each is sorted.
    sets: IndexVec<Summary, Rc<[State]>>,
    summaries: FxHashMap<Rc<[State]>, Summary>,
    steps: FxHashMap<(Letter, SmallVec<[Summary; 4]>), Summary>,
    members: usize,
}

impl Subsets {
    pub(crate) fn of(automaton: Rc<TupleAutomaton>) -> Self {
        let mut index = FxHashMap::<_, Vec<usize>>::default();
        for (number, it) in automaton.transitions.iter().enumerate() {
            index
                .entry((it.letter.clone(), it.arguments.first().copied()))
                .or_default()
                .push(number);
        }
        let (wider, is_accepting) = (automaton.wider(), automaton.acceptance());
        let (sets, summaries, steps) = Default::default();
        Self { automaton, index, wider, is_accepting, sets, summaries, steps, members: 0 }
    }

    fn results(
        &self,
        context: &Context,
        letter: &Letter,
        below: &[Summary],
    ) -> Attempt<Rc<[State]>> {
        let firsts = match below.first() {
            Some(&first) => self.sets[first].iter().copied().map(Some).collect(),
            None => vec![None],
        };
        let fits = |transition: &&Transition| {
            let mut others = transition.arguments.iter().zip(below).skip(1);
            others.all(|(state, &summary)| self.sets[summary].binary_search(state).is_ok())
        };
        let mut pending = Vec::new();
        for first in firsts {
            let numbers = self.index.get(&(letter.clone(), first)).map_or(&[][..], Vec::as_slice);
            context.spend(4 + 2 * numbers.len())?;
            let candidates = numbers.iter().map(|&number| &self.automaton.transitions[number]);
            pending.extend(candidates.filter(fits).map(|transition| transition.result));
        }
        let mut states = FxHashSet::default();
        while let Some(state) = pending.pop() {
            context.spend(4)?;
            if states.insert(state) {
                pending.extend(&self.wider[state]);
            }
        }
        Ok(states.into_iter().sorted_unstable().collect())
    }
}

impl Tester for Subsets {
    fn tracks(&self) -> &[Variable] {
        &self.automaton.tracks
    }

    fn step(&mut self, context: &Context, letter: Letter, below: &[Summary]) -> Attempt<Summary> {
        let key = (letter, below.into());
        if let Some(&known) = self.steps.get(&key) {
            return Ok(known);
        }
        let states = self.results(context, &key.0, below)?;
        let summary = *self.summaries.entry(states).or_insert_with_key(|states| {
            self.members += states.len();
            self.sets.push(states.clone())
        });
        self.steps.insert(key, summary);
        Ok(summary)
    }

    fn accepts(&self, summary: Summary) -> bool {
        self.sets[summary].iter().any(|&state| self.is_accepting[state])
    }

    fn is_within(&self, one: Summary, other: Summary) -> bool {
        let (few, many) = (&self.sets[one], &self.sets[other]);
        let mut rest = many.iter();
        one == other
            || few.len() < many.len() && few.iter().all(|it| rest.find(|&q| q >= it) == Some(it))
    }

    fn weight(&self, summary: Summary) -> usize {
        self.sets[summary].len()
    }

    fn bytes(&self) -> usize {
        size_of::<State>() * self.members + 80 * self.sets.len() + 120 * self.steps.len()
    }
}
