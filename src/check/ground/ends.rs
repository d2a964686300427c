//! CR and NFP of a ground system (after Felgenhauer 2018, sections 6 and 7).
//!
//! Each node rewrites to an *end*. Each term in a class rewrites to an end too, unless it lies
//! on a *stable* side. Then the system is confluent if in each class the ends are joinable,
//! at most one side is stable, and each end rewrites to a node on that side.
//! It has NFP if it has UNC, a normal form is the only end of its class, and no
//! side but its own is stable there.

use index_vec::IndexVec;
use itertools::Itertools;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::steps::Links;
use super::{Classes, Nodes};
use crate::check::{Checked, Checker, ensure, refuse};
use crate::goal::{Plain, Property};
use crate::proof::ground::{EndsJoin, Node};

type ByClass = IndexVec<Node, SmallVec<[Node; 2]>>;

pub(super) fn check(checker: &mut Checker, goal: Plain, step: &EndsJoin) -> Checked<Property> {
    let nodes = Nodes::read(checker, goal, &step.nodes)?;
    let classes = Classes::read(&nodes, &step.classes)?;
    let links = Links::read(&nodes, &step.steps)?;
    let Classes { class, side } = &classes;

    let mut end: IndexVec<Node, Node> = nodes.all().collect();
    for &(node, target) in &step.ends {
        nodes.known([node, target])?;
        ensure!(
            links.reaches(node, target),
            "ground: {node:?} is not shown to rewrite to {target:?}"
        );
        end[node] = target;
    }
    let mut ends: ByClass = nodes.all().map(|_| SmallVec::new()).collect();
    let mut stable = ends.clone();
    for node in nodes.all() {
        ensure!(end[end[node]] == end[node], "ground: the end of {node:?} is no end");
        if end[node] == node {
            ends[class[node]].push(node);
        }
    }
    let mut is_stable = FxHashSet::default();
    for &node in &step.stable {
        nodes.known([node])?;
        if is_stable.insert(side[node]) {
            stable[class[node]].push(side[node]);
        }
    }

    // What an end comes back to counts as that end.
    let home = |node: Node| links.reaches(end[node], node).then_some(end[node]);
    let becomes_node: FxHashSet<(Node, Node)> = nodes
        .all_applications()
        .filter_map(|(_, [left, right])| home(left).zip(home(right)))
        .collect();
    for (node, [left, right]) in classes.sides(&nodes).filter(|(node, _)| !is_stable.contains(node))
    {
        let mut pairs = ends[left].iter().copied().cartesian_product(ends[right].iter().copied());
        ensure!(
            stable[left].is_empty()
                && stable[right].is_empty()
                && pairs.all(|it| becomes_node.contains(&it)),
            "ground: the side of {node:?} may be stable, but is not listed"
        );
    }

    match step.property {
        Property::Cr => {
            let on_stable_side = nodes.all().filter(|&node| is_stable.contains(&side[node]));
            let reaches_side: FxHashSet<Node> = on_stable_side.filter_map(home).collect();
            for (ends, stable) in ends.iter().zip(&stable) {
                ensure!(
                    stable.len() <= 1,
                    "ground: the sides of {:?} and {:?} are both stable",
                    stable[0],
                    stable[1]
                );
                for (index, &s) in ends.iter().enumerate() {
                    ensure!(
                        stable.is_empty() || reaches_side.contains(&s),
                        "ground: {s:?} does not reach its stable side"
                    );
                    for &t in &ends[..index] {
                        ensure!(
                            links.need(s, t)?.valley,
                            "ground: {s:?} and {t:?} are not shown joinable"
                        );
                    }
                }
            }
        }
        Property::Nfp => {
            for form in classes.unique_normal_forms(&nodes, |_| true)?.into_iter().flatten() {
                ensure!(
                    ends[class[form]][..] == [form],
                    "ground: the normal form {form:?} is not the only end of its class"
                );
                let own = stable[class[form]].iter().all(|&other| other == side[form]);
                ensure!(
                    own,
                    "ground: the class of the normal form {form:?} has another stable side"
                );
            }
        }
        other => refuse!("ground: ends say nothing of {other}"),
    }
    Ok(step.property)
}
