//! The automaton for `A & ~B1 & ... & ~Bn`: A beside a deterministic run of each B.
//!
//! Cost: exponential in the B at worst.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::tester::{Panel, Summaries};
use super::{State, Tester, TupleAutomaton};
use crate::engine::{Attempt, Context};

/// What it costs to try a transition on one choice of arguments.
pub(super) const TICKS: usize = 30;

/// Each choice of one item from the list of each of `arguments`, in which `newest` stands at `place`
/// and nowhere before it. So no choice is made twice as the lists grow.
pub(super) fn each_choice<Item: Copy + PartialEq>(
    lists: &IndexVec<State, SmallVec<[Item; 2]>>,
    arguments: &[State],
    (place, newest): (usize, Item),
    mut visit: impl FnMut(&[Item]) -> Attempt<()>,
) -> Attempt<()> {
    let only = [newest];
    let options = |at: usize| if at == place { &only[..] } else { &lists[arguments[at]][..] };
    if (0..arguments.len()).any(|at| options(at).is_empty()) {
        return Ok(());
    }
    let mut counters: SmallVec<[usize; 4]> = arguments.iter().map(|_| 0).collect();
    loop {
        let chosen = counters.iter().enumerate().map(|(at, &counter)| options(at)[counter]);
        let choice: SmallVec<[Item; 4]> = chosen.collect();
        if !choice[..place].contains(&newest) {
            visit(&choice)?;
        }
        let Some(at) = (0..counters.len()).find(|&at| counters[at] + 1 < options(at).len()) else {
            return Ok(());
        };
        counters[at] += 1;
        counters[..at].fill(0);
    }
}

struct Difference<'a> {
    panel: Panel<'a>,
    automaton: TupleAutomaton,
    /// What each state of the new automaton stands for.
    meanings: IndexVec<State, (State, Summaries)>,
    states: FxHashMap<(State, Summaries), State>,
}

impl TupleAutomaton {
    /// Accepts its own tuples that no tester accepts. It must have all their tracks.
    pub(crate) fn difference(
        &self,
        context: &Context,
        testers: &mut [Box<dyn Tester>],
    ) -> Attempt<Self> {
        let (uses, wider, is_accepting) = (self.uses(), self.wider(), self.acceptance());
        let mut new = Difference {
            panel: Panel::new(self, testers),
            automaton: Self::empty(self.tracks.clone()),
            meanings: IndexVec::new(),
            states: FxHashMap::default(),
        };
        for leaf in self.transitions.iter().filter(|it| it.arguments.is_empty()) {
            new.apply(context, leaf, &[])?;
        }
        let mut visited = self.table(SmallVec::new());
        let mut next = State::new(0);
        while let Some((own, summaries)) = new.meanings.get(next).cloned() {
            visited[own].push(next);
            if is_accepting[own] && new.panel.all_reject(&summaries) {
                new.automaton.accepting.push(next);
            }
            for &above in &wider[own] {
                let above = new.state(context, above, summaries.clone())?;
                new.automaton.inclusions.push((next, above));
            }
            for &(number, place) in &uses[own] {
                let transition = &self.transitions[number];
                let apply = |choice: &[State]| new.apply(context, transition, choice);
                each_choice(&visited, &transition.arguments, (place, next), apply)?;
            }
            next += 1;
        }
        Ok(new.automaton)
    }
}

impl Difference<'_> {
    fn apply(
        &mut self,
        context: &Context,
        transition: &super::Transition,
        below: &[State],
    ) -> Attempt<()> {
        let summaries: SmallVec<[_; 4]> = below.iter().map(|&it| &self.meanings[it].1).collect();
        let summary = self.panel.step(context, &transition.letter, &summaries)?;
        drop(summaries);
        let result = self.state(context, transition.result, summary)?;
        self.automaton.add(transition.letter.clone(), below.into(), result);
        Ok(())
    }

    fn state(&mut self, context: &Context, own: State, summaries: Summaries) -> Attempt<State> {
        context.budget.spend_holding(TICKS, || self.automaton.bytes() + self.panel.bytes())?;
        Ok(*self.states.entry((own, summaries)).or_insert_with_key(|meaning| {
            self.automaton.new_state();
            self.meanings.push(meaning.clone())
        }))
    }
}
