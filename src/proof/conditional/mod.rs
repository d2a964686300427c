//! Proof steps about the confluence of conditional systems.

mod derivation;
mod fork;

pub(crate) use derivation::{ConditionalConversion, ConditionalStep};
pub(crate) use fork::ConditionalFork;
