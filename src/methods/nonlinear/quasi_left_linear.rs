//! Systems that compare only data, and whose data terminate (after Suzuki, Aoto, Toyama 2013).
//!
//! Attach sorts. *Data* are the terms of the sort of a repeated left-side variable, and all
//! terms inside those. Let the rules for data terminate. Let each critical peak `t <- s -> u`
//! have a valley in which `t` takes at most one step by another rule, and `u` none unless the
//! peak is an overlay. Then the system is confluent: with all data in normal form, and read as
//! constants, the other rules are left-linear and almost parallel closed.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::engine::{Attempt, Bound, Context, GaveUp, require};
use crate::goal::{Confluence, Termination};
use crate::proof::Conversion;
use crate::proof::closing::{Closing, CriticalPeak, Relation};
use crate::proof::nonlinear::{DATA, QuasiLeftLinear};
use crate::proof::transform::Typing;
use crate::rewrite::{Attachment, Discipline, Reducts, Rewriter, ordinary_peaks, require_small};
use crate::term::Rule;
use crate::termination;

/// The reducts of an end, and the steps to normalise each. The work is their product.
const STEPS: Bound = Bound::new(30).plus_squares(30);

pub(super) fn prove(goal: Confluence, context: &mut Context) -> Attempt {
    let rules = goal.rules;
    require_small(context, rules)?;
    let types = data_types(context, rules)?;
    let symbols = types.iter().filter(|it| it.result == DATA).map(|it| Some(it.symbol));
    let symbols: FxHashSet<_> = symbols.collect();
    let (data, others): (Vec<Rule>, Vec<Rule>) =
        rules.iter().partition(|rule| symbols.contains(&context.terms.root(rule.lhs)));
    require(!others.is_empty())?;
    let termination = termination::prove(context, Termination::of(&data))?;
    let rewriters = [&data[..], &others, rules].map(|it| Rewriter::new(context.terms, it));
    let mut closings = Vec::new();
    for peak in ordinary_peaks(context, rules, rules)? {
        let valley = valley(context, &rewriters, &peak)?;
        closings.push(Closing::new(peak, [(Relation::Sequence, valley)]));
    }
    Ok(QuasiLeftLinear { types, termination, closings }.into())
}

/// Two sorts, with as few data as can be.
fn data_types(context: &Context, rules: &[Rule]) -> Attempt<Vec<Typing>> {
    let terms = &*context.terms;
    require(rules.iter().any(|rule| !rule.is_left_linear(terms)))?;
    let mut types = Attachment::most_general(context, rules, Discipline::Unordered)?.types;
    let mut pending: Vec<u32> = Vec::new();
    for rule in rules {
        context.check()?;
        let counts = terms.variable_counts(rule.lhs);
        let repeated = |&term: &_| terms.as_variable(term).is_some_and(|it| counts[&it] > 1);
        for term in terms.subterms([rule.lhs]) {
            let typing = types.binary_search_by_key(&terms.root(term), |it| Some(it.symbol));
            let places = typing.iter().flat_map(|&index| &types[index].arguments);
            pending.extend(
                places.zip(terms.arguments(term)).filter(|it| repeated(it.1)).map(|it| it.0),
            );
        }
    }
    let inside = types.iter().into_group_map_by(|it| it.result);
    let mut data = FxHashSet::default();
    while let Some(sort) = pending.pop() {
        if data.insert(sort) {
            pending.extend(inside.get(&sort).into_iter().flatten().flat_map(|it| &it.arguments));
        }
    }
    for sort in types.iter_mut().flat_map(|it| it.arguments.iter_mut().chain([&mut it.result])) {
        *sort = if data.contains(sort) { DATA } else { DATA + 1 };
    }
    Ok(types)
}

fn valley(
    context: &mut Context,
    [data, others, all]: &[Rewriter; 3],
    peak: &CriticalPeak,
) -> Attempt<Conversion> {
    let limit = STEPS.at(context.effort);
    let tidy = data.normalize(context, peak.left, limit)?;
    let mut ways = vec![tidy.clone()];
    for step in others.steps(context, tidy.end())? {
        let rest = data.normalize(context, step.result, limit)?;
        ways.push(
            tidy.clone().then(Conversion { start: tidy.end(), steps: vec![step] }).then(rest),
        );
    }
    let targets =
        Reducts::up_to(context, all, peak.right, if peak.is_overlay() { limit } else { 0 })?;
    for &target in targets.found() {
        let rest = data.normalize(context, target, limit)?;
        if let Some(way) = ways.iter().find(|way| way.end() == rest.end()) {
            return Ok(way.clone().then(targets.derivation(target).then(rest).reversed()));
        }
    }
    Err(if peak.is_overlay() && !targets.is_complete() {
        GaveUp::Exhausted
    } else {
        GaveUp::Hopeless
    })
}
