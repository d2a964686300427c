//! UNR, for a system without UNC. It replaces Listing 6 (section 5.3).
//!
//! The system has UNR exactly if
//! 1. no node reaches two normal forms; the one that it reaches then becomes a node; and
//! 2. no normal node has a common ancestor with another normal form.
//!
//! That other one is a node, which `meetable` sees, or else it is *external*: the paper's automaton
//! accepts it in the state ⋆. So of the paper's sets W' only one bit is left: whether a node meets
//! an external normal form.
//!
//! Only the *doubtful* classes, which may have several normal forms, can fail. The work is
//! confined to them and the classes below them.

use fixedbitset::FixedBitSet;
use index_vec::IndexVec;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::congruence::Class;
use super::ends::EndForest;
use super::facts::{Edge, Fact};
use super::meetable::{Meetable, Origins};
use super::reducts::two_normal_forms;
use super::relations::Relations;
use super::unc::NormalFormsByClass;
use super::{Decision, GroundSystem, Witness, evidence, sure};
use crate::engine::Attempt;
use crate::goal::Property;
use crate::proof::ground::{Node, Survey};
use crate::term::Groups;

/// A normal form that some node meets: a node, or with `None` an external normal form.
type Partner = Option<Node>;

/// For a node that meets an external normal form: an application that reaches it, and what the
/// arguments of that meet.
pub(super) type External = IndexVec<Node, Option<(Node, [Partner; 2])>>;

pub(super) fn decide(
    system: &mut GroundSystem,
    relations: &mut Relations,
    forms: &NormalFormsByClass,
) -> Attempt<Decision> {
    let (doubtful, in_scope) = classes(system, forms);
    let GroundSystem { nodes, congruence, .. } = system;
    nodes.rules.retain(|&(lhs, _)| in_scope[congruence.class(lhs).index()]);
    let scope = |system: &GroundSystem| {
        system
            .nodes
            .all()
            .filter(|&node| in_scope[system.congruence.class(node).index()])
            .collect_vec()
    };

    // Part of F is enough for a NO, so the rules alone have the first try.
    let rules = system.nodes.rules.iter().map(Edge::rule).collect_vec();
    if let Some(fork) = two_normal_forms(system, &scope(system), rules.iter().copied())? {
        return Ok(Decision::Fails(Witness::Fork(fork)));
    }
    relations.ends = Some(EndForest::of_rules(system)?);
    // The second round, if there is one, adds no node.
    let scope = loop {
        let scope = scope(system);
        let count = system.nodes.len();
        let (_, closure) = relations.closure(system)?;
        for &node in &scope {
            if system.nodes.arguments(node).is_some() {
                closure.explore(system, node)?;
            }
        }
        if let Some(fork) = two_normal_forms(system, &scope, closure.graph())? {
            return Ok(Decision::Fails(Witness::Fork(fork)));
        }
        if system.nodes.len() == count {
            break scope;
        }
        relations.forget_closure();
    };

    let (_, closure) = relations.closure(system)?;
    let meetable = Meetable::of(system, closure, &scope)?;
    let external = external(system, &meetable, &scope)?;
    let normal = |node: &Node| system.nodes.is_normal(*node);
    for node in scope.iter().copied().filter(normal).filter(|&node| !system.is_partial(node)) {
        let other =
            meetable.sets.members(meetable.row(node)?).filter(normal).find(|&it| it != node);
        if other.is_some() || external[node].is_some() {
            let origins = Origins::new(system, closure, &meetable);
            let reach = closure.reachable(&mut system.facts);
            return Ok(Decision::Fails(Witness::Fork(fork(
                system,
                &origins,
                &external,
                reach,
                (node, other),
            )?)));
        }
    }
    let survey = Survey {
        exact: doubtful.count_ones(..),
        ..forms.survey(&system.congruence, Property::Unr)
    };
    let evidence = || evidence::unr(system, closure, &meetable, &external, &scope, &doubtful);
    Ok(Decision::Holds(survey, system.certify.then(evidence).transpose()?))
}

/// The doubtful classes, and those together with all below them.
fn classes(system: &GroundSystem, forms: &NormalFormsByClass) -> (FixedBitSet, FixedBitSet) {
    let congruence = &system.congruence;
    let close = |mut pending: Vec<Class>, next: &dyn Fn(Class, &mut Vec<Class>)| {
        let mut set = FixedBitSet::with_capacity(congruence.class_count);
        while let Some(class) = pending.pop() {
            if !set.put(class.index()) {
                next(class, &mut pending);
            }
        }
        set
    };
    let clashing = forms.clashes.iter().map(|clash| congruence.class(clash[0])).collect();
    let doubtful = close(clashing, &|class, pending| {
        pending.extend(congruence.users[class].iter().map(|&side| congruence.sides[side].result));
    });
    let arguments = congruence.sides.iter().map(|side| (side.result, side.arguments));
    let below = Groups::new(congruence.class_count, arguments);
    let scope = close(doubtful.ones().map(Class::new).collect(), &|class, pending| {
        pending.extend(below[class].iter().flatten());
    });
    (doubtful, scope)
}

/// An application meets an external normal form if its arguments meet normal forms whose application is no node.
fn external(system: &mut GroundSystem, meetable: &Meetable, scope: &[Node]) -> Attempt<External> {
    let GroundSystem { nodes, budget, .. } = system;
    let mut normal: FxHashMap<_, Vec<Node>> = FxHashMap::default();
    let mut external: External = vec![None; nodes.len()].into();
    let mut applications = scope.to_vec();
    while let Some(node) = applications.pop() {
        let Some(arguments) = nodes.arguments(node).filter(|_| external[node].is_none()) else {
            continue;
        };
        let rows = [meetable.row(arguments[0])?, meetable.row(arguments[1])?];
        for row in rows {
            let members = || meetable.sets.members(row).filter(|&it| nodes.is_normal(it)).collect();
            budget.spend(normal.entry(row).or_insert_with(members).len())?;
        }
        let [left, right] = [0, 1].map(|place| {
            let outside = external[arguments[place]].map(|_| None);
            normal[&rows[place]].iter().copied().map(Some).chain(outside)
        });
        let is_external =
            |&(s, t): &(Partner, Partner)| s.zip(t).and_then(|(s, t)| nodes.find(s, t)).is_none();
        let Some(partners) = left.cartesian_product(right).find(is_external) else { continue };

        let mut reducts = vec![node];
        while let Some(reduct) = reducts.pop() {
            if external[reduct].is_none() {
                external[reduct] = Some((node, partners.into()));
                reducts.extend(&meetable.successors[reduct]);
                let users = meetable.sets.users(reduct);
                applications.extend(users.filter(|it| scope.binary_search(it).is_ok()));
            }
        }
    }
    Ok(external)
}

/// Builds the common ancestor of a node and what it meets, from the arguments up.
fn fork(
    system: &mut GroundSystem,
    origins: &Origins,
    external: &External,
    reach: Fact,
    goal: (Node, Partner),
) -> Attempt<[Edge; 2]> {
    let mut forks: FxHashMap<(Node, Partner), [Edge; 2]> = FxHashMap::default();
    let mut pending = vec![goal];
    while let Some(&(node, partner)) = pending.last() {
        // The fork passes `p`, and `q` unless it ends in an external normal form.
        let (p, q, partners) = match partner {
            Some(other) => {
                let [p, q] = origins.of(system, [node, other])?;
                (p, Some(q), system.nodes.arguments(q).map(|arguments| arguments.map(Some)))
            }
            None => sure(external[node]).map(|(p, partners)| (p, None, Some(partners)))?,
        };
        let mut branches = [Edge::at(p); 2];
        if q != Some(p) {
            let (arguments, partners) = sure(system.nodes.arguments(p).zip(partners))?;
            let goals = [0, 1].map(|place| (arguments[place], partners[place]));
            let [Some(&left), Some(&right)] = goals.map(|goal| forks.get(&goal)) else {
                pending.extend(goals.into_iter().filter(|goal| !forks.contains_key(goal)));
                continue;
            };
            let top = sure(system.apply_like(p, [left[0].from, right[0].from]))?;
            for (branch, (left, right)) in branches.iter_mut().zip(left.into_iter().zip(right)) {
                let end = sure(system.apply_like(p, [left.to, right.to]))?;
                *branch = Edge::new(top, end, system.facts.inside(left.fact, right.fact));
            }
        }
        for (branch, end) in branches.iter_mut().zip([Some(node), partner]) {
            *branch = branch
                .then(Edge::new(branch.to, end.unwrap_or(branch.to), reach), &mut system.facts);
        }
        forks.insert((node, partner), branches);
        pending.pop();
    }
    Ok(forks[&goal])
}
