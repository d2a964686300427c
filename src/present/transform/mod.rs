//! Explains the steps that change a goal into an equivalent or easier one.

mod redundant;
mod roles;
mod sorts;
mod theory;
