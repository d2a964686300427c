//! Terms from which a conditional system may fork, each with its first two steps.
//!
//! They are solved overlaps, also of a rule with itself, and solved left sides with a redex for a
//! variable: rewriting there can falsify a condition, or be forbidden after the step.

use itertools::Itertools;

use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::proof::conditional::ConditionalConversion;
use crate::rewrite::{
    ConditionalOverlap, ConditionalRules, Solutions, active_subterms, conditional_overlaps,
};
use crate::term::{ConditionalRule, Substitution, Term, Terms};

/// The solutions taken from one overlap.
const SOLUTIONS: Bound = Bound::new(2).times(2).until(6);
/// The states that the search for one solution may expand.
const STATES: Bound = Bound::new(60).times(3).until(7);
/// The overlaps at variables. There are as many as variables times rules.
const VARIABLE_OVERLAPS: Bound = Bound::new(40).times(4).until(6);

/// Calls `visit` with the two steps of each seed, until it has a result. Each overlap has its
/// first solution seen before any has its second.
pub(super) fn find_map<T>(
    context: &mut Context,
    rules: &ConditionalRules,
    mut visit: impl FnMut(&mut Context, [ConditionalConversion; 2]) -> Attempt<Option<T>>,
) -> Attempt<Option<T>> {
    let system = rules.system;
    let mut overlaps = conditional_overlaps(context, system)?;
    overlaps
        .retain(|it| !it.is_mirrored() && (it.ends[0] != it.ends[1] || !it.conditions.is_empty()));
    overlaps.sort_by_key(|it| (it.ends[0] == it.ends[1], it.conditions.len()));
    overlaps.extend(variable_overlaps(context, rules)?);
    let mut open = overlaps.iter().map(|overlap| (overlap, None)).collect_vec();
    for _ in 0..SOLUTIONS.at(context.effort) {
        for (overlap, search) in std::mem::take(&mut open) {
            let watched = [overlap.peak, overlap.ends[0], overlap.ends[1]];
            let mut search = search.unwrap_or_else(|| {
                let reading = system.condition_type;
                Solutions::new(context.terms, rules, reading, &overlap.conditions, &watched)
            });
            match search.next(context, STATES.at(context.effort)) {
                Ok(solved) => {
                    if let Some(result) = visit(context, overlap.branches(system, solved))? {
                        return Ok(Some(result));
                    }
                    open.push((overlap, Some(search)));
                }
                Err(GaveUp::Memory) => return Err(GaveUp::Memory),
                Err(_) => context.check()?,
            }
        }
    }
    Ok(None)
}

/// For each variable of a left side where a step may do harm, that side with each redex there.
pub(super) fn variable_overlaps(
    context: &mut Context,
    rules: &ConditionalRules,
) -> Attempt<Vec<ConditionalOverlap>> {
    let (system, mut found) = (rules.system, Vec::new());
    for (outer, rule) in system.rules.iter().enumerate() {
        let first = context.terms.variable_above(rule.terms());
        let places = active_subterms(context.terms, system, rule.lhs).into_iter();
        for (position, subterm) in places.unique_by(|it| it.1) {
            let Some(variable) = context.terms.as_variable(subterm) else { continue };
            if system.map.is_none() && !is_constrained(context.terms, rule, subterm) {
                continue;
            }
            for (inner, other) in system.rules.iter().enumerate() {
                context.check()?;
                if found.len() == VARIABLE_OVERLAPS.at(context.effort) {
                    return Ok(found);
                }
                let terms = &mut *context.terms;
                let other = other.renamed_from(terms, first);
                let redex = Substitution::from_iter([(variable, other.lhs)]);
                let ConditionalRule { lhs, rhs, conditions } =
                    rule.map(|it| terms.substitute(it, &redex));
                let ends = [terms.replace(lhs, &position, other.rhs).expect("its position"), rhs];
                let (position, conditions) =
                    (position.clone(), [conditions, other.conditions].concat());
                found.push(ConditionalOverlap {
                    inner,
                    outer,
                    position,
                    peak: lhs,
                    ends,
                    conditions,
                });
            }
        }
    }
    Ok(found)
}

/// Whether the variable is repeated on the left, or occurs in a condition.
fn is_constrained(terms: &Terms, rule: &ConditionalRule, variable: Term) -> bool {
    let is_repeated = |it| terms.variable_counts(rule.lhs)[&it] > 1;
    terms.as_variable(variable).is_some_and(is_repeated)
        || terms.subterms(rule.terms().skip(2)).contains(&variable)
}
