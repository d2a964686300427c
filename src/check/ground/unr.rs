//! UNR of a ground system (after Felgenhauer 2018, section 5).
//!
//! A least fork to two normal forms has a root step, so it lies in a class with two normal
//! forms, and one branch passes a node. Every normal form that a node reaches is a node.
//! The set that this node *meets* holds every node with which it has a common ancestor,
//! and is marked if it has one with an *external* normal form, which is no node.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::sets::Sets;
use super::{Classes, Nodes};
use crate::check::{Checked, Checker, ensure};
use crate::goal::{Plain, Property};
use crate::proof::ground::{Node, Set, Unr};

pub(super) fn check(checker: &mut Checker, goal: Plain, step: &Unr) -> Checked<Property> {
    let nodes = Nodes::read(checker, goal, &step.nodes)?;
    let classes = Classes::read(&nodes, &step.classes)?;
    let class = |node: &Node| Ok(classes.class[nodes.known([*node])?[0]]);
    let doubtful: FxHashSet<Node> = step.doubtful.iter().map(class).collect::<Checked<_>>()?;
    for (side, arguments) in classes.sides(&nodes) {
        let inherits = arguments.iter().any(|class| doubtful.contains(class));
        ensure!(
            !inherits || doubtful.contains(&classes.class[side]),
            "ground-unr: the class of {side:?} is doubtful, but not listed"
        );
    }
    classes.unique_normal_forms(&nodes, |class| !doubtful.contains(&class))?;

    let sets = Sets::read(checker, &nodes, &step.sets, &step.reducts)?;
    let meets = sets.assignment(&step.meets)?;
    let normal = sets.normal_forms();
    let external: FxHashSet<Set> = step.external.iter().copied().collect();
    let scope: FxHashSet<Node> =
        step.meets.iter().map(|&(node, _)| classes.class[node]).chain(doubtful).collect();
    let in_scope = |node: Node| scope.contains(&classes.class[node]);

    // What a node meets, its reducts meet.
    let mut inherited = FxHashSet::default();
    let mut inherit = |checker: &mut Checker, from: Node, to: Node| {
        let [upper, lower] = meets.of_pair([from, to])?;
        ensure!(
            !external.contains(&upper) || external.contains(&lower),
            "ground-unr: {to:?} may meet an external normal form, as {from:?} does"
        );
        if upper != lower && inherited.insert([upper, lower]) {
            sets.include(checker, lower, sets.members[upper])?;
        }
        Ok(())
    };
    for &(lhs, rhs) in nodes.rules.iter().filter(|rule| in_scope(rule.0)) {
        inherit(checker, lhs, rhs)?;
    }
    let all_nodes = |checker: &mut Checker, [left, right]: [Set; 2]| {
        let pairs = normal[left].iter().cartesian_product(&normal[right]);
        let listed = pairs.take_while(|&(&s, &t)| nodes.applications.contains_key(&[s, t])).count();
        checker.spend(listed).map(|()| listed == normal[left].len() * normal[right].len())
    };
    let mut seen = FxHashSet::default();
    for (node, arguments) in nodes.all_applications().filter(|&(node, _)| in_scope(node)) {
        let own = meets.of(node)?;
        let below = meets.of_pair(arguments)?;
        let reducts = sets.reducts.of_pair(arguments)?;
        if !seen.insert((own, below, reducts)) {
            continue;
        }
        for reduct in sets.applications(checker, reducts)? {
            inherit(checker, node, reduct)?;
        }
        ensure!(
            all_nodes(checker, reducts)?,
            "ground-unr: {node:?} reaches a normal form that is no node"
        );

        let met = sets.applications(checker, below)?;
        sets.include(checker, own, &met)?;
        let both_normal =
            below.iter().all(|set| external.contains(set) || !normal[*set].is_empty());
        let meets_external = both_normal && below.iter().any(|set| external.contains(set))
            || !all_nodes(checker, below)?;
        ensure!(
            !meets_external || external.contains(&own),
            "ground-unr: {node:?} may meet an external normal form, but is not marked"
        );
    }

    for node in nodes.all().filter(|&node| nodes.normal[node] && in_scope(node)) {
        let own = meets.of(node)?;
        ensure!(
            normal[own][..] == [node] && !external.contains(&own),
            "ground-unr: {node:?} may meet another normal form"
        );
    }
    Ok(Property::Unr)
}
