//! Counterexamples to the confluence of a conditional or context-sensitive system.

use super::ConditionalConversion;
use crate::goal::SystemConfluence;
use crate::proof::text::record;
use crate::proof::{Argument, Proof, Verdict};
use crate::term::{Term, Variable};

/// Two derivations from one term, whose ends are not joinable.
#[derive(Clone, Debug)]
pub(crate) struct ConditionalFork {
    pub(crate) left: ConditionalConversion,
    pub(crate) right: ConditionalConversion,
    /// Terms for the variables of the ends, as a rule new constants.
    pub(crate) instance: Vec<(Variable, Term)>,
    /// That it is infeasible to join these instances of the ends.
    pub(crate) apart: Proof,
}
record!(
    ConditionalFork,
    "conditional-fork",
    left = "left",
    right = "right",
    instance = "instance",
    apart = "apart"
);

impl Argument for ConditionalFork {
    type Goal<'a> = SystemConfluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::No
    }
}
