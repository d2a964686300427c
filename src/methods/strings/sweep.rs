//! Confluence of a string rewrite system by one sweep through each word.
//!
//! Theorem. Let a deterministic transducer have words as states, and the empty one first. On
//! a letter a in state s it outputs some o and goes to a state s' such that sa ->* os'. Let
//! it, from each state, give the same output and state on both sides of each rule. Then the
//! system is confluent.
//!
//! Proof. Let T(w) be the output on w followed by the last state. Then w ->* T(w), and
//! T(ulv) = T(urv) for each rule l -> r. So convertible words have a common reduct.
//!
//! Nothing has to terminate. The transducer that is tried holds a window of a few letters,
//! and rewrites it to a chosen one of its *final* reducts, which all their reducts reach again.
//!
//! Cost: exponential in the width of the window.

use std::rc::Rc;

use fastrand::Rng;
use itertools::{Itertools, iproduct};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::{Attempt, Bound, Context, GaveUp, require};
use crate::goal::Confluence;
use crate::proof::strings::{Move, Sweep};
use crate::rewrite::{
    Reducts, Rewriter, Word, bottoms, from_both_ends, require_at_most, tower, word, words,
};
use crate::term::{Symbol, Term};

/// The most letters in hand. Each one more multiplies the states by the size of the alphabet.
const HELD: Bound = Bound::new(2).plus(1);
/// The ways to choose final reducts that are tried for each width.
const CHOICES: Bound = Bound::new(4).times(2);
/// The most states, and the most reducts of a window. Both grow, so each grows slower than time.
const WORDS: Bound = Bound::new(60).times(2).paced(3, 2);
/// Larger systems, longer words and later rounds would give a transducer too large to write down.
const MAX_RULES: usize = 1_000;
const MAX_SIDE: usize = 200;
const LAST_EFFORT: u32 = 7;

struct Sweeper {
    rewriter: Rewriter,
    /// The final reducts of each window, sorted.
    finals: FxHashMap<Term, Rc<[Term]>>,
    held: usize,
    seed: u64,
}

pub(super) fn prove(goal: Confluence, context: &mut Context) -> Attempt {
    require(context.effort <= LAST_EFFORT)?;
    require_at_most(context, goal.rules, MAX_RULES, MAX_SIDE)?;
    from_both_ends(goal, context, from_the_root)
}

fn from_the_root(goal: Confluence, context: &mut Context) -> Attempt {
    let sides = words(context.terms, goal.rules).ok_or(GaveUp::Hopeless)?;
    let letters = context.terms.symbols(goal.rules.iter().flat_map(|rule| rule.sides()));
    let rewriter = Rewriter::new(context.terms, goal.rules);
    let mut sweeper = Sweeper { rewriter, finals: FxHashMap::default(), held: 0, seed: 0 };
    for choice in iproduct!(1..=HELD.at(context.effort), 0..CHOICES.at(context.effort) as u64) {
        (sweeper.held, sweeper.seed) = choice;
        if let Some(states) = sweeper.states(context, &letters, &sides)? {
            let windows =
                iproduct!(&states, &letters).map(|(state, &it)| [&state[..], &[it]].concat());
            let moves = windows.map(|window| sweeper.justify(context, &window)).try_collect()?;
            return Ok(Sweep { moves }.into());
        }
    }
    Err(GaveUp::Exhausted)
}

impl Sweeper {
    /// All states, if the sides of each rule have the same result from each.
    fn states(
        &mut self,
        context: &mut Context,
        letters: &[Symbol],
        sides: &[[Word; 2]],
    ) -> Attempt<Option<Vec<Word>>> {
        let mut states = vec![Word::new()];
        let mut seen = FxHashSet::from_iter([Word::new()]);
        for index in 0..WORDS.at(context.effort) {
            let Some(state) = states.get(index).cloned() else { return Ok(Some(states)) };
            for [left, right] in sides {
                if self.run(context, &state, left)? != self.run(context, &state, right)? {
                    return Ok(None);
                }
            }
            for &letter in letters {
                let [_, next] = self.run(context, &state, &[letter])?;
                if seen.insert(next.clone()) {
                    states.push(next);
                }
            }
        }
        Err(GaveUp::Exhausted)
    }

    /// The output and the last state.
    fn run(
        &mut self,
        context: &mut Context,
        state: &[Symbol],
        input: &[Symbol],
    ) -> Attempt<[Word; 2]> {
        context.check()?;
        let mut output = Word::new();
        let mut state = state.to_vec();
        for &letter in input {
            state.push(letter);
            state = self.rewrite(context, &state)?;
            output.extend(state.drain(..state.len().saturating_sub(self.held)));
        }
        Ok([output, state])
    }

    /// The chosen final reduct. Windows with the same final reducts make the same choice.
    fn rewrite(&mut self, context: &mut Context, window: &[Symbol]) -> Attempt<Word> {
        let start = tower(context.terms, window);
        if !self.finals.contains_key(&start) {
            let finals = self.final_reducts(context, start)?;
            self.finals.insert(start, finals);
        }
        let finals = &self.finals[&start];
        let mut random = Rng::with_seed(self.seed << 32 | u64::from(finals[0].raw()));
        Ok(word(context.terms, finals[random.usize(..finals.len())])
            .expect("words rewrite to words"))
    }

    /// The strongly connected component of the reducts that no step leaves.
    /// `Hopeless` if there are several, as the system is then not confluent.
    fn final_reducts(&self, context: &mut Context, start: Term) -> Attempt<Rc<[Term]>> {
        let mut reducts = Reducts::of(start);
        while reducts.expand(context, &self.rewriter)? {
            let found = reducts.found();
            let is_long = |&last: &Term| context.terms.size(last) > MAX_SIDE;
            if found.len() > 1 + WORDS.at(context.effort) || found.last().is_some_and(is_long) {
                return Err(GaveUp::Exhausted);
            }
        }
        if !reducts.is_complete() {
            return Err(GaveUp::Exhausted);
        }
        let successors = reducts.arrows().iter().copied().into_group_map();
        let closed = bottoms(reducts.found(), |term| {
            Some(successors.get(&term).map_or(&[][..], Vec::as_slice))
        });
        require(closed.len() == 1)?;
        Ok(closed[0].iter().copied().sorted().collect())
    }

    fn justify(&mut self, context: &mut Context, window: &[Symbol]) -> Attempt<Move> {
        let result = self.rewrite(context, window)?;
        let [start, end] = [window, &result].map(|letters| tower(context.terms, letters));
        let mut reducts = Reducts::of(start);
        while !reducts.contains(end) && reducts.expand(context, &self.rewriter)? {}
        let passed = result.len().saturating_sub(self.held);
        Ok(Move { passed, derivation: reducts.derivation(end) })
    }
}
