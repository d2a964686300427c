//! Checks the criteria for string rewriting.

mod sweep;
mod windows;
