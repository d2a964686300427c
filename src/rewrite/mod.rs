//! The prover's tools for terms with variables: matching, unification, indexed
//! rewriting, narrowing, searches through reducts, and critical peaks.

mod attachment;
mod caps;
pub(crate) mod derivations;
mod graph;
mod index;
pub(crate) mod joins;
pub(crate) mod lemmas;
mod multisteps;
mod narrow;
pub(crate) mod neighbourhood;
mod overlaps;
pub(crate) mod peaks;
mod reducts;
mod rewriter;
pub(crate) mod shaped_valleys;
mod size;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod unify;
pub(crate) mod words;

pub(crate) use attachment::{Attachment, Discipline};
pub(crate) use caps::may_match;
pub(crate) use graph::{Graph, Region};
pub(crate) use index::Index;
pub(crate) use multisteps::{contract, step_between, variables_below_redexes};
pub(crate) use narrow::{Narrower, Narrowing};
pub(crate) use overlaps::{ordinary_peaks, parallel_peaks, peak_limit, simultaneous_peaks};
pub(crate) use peaks::{Peak, peaks};
pub(crate) use reducts::{Reducts, join};
pub(crate) use rewriter::Rewriter;
pub(crate) use size::{MAX_SIZE, require_all, require_left_linear, require_small};
pub(crate) use unify::{matches, unify};
