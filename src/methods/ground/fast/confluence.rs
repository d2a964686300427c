//! CR and NFP, for a system with UNC. It replaces Listing 7 (section 6.3) and section 7.
//!
//! The system is confluent exactly if in each class
//! 1. at most one side is stable,
//! 2. every node reaches an application on that side (the paper prints this step
//!    the wrong way round in its example and its proof of the bound), and
//! 3. any two nodes are joinable.
//!
//! It has NFP exactly if in each class with a normal form, which is a node by now,
//! every node reaches that, and no other side than its own is stable.
//!
//! The ends stand for all nodes. The conditions only get easier as more of F is known,
//! so a class that meets them after the cheap pass is done. The others are *open*.

use std::borrow::Cow;

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::closure::Closure;
use super::congruence::{Class, Side};
use super::ends::EndForest;
use super::relations::Relations;
use super::stable::Stable;
use super::unc::NormalFormsByClass;
use super::{Decision, GroundSystem, Witness, evidence, probe, sure};
use crate::engine::{Attempt, GaveUp};
use crate::goal::Property;
use crate::proof::ground::{Node, Survey};

/// Added nodes lengthen the rows of the exact closure. If more than these fail to settle their
/// class, they are taken back.
const MANY_ADDED: usize = 16;
/// The exact work on an open class is often quadratic in its ends. With more than these, the
/// decider leaves its first turn to the criteria, which need no closure.
const MANY_ENDS: usize = 4_096;

/// The condition that an open class seems to violate. Once its ends are exact, all but the last
/// are sure.
#[derive(Clone, Copy)]
enum Violation {
    TwoSides(Side, Side),
    /// The end reaches no application on the stable side.
    OffSide(Side, Node),
    /// The end does not reach the normal form.
    MissesNormalForm(Node, Node),
    SeveralEnds,
}

struct Conditions {
    property: Property,
    stable: Stable,
    suspected: Vec<(Class, Violation)>,
}

pub(super) fn decide(
    system: &mut GroundSystem,
    relations: &mut Relations,
    forms: &NormalFormsByClass,
    property: Property,
) -> Attempt<Decision> {
    let given = system.nodes.len();
    let (mut ends, mut conditions) = cheap_pass(system, forms, property, &FxHashSet::default())?;
    let swollen = conditions.swollen(system, given);
    if !swollen.is_empty() {
        system.congruence.truncate(&mut system.nodes, given);
        (ends, conditions) = cheap_pass(system, forms, property, &swollen)?;
    }
    let open = conditions.suspected.len();
    log::debug!("open classes: {open}");

    relations.ends = Some(ends);
    let fault = conditions.probe(system, relations);
    log::debug!("faults found by probing: {}", fault.iter().len());
    if let Some(pair) = fault {
        return Ok(Decision::Fails(Witness::Convertible(pair)));
    }
    let is_crowded = |&(class, _): &(Class, _)| conditions.stable.ends[class].len() > MANY_ENDS;
    if system.is_first_turn && conditions.suspected.iter().any(is_crowded) {
        return Err(GaveUp::Exhausted);
    }
    if open > 0 {
        let (ends, closure) = relations.closure(system)?;
        conditions.explore(system, closure)?;
        log::debug!("exact edges: {}", closure.edges.len());
        if !closure.edges.is_empty() {
            ends.extend(system, &closure.edges)?;
            conditions = Conditions::of(system, ends, forms, property);
        }
    }
    if let Some(pair) = conditions.counterexample(system, relations)? {
        return Ok(Decision::Fails(Witness::Convertible(pair)));
    }
    let survey = Survey { exact: open, ..forms.survey(&system.congruence, property) };
    let certify = system.certify;
    let evidence = || evidence::confluence(system, relations, &conditions.stable, property);
    Ok(Decision::Holds(survey, certify.then(evidence).transpose()?))
}

/// The ends, and what they leave open. For CR, nodes are added to the classes with several ends
/// that are not to be `left_alone`.
fn cheap_pass(
    system: &mut GroundSystem,
    forms: &NormalFormsByClass,
    property: Property,
    left_alone: &FxHashSet<Class>,
) -> Attempt<(EndForest, Conditions)> {
    let mut ends = EndForest::of(system)?;
    let mut conditions = Conditions::of(system, &mut ends, forms, property);
    if property == Property::Cr && !conditions.suspected.is_empty() {
        let before = system.nodes.len();
        let several = |class| conditions.stable.ends[class].len() > 1;
        ends.add_nodes(system, |class| several(class) && !left_alone.contains(&class))?;
        log::debug!("added nodes: {}", system.nodes.len() - before);
        if system.nodes.len() > before {
            conditions = Conditions::of(system, &mut ends, forms, property);
        }
    }
    Ok((ends, conditions))
}

impl Conditions {
    fn of(
        system: &mut GroundSystem,
        ends: &mut EndForest,
        forms: &NormalFormsByClass,
        property: Property,
    ) -> Self {
        let stable = Stable::of(system, ends);
        let GroundSystem { nodes, congruence, facts, .. } = system;
        // The heads of the components that hold an application on the stable side of their class.
        let mut on_side = FixedBitSet::with_capacity(nodes.len());
        for node in nodes.all().filter(|_| property == Property::Cr) {
            if let Some(side) = congruence.side(node)
                && stable.sides[congruence.class(node)].first() == Some(&side)
            {
                on_side.insert(ends.components.head(node, facts).index());
            }
        }
        let violation = |class: Class| {
            let (ends, sides) = (&stable.ends[class], &stable.sides[class]);
            if let Some(form) = forms.of_class(class) {
                let elsewhere = ends.iter().find(|&&end| end != form);
                let other = sides.iter().find(|&&side| Some(side) != system.congruence.side(form));
                let off_side = other.map(|&side| Violation::OffSide(side, form));
                return elsewhere.map(|&end| Violation::MissesNormalForm(end, form)).or(off_side);
            }
            match *sides {
                _ if property == Property::Nfp => None,
                [first, second, ..] => Some(Violation::TwoSides(first, second)),
                [side] if let Some(&end) = ends.iter().find(|end| !on_side[end.index()]) => {
                    Some(Violation::OffSide(side, end))
                }
                _ => (ends.len() > 1).then_some(Violation::SeveralEnds),
            }
        };
        // A class of partial applications fails only if one below it does. The checker
        // does not know this.
        let matters = |class: Class| system.certify || !system.is_partial(stable.ends[class][0]);
        let suspected =
            system.congruence.classes().filter_map(|class| Some((class, violation(class)?)));
        let suspected = suspected.filter(|&(class, _)| matters(class)).collect();
        Self { property, stable, suspected }
    }

    /// The classes that stay open though many nodes, from number `given` on, were added to them.
    fn swollen(&self, system: &GroundSystem, given: usize) -> FxHashSet<Class> {
        let mut added: FxHashMap<Class, usize> = FxHashMap::default();
        for node in system.nodes.all().skip(given).filter(|_| !self.suspected.is_empty()) {
            *added.entry(system.congruence.class(node)).or_default() += 1;
        }
        let open = self.suspected.iter().map(|&(class, _)| class);
        open.filter(|class| added.get(class).is_some_and(|&count| count > MANY_ADDED)).collect()
    }

    /// Two nodes of an open class that are soon seen to violate the property.
    fn probe(&self, system: &mut GroundSystem, relations: &mut Relations) -> Option<[Node; 2]> {
        let must_join = |&(class, violation): &(Class, Violation)| match violation {
            Violation::MissesNormalForm(end, form) => Some(Cow::from(vec![end, form])),
            _ => (self.property == Property::Cr).then(|| Cow::from(&self.stable.ends[class])),
        };
        let groups = self.suspected.iter().filter_map(must_join);
        let groups = groups.filter(|group| !system.is_partial(group[0])).collect_vec();
        probe::first_apart(system, relations, &groups)
    }

    /// Explores the ends of the open classes, and of all that their stable sides rest on.
    fn explore(&self, system: &mut GroundSystem, closure: &mut Closure) -> Attempt<()> {
        let mut seen = FixedBitSet::with_capacity(system.congruence.class_count);
        let mut pending = self.suspected.iter().map(|&(class, _)| class).collect_vec();
        while let Some(class) = pending.pop() {
            if !seen.put(class.index()) {
                let sides = self.stable.sides[class].iter();
                pending.extend(sides.flat_map(|&side| system.congruence.sides[side].arguments));
                for &end in &self.stable.ends[class] {
                    closure.explore(system, end)?;
                }
            }
        }
        Ok(())
    }

    /// Two convertible terms that are not joinable. The ends of open classes must be exact.
    fn counterexample(
        &self,
        system: &mut GroundSystem,
        relations: &mut Relations,
    ) -> Attempt<Option<[Node; 2]>> {
        let partial =
            |&&(class, _): &&(Class, Violation)| system.is_partial(self.stable.ends[class][0]);
        for &(class, violation) in self.suspected.iter().sorted_by_key(partial) {
            let ends = sure(relations.ends.as_ref())?;
            let mut witness = |side| sure(self.stable.witness(system, ends, side));
            match violation {
                Violation::TwoSides(first, second) => {
                    return Ok(Some([witness(first)?, witness(second)?]));
                }
                Violation::OffSide(side, end) => return Ok(Some([witness(side)?, end])),
                Violation::MissesNormalForm(end, form) => return Ok(Some([end, form])),
                Violation::SeveralEnds => {
                    let pairs = self.stable.ends[class].iter().copied().array_combinations();
                    if let Some(pair) = relations.first_apart(system, pairs, |pair| pair)? {
                        return Ok(Some(pair));
                    }
                }
            }
        }
        Ok(None)
    }
}
