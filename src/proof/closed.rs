//! Proofs in which each critical peak is closed by a valley of a fixed shape.

use super::closing::Closing;
use crate::goal::{Commutation, Confluence};
use crate::proof::text::{record, words};
use crate::proof::{Argument, Verdict};

/// The rules are left-linear, and the two ends of each critical peak are equal.
#[derive(Clone, Debug)]
pub(crate) struct Orthogonal {
    /// Whether there are critical peaks.
    pub(crate) weakly: bool,
}
record!(Orthogonal, "orthogonal", weakly = "weakly");

impl Argument for Orthogonal {
    type Goal<'a> = Commutation<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Closedness {
    Strong,
    Parallel,
    Development,
    ParallelPairs,
    SimultaneousPairs,
}
words!(
    Closedness,
    Strong = "strongly-closed",
    Parallel = "parallel-closed",
    Development = "development-closed",
    ParallelPairs = "parallel-pairs",
    SimultaneousPairs = "simultaneous-pairs",
);

#[derive(Clone, Debug)]
pub(crate) struct Closed {
    pub(crate) criterion: Closedness,
    /// For the peaks whose left step is of the first system.
    pub(crate) first: Vec<Closing>,
    /// For the peaks whose left step is of the second system.
    pub(crate) second: Vec<Closing>,
}
record!(Closed, "closed-pairs", criterion = "criterion", first = "first", second = "second");

impl Argument for Closed {
    type Goal<'a> = Commutation<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

/// The rules are left-linear, and each critical peak closes by at most one step from each end.
/// Unless they are linear, an inner peak needs none from its outer result. The checker finds the steps.
#[derive(Clone, Debug)]
pub(crate) struct Diamonds {}
record!(Diamonds, "diamonds");

impl Argument for Diamonds {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
