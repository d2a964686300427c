//! Tree automata, and regular sets that hold all that rewriting reaches from a term.
//!
//! | File | What it gives |
//! |---|---|
//! | `automaton` | [`TreeAutomaton`]: building one, runs, and whether two languages meet |
//! | `trim` | an automaton without its useless states |
//! | `descendants` | an automaton closed under any rules, by completion |
//! | `right_ground`, `saturation` | the same, and joinability, exactly for right-ground rules |
//! | `unknown`, `tables` | a small automaton closed under any rules, by SAT |
//! | `algebra` | a finite ordered algebra, by SAT |
//! | `tuples` | automata on tuples of terms, closed under the connectives and quantifiers |
//! | `transducer` | relations such as `->*` and `join`, for rules whose sides share no variable |
//!
//! The plain data of an automaton are in `proof`, since certificates hold them.

mod algebra;
mod automaton;
mod descendants;
mod right_ground;
mod saturation;
mod tables;
#[cfg(test)]
mod tests;
pub(crate) mod transducer;
mod trim;
pub(crate) mod tuples;
mod unknown;

pub(crate) use algebra::UnknownAlgebra;
pub(crate) use automaton::TreeAutomaton;
pub(crate) use descendants::{Precision, descendants};
pub(crate) use right_ground::RightGround;
pub(crate) use tables::{quasi_order, related, tuples};
pub(crate) use trim::trimmed;
pub(crate) use unknown::UnknownAutomaton;
