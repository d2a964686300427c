//! Checks the steps that change or split a system.

mod redundant;
mod roles;
mod sorts;
#[cfg(test)]
pub(super) mod tests;
mod theory;
