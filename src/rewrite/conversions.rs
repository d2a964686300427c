//! Ways to make conversions from others: instances, contexts, halves and generalisations.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::step_at;
use crate::engine::{Attempt, Context};
use crate::proof::closing::Redex;
use crate::proof::{Conversion, Direction, Step, rule_of};
use crate::term::{Occurrences, Position, Rule, Substitution, Term, Terms, Variable};

/// The conversion of one step at the root by `rule` itself.
pub(crate) fn root_step(rule: Rule) -> Conversion {
    let direction = Direction::Forward;
    let position = Position::root();
    Conversion {
        start: rule.lhs,
        steps: vec![Step { direction, result: rule.rhs, position, rule }],
    }
}

/// `conversion` with the image of each term. The map must keep the steps valid.
pub(crate) fn mapped(conversion: &Conversion, mut image: impl FnMut(Term) -> Term) -> Conversion {
    let start = image(conversion.start);
    let steps =
        conversion.steps.iter().map(|step| Step { result: image(step.result), ..step.clone() });
    Conversion { start, steps: steps.collect() }
}

pub(crate) fn instantiate(
    terms: &mut Terms,
    conversion: &Conversion,
    substitution: &Substitution,
) -> Conversion {
    mapped(conversion, |term| terms.substitute(term, substitution))
}

/// `conversion` renamed so that the rule between its ends is canonical.
pub(crate) fn canonical(terms: &mut Terms, conversion: &Conversion) -> Conversion {
    let order = rule_of(conversion).sides().into_iter().chain(conversion.terms());
    let renaming = terms.renaming(order, Variable::new(0));
    instantiate(terms, conversion, &renaming)
}

/// `conversion` as it runs at `position` of `host`.
pub(super) fn embed(
    terms: &mut Terms,
    conversion: &Conversion,
    host: Term,
    position: &Position,
) -> Conversion {
    let mut put = |term| terms.replace(host, position, term).expect("the host has the position");
    let start = put(conversion.start);
    let inside = |step: &Step| Step {
        result: put(step.result),
        position: position.join(&step.position),
        ..*step
    };
    Conversion { start, steps: conversion.steps.iter().map(inside).collect() }
}

/// `conversion` with no term twice.
pub(super) fn without_cycles(conversion: Conversion) -> Conversion {
    let last_visit: FxHashMap<Term, usize> = conversion.terms().zip(0..).collect();
    let mut direct = Conversion::at(conversion.start);
    while let Some(step) = conversion.steps.get(last_visit[&direct.end()]) {
        direct.steps.push(step.clone());
    }
    direct
}

/// The derivations from both ends of a valley to its bottom.
pub(crate) fn halves(mut valley: Conversion) -> [Conversion; 2] {
    let bottom = valley.steps.partition_point(|step| step.direction == Direction::Forward);
    let steps = valley.steps.split_off(bottom);
    let rising = Conversion { start: valley.end(), steps };
    [valley, rising.reversed()]
}

/// Two derivations from one term, each from where their ways part.
pub(crate) fn parted(mut branches: [Conversion; 2]) -> [Conversion; 2] {
    let [left, right] = &branches;
    let shared = left.steps.iter().zip(&right.steps).take_while(|(a, b)| a == b).count();
    for branch in &mut branches {
        if let Some(last) = branch.steps.drain(..shared).next_back() {
            branch.start = last.result;
        }
    }
    branches
}

/// The same steps without the context that they share, and with variables for the subterms
/// that they do not inspect. There must be a step.
pub(crate) fn generalized(context: &mut Context, derivation: &Conversion) -> Attempt<Conversion> {
    let terms = &mut *context.terms;
    let first = &derivation.steps[0].position.0;
    let shared =
        |step: &Step| first.iter().zip(&step.position.0).take_while(|(a, b)| a == b).count();
    let depth = derivation.steps.iter().map(shared).min().unwrap_or(0);
    let redex = |step: &Step| Redex {
        position: Position(step.position.0[depth..].into()),
        rule: step.rule,
    };
    let redexes = derivation.steps.iter().map(redex).collect_vec();
    let core = terms.at(derivation.start, &Position(first[..depth].into()));
    let mut best = core.and_then(|core| replay(terms, core, &redexes)).expect("steps are local");

    let mut occurrences = Occurrences::of(best.start);
    while occurrences.next(terms).is_some() {
        context.budget.afford(terms.bytes())?;
        let fresh = terms.variable(terms.variable_above([best.start]));
        let start = terms.replace(best.start, occurrences.position(), fresh);
        if let Some(general) = start.and_then(|start| replay(terms, start, &redexes)) {
            best = general;
        }
    }
    Ok(best)
}

fn replay(terms: &mut Terms, start: Term, redexes: &[Redex]) -> Option<Conversion> {
    let mut derivation = Conversion::at(start);
    for redex in redexes {
        derivation.steps.push(step_at(terms, derivation.end(), redex)?);
    }
    Some(derivation)
}
