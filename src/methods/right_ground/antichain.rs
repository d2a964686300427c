//! Sets of samples from which those that others subsume are dropped.
//!
//! The type of f(t1, ..., tn) grows with the types of the ti, and so does joinability. A term
//! of a smaller type is therefore at least as good for a counterexample, in every context.

use super::automaton::{State, States};
use crate::engine::{Attempt, Context};

/// What an antichain keeps.
#[derive(Clone, Copy, Debug)]
pub(super) struct Policy {
    /// No more samples than this. A search that drops one can still disprove, but not prove.
    pub(super) width: usize,
    /// Whether a sample stays if only larger terms subsume it.
    pub(super) smallest: bool,
}

/// One term with its type, or for `N = 2` a left and a right one.
#[derive(Clone, Debug)]
pub(super) struct Sample<T, const N: usize> {
    pub(super) types: [States; N],
    /// The number of symbols.
    pub(super) size: usize,
    pub(super) terms: T,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Offer {
    Taken,
    Subsumed,
    NoRoom,
}

impl Policy {
    /// Adds `new` to an antichain unless that subsumes it, and drops what it subsumes.
    pub(super) fn offer<T, const N: usize>(
        self,
        antichain: &mut Vec<Sample<T, N>>,
        new: Sample<T, N>,
        context: &mut Context,
    ) -> Attempt<Offer> {
        let states: usize = new.types.iter().map(|states| states.len()).sum();
        context.spend((1 + antichain.len()) * (2 + states))?;
        if antichain.iter().any(|old| self.subsumes(old, &new)) {
            return Ok(Offer::Subsumed);
        }
        antichain.retain(|old| !self.subsumes(&new, old));
        if antichain.len() >= self.width {
            return Ok(Offer::NoRoom);
        }
        antichain.push(new);
        Ok(Offer::Taken)
    }

    fn subsumes<T, const N: usize>(self, better: &Sample<T, N>, worse: &Sample<T, N>) -> bool {
        (!self.smallest || better.size <= worse.size)
            && better.types.iter().zip(&worse.types).all(|(few, many)| is_subset(few, many))
    }
}

fn is_subset(few: &[State], many: &[State]) -> bool {
    let mut rest = many.iter();
    few.len() <= many.len()
        && few.iter().all(|state| rest.find(|&other| other >= state) == Some(state))
}
