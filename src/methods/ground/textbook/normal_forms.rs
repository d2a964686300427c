//! The automaton N, which accepts the normal forms (section 3.3, Listing 2).
//!
//! A normal subterm s of the system is accepted in the state `[s]`. Every other normal form is
//! accepted in the state ★: it is no subterm of a left side, so no more need be known of it.

use index_vec::{IndexVec, index_vec};

use super::flattening::{Constant, Flattening};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Subterm(Constant),
    Star,
}

pub(super) struct NormalForms<'a> {
    system: &'a Flattening,
    is_reducible: IndexVec<Constant, bool>,
}

impl<'a> NormalForms<'a> {
    pub(super) fn of(system: &'a Flattening) -> Self {
        let mut is_reducible = index_vec![false; system.len()];
        // (side)
        for &(lhs, _) in &system.rules {
            is_reducible[lhs] = true;
        }
        // (arg)
        for rule in &system.applications {
            if rule.arguments.iter().any(|&argument| is_reducible[argument]) {
                is_reducible[rule.result] = true;
            }
        }
        Self { system, is_reducible }
    }

    /// `[c]` for each constant c of the curried system that is a normal form.
    pub(super) fn symbols(&self) -> impl Iterator<Item = Constant> {
        self.system.symbols.iter().copied().filter(|&c| !self.is_reducible[c])
    }

    /// Listing 2: the transition of N from `q1 ∘ q2`. There is none for a redex.
    pub(super) fn delta(&self, q1: State, q2: State) -> Option<State> {
        let (State::Subterm(s1), State::Subterm(s2)) = (q1, q2) else { return Some(State::Star) };
        match self.system.apply([s1, s2]) {
            Some(s) if self.is_reducible[s] => None,
            Some(s) => Some(State::Subterm(s)),
            None => Some(State::Star),
        }
    }
}
