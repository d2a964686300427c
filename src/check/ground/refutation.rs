//! A counterexample in a ground system: two convertible terms with no common reduct.
//!
//! For NFP one of them is normal; for UNC both are; for UNR they also have a common ancestor.
//! A ground system that is not confluent is not ground confluent either, since a least
//! counterexample is convertible to a side of a rule.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::sets::Sets;
use super::steps::Links;
use super::{Classes, Nodes};
use crate::check::{Checked, Checker, ensure};
use crate::goal::{Plain, Property};
use crate::proof::Verdict;
use crate::proof::ground::{Node, Refutation, Set};

pub(super) fn check(checker: &mut Checker, goal: Plain, step: &Refutation) -> Checked<Verdict> {
    let nodes = Nodes::read(checker, goal, &step.nodes)?;
    let ends = [nodes.node(&checker.terms, step.left)?, nodes.node(&checker.terms, step.right)?];
    let link = Links::read(&nodes, &step.steps)?.need(ends[0], ends[1])?;
    ensure!(ends[0] != ends[1], "ground-counterexample: the two terms are one");

    let normal = ends.iter().filter(|&&end| nodes.normal[end]).count();
    let property = goal.property;
    let needed = match property {
        Property::Unc | Property::Unr => 2,
        Property::Nfp => 1,
        _ => 0,
    };
    ensure!(
        normal >= needed,
        "ground-counterexample: {property} needs {needed} of the terms to be normal"
    );
    ensure!(
        property != Property::Unr || link.peak,
        "ground-counterexample: no common ancestor is shown"
    );
    if normal < 2 {
        not_joinable(checker, &nodes, step, ends)?;
    }
    Ok(Verdict::No)
}

/// Two sets are *apart* if no node of one is joinable with a convertible node of the other.
///
/// A least valley between such nodes would end in a common node, or pass two applications
/// on one side whose arguments have smaller valleys. Both are ruled out here.
fn not_joinable(
    checker: &mut Checker,
    nodes: &Nodes,
    step: &Refutation,
    ends: [Node; 2],
) -> Checked {
    let classes = Classes::read(nodes, &step.classes)?;
    let sets = Sets::read(checker, nodes, &step.sets, &step.reducts)?;
    let apart: FxHashSet<(Set, Set)> = step.apart.iter().copied().collect();
    let are_apart = |s: Set, t: Set| apart.contains(&(s, t));
    let [s, t] = sets.reducts.of_pair(ends)?;
    ensure!(
        are_apart(s, t),
        "ground-counterexample: the sets {s:?} and {t:?} are not listed as apart"
    );

    let members = |set: Set| sets.members.get(set).copied().unwrap_or_default();
    for (set, others) in step.apart.iter().copied().into_group_map().into_iter().sorted() {
        // The sets of the arguments of the applications in the other sets, by side.
        let mut theirs: FxHashMap<Node, FxHashSet<[Set; 2]>> = FxHashMap::default();
        for &node in others.into_iter().flat_map(members) {
            checker.spend(5)?;
            ensure!(
                !sets.contains(set, node),
                "ground-counterexample: set {set:?} shares node {node:?} with a set apart from it"
            );
            if let Some(arguments) = nodes.arguments[node] {
                theirs
                    .entry(classes.side[node])
                    .or_default()
                    .insert(sets.reducts.of_pair(arguments)?);
            }
        }
        for &node in members(set) {
            let Some((arguments, theirs)) =
                nodes.arguments[node].zip(theirs.get(&classes.side[node]))
            else {
                continue;
            };
            checker.spend(theirs.len())?;
            let [left, right] = sets.reducts.of_pair(arguments)?;
            ensure!(
                theirs.iter().all(|other| are_apart(left, other[0]) || are_apart(right, other[1])),
                "ground-counterexample: node {node:?} of set {set:?} may join one of a set apart from it"
            );
        }
    }
    Ok(())
}
