//! The prose of the data in `proof::transform`.

mod redundant;
mod roles;
mod sorts;
