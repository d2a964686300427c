//! Explains the proofs that hold only for rules on strings.

mod mirror;
mod sweep;
mod windows;
