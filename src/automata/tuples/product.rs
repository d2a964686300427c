//! The conjunction of two automata: a product that agrees on the shared tracks.
//!
//! It is built from the accepting states down, so it has only states that some context asks for.
//! Below the end of all its terms, one of the two automata has no state.

use index_vec::Idx;
use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::{Letter, PADDING, State, Transition, TupleAutomaton};
use crate::engine::{Attempt, Context};

/// What it costs to make a transition or a state.
const TICKS: usize = 12;

/// An automaton under construction whose states are pairs, of which one half may be missing.
pub(in crate::automata) struct Pairs<Half> {
    pub(in crate::automata) automaton: TupleAutomaton,
    /// By both halves in one word.
    states: FxHashMap<u64, State>,
    /// The states whose transitions have yet to be made.
    waiting: Vec<([Option<Half>; 2], State)>,
}

impl<Half: Idx> Pairs<Half> {
    pub(in crate::automata) fn new(automaton: TupleAutomaton) -> Self {
        Self { automaton, states: FxHashMap::default(), waiting: Vec::new() }
    }

    pub(in crate::automata) fn state(&mut self, pair: [Option<Half>; 2]) -> State {
        let [left, right] = pair.map(|half| half.map_or(0, |it| it.index() as u64 + 1));
        *self.states.entry(left << 32 | right).or_insert_with(|| {
            let state = self.automaton.new_state();
            self.waiting.push((pair, state));
            state
        })
    }

    pub(in crate::automata) fn next_waiting(&mut self) -> Option<([Option<Half>; 2], State)> {
        self.waiting.pop()
    }

    /// Adds a transition from the pairs of the two lists of arguments.
    pub(in crate::automata) fn add(
        &mut self,
        context: &Context,
        letter: Letter,
        [left, right]: [&[Half]; 2],
        result: State,
    ) -> Attempt<()> {
        let pair = |place: usize| [left.get(place).copied(), right.get(place).copied()];
        let arguments = (0..left.len().max(right.len())).map(|it| self.state(pair(it))).collect();
        self.automaton.add(letter, arguments, result);
        self.pay(context, 1 + left.len() + right.len())
    }

    pub(in crate::automata) fn include(
        &mut self,
        context: &Context,
        narrower: [Option<Half>; 2],
        wider: State,
    ) -> Attempt<()> {
        let narrower = self.state(narrower);
        self.automaton.inclusions.push((narrower, wider));
        self.pay(context, 1)
    }

    fn pay(&self, context: &Context, items: usize) -> Attempt<()> {
        context.budget.spend_holding(TICKS * items, || self.automaton.bytes())
    }
}

impl TupleAutomaton {
    /// Accepts the tuples that both accept on their own tracks.
    pub(crate) fn product(&self, context: &Context, other: &Self) -> Attempt<Self> {
        let (shared, added): (Vec<_>, Vec<_>) =
            other.tracks.iter().partition(|&track| self.tracks.contains(track));
        let (shared_here, shared_there) = (self.places(&shared), other.places(&shared));
        let added_there = other.places(&added);

        let arrivals = self.arrivals();
        let key = |it: &&Transition| (Some(it.result), it.letter.on(&shared_there));
        let mut partners = FxHashMap::<_, Vec<&Transition>>::default();
        other.transitions.iter().for_each(|it| partners.entry(key(&it)).or_default().push(it));
        let (ended_here, ended_there) = (self.ended(), other.ended());
        partners.insert((None, ended_there.letter.on(&shared_there)), vec![&ended_there]);
        let (narrower_here, narrower_there) = (self.narrower(), other.narrower());

        let mut pairs = Pairs::new(Self::empty([&self.tracks[..], &added].concat()));
        for (&p, &q) in iproduct!(&self.accepting, &other.accepting) {
            let state = pairs.state([Some(p), Some(q)]);
            pairs.automaton.accepting.push(state);
            pairs.pay(context, 1)?;
        }
        while let Some(([p, q], state)) = pairs.next_waiting() {
            for left in p.map_or(&[&ended_here][..], |p| &arrivals[p]) {
                pairs.pay(context, 1)?;
                for right in partners.get(&(q, left.letter.on(&shared_here))).into_iter().flatten()
                {
                    let mut letter = left.letter.clone();
                    letter.0.extend(added_there.iter().map(|&track| right.letter.0[track]));
                    pairs.add(context, letter, [&left.arguments, &right.arguments], state)?;
                }
            }
            for &below in p.into_iter().flat_map(|p| &narrower_here[p]) {
                pairs.include(context, [Some(below), q], state)?;
            }
            for &below in q.into_iter().flat_map(|q| &narrower_there[q]) {
                pairs.include(context, [p, Some(below)], state)?;
            }
        }
        pairs.automaton.trimmed(context)
    }

    /// What stands in for a transition where all the terms of this automaton have ended.
    fn ended(&self) -> Transition {
        let letter = Letter(self.tracks.iter().map(|_| PADDING).collect_vec().into());
        Transition { letter, arguments: Default::default(), result: State::new(0) }
    }
}
