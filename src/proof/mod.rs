//! Proofs as data, and their certificate text. There is no logic here.
//!
//! A proof is a tree of steps. It does not repeat its goal: whoever reads it carries the goal down
//! from the root. `present` explains a proof, and `check` decides whether it is one.

pub(crate) mod closed;
pub(crate) mod closing;
pub(crate) mod completed;
pub(crate) mod conditional;
mod conversion;
pub(crate) mod disproof;
pub(crate) mod first_order;
pub(crate) mod ground;
mod implied;
pub(crate) mod induction;
pub(crate) mod infeasibility;
pub(crate) mod labelling;
pub(crate) mod local;
pub(crate) mod modulo;
pub(crate) mod nonlinear;
pub(crate) mod normal_forms;
pub(crate) mod right_ground;
pub(crate) mod strings;
mod table;
pub(crate) mod terminating;
pub(crate) mod termination;
pub(crate) mod text;
pub(crate) mod transform;
pub(crate) mod verified;

pub(crate) use conversion::{Conversion, Direction, Step, rule_of};
pub(crate) use implied::Implied;
pub(crate) use table::{Proof, with_all_steps};

use crate::goal::GoalKind;

/// What a proof establishes: that the goal's property holds, or that it fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Yes,
    No,
}
text::words!(Verdict, Yes = "YES", No = "NO");

/// A kind of proof step.
pub(crate) trait Argument {
    /// The kind of goal that it can be a proof of. The checker refuses it for any other.
    type Goal<'a>: GoalKind<'a>;

    /// What the step claims. The checker does not ask; it finds out for itself.
    fn verdict(&self) -> Verdict;
}
