//! The prover's tools for terms with variables: matching, unification, indexed
//! rewriting, narrowing, searches through reducts, and critical peaks.

mod graph;
mod index;
mod narrow;
mod peaks;
mod reducts;
mod rewriter;
mod size;
#[cfg(test)]
pub(crate) mod tests;
mod unify;

pub(crate) use graph::{Graph, Region};
pub(crate) use index::Index;
pub(crate) use narrow::{Narrower, Narrowing};
pub(crate) use peaks::{Peak, peaks};
pub(crate) use reducts::{Reducts, join};
pub(crate) use rewriter::Rewriter;
pub(crate) use size::{MAX_SIZE, require_all, require_small};
pub(crate) use unify::{matches, unify};
