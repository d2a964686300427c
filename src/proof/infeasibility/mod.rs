//! Proof steps about infeasibility.

mod cases;
mod models;
mod reductions;

pub(crate) use cases::{Case, Cases, Facts, Inference};
pub(crate) use models::{CoRewritePair, FiniteModel, LinearMap, LinearModel, Sum, Trend};
pub(crate) use reductions::{Approximation, ByConfluence, EqualityTest, UnrelatedRules};

use super::conditional::ConditionalConversion;
use super::text::{record, row};
use super::{Argument, Direction, Verdict};
use crate::goal::Infeasibility;

/// Declares steps that can only show a query to be infeasible.
macro_rules! refutations {
    ($($step:ident),+) => {$(
        impl Argument for $step {
            type Goal<'a> = Infeasibility<'a>;

            fn verdict(&self) -> Verdict {
                Verdict::Yes
            }
        }
    )+};
}
refutations!(
    ClashingCaps,
    Cases,
    FiniteModel,
    LinearModel,
    CoRewritePair,
    Approximation,
    EqualityTest,
    ByConfluence,
    UnrelatedRules
);

/// The query is feasible: one instance of its conditions has these conversions.
#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub(crate) conditions: Vec<ConditionalConversion>,
}
record!(Solution, "solution", conditions = "conditions");

impl Argument for Solution {
    type Goal<'a> = Infeasibility<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::No
    }
}

/// The caps of the sources do not fit the targets. Backward, rules and query are reversed first.
#[derive(Clone, Debug)]
pub(crate) struct ClashingCaps {
    pub(crate) direction: Direction,
}
row!(ClashingCaps, "clashing-caps", direction);
