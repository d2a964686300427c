//! Sorts the nodes of a graph from the bottom up.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

/// A height for each of `count` nodes, such that no edge leads upwards. Two nodes have the same
/// height exactly if they lie on a cycle.
pub(crate) fn heights(count: usize, edges: impl Iterator<Item = (u32, u32)>) -> Vec<u32> {
    let graph = DiGraph::<(), ()>::from_edges(edges);
    let mut heights: Vec<u32> = (0..count as u32).collect();
    for (height, component) in (0..).zip(kosaraju_scc(&graph)) {
        component.iter().for_each(|node| heights[node.index()] = height);
    }
    heights
}
