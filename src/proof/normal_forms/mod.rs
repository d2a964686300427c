//! Proof steps about NFP, UNC and UNR of systems with variables.

mod criteria;
mod parts;
mod scarce;
mod witness;

pub(crate) use criteria::{Completion, Linearisation};
pub(crate) use parts::{DisjointPart, DisjointParts};
pub(crate) use scarce::{Class, DeadEnds, FewNormalForms};
pub(crate) use witness::{TwoNormalForms, Unreachable};
