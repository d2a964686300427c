//! The prose of the data in `proof::strings`.

mod mirror;
mod sweep;
mod windows;
