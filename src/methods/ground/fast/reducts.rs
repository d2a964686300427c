//! The first condition for UNR: no node reaches two normal forms. It replaces Listing 5 (section 5.3).
//!
//! Normal forms travel backwards along the edges, and upwards into applications,
//! where they may make new ones. Those become nodes. Cost: linear.

use std::collections::VecDeque;

use index_vec::IndexVec;

use super::facts::{Edge, Fact};
use super::nodes::NONE;
use super::{GroundSystem, sure};
use crate::engine::Attempt;
use crate::proof::ground::Node;
use crate::term::Groups;

/// A fork from one of the nodes in `scope` to two normal forms, if `edges` show one.
/// The scope holds the arguments of its nodes, and both ends of the edges.
pub(super) fn two_normal_forms(
    system: &mut GroundSystem,
    scope: &[Node],
    edges: impl Iterator<Item = Edge> + Clone,
) -> Attempt<Option<[Edge; 2]>> {
    let count = system.nodes.len();
    let nodes = &system.nodes;
    let sources = Groups::new(count, edges.map(|edge| (edge.to, (edge.from, edge.fact))));
    let reducible = scope.iter().copied().filter(|&node| !nodes.is_normal(node));
    let uses =
        reducible.flat_map(|p| nodes.arguments(p).into_iter().flatten().map(move |a| (a, p)));
    let uses = Groups::new(count, uses);

    let mut reduct: IndexVec<Node, (Node, Fact)> = vec![(NONE, Fact::SAME); count].into();
    let normal = scope.iter().copied().filter(|&node| nodes.is_normal(node));
    let mut found: VecDeque<Edge> = normal.map(Edge::at).collect();
    while let Some(way) = found.pop_front() {
        system.budget.spend(1)?;
        let (known, fact) = reduct[way.from];
        if known != NONE {
            // A partial application has two only if an argument has.
            if known != way.to && !system.is_partial(way.from) {
                return Ok(Some([Edge::new(way.from, known, fact), way]));
            }
            continue;
        }
        reduct[way.from] = (way.to, way.fact);
        for &(source, fact) in sources[way.from].iter().filter(|it| reduct[it.0].0 != way.to) {
            found.push_back(Edge::new(source, way.from, fact).then(way, &mut system.facts));
        }
        for &node in &uses[way.from] {
            let [left, right] =
                sure(system.nodes.arguments(node))?.map(|argument| reduct[argument]);
            if left.0 != NONE && right.0 != NONE {
                let result = sure(system.apply_like(node, [left.0, right.0]))?;
                if system.nodes.is_normal(result) {
                    found.push_back(Edge::new(node, result, system.facts.inside(left.1, right.1)));
                }
            }
        }
    }
    Ok(None)
}
