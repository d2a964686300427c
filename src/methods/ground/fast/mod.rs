//! Decides CR, NFP, UNC and UNR of ground systems (Felgenhauer, LMCS 14(4:7), 2018).
//!
//! | Step | Files |
//! |---|---|
//! | Terms become nodes, and nodes fall into classes | `dependency_order`, `nodes`, `congruence` |
//! | UNC, which the others build on | `unc` |
//! | A cheap pass finds part of the rewrite closure | `ends`, `components`, `stable` |
//! | The exact closure, for what that leaves open | `closure`, `joinable`, `sets`, `row` |
//! | NFP and CR | `confluence`, `probe` |
//! | UNR, where UNC fails | `unr`, `reducts`, `meetable` |
//! | A counterexample that is fit to show | `forks`, `short`, `steps`, `sketch` |
//! | The reasons, as a certificate | `facts`, `conversions`, `relations`, `evidence` |
//!
//! `textbook` has the paper's procedures as they are printed. Each file here names the one that it
//! replaces.
//!
//! A ground system is ground confluent exactly if it is confluent, so GCR comes free.

mod closure;
mod components;
mod confluence;
mod congruence;
mod conversions;
mod dependency_order;
mod ends;
mod evidence;
mod facts;
mod forest;
mod forks;
mod joinable;
mod meetable;
mod nodes;
mod probe;
mod queues;
mod reducts;
mod relations;
mod row;
mod sets;
mod short;
mod sketch;
mod stable;
mod steps;
mod unc;
mod unr;

use congruence::Congruence;
use facts::{Edge, Fact, Facts};
use nodes::Nodes;
use relations::Relations;
use unc::NormalFormsByClass;

use crate::engine::{Attempt, Budget, Context, GaveUp, require};
use crate::goal::{Plain, Property};
use crate::proof::ground::{Account, Evidence, GroundProof, Node, Survey};

/// What every phase works on.
struct GroundSystem {
    nodes: Nodes,
    congruence: Congruence,
    facts: Facts,
    budget: Budget,
    /// Whether a YES needs its evidence.
    certify: bool,
    /// Whether other methods have yet to get a turn.
    is_first_turn: bool,
}

impl GroundSystem {
    /// The application of `arguments`, which are convertible to those of `like`.
    fn apply_like(&mut self, like: Node, arguments: [Node; 2]) -> Option<Node> {
        let side = self.congruence.side(like)?;
        Some(self.congruence.apply(&mut self.nodes, side, arguments))
    }

    /// Whether `node` lacks arguments, and so is no term of the user's.
    fn is_partial(&self, node: Node) -> bool {
        let first =
            self.congruence.side(node).map_or(node, |side| self.congruence.sides[side].node);
        !self.nodes.is_subterm_of_rule(first)
    }
}

/// Two convertible terms that the property does not allow.
#[derive(Clone, Copy, Debug)]
enum Witness {
    /// Derivations from one term to the two.
    Fork([Edge; 2]),
    Convertible([Node; 2]),
}

impl Witness {
    fn ends(self) -> [Node; 2] {
        match self {
            Self::Fork(branches) => branches.map(|branch| branch.to),
            Self::Convertible(ends) => ends,
        }
    }

    fn conversion(self, facts: &mut Facts) -> Edge {
        match self {
            Self::Fork([left, right]) => left.reversed().then(right, facts),
            Self::Convertible([left, right]) => Edge::new(left, right, Fact::CONVERTIBLE),
        }
    }
}

enum Decision {
    Holds(Survey, Option<Evidence>),
    Fails(Witness),
}

/// Turns a broken invariant into a MAYBE.
fn sure<T>(value: Option<T>) -> Attempt<T> {
    debug_assert!(value.is_some(), "an invariant of the ground decider is broken");
    value.ok_or(GaveUp::Hopeless)
}

pub(super) fn decide(goal: Plain, context: &mut Context) -> Attempt {
    require(goal.rules.iter().all(|rule| rule.is_ground(context.terms)))?;
    let nodes = Nodes::of(context.terms, goal.rules);
    let mut budget = context.budget.clone();
    let congruence = Congruence::of(&nodes, &mut budget)?;
    log::debug!("{} nodes in {} classes", nodes.len(), congruence.class_count);
    let certify = context.certify && !context.cpf;
    let (facts, is_first_turn) = (Facts::new(), context.effort == 0 && context.depth == 0);
    let system = &mut GroundSystem { nodes, congruence, facts, budget, certify, is_first_turn };
    let relations = &mut Relations::default();

    let property = if goal.property == Property::Gcr { Property::Cr } else { goal.property };
    let (account, evidence) = match decision(system, relations, property)? {
        Decision::Holds(survey, evidence) => {
            require(!context.cpf)?;
            (Account::Holds(survey), evidence)
        }
        Decision::Fails(witness) => {
            let witness = forks::improve(system, relations, property, witness)?;
            if context.cpf {
                let conversion = sketch::in_full(system, relations, witness, context.terms)?;
                return context.refute(goal.into(), &conversion);
            }
            let sketch = sketch::of(system, relations, witness, context.terms)?;
            let refute = || evidence::refutation(system, relations, witness, sketch.ends);
            let evidence = certify.then(refute).transpose()?;
            (Account::Fails(sketch), evidence)
        }
    };
    Ok(GroundProof { account: Some(account), evidence }.into())
}

/// CR implies NFP, NFP implies UNC, and UNC implies UNR. So UNC, the cheapest, goes first.
fn decision(
    system: &mut GroundSystem,
    relations: &mut Relations,
    property: Property,
) -> Attempt<Decision> {
    let forms = NormalFormsByClass::of(&mut system.nodes, &mut system.congruence);
    log::debug!("pairs of convertible normal forms: {}", forms.clashes.len());
    match (forms.clashes.first(), property) {
        (None, Property::Unc | Property::Unr) => {
            let survey = forms.survey(&system.congruence, Property::Unc);
            Ok(Decision::Holds(survey, system.certify.then(|| evidence::unc(system))))
        }
        (None, _) => confluence::decide(system, relations, &forms, property),
        (Some(_), Property::Unr) => unr::decide(system, relations, &forms),
        (Some(&clash), _) => Ok(Decision::Fails(Witness::Convertible(clash))),
    }
}
