//! Confluence under a replacement map: orthogonality, and Newman's lemma with extended critical
//! pairs (after Lucas, Vítores, Gutiérrez 2022). `docs/methods/context-sensitive.md` proves both.
//!
//! A step in a variable of a left side is harmless in plain rewriting, as it can be repeated in
//! each copy. It cannot if the rule freezes a copy. Such a variable is *exposed*.

use itertools::Itertools;

use super::pairs::{approach, excuse_all, is_essential};
use crate::engine::{Attempt, Context, GaveUp, require};
use crate::goal::{ConditionalSystem, ContextSensitive, Termination};
use crate::proof::conditional::{ActiveOrthogonal, ExtendedPairs, Joined, VariablePair};
use crate::proof::termination::TerminationProof;
use crate::rewrite::{
    ConditionalOverlap, ConditionalRules, Sharing, Unraveller, active_subterms,
    conditional_overlaps, is_covered, is_deterministic, occurrences, require_small_system,
};
use crate::term::{
    Condition, ConditionType, ConditionalRule, Position, Rule, Term, Terms, fresh_constant,
};
use crate::termination;

/// The part of a turn for each of the two attempts to prove termination.
const TERMINATION_SHARE: f64 = 0.5;

pub(super) fn orthogonal(goal: ContextSensitive, context: &mut Context) -> Attempt {
    let system = goal.system();
    require_small_system(context, system, [])?;
    for rule in goal.rules {
        context.check()?;
        let terms = &*context.terms;
        require(terms.is_linear(rule.lhs) && is_covered(terms, &[rule.lhs], rule.rhs))?;
        require(exposed(terms, system, rule).is_empty())?;
        require(goal.condition_type == ConditionType::SemiEquational || !tests_redex(terms, rule))?;
    }
    let overlaps = conditional_overlaps(context, system)?;
    require(overlaps.iter().all(|it| it.is_improper() || !is_essential(it)))?;
    Ok(ActiveOrthogonal {}.into())
}

/// Whether a condition has a variable of the left side.
fn tests_redex(terms: &Terms, rule: &ConditionalRule) -> bool {
    let bound = terms.variables([rule.lhs]);
    let tested = terms.variables(rule.conditions.iter().flat_map(|it| it.sides()));
    tested.iter().any(|variable| bound.contains(variable))
}

/// The variables that are active in `term` and frozen somewhere in the rule, with their positions.
fn half_frozen(
    terms: &Terms,
    system: ConditionalSystem,
    rule: &ConditionalRule,
    term: Term,
) -> Vec<(Position, Term)> {
    let is_frozen = |variable| occurrences(terms, system, variable, rule.terms()).is_none();
    let mut active = active_subterms(terms, system, term);
    active.retain(|&(_, subterm)| terms.is_variable(subterm) && is_frozen(subterm));
    active
}

fn exposed(
    terms: &Terms,
    system: ConditionalSystem,
    rule: &ConditionalRule,
) -> Vec<(Position, Term)> {
    half_frozen(terms, system, rule, rule.lhs)
}

pub(super) fn extended_pairs(goal: ContextSensitive, context: &mut Context) -> Attempt {
    let system = goal.system();
    require_small_system(context, system, [])?;
    require(goal.condition_type == ConditionType::Oriented)?;
    let rules = ConditionalRules::new(context.terms, system);
    for rule in goal.rules {
        context.check()?;
        require(is_deterministic(context.terms, rule))?;
        for &Condition { target, .. } in &rule.conditions {
            require(rules.is_strongly_irreducible(context.terms, target))?;
            require(half_frozen(context.terms, system, rule, target).is_empty())?;
        }
    }

    let filler = Some(fresh_constant(context.terms, "frozen"));
    let (filler, (chains, termination)) = match terminates(context, system, filler) {
        Ok(found) => (filler, found),
        Err(GaveUp::Exhausted) => {
            (None, terminates(context, system, None).map_err(|_| GaveUp::Exhausted)?)
        }
        Err(_) => (None, terminates(context, system, None)?),
    };
    let variable_pairs = variable_pairs(context, system)?;
    let join_overlap = |context: &mut Context, overlap: &ConditionalOverlap| {
        join(context, system, &overlap.conditions, overlap.ends)
    };
    let pairs = excuse_all(context, system, true, is_essential, join_overlap)?;
    Ok(ExtendedPairs { filler, chains, termination, pairs, variable_pairs }.into())
}

/// The unravelling, with `filler` for each frozen argument, and a proof that it terminates.
fn terminates(
    context: &mut Context,
    system: ConditionalSystem,
    filler: Option<Term>,
) -> Attempt<(Vec<Vec<Rule>>, TerminationProof)> {
    let mut unraveller = Unraveller::new(Sharing::None);
    let mut chains = Vec::new();
    for rule in system.rules {
        let rule = match filler {
            Some(filler) => rule.map(|term| without_frozen(context.terms, system, term, filler)),
            None => rule.clone(),
        };
        // A variable that the rule thaws is lost with its frozen argument.
        require(is_deterministic(context.terms, &rule))?;
        chains.push(unraveller.chain(context.terms, &rule));
    }
    let rules = chains.concat();
    let prove = |context: &mut Context| termination::prove(context, Termination::of(&rules));
    Ok((chains, context.with_share(TERMINATION_SHARE, prove)?))
}

fn without_frozen(terms: &mut Terms, system: ConditionalSystem, term: Term, filler: Term) -> Term {
    let mut result = term;
    for (position, subterm) in active_subterms(terms, system, term) {
        let Some(symbol) = terms.root(subterm) else { continue };
        let places = 0..terms.arguments(subterm).len();
        for index in places.filter(|&index| !system.is_active(symbol, index)).collect_vec() {
            let frozen = position.join(&Position(smallvec::smallvec![index as u32]));
            result =
                terms.replace(result, &frozen, filler).expect("it is below an active position");
        }
    }
    result
}

fn variable_pairs(context: &mut Context, system: ConditionalSystem) -> Attempt<Vec<VariablePair>> {
    let mut pairs = Vec::new();
    for (place, rule) in system.rules.iter().enumerate() {
        let new = context.terms.variable_above(rule.terms());
        let reduct = context.terms.variable(new);
        for (position, variable) in exposed(context.terms, system, rule) {
            let after_step = context.terms.replace(rule.lhs, &position, reduct);
            let ends = [after_step.expect("its own position"), rule.rhs];
            let assumed = [&rule.conditions[..], &[Condition::new(variable, reduct)]].concat();
            let Joined { left, right, .. } = join(context, system, &assumed, ends)?;
            pairs.push(VariablePair { rule: place, position, reduct, left, right });
        }
    }
    Ok(pairs)
}

fn join(
    context: &mut Context,
    system: ConditionalSystem,
    assumed: &[Condition],
    ends: [Term; 2],
) -> Attempt<Joined> {
    let near = approach(context, system, assumed, ends)?;
    (near.left.end() == near.right.end()).then_some(near).ok_or(GaveUp::Exhausted)
}
