//! The prose and CPF of the steps about conditional systems.

mod context_sensitive;
mod cpf;
mod criteria;
mod fork;
mod steps;
mod transform;

pub(super) use steps::sign;
pub(super) use transform::display_chains;
