//! Asks, with little work, whether some pairs of convertible nodes are joinable. So a small fault
//! is found before a large closure is computed.
//!
//! The paper has no counterpart. Cost: linear, and one trial.

use std::borrow::Cow;

use index_vec::IndexVec;
use itertools::Itertools;

use super::GroundSystem;
use super::nodes::Nodes;
use super::relations::Relations;
use crate::engine;
use crate::proof::ground::Node;

/// The pairs that are tried.
const PAIRS: usize = 64;
/// They are among the lowest so many of each group.
const MEMBERS: usize = 4;

/// Two nodes of one group that are not joinable. The nodes of a group are convertible.
pub(super) fn first_apart(
    system: &mut GroundSystem,
    relations: &mut Relations,
    groups: &[Cow<[Node]>],
) -> Option<[Node; 2]> {
    let has_choice = groups.iter().any(|group| group.len() > MEMBERS);
    let heights = has_choice.then(|| heights(&system.nodes));
    // Apart from cycles, the nodes are numbered from the bottom up.
    let height = |node: Node| heights.as_ref().map_or(node.raw(), |heights| heights[node]);
    let pairs = groups.iter().flat_map(|group| {
        let lowest = (0..group.len()).k_smallest_by_key(MEMBERS, |&at| height(group[at]));
        lowest.sorted().map(|at| group[at]).array_combinations()
    });
    let pairs = pairs.k_smallest_by_key(PAIRS, |&[s, t]| height(s).max(height(t))).collect_vec();
    relations.trial(system, |relations, system| relations.first_apart(system, pairs, |pair| pair))
}

/// A number for each node that is at least those of its arguments and of its right sides.
/// So the closure of a low node is small.
fn heights(nodes: &Nodes) -> IndexVec<Node, u32> {
    let arguments = nodes.applications().flat_map(|(node, below)| below.map(|it| (node, it)));
    let edges = arguments.chain(nodes.rules.iter().copied());
    engine::heights(nodes.len(), edges.map(|(from, to)| (from.raw(), to.raw()))).into()
}
