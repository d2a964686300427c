//! The checker's own matching, unification, rewriting and critical pairs.
//!
//! They follow the textbook, and share no code with `rewrite`, so
//! that one missed critical pair cannot fool both the prover and the checker.

mod closing;
mod normal_forms;
mod overlaps;
mod peaks;
mod scope;
pub(super) mod sorts;
mod steps;
mod trie;
mod unify;
mod universe;

pub(super) use normal_forms::NormalForms;
pub(super) use overlaps::is_overlay;
pub(super) use peaks::Peak;
pub(super) use scope::{declared_only, follows_from};
pub(super) use steps::System;
pub(super) use trie::{Node, Trie};
pub(super) use universe::{Sorts, Universe};
