//! Proof steps that change or split a system.

mod redundant;
mod roles;
mod sorts;
mod theory;

pub(crate) use redundant::Redundant;
pub(crate) use roles::{EmptySystem, SameSystems, Swap};
pub(crate) use sorts::{Part, Persistence, Typing};
pub(crate) use theory::EquationsAsRules;
