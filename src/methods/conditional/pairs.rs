//! Excuses for conditional critical pairs, cheapest first.
//!
//! Most criteria may presume that the steps which satisfy the conditions of a pair are confluent.

use itertools::{Itertools, iproduct};

use super::reducts::Reducts;
use crate::engine::{Answers, Ask, Attempt, Bound, Context, GaveUp, Kind, require};
use crate::goal::{ConditionalSystem, Infeasibility};
use crate::proof::Direction;
use crate::proof::conditional::{ConditionalPair, Excuse, Infeasible, Joined, SameSource};
use crate::proof::infeasibility::Facts;
use crate::rewrite::{
    ConditionalCaps, ConditionalOverlap, ConditionalRewriter, ConditionalRules, Constants,
    Solutions, by_equations, conditional_overlaps,
};
use crate::term::{Condition, Rule, Term};

/// The reducts of each end that are rewritten, first to find a short join and then any.
const FEW_REDUCTS: usize = 4;
const REDUCTS: Bound = Bound::new(30).times(3).until(6);
/// The states of the search that spares a feasible pair the attempts to refute it.
const STATES: Bound = Bound::new(50).times(2).until(6);

/// Closes each overlap by `join`, or by refuting its conditions.
pub(super) fn excuse_all(
    context: &mut Context,
    system: ConditionalSystem,
    presumes_confluence: bool,
    is_needed: impl Fn(&ConditionalOverlap) -> bool,
    join: impl Fn(&mut Context, &ConditionalOverlap) -> Attempt<Joined>,
) -> Attempt<Vec<ConditionalPair>> {
    let mut overlaps = conditional_overlaps(context, system)?;
    overlaps.retain(|it| !it.is_improper() && is_needed(it));
    // Pairs with no conditions fail soonest.
    overlaps.sort_by_key(|overlap| !overlap.conditions.is_empty());
    let mut pairs = Vec::new();
    for overlap in overlaps {
        let excuse = excuse(context, system, presumes_confluence, &overlap, &join)?;
        let ConditionalOverlap { outer, inner, position, peak, ends, conditions } = overlap;
        let ends = Condition::new(ends[0], ends[1]);
        pairs.push(ConditionalPair { outer, inner, position, peak, ends, conditions, excuse });
    }
    Ok(pairs)
}

/// Whether the checker asks for an excuse.
pub(super) fn is_essential(overlap: &ConditionalOverlap) -> bool {
    let is_trivial = overlap.position.is_root() && overlap.ends[0] == overlap.ends[1];
    !overlap.is_mirrored() && !is_trivial
}

fn excuse(
    context: &mut Context,
    system: ConditionalSystem,
    presumes_confluence: bool,
    overlap: &ConditionalOverlap,
    join: impl Fn(&mut Context, &ConditionalOverlap) -> Attempt<Joined>,
) -> Attempt<Excuse> {
    let conditions = &overlap.conditions;
    if presumes_confluence && let Some(excuse) = same_source(context, system, overlap) {
        return Ok(Excuse::SameSource(excuse));
    }
    let rules = ConditionalRules::new(context.terms, system);
    let mut solutions =
        Solutions::new(context.terms, &rules, system.condition_type, conditions, &[]);
    if solutions.next(context, STATES.at(context.effort)).is_ok() {
        return join(context, overlap).map(Excuse::Joined);
    }
    let infeasible = |context: &mut Context, up_to| {
        let ask = Ask { answers: Answers::Yes, effort: context.effort, up_to };
        let proof = context.solve(Infeasibility::of(system, conditions), ask)?;
        Ok(Excuse::Infeasible(Infeasible { proof }))
    };
    let contradictory = |context: &mut Context| {
        require(presumes_confluence && !context.cpf && system.map.is_none())?;
        let facts = Facts { known: conditions.clone(), ends: None };
        by_equations(context, system, facts).map(Excuse::Contradictory)
    };
    (context.with_share(0.1, |context| infeasible(context, Kind::Quick)))
        .or_else(|_: GaveUp| context.with_share(0.2, contradictory))
        .or_else(|_| context.with_share(0.3, |context| join(context, overlap).map(Excuse::Joined)))
        .or_else(|_| context.with_share(0.7, |context| infeasible(context, Kind::Search)))
        .map_err(|_| GaveUp::Exhausted)
}

/// A condition of each rule with the same source, and targets that cannot be joined.
fn same_source(
    context: &mut Context,
    system: ConditionalSystem,
    overlap: &ConditionalOverlap,
) -> Option<SameSource> {
    let (conditions, middle) = (&overlap.conditions, system.rules[overlap.outer].conditions.len());
    let pairs = iproduct!(0..middle, middle..conditions.len());
    let mut pairs = pairs.filter(|&(a, b)| conditions[a].source == conditions[b].source).peekable();
    pairs.peek()?;
    let mut caps = ConditionalCaps::new(context.terms, system, Direction::Forward);
    // CPF asks for targets in which nothing can be rewritten.
    let rules = ConditionalRules::new(context.terms, system);
    let (first, second) = pairs.find(|&(a, b)| {
        let targets = [conditions[a].target, conditions[b].target];
        let is_stable = |it| rules.is_strongly_irreducible(context.terms, it);
        (!context.cpf || targets.into_iter().all(is_stable))
            && caps.are_apart(context.terms, targets)
    })?;
    Some(SameSource { first, second })
}

/// Derivations from the ends by the oriented `system` and the assumed conditions. If they do not meet, the
/// ones to the simplest reducts that were seen.
pub(super) fn approach(
    context: &mut Context,
    system: ConditionalSystem,
    assumed: &[Condition],
    ends: [Term; 2],
) -> Attempt<Joined> {
    let mut constants = Constants::default();
    let mut freeze = |term| constants.freeze(context.terms, term);
    let assumed = assumed.iter().map(|it| Rule::new(freeze(it.source), freeze(it.target)).into());
    let rules = assumed.chain(system.rules.iter().cloned()).collect_vec();
    let ends = ends.map(freeze);
    let system = system.with_rules(&rules);
    let mut rewriter = ConditionalRewriter::new(context.terms, system, constants);
    let mut sides = ends.map(|end| Reducts::new(context, end));
    let mut places = None;
    for limit in [FEW_REDUCTS, REDUCTS.at(context.effort)] {
        for side in sides.iter_mut().filter(|_| places.is_none() && ends[0] != ends[1]) {
            side.grow(context, &mut rewriter, limit)?;
            side.descend(context, &mut rewriter, 0, limit)?;
        }
        places = places.or_else(|| sides[0].meeting(&sides[1]));
    }
    let places =
        places.unwrap_or_else(|| sides.each_ref().map(|side| side.simplest(context.terms)));
    let [left, right] = [0, 1]
        .map(|it| rewriter.constants.thaw_steps(context.terms, sides[it].derivation(places[it])));
    Ok(Joined { left, right, rest: None })
}
