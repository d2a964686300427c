//! Collects what the checker needs: derivations for what holds, closed sets for what does not.
//!
//! The paper has no counterpart, as its procedures give no reasons.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::closure::Closure;
use super::facts::{Edge, Fact};
use super::meetable::Meetable;
use super::relations::{EdgeParts, Relations};
use super::sets::Sets;
use super::stable::Stable;
use super::unr::External;
use super::{GroundSystem, Witness, sure};
use crate::engine::Attempt;
use crate::goal::Property;
use crate::proof::ground::{Node, Set, *};
use crate::term::{Groups, Term};

pub(super) fn unc(system: &GroundSystem) -> Evidence {
    Evidence::Unc(Unc { nodes: nodes(system), classes: classes(system) })
}

pub(super) fn confluence(
    system: &mut GroundSystem,
    relations: &mut Relations,
    stable: &Stable,
    property: Property,
) -> Attempt<Evidence> {
    let known = relations.ends(system)?;
    let mut edges = Vec::new();
    let mut ends = Vec::new();
    for node in system.nodes.all().filter(|&node| !known.is_end(node)).collect_vec() {
        let way = known.way_to_end(node, &mut system.facts);
        let back = known.components.way_from_head(node, &mut system.facts);
        edges.push(way);
        if back.from == way.to {
            edges.push(back);
        }
        ends.push((node, way.to));
    }
    let all_classes = system.congruence.classes();
    for class in all_classes.clone().filter(|_| property == Property::Cr) {
        let pairs = stable.ends[class].iter().array_combinations();
        edges.extend(pairs.map(|[&s, &t]| Edge::new(s, t, Fact::JOINABLE)));
    }
    let sides = all_classes.flat_map(|class| &stable.sides[class]);
    let stable = sides.map(|&side| system.congruence.sides[side].node).collect();
    let steps = derivation(system, relations, edges)?;
    let (nodes, classes) = (nodes(system), classes(system));
    Ok(Evidence::Ends(Box::new(EndsJoin { property, nodes, classes, steps, ends, stable })))
}

pub(super) fn unr(
    system: &GroundSystem,
    closure: &Closure,
    meetable: &Meetable,
    external: &External,
    scope: &[Node],
    doubtful: &FixedBitSet,
) -> Attempt<Evidence> {
    let mut listing = Listing::new(system, closure);
    let arguments = scope.iter().filter_map(|&node| system.nodes.arguments(node)).flatten();
    let reducts = listing.reducts(arguments.collect())?;
    listing.numbers.clear();
    let mut number = |&node: &Node| Ok((node, listing.number(&meetable.sets, meetable.row(node)?)));
    let meets: Vec<_> = scope.iter().map(&mut number).collect::<Attempt<_>>()?;
    let external =
        meets.iter().filter(|it| external[it.0].is_some()).map(|it| it.1).unique().collect();
    let class = |node: &Node| system.congruence.class(*node).index();
    let doubtful =
        scope.iter().copied().filter(|it| doubtful[class(it)]).unique_by(class).collect();
    let nodes = nodes(system);
    let classes = classes(system);
    let sets = listing.sets;
    Ok(Evidence::Unr(Box::new(Unr { nodes, classes, doubtful, sets, reducts, meets, external })))
}

pub(super) fn refutation(
    system: &mut GroundSystem,
    relations: &mut Relations,
    witness: Witness,
    [left, right]: [Term; 2],
) -> Attempt<Evidence> {
    let edge = witness.conversion(&mut system.facts);
    let steps = derivation(system, relations, vec![edge])?;
    // Two normal forms need none of these four.
    let (mut classes, mut sets, mut reducts, mut apart) = Default::default();
    // The sets must be closed among all nodes, also those that the witness has added.
    relations.forget_closure();
    sure((!relations.joinable(system, witness.ends())?).then_some(()))?;
    if let Some(closure) = &relations.closure {
        let mut listing = Listing::new(system, closure);
        reducts = listing.reducts(witness.ends().to_vec())?;
        let number = |set| listing.numbers.get(&set).copied();
        apart = relations.joinable.apart().filter_map(|(s, t)| number(s).zip(number(t))).collect();
        (classes, sets) = (self::classes(system), listing.sets);
    }
    let nodes = nodes(system);
    Ok(Evidence::Refutation(Box::new(Refutation {
        left,
        right,
        nodes,
        steps,
        classes,
        sets,
        reducts,
        apart,
    })))
}

fn nodes(system: &GroundSystem) -> Vec<Definition> {
    let define = |node| match system.nodes.arguments(node) {
        Some([left, right]) => Definition::Application(Application { node, left, right }),
        None => Definition::Leaf(Leaf { node, symbol: system.nodes.symbol(node) }),
    };
    system.nodes.all().map(define).collect()
}

fn classes(system: &GroundSystem) -> Vec<Vec<Node>> {
    let members = system.nodes.all().map(|node| (system.congruence.class(node), node));
    let members = Groups::new(system.congruence.class_count, members);
    let classes = system.congruence.classes().map(|class| &members[class]);
    classes.filter(|class| class.len() > 1).map(<[Node]>::to_vec).collect()
}

/// What is left to do in writing a derivation.
enum Derive {
    Unfold(Edge),
    /// The premises of this step have been written.
    Conclude(Inference),
}

/// The steps that establish `goals`, each after those that it uses.
fn derivation(
    system: &mut GroundSystem,
    relations: &mut Relations,
    goals: Vec<Edge>,
) -> Attempt<Vec<Inference>> {
    let mut steps = Vec::new();
    let mut seen = FxHashSet::default();
    let mut pending: Vec<Derive> = goals.into_iter().rev().map(Derive::Unfold).collect();
    while let Some(next) = pending.pop() {
        let edge = match next {
            Derive::Unfold(edge) if edge.fact.is_reversed() => edge.reversed(),
            Derive::Unfold(edge) => edge,
            Derive::Conclude(step) => {
                steps.push(step);
                continue;
            }
        };
        let Edge { from, to, fact } = edge;
        if fact == Fact::SAME || fact == Fact::RULE || !seen.insert(edge) {
            continue;
        }
        let (step, parts) = match relations.unfold(system, edge)? {
            EdgeParts::Same | EdgeParts::Rule(_) => continue,
            EdgeParts::Via(parts) => (Inference::Via(Via { from, middle: parts[0].to, to }), parts),
            EdgeParts::Inside(parts) => (Inference::Inside(Inside { from, to }), parts),
        };
        pending.extend([
            Derive::Conclude(step),
            Derive::Unfold(parts[1]),
            Derive::Unfold(parts[0]),
        ]);
    }
    Ok(steps)
}

/// Numbers and lists the sets that a certificate uses.
struct Listing<'a> {
    system: &'a GroundSystem,
    closure: &'a Closure,
    sets: Vec<Members>,
    numbers: FxHashMap<Set, Set>,
    sizes: FxHashMap<Set, usize>,
}

impl<'a> Listing<'a> {
    fn new(system: &'a GroundSystem, closure: &'a Closure) -> Self {
        Self {
            system,
            closure,
            sets: Vec::new(),
            numbers: FxHashMap::default(),
            sizes: FxHashMap::default(),
        }
    }

    /// The sets of reducts of these nodes, of the arguments of their members, and so on.
    fn reducts(&mut self, mut pending: Vec<Node>) -> Attempt<Vec<(Node, Set)>> {
        let mut seen = FixedBitSet::with_capacity(self.system.nodes.len());
        let mut reducts = Vec::new();
        while let Some(node) = pending.pop() {
            if !seen.put(node.index()) {
                let listed = self.sets.len();
                reducts
                    .push((node, self.number(&self.closure.sets, sure(self.closure.row(node))?)));
                let members = self.sets[listed..].iter().flat_map(|set| &set.members);
                pending.extend(members.filter_map(|&it| self.system.nodes.arguments(it)).flatten());
            }
        }
        reducts.sort_unstable();
        Ok(reducts)
    }

    fn number(&mut self, sets: &Sets, set: Set) -> Set {
        *self.numbers.entry(set).or_insert_with(|| {
            // The checker is quickest if applications with many reducts come first.
            let closure = self.closure;
            let mut members = sets.members(set).collect_vec();
            let mut size = |row| *self.sizes.entry(row).or_insert_with(|| closure.sets.size(row));
            members.sort_by_cached_key(|&node| {
                let rows = self.system.nodes.arguments(node).into_iter().flatten();
                std::cmp::Reverse(
                    rows.filter_map(|it| closure.row(it)).map(&mut size).sum::<usize>(),
                )
            });
            let set = Set::new(self.sets.len());
            self.sets.push(Members { set, members });
            set
        })
    }
}
