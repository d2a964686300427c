//! Proof steps for systems with a reversible part, such as associativity and commutativity.
//!
//! A step may open with *lemmas*: derivations, each of which makes the rule from its
//! start to its end available. Such rules do not change the relation `->*`.

mod ac;
mod order;
mod reversible;

pub(crate) use ac::{ModuloAc, Theory};
pub(crate) use order::{AcKbo, AcOrder, AcRpo};
pub(crate) use reversible::{Form, Reversible};
