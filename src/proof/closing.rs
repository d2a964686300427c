//! Critical peaks, and the conversions that close them.
//!
//! A parallel step or a multistep is written as single steps, so one routine replays them all.

use crate::proof::text::{row, words};
use crate::proof::{Conversion, Step};
use crate::term::{Position, Rule, Term};

/// A rule, and the place where it applies.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Redex {
    pub(crate) position: Position,
    pub(crate) rule: Rule,
}
row!(Redex, "redex", position, rule);

/// `left <- source -> right`: all of `redexes` are contracted on the left, and `single` on the right.
/// Only in a simultaneous peak can `single` lie below the root.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct CriticalPeak {
    pub(crate) source: Term,
    pub(crate) left: Term,
    pub(crate) right: Term,
    pub(crate) single: Redex,
    /// Left to right, each before those below it.
    pub(crate) redexes: Vec<Redex>,
}
row!(CriticalPeak, "peak", source, left, right, single; redexes);

impl CriticalPeak {
    pub(crate) fn ends(&self) -> [Term; 2] {
        [self.left, self.right]
    }

    pub(crate) fn is_trivial(&self) -> bool {
        self.left == self.right
    }

    pub(crate) fn is_overlay(&self) -> bool {
        self.redexes.iter().all(|redex| redex.position.is_root())
    }
}

/// The rewrite relation that the single steps of a leg make up together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    /// They are any steps, one after another.
    Sequence,
    /// There is at most one.
    Single,
    /// They have one direction, and are at parallel positions.
    Parallel,
    /// They have one direction, do not overlap, and contract inner redexes first.
    Multistep,
}
words!(
    Relation,
    Sequence = "sequence",
    Single = "single",
    Parallel = "parallel",
    Multistep = "multistep"
);

/// A part of a closing. It may be empty.
#[derive(Clone, Debug)]
pub(crate) struct Leg {
    pub(crate) relation: Relation,
    pub(crate) steps: Vec<Step>,
}
row!(Leg, "leg", relation; steps);

/// A peak, and the way from its left end to its right end.
#[derive(Clone, Debug)]
pub(crate) struct Closing {
    pub(crate) peak: CriticalPeak,
    pub(crate) legs: Vec<Leg>,
}
row!(Closing, "closing", peak; legs);

impl Closing {
    /// The first leg starts at the peak's left end, and each other where the last one ends.
    pub(crate) fn new(
        peak: CriticalPeak,
        legs: impl IntoIterator<Item = (Relation, Conversion)>,
    ) -> Self {
        let legs =
            legs.into_iter().map(|(relation, Conversion { steps, .. })| Leg { relation, steps });
        Self { peak, legs: legs.collect() }
    }

    /// A closing whose steps need not have any shape.
    pub(crate) fn by(peak: &CriticalPeak, steps: Conversion) -> Self {
        Self::new(peak.clone(), [(Relation::Sequence, steps)])
    }

    /// All the legs, as one conversion.
    pub(crate) fn conversion(&self) -> Conversion {
        let steps = self.legs.iter().flat_map(|leg| leg.steps.clone()).collect();
        Conversion { start: self.peak.left, steps }
    }
}
