//! The simplest automata, and the operations that only rearrange transitions.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::smallvec;

use super::{Letter, State, Transition, TupleAutomaton};
use crate::engine::{Attempt, Context};
use crate::term::{Symbol, Term, Terms, Variable};

impl TupleAutomaton {
    /// Accepts every term of these symbols.
    pub(crate) fn all_terms(terms: &Terms, symbols: &[Symbol], track: Variable) -> Self {
        let mut automaton = Self::empty(vec![track]);
        let any = automaton.new_state();
        automaton.accepting.push(any);
        for &symbol in symbols {
            let arguments = smallvec![any; terms.signature().arity(symbol)];
            automaton.add(Letter::from_iter([Some(symbol)]), arguments, any);
        }
        automaton
    }

    /// Accepts one ground term.
    pub(crate) fn one_term(terms: &Terms, term: Term, track: Variable) -> Self {
        let mut automaton = Self::empty(vec![track]);
        let mut states = FxHashMap::default();
        for subterm in terms.subterms([term]) {
            let state = automaton.new_state();
            let arguments = terms.arguments(subterm).iter().map(|it| states[it]).collect();
            automaton.add(Letter::from_iter([terms.root(subterm)]), arguments, state);
            states.insert(subterm, state);
        }
        automaton.accepting.push(states[&term]);
        automaton
    }

    /// Accepts what either does. The two have the same variables, in any order.
    pub(crate) fn union(mut self, other: &Self) -> Self {
        let places = other.places(&self.tracks);
        let offset = self.state_count;
        let moved = |state: State| state + offset;
        self.state_count += other.state_count;
        self.accepting.extend(other.accepting.iter().copied().map(moved));
        self.inclusions.extend(other.inclusions.iter().map(|&(from, to)| (moved(from), moved(to))));
        for Transition { letter, arguments, result } in &other.transitions {
            self.add(
                letter.on(&places),
                arguments.iter().copied().map(moved).collect(),
                moved(*result),
            );
        }
        self
    }

    /// Erases the tracks of these variables. At least one other must stay.
    ///
    /// What lies only on erased tracks is dropped. The automaton is trimmed first, so that some
    /// tree could have stood there.
    pub(crate) fn without(self, context: &Context, erased: &[Variable]) -> Attempt<Self> {
        let mut automaton = self.trimmed(context)?;
        let kept = automaton.tracks.iter().copied().filter(|it| !erased.contains(it)).collect_vec();
        let places = automaton.places(&kept);
        automaton.tracks = kept;
        automaton.transitions.retain_mut(|transition| {
            transition.letter = transition.letter.on(&places);
            transition.arguments.truncate(transition.letter.arity(context.terms.signature()));
            !transition.letter.is_padding()
        });
        automaton.remove_duplicates(context)?;
        Ok(automaton)
    }
}
