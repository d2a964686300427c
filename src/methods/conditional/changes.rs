//! Changes to single rules that keep which terms rewrite to which.
//!
//! Rules that others can stand in for are dropped, and so are conditions that always hold. Other
//! conditions are inlined, unfolded by their first step at the root, or put in a better order.

use itertools::Itertools;

use crate::engine::{Attempt, Bound, Context};
use crate::goal::ConditionalSystem;
use crate::proof::Direction;
use crate::proof::conditional::{
    Cause, Change, ConditionalConversion, Derivable, Inlined, Reordered, Satisfied, Unfolded,
};
use crate::proof::infeasibility::Facts;
use crate::rewrite::{
    ConditionalRules, Constants, Solutions, is_covered, is_deterministic, occurrences, split,
};
use crate::term::{Condition, ConditionType, ConditionalRule, Rule, Substitution, Term, Terms};

/// The states of a search that shows a condition or a rule to be needless.
const STATES: Bound = Bound::new(25).times(3).until(5);
/// The unfoldings of defined symbols, for each rule that the system had. They may never end.
const UNFOLDINGS: Bound = Bound::new(2).plus(1).until(4);
/// The changes for each symbol that the system had. Unfolding constructors may never end either.
const CHANGES_PER_SYMBOL: usize = 2;
/// Inlining may double a term each time. Beyond this size it stops.
const MAX_INLINED: usize = 500;

/// Makes changes until none applies, and gives them. With `unfolds`, calls are unfolded too.
pub(super) fn apply_all(
    context: &mut Context,
    system: ConditionalSystem,
    rules: &mut Vec<ConditionalRule>,
    unfolds: bool,
) -> Attempt<Vec<Change>> {
    let symbols: usize =
        rules.iter().flat_map(|it| it.terms()).map(|it| context.terms.size(it)).sum();
    let mut unfoldings = if unfolds { UNFOLDINGS.at(context.effort) * rules.len() } else { 0 };
    let (mut changes, mut place) = (Vec::new(), 0);
    while place < rules.len() && changes.len() < CHANGES_PER_SYMBOL * (symbols + unfoldings) {
        context.spend(10 * rules.len())?;
        let system = ConditionalSystem { rules, ..system };
        let mut found = change(context, system, place);
        if found.is_none() && unfoldings > 0 {
            found = unfolded(context.terms, system, place, true);
            unfoldings -= usize::from(found.is_some());
        }
        let Some((cause, replacement)) = found else {
            place += 1;
            continue;
        };
        rules.splice(place..=place, replacement.iter().cloned());
        changes.push(Change { place, cause, replacement });
    }
    Ok(changes)
}

type Found = Option<(Cause, Vec<ConditionalRule>)>;

fn change(context: &mut Context, system: ConditionalSystem, place: usize) -> Found {
    let rule = &system.rules[place];
    let mut conditions = 0..rule.conditions.len();
    let inlined = conditions.clone().find_map(|it| inlined(context.terms, system, rule, it));
    if inlined.is_some() || context.cpf {
        return inlined;
    }
    unfolded(context.terms, system, place, false)
        .or_else(|| conditions.find_map(|it| satisfied(context, system, rule, it)))
        .or_else(|| derivable(context, system, place))
        .or_else(|| reordered(context.terms, rule))
}

fn inlined(
    terms: &mut Terms,
    system: ConditionalSystem,
    rule: &ConditionalRule,
    condition: usize,
) -> Found {
    let mut rule = rule.clone();
    let Condition { source, target } = rule.conditions.remove(condition);
    let fixed = rule.conditions.iter().map(|it| it.target).chain([rule.lhs, source]);
    let is_private = occurrences(terms, system, target, fixed) == Some(0);
    (system.condition_type == ConditionType::Oriented && is_private).then_some(())?;
    let copies = occurrences(terms, system, target, rule.terms())? as usize;
    (copies.saturating_mul(terms.size(source)) <= MAX_INLINED).then_some(())?;
    let binding = Substitution::from_iter([(terms.as_variable(target)?, source)]);
    Some((
        Cause::Inlined(Inlined { condition }),
        vec![rule.map(|it| terms.substitute(it, &binding))],
    ))
}

/// Unfolds a source whose root is a constructor; or with `calls`, one that is ground or has one case.
fn unfolded(terms: &mut Terms, system: ConditionalSystem, place: usize, calls: bool) -> Found {
    (system.condition_type == ConditionType::Oriented).then_some(())?;
    let (rule, rules) = (&system.rules[place], ConditionalRules::new(terms, system));
    let facts =
        Facts { known: rule.conditions.clone(), ends: Some(Condition::new(rule.lhs, rule.rhs)) };
    rule.conditions.iter().enumerate().find_map(|(condition, &Condition { source, target })| {
        let is_cyclic = terms.is_variable(target) && terms.subterms([source]).contains(&target);
        let fits =
            !terms.is_variable(source) && !is_cyclic && rules.is_defined(terms, source) == calls;
        let cases = fits.then(|| split(terms, system, &facts, condition, Direction::Forward))?;
        (cases.len() <= 1 || terms.is_ground(source)).then_some(())?;
        let rule = |(Facts { known, ends }, _)| {
            ends.map(|it| ConditionalRule { lhs: it.source, rhs: it.target, conditions: known })
        };
        Some((
            Cause::Unfolded(Unfolded { condition }),
            cases.into_iter().filter_map(rule).collect(),
        ))
    })
}

fn satisfied(
    context: &mut Context,
    system: ConditionalSystem,
    rule: &ConditionalRule,
    condition: usize,
) -> Found {
    let mut rest = rule.clone();
    let wanted = rest.conditions.remove(condition);
    let conversion = holds(context, system, &rest, wanted, system.condition_type)?;
    Some((Cause::Satisfied(Satisfied { condition, conversion }), vec![rest]))
}

fn derivable(context: &mut Context, system: ConditionalSystem, place: usize) -> Found {
    let mut others = system.rules.to_vec();
    let rule = others.remove(place);
    let wanted = Condition::new(rule.lhs, rule.rhs);
    let derivation =
        holds(context, system.with_rules(&others), &rule, wanted, ConditionType::Oriented)?;
    Some((Cause::Derivable(Derivable { derivation }), Vec::new()))
}

/// A conversion for `wanted`, whatever the variables of `rule` are, given its conditions.
fn holds(
    context: &mut Context,
    system: ConditionalSystem,
    rule: &ConditionalRule,
    wanted: Condition,
    reading: ConditionType,
) -> Option<ConditionalConversion> {
    let (terms, mut constants) = (&mut *context.terms, Constants::default());
    let variables = terms.variables(rule.terms());
    let constant = |it| {
        let variable = terms.variable(it);
        (it, constants.freeze(terms, variable))
    };
    let frozen: Substitution = variables.into_iter().map(constant).collect();
    let mut freeze = |it: Condition| it.sides().map(|side: Term| terms.substitute(side, &frozen));
    let assumed =
        rule.conditions.iter().filter(|_| system.condition_type == ConditionType::Oriented);
    let assumed = assumed.map(|&it| freeze(it)).map(|[lhs, rhs]| Rule::new(lhs, rhs).into());
    let rules = assumed.chain(system.rules.iter().cloned()).collect_vec();
    let [source, target] = freeze(wanted);
    let rules = ConditionalRules::new(terms, system.with_rules(&rules));
    let mut solutions =
        Solutions::new(terms, &rules, reading, &[Condition::new(source, target)], &[]);
    let conversion = solutions.next(context, STATES.at(context.effort)).ok()?.conversions.pop()?;
    Some(constants.thaw_steps(context.terms, conversion))
}

/// An order of the conditions that makes the rule deterministic.
fn reordered(terms: &Terms, rule: &ConditionalRule) -> Found {
    (!is_deterministic(terms, rule)).then_some(())?;
    let (mut known, mut waiting, mut conditions) =
        (vec![rule.lhs], rule.conditions.clone(), Vec::new());
    while !waiting.is_empty() {
        let next =
            waiting.remove(waiting.iter().position(|it| is_covered(terms, &known, it.source))?);
        known.push(next.target);
        conditions.push(next);
    }
    let rule = ConditionalRule { conditions, ..*rule };
    is_deterministic(terms, &rule).then(|| (Cause::Reordered(Reordered {}), vec![rule]))
}
