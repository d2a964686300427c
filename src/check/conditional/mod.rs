//! Checks. Confluence of conditional systems, and the checker's own conditional steps.

mod fork;
mod steps;

pub(super) use steps::Relation;
