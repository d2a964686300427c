//! The prover's tools for conditional rewriting. Each heeds the condition type and the map.

mod caps;
mod cases;
mod facts;
mod frozen;
mod narrowing;
mod overlaps;
mod rewriter;
mod rules;
mod unravel;

pub(crate) use caps::{ConditionalCaps, may_fill};
pub(crate) use cases::{by_derivations, by_equations};
pub(crate) use facts::{occurrences, reachability, split, terms_of};
pub(crate) use frozen::Constants;
pub(crate) use narrowing::Solutions;
pub(crate) use overlaps::{ConditionalOverlap, conditional_overlaps};
pub(crate) use rewriter::ConditionalRewriter;
pub(crate) use rules::{ConditionalRules, MAX_TERM, active_subterms, require_small_system};
pub(crate) use unravel::{
    Sharing, Unraveller, determined, is_covered, is_deterministic, underlying,
};
