//! The prover's tools for terms with variables. Look here before writing a search.
//!
//! | Subject | File | What it gives |
//! |---|---|---|
//! | Steps | `unify` | matching and unification |
//! | | `index` | the patterns that may match or unify |
//! | | `rewriter` | the steps from a term, and normal forms |
//! | | `normaliser` | remembered normal forms, for many terms |
//! | | `narrow` | the steps from instances of a term |
//! | | `multisteps` | parallel steps and multisteps |
//! | Peaks | `peaks` | critical peaks |
//! | | `partners` | the rules that a subterm may overlap |
//! | | `parallel_peaks` | parallel and simultaneous ones |
//! | | `word_overlaps` | the prime ones of a string system |
//! | | `sources` | terms that may start a fork |
//! | Reducts | `reducts` | the search through them |
//! | | `graph` | remembered successors, for many such searches |
//! | | `bottoms` | where rewriting ends |
//! | | `caps` | what all of them share, and the usable rules |
//! | Joins | `valleys` | the searches for a valley |
//! | | `closings` | valleys of a given shape for critical peaks |
//! | | `converter` | the search for a conversion |
//! | Conversions | `conversions` | instances, halves and generalisations |
//! | | `lemmas` | derived rules, and their unfolding |
//! | Kinds of system | `preconditions` | demands on the size and shape of rules |
//! | | `sorts` | the most general sorts of a system |
//! | | `strings` | words, and mirror images |
//! | Sets of terms | `universe` | the terms that a question is about |
//! | | `enumeration` | all terms, smallest first |
//! | Conditions and maps | `conditional` | steps, solutions, overlaps, caps and cases |

mod bottoms;
mod caps;
mod closings;
mod conditional;
mod conversions;
mod converter;
mod enumeration;
mod graph;
mod index;
mod lemmas;
mod multisteps;
mod narrow;
mod normaliser;
mod parallel_peaks;
mod partners;
mod peaks;
mod preconditions;
mod reducts;
mod rewriter;
mod sorts;
mod sources;
mod strings;
#[cfg(test)]
pub(crate) mod tests;
mod unify;
mod universe;
mod valleys;
mod word_overlaps;

pub(crate) use bottoms::bottoms;
pub(crate) use caps::{Capper, clash, wildcard};
pub(crate) use closings::{ValleyShape, close, close_all};
pub(crate) use conditional::*;
pub(crate) use conversions::{
    canonical, generalized, halves, instantiate, mapped, parted, root_step,
};
pub(crate) use converter::Converter;
pub(crate) use enumeration::{AllTerms, application, applications, instances};
pub(crate) use graph::Graph;
pub(crate) use index::Index;
pub(crate) use lemmas::Lemmas;
pub(crate) use multisteps::{contract, step_at, step_between, variables_below_redexes};
pub(crate) use narrow::{Narrower, Narrowing};
pub(crate) use normaliser::Normaliser;
pub(crate) use parallel_peaks::{PARALLEL_PEAKS, parallel_peaks, simultaneous_peaks};
pub(crate) use peaks::{Overlaps, branches, canonical_peak, find_peak, ordinary_peaks, peaks};
pub(crate) use preconditions::{
    MAX_SIZE, require_all, require_at_most, require_left_linear, require_small, sides_within,
};
pub(crate) use reducts::Reducts;
pub(crate) use rewriter::Rewriter;
pub(crate) use sorts::{Attachment, Discipline};
pub(crate) use sources::Sources;
pub(crate) use strings::{Word, from_both_ends, tower, word, words};
pub(crate) use unify::{matches, unify};
pub(crate) use universe::Universe;
pub(crate) use valleys::{
    VALLEY_TERMS, join, join_by_normal_forms, join_or_normalise, join_smallest_first,
};
pub(crate) use word_overlaps::WordOverlaps;
