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

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::closure::Closure;
use super::congruence::{Class, Side};
use super::ends::EndForest;
use super::relations::Relations;
use super::stable::Stable;
use super::unc::NormalFormsByClass;
use super::{Decision, GroundSystem, Witness, evidence, sure};
use crate::engine::{Attempt, GaveUp};
use crate::goal::Property;
use crate::proof::ground::{Node, Survey};

/// The open classes that are probed. Their nodes come first, so their closures are small.
const PROBED_CLASSES: usize = 64;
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
    let mut ends = EndForest::of(system)?;
    let mut conditions = Conditions::of(system, &mut ends, forms, property);
    if property == Property::Cr && !conditions.suspected.is_empty() {
        let before = system.nodes.len();
        let several = |class| conditions.stable.ends[class].len() > 1;
        ends.add_nodes(system, several)?;
        log::debug!("added nodes: {}", system.nodes.len() - before);
        if system.nodes.len() > before {
            conditions = Conditions::of(system, &mut ends, forms, property);
        }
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

    /// Asks, with little work, whether the ends of the first open classes are joinable.
    /// So a small fault is found before a large closure is computed.
    fn probe(&self, system: &mut GroundSystem, relations: &mut Relations) -> Option<[Node; 2]> {
        let pair = |&(class, violation): &(Class, Violation)| match (
            violation,
            &self.stable.ends[class],
        ) {
            (Violation::MissesNormalForm(end, form), _) => Some([end, form]),
            (_, &[first, second, ..]) if self.property == Property::Cr => Some([first, second]),
            _ => None,
        };
        let pairs = self.suspected.iter().filter_map(pair).filter(|it| !system.is_partial(it[0]));
        let pairs = pairs.k_smallest_by_key(PROBED_CLASSES, |&[s, t]| s.max(t)).collect_vec();
        relations
            .trial(system, |relations, system| relations.first_apart(system, pairs, |pair| pair))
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
