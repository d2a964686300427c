//! Where rewriting ends: the sets of terms that no step leaves, and in which all reach each other.
//!
//! A normal form is such a set of one term. Cost: linear in the steps.

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;

use crate::term::Term;

/// The bottom components among `terms`. They, and the terms in each, keep the order of `terms`.
/// A term whose `successors` are unknown is taken to have a step that leads elsewhere.
pub(crate) fn bottoms<'a>(
    terms: &[Term],
    successors: impl Fn(Term) -> Option<&'a [Term]>,
) -> Vec<Vec<Term>> {
    let places: FxHashMap<Term, u32> = terms.iter().copied().zip(0..).collect();
    // One more node stands for all other terms, and has no way back.
    let outside = terms.len() as u32;
    let mut edges = Vec::new();
    for (&term, from) in terms.iter().zip(0..) {
        let Some(successors) = successors(term) else {
            edges.push((from, outside));
            continue;
        };
        edges.push((from, from));
        edges
            .extend(successors.iter().map(|it| (from, places.get(it).copied().unwrap_or(outside))));
    }
    let steps = DiGraph::<(), ()>::from_edges(edges);
    let mut components = kosaraju_scc(&steps);
    components.iter_mut().for_each(|component| component.sort_unstable());
    components.retain(|component| {
        let mut targets = component.iter().flat_map(|&node| steps.neighbors(node));
        component[0].index() < terms.len()
            && targets.all(|node| component.binary_search(&node).is_ok())
    });
    let members = components.into_iter().sorted();
    members.map(|nodes| nodes.iter().map(|node| terms[node.index()]).collect()).collect()
}
