//! The prime critical peaks of a string system, from a matching automaton (Aho, Corasick 1975).
//!
//! A step at the start of a word is set against just two others: the step by the shortest left
//! side at the start, and the one whose redex ends first among those that start later. Where
//! several end there, the shortest counts. `docs/methods/large.md` shows that this is enough.
//!
//! Invariant: after a text, the state is its longest suffix that is a prefix of a left side.
//! Cost: a transition for each way to extend a left side in which no second redex has ended.
//! In a complete system those are far fewer than the overlaps.

use std::collections::VecDeque;
use std::iter::successors;

use index_vec::{IndexVec, index_vec};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::{Word, tower, words};
use crate::engine::{Attempt, Context};
use crate::proof::closing::{CriticalPeak, Redex};
use crate::term::{Position, Rule, Symbol, Terms, id};

id! {
    /// A state of the automaton.
    StateId
}

const START: StateId = StateId::from_raw_unchecked(0);
/// The ticks for a transition.
const TRANSITION: usize = 6;

/// The entry of a search from which a letter has led on, with that letter.
type Link = Option<(usize, Symbol)>;

/// A prefix of a left side. Rules are known by their places.
#[derive(Clone, Default)]
struct Prefix {
    length: usize,
    /// The letters that make a longer prefix.
    letters: SmallVec<[Symbol; 2]>,
    /// Its longest proper suffix that is a prefix too.
    fallback: Option<StateId>,
    /// The first rule with this left side.
    rule: Option<usize>,
    /// That of its shortest suffix which has one.
    ending: Option<usize>,
}

pub(crate) struct WordOverlaps<'a> {
    rules: &'a [Rule],
    sides: Vec<[Word; 2]>,
    states: IndexVec<StateId, Prefix>,
    longer: FxHashMap<(StateId, Symbol), StateId>,
}

impl<'a> WordOverlaps<'a> {
    /// None unless the rules are a string system.
    pub(crate) fn new(terms: &Terms, rules: &'a [Rule]) -> Option<Self> {
        let sides = words(terms, rules)?;
        let mut states: IndexVec<StateId, _> = index_vec![Prefix::default()];
        let mut longer = FxHashMap::default();
        for (place, [lhs, _]) in sides.iter().enumerate() {
            let end = lhs.iter().fold(START, |state, &letter| {
                *longer.entry((state, letter)).or_insert_with(|| {
                    states[state].letters.push(letter);
                    states.push(Prefix { length: states[state].length + 1, ..Prefix::default() })
                })
            });
            states[end].rule.get_or_insert(place);
        }
        let mut this = Self { rules, sides, states, longer };
        let mut queue = VecDeque::from([START]);
        while let Some(state) = queue.pop_front() {
            for letter in this.states[state].letters.clone() {
                let next = this.longer[&(state, letter)];
                let fallback =
                    this.states[state].fallback.map_or(START, |it| this.after(it, letter));
                this.states[next].fallback = Some(fallback);
                this.states[next].ending = this.states[fallback].ending.or(this.states[next].rule);
                queue.push_back(next);
            }
        }
        Some(this)
    }

    /// The prime peaks that have the rule at this place at the root, shortest first.
    pub(crate) fn with(&self, context: &mut Context, outer: usize) -> Attempt<Vec<CriticalPeak>> {
        let lhs = &self.sides[outer][0];
        let mut peaks = Vec::new();
        context.spend(2 * TRANSITION * lhs.len())?;
        // A left side is a prefix of itself, so this run never falls back.
        let shortest = self.run(lhs).find_map(|state| self.states[state].rule);
        if let Some(inner) = shortest.filter(|&inner| inner != outer) {
            peaks.push(self.peak(context.terms, lhs, outer, inner, 0));
        }
        let mut last = START;
        for (state, end) in self.run(&lhs[1..]).zip(2..) {
            if let Some(inner) = self.states[state].ending {
                let start = end - self.sides[inner][0].len();
                peaks.push(self.peak(context.terms, lhs, outer, inner, start));
                return Ok(peaks);
            }
            last = state;
        }

        // Breadth first: a state, the number of letters added, and how it was reached.
        let mut tails: Vec<(StateId, usize, Link)> = vec![(last, 0, None)];
        let mut entry = 0;
        while let Some(&(state, added, _)) = tails.get(entry) {
            let overlapping = self.suffixes(state).take_while(|&it| self.states[it].length > added);
            let letters = overlapping.flat_map(|it| &self.states[it].letters).copied();
            for letter in letters.sorted_unstable().dedup() {
                context.spend(TRANSITION)?;
                let (next, link) = (self.after(state, letter), Some((entry, letter)));
                let Some(inner) = self.states[next].ending else {
                    tails.push((next, added + 1, link));
                    continue;
                };
                let start = lhs.len() + added + 1 - self.sides[inner][0].len();
                if start < lhs.len() {
                    let tail = successors(link, |&(before, _)| tails[before].2).collect_vec();
                    let tail = tail.iter().rev().map(|&(_, letter)| letter);
                    let source = lhs.iter().copied().chain(tail).collect_vec();
                    peaks.push(self.peak(context.terms, &source, outer, inner, start));
                }
            }
            entry += 1;
        }
        Ok(peaks)
    }

    /// The states after each letter of `word`.
    fn run(&self, word: &[Symbol]) -> impl Iterator<Item = StateId> {
        word.iter().scan(START, |state, &letter| {
            *state = self.after(*state, letter);
            Some(*state)
        })
    }

    fn after(&self, state: StateId, letter: Symbol) -> StateId {
        self.suffixes(state).find_map(|it| self.longer.get(&(it, letter)).copied()).unwrap_or(START)
    }

    fn suffixes(&self, state: StateId) -> impl Iterator<Item = StateId> {
        successors(Some(state), |&it| self.states[it].fallback)
    }

    fn peak(
        &self,
        terms: &mut Terms,
        word: &[Symbol],
        outer: usize,
        inner: usize,
        start: usize,
    ) -> CriticalPeak {
        let [(right, single), (left, redex)] =
            [(outer, 0), (inner, start)].map(|(place, start)| {
                let [lhs, rhs] = &self.sides[place];
                let result =
                    tower(terms, &[&word[..start], rhs, &word[start + lhs.len()..]].concat());
                (result, Redex { position: Position(smallvec![0; start]), rule: self.rules[place] })
            });
        CriticalPeak { source: tower(terms, word), left, right, single, redexes: vec![redex] }
    }
}
