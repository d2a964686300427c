//! Checks. Confluence of conditional systems, and the checker's own conditional steps.

mod changes;
mod context_sensitive;
mod criteria;
mod fork;
mod pairs;
mod shapes;
mod steps;
mod transform;

pub(super) use shapes::simulation;
pub(super) use steps::Relation;
