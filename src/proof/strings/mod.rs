//! Proof steps for string rewriting.

mod mirror;
mod sweep;
mod windows;

pub(crate) use mirror::Mirror;
pub(crate) use sweep::{Move, Sweep};
pub(crate) use windows::Windows;
