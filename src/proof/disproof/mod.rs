//! Proof steps. Counterexamples to CR, GCR and COM: a fork, and why its ends do not join.

mod algebra;
mod apart;
mod automata;
mod decrease;
mod reducts;
mod simplified;

pub(crate) use algebra::{Algebra, Element, Operation};
pub(crate) use apart::Apart;
pub(crate) use automata::{Automata, Automaton, Criterion, State, Transition};
pub(crate) use decrease::{Decrease, End};
pub(crate) use reducts::{Caps, FiniteReducts, NormalForms};
pub(crate) use simplified::{Instance, UsableRules};

use super::text::record;
use super::{Argument, Conversion, Verdict};
use crate::goal::Joinability;

/// Two derivations from one term, whose ends are not joinable.
#[derive(Clone, Debug)]
pub(crate) struct Disproof {
    /// By the goal's first system. Its end would have to be rewritten by the second.
    pub(crate) left: Conversion,
    /// By the goal's second system. Its end would have to be rewritten by the first.
    pub(crate) right: Conversion,
    pub(crate) reason: Apart,
}
record!(Disproof, "non-joinable-fork", left = "left", right = "right", reason = "reason");

impl Argument for Disproof {
    type Goal<'a> = Joinability<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::No
    }
}
