//! A property fails, as its premise relates two terms that do not join.

use super::{Facts, Side};
use crate::goal::Joinability;
use crate::proof::text::{choice, record, row};
use crate::proof::{Argument, Conversion, Verdict};
use crate::term::{Position, Term};

#[derive(Clone, Debug)]
pub(crate) struct Counterexample {
    pub(crate) link: Link,
    /// The ends that are normal forms of the system that would rewrite them in a join.
    pub(crate) normal: Vec<Side>,
    /// The roots of the ends differ here, and no join has a step here or above.
    pub(crate) clash: Position,
    /// Bounds joinability from above.
    pub(crate) closed: Vec<Facts>,
}
record!(
    Counterexample,
    "right-ground-counterexample",
    link = "link",
    normal = "normal",
    clash = "clash",
    closed = "closed"
);

/// Why the premise relates the two ends.
#[derive(Clone, Debug)]
pub(crate) enum Link {
    Steps(Conversion),
    Derived(Derived),
}
choice!(Link, Steps, Derived);

/// Stands for steps that are too many to list.
#[derive(Clone, Debug)]
pub(crate) struct Derived {
    pub(crate) left: Term,
    pub(crate) right: Term,
    /// Bounds the premise from below.
    pub(crate) facts: Vec<Facts>,
}
row!(Derived, "derived", left, right; facts);

impl Link {
    pub(crate) fn ends(&self) -> [Term; 2] {
        match self {
            Self::Steps(steps) => [steps.start, steps.end()],
            Self::Derived(derived) => [derived.left, derived.right],
        }
    }
}

impl Argument for Counterexample {
    type Goal<'a> = Joinability<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::No
    }
}
