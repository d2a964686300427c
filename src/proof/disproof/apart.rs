//! Reasons why two terms have no common reduct.

use super::{Algebra, Automata, Caps, Decrease, FiniteReducts, Instance, NormalForms, UsableRules};
use crate::proof::text::choice;

/// Why some [`Ends`] have no common reduct.
#[derive(Clone, Debug)]
pub(crate) enum Apart {
    NormalForms(NormalForms),
    FiniteReducts(FiniteReducts),
    Caps(Caps),
    Automata(Box<Automata>),
    Algebra(Box<Algebra>),
    Decrease(Decrease),
    Instance(Box<Instance>),
    UsableRules(Box<UsableRules>),
}
choice!(
    Apart,
    NormalForms,
    FiniteReducts,
    Caps,
    Automata,
    Algebra,
    Decrease,
    Instance,
    UsableRules
);
