//! A failed condition gives two convertible terms. Readers prefer a fork, and a short one.
//!
//! The paper has no counterpart, as its procedures give no reasons.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::facts::Edge;
use super::relations::Relations;
use super::{GroundSystem, Witness, short, sure};
use crate::engine::Attempt;
use crate::goal::Property;
use crate::proof::ground::Node;

/// Systems of up to this many rules are searched for a shortest fork.
const SMALL: usize = 400;
/// The number of forks between ends that are tested.
const CANDIDATES: usize = 64;

/// Whether enough of two terms are normal for them to be a counterexample.
pub(super) fn fit(system: &GroundSystem, property: Property, ends: [Node; 2]) -> bool {
    let normal = ends.map(|end| system.nodes.is_normal(end));
    match property {
        Property::Unc | Property::Unr => normal == [true; 2],
        Property::Nfp => normal.contains(&true),
        _ => true,
    }
}

pub(super) fn improve(
    system: &mut GroundSystem,
    relations: &mut Relations,
    property: Property,
    witness: Witness,
) -> Attempt<Witness> {
    let small = system.nodes.rules.len() <= SMALL;
    // A fork here is one for UNR. Its search asks nothing of the closure, which so stays.
    if let Witness::Fork(_) = witness {
        let better = if small { short::fork(system, relations, property)? } else { None };
        return Ok(better.unwrap_or(witness));
    }
    let [first, second] = witness.ends();
    relations.ends(system)?;
    if small
        && let Some(fork) = relations.trial(system, |it, system| short::fork(system, it, property))
    {
        return Ok(fork);
    }
    relations.forget_unfounded_ends();
    let forks = between_ends(system, relations, first, property)?;
    let found = relations.trial(system, |relations, system| {
        relations.first_apart(system, forks, |fork| fork.map(|branch| branch.to))
    });
    Ok(found.map(Witness::Fork).unwrap_or_else(|| {
        let is_normal = |node| system.nodes.is_normal(node);
        let both = is_normal(first) && is_normal(second);
        let newest = Node::new(system.nodes.len() - 1);
        let near =
            both.then(|| relations.conversions(system, newest).nearest(first, is_normal)).flatten();
        Witness::Convertible([first, near.unwrap_or(second)])
    }))
}

/// How the second branch of a fork starts.
enum FirstStep {
    Rule(Edge),
    /// The arguments of this application rewrite to their ends.
    Inside((Node, [Node; 2])),
}

/// Forks in the class of `member`: from a node to its end, and by another first step to another.
fn between_ends(
    system: &mut GroundSystem,
    relations: &mut Relations,
    member: Node,
    property: Property,
) -> Attempt<Vec<[Edge; 2]>> {
    let ends = relations.ends(system)?;
    let class = system.congruence.class(member);
    let rules = system.nodes.rules.iter().map(Edge::rule);
    let rules = rules.filter(|rule| system.congruence.class(rule.from) == class).collect_vec();
    let applications =
        system.nodes.applications().filter(|it| system.congruence.class(it.0) == class);
    let tops = rules
        .into_iter()
        .map(FirstStep::Rule)
        .chain(applications.map(FirstStep::Inside).collect_vec());

    let mut seen = FxHashSet::default();
    let mut forks = Vec::new();
    for top in tops {
        let other = match top {
            FirstStep::Rule(rule) => {
                rule.then(ends.way_to_end(rule.to, &mut system.facts), &mut system.facts)
            }
            FirstStep::Inside((node, arguments)) => {
                let [left, right] = arguments.map(|it| ends.way_to_end(it, &mut system.facts));
                let result = sure(system.apply_like(node, [left.to, right.to]))?;
                let inner = Edge::new(node, result, system.facts.inside(left.fact, right.fact));
                inner.then(ends.way_to_end(result, &mut system.facts), &mut system.facts)
            }
        };
        let own = ends.way_to_end(other.from, &mut system.facts);
        let pair = [own.to, other.to];
        if own.to != other.to && fit(system, property, pair) && seen.insert(pair) {
            forks.push([own, other]);
            if forks.len() == CANDIDATES || fit(system, Property::Unc, pair) {
                break;
            }
        }
    }
    // Two normal forms need no further argument.
    forks.sort_by_key(|fork| fork.iter().any(|branch| !system.nodes.is_normal(branch.to)));
    Ok(forks)
}
