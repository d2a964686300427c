//! The prose and CPF of the steps about conditional systems.

mod fork;
mod steps;

pub(super) use steps::sign;
