//! CR and NFP (Felgenhauer 2018, sections 7.1 and 6.1), for a system with UNC.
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
use super::ends::Ends;
use super::relations::Relations;
use super::stable::Stable;
use super::unc::NormalForms;
use super::{Decision, System, Witness, evidence, sure};
use crate::engine::Attempt;
use crate::goal::Property;
use crate::proof::ground::{Node, Survey};

/// Why a class is open. Once its ends are exact, only the last can still be dispelled.
#[derive(Clone, Copy)]
enum Doubt {
    TwoSides(Side, Side),
    /// The end reaches no application on the stable side.
    OffSide(Side, Node),
    /// The end does not reach the normal form.
    Astray(Node, Node),
    SeveralEnds,
}

struct Conditions {
    property: Property,
    stable: Stable,
    doubts: Vec<(Class, Doubt)>,
}

pub(super) fn decide(
    system: &mut System,
    relations: &mut Relations,
    forms: &NormalForms,
    property: Property,
) -> Attempt<Decision> {
    let mut ends = Ends::of(system)?;
    let mut conditions = Conditions::of(system, &mut ends, forms, property);
    if property == Property::Cr && !conditions.doubts.is_empty() {
        let before = system.nodes.len();
        let several = |class| conditions.stable.ends[class].len() > 1;
        ends.add_nodes(system, several)?;
        log::debug!("added nodes: {}", system.nodes.len() - before);
        if system.nodes.len() > before {
            conditions = Conditions::of(system, &mut ends, forms, property);
        }
    }
    let open = conditions.doubts.len();
    log::debug!("open classes: {open}");

    relations.ends = Some(ends);
    let fault = conditions.probe(system, relations);
    log::debug!("faults found by probing: {}", fault.iter().len());
    if let Some(pair) = fault {
        return Ok(Decision::Fails(Witness::Convertible(pair)));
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
    if let Some(pair) = conditions.violation(system, relations)? {
        return Ok(Decision::Fails(Witness::Convertible(pair)));
    }
    let survey = Survey { exact: open, ..forms.survey(&system.congruence, property) };
    let certify = system.certify;
    let evidence = || evidence::confluence(system, relations, &conditions.stable, property);
    Ok(Decision::Holds(survey, certify.then(evidence).transpose()?))
}

impl Conditions {
    fn of(system: &mut System, ends: &mut Ends, forms: &NormalForms, property: Property) -> Self {
        let stable = Stable::of(system, ends);
        let System { nodes, congruence, facts, .. } = system;
        // The heads of the components that hold an application on the stable side of their class.
        let mut on_side = FixedBitSet::with_capacity(nodes.len());
        for node in nodes.all().filter(|_| property == Property::Cr) {
            if let Some(side) = congruence.side(node)
                && stable.sides[congruence.class(node)].first() == Some(&side)
            {
                on_side.insert(ends.components.head(node, facts).index());
            }
        }
        let doubt = |class: Class| {
            let (ends, sides) = (&stable.ends[class], &stable.sides[class]);
            if let Some(form) = forms.of_class(class) {
                let astray = ends.iter().find(|&&end| end != form);
                let other = sides.iter().find(|&&side| Some(side) != system.congruence.side(form));
                let off_side = other.map(|&side| Doubt::OffSide(side, form));
                return astray.map(|&end| Doubt::Astray(end, form)).or(off_side);
            }
            match *sides {
                _ if property == Property::Nfp => None,
                [first, second, ..] => Some(Doubt::TwoSides(first, second)),
                [side] if let Some(&end) = ends.iter().find(|end| !on_side[end.index()]) => {
                    Some(Doubt::OffSide(side, end))
                }
                _ => (ends.len() > 1).then_some(Doubt::SeveralEnds),
            }
        };
        // A class of partial applications fails only if one below it does. The checker
        // does not know this.
        let matters = |class: Class| system.certify || !system.is_partial(stable.ends[class][0]);
        let doubts = system.congruence.classes().filter_map(|class| Some((class, doubt(class)?)));
        let doubts = doubts.filter(|&(class, _)| matters(class)).collect();
        Self { property, stable, doubts }
    }

    /// Asks, with little work, whether the ends of the first open classes are joinable.
    /// So a small fault is found before a large closure is computed.
    fn probe(&self, system: &mut System, relations: &mut Relations) -> Option<[Node; 2]> {
        const CLASSES: usize = 64;
        let pair = |&(class, doubt): &(Class, Doubt)| match (doubt, &self.stable.ends[class]) {
            (Doubt::Astray(end, form), _) => Some([end, form]),
            (_, &[first, second, ..]) if self.property == Property::Cr => Some([first, second]),
            _ => None,
        };
        let pairs = self.doubts.iter().filter_map(pair).filter(|it| !system.is_partial(it[0]));
        let pairs = pairs.k_smallest_by_key(CLASSES, |&[s, t]| s.max(t)).collect_vec();
        relations.trial(system, |relations, system| {
            for pair in pairs {
                if !relations.joinable(system, pair)? {
                    return Ok(Some(pair));
                }
            }
            Ok(None)
        })
    }

    /// Explores the ends of the open classes, and of all that their stable sides rest on.
    fn explore(&self, system: &mut System, closure: &mut Closure) -> Attempt<()> {
        let mut seen = FixedBitSet::with_capacity(system.congruence.class_count);
        let mut pending = self.doubts.iter().map(|&(class, _)| class).collect_vec();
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
    fn violation(
        &self,
        system: &mut System,
        relations: &mut Relations,
    ) -> Attempt<Option<[Node; 2]>> {
        let partial =
            |&&(class, _): &&(Class, Doubt)| system.is_partial(self.stable.ends[class][0]);
        for &(class, doubt) in self.doubts.iter().sorted_by_key(partial) {
            let ends = sure(relations.ends.as_ref())?;
            let mut witness = |side| sure(self.stable.witness(system, ends, side));
            match doubt {
                Doubt::TwoSides(first, second) => {
                    return Ok(Some([witness(first)?, witness(second)?]));
                }
                Doubt::OffSide(side, end) => return Ok(Some([witness(side)?, end])),
                Doubt::Astray(end, form) => return Ok(Some([end, form])),
                Doubt::SeveralEnds => {
                    for pair in self.stable.ends[class].iter().copied().array_combinations() {
                        if !relations.joinable(system, pair)? {
                            return Ok(Some(pair));
                        }
                    }
                }
            }
        }
        Ok(None)
    }
}
