//! Proof steps about the confluence of conditional systems.

mod context_sensitive;
mod criteria;
mod derivation;
mod fork;
mod transform;

pub(crate) use context_sensitive::{ActiveOrthogonal, ExtendedPairs, VariablePair};
pub(crate) use criteria::{
    AlmostOrthogonal, ConditionalPair, Excuse, Infeasible, Joined, QuasiDecreasing, SameSource,
};
pub(crate) use derivation::{ConditionalConversion, ConditionalStep};
pub(crate) use fork::ConditionalFork;
pub(crate) use transform::{
    Cause, Change, ChangedRules, DeadRules, Derivable, Inlined, JoinConditions, OrientedConditions,
    Reordered, Satisfied, Unconditional, Unfolded, Unravelling,
};
