//! Facts of the form "s rewrites to t", and the cases into which one of them splits.
//!
//! A derivation either has no step at the root, or it has a first and a last one. The cases come
//! in the order that `docs/certificates/conditional.md` lays down.

use itertools::Itertools;

use super::rules::active_subterms;
use crate::goal::ConditionalSystem;
use crate::proof::Direction;
use crate::proof::infeasibility::Facts;
use crate::rewrite::unify::unify_all;
use crate::term::{Condition, ConditionType, Substitution, Term, Terms};

/// What the conditions say about rewriting. A common reduct is a variable that is not in `used`.
pub(crate) fn reachability(
    terms: &mut Terms,
    reading: ConditionType,
    conditions: &[Condition],
    used: impl IntoIterator<Item = Term>,
) -> Vec<Condition> {
    match reading {
        ConditionType::Oriented => conditions.to_vec(),
        ConditionType::SemiEquational => Vec::new(),
        ConditionType::Join => {
            let first =
                terms.variable_above(conditions.iter().flat_map(|it| it.sides()).chain(used));
            let mut facts = Vec::new();
            for (index, condition) in conditions.iter().enumerate() {
                let reduct = terms.variable(first + index);
                facts.extend(condition.sides().map(|side| Condition::new(side, reduct)));
            }
            facts
        }
    }
}

pub(crate) fn terms_of(facts: &Facts) -> impl Iterator<Item = Term> + Clone + '_ {
    facts.known.iter().chain(&facts.ends).flat_map(|it| it.sides())
}

pub(super) fn substitute(terms: &mut Terms, facts: &mut Facts, substitution: &Substitution) {
    for fact in facts.known.iter_mut().chain(&mut facts.ends) {
        let [source, target] = fact.sides().map(|side| terms.substitute(side, substitution));
        *fact = Condition::new(source, target);
    }
}

/// How often a variable occurs in `roots`, unless it is frozen somewhere.
pub(crate) fn occurrences(
    terms: &Terms,
    system: ConditionalSystem,
    variable: Term,
    roots: impl IntoIterator<Item = Term>,
) -> Option<u64> {
    let (name, mut total) = (terms.as_variable(variable)?, 0_u64);
    for root in roots.into_iter().filter(|&root| !terms.is_ground(root)) {
        let count = terms.variable_counts(root).get(&name).copied().unwrap_or(0);
        if count > 0 && system.map.is_some() {
            let active = active_subterms(terms, system, root);
            (active.iter().filter(|it| it.1 == variable).count() as u64 == count).then_some(())?;
        }
        total = total.saturating_add(count);
    }
    Some(total)
}

/// The cases of the first step at the root, or backward of the last, each with whether it has one.
/// The source, or backward the target, must be no variable.
pub(crate) fn split(
    terms: &mut Terms,
    system: ConditionalSystem,
    facts: &Facts,
    place: usize,
    direction: Direction,
) -> Vec<(Facts, bool)> {
    let (fact, first) = (facts.known[place], terms.variable_above(terms_of(facts)));
    let rootless = below_root(terms, system, facts.clone(), place);
    let mut cases = rootless.map(|case| (case, false)).into_iter().collect_vec();
    for rule in system.rules {
        let (side, pattern) = match direction {
            Direction::Forward => (fact.source, rule.lhs),
            Direction::Backward => (fact.target, rule.rhs),
        };
        if !terms.is_variable(pattern) && terms.root(pattern) != terms.root(side) {
            continue;
        }
        let rule = rule.renamed_from(terms, first);
        let used = terms_of(facts).chain(rule.terms());
        let conditions = reachability(terms, system.condition_type, &rule.conditions, used);
        let rootless = if direction == Direction::Forward { 0 } else { conditions.len() + 1 };
        let before = Condition::new(fact.source, rule.lhs);
        let after = Condition::new(rule.rhs, fact.target);
        let mut case = facts.clone();
        case.known.splice(place..=place, [vec![before], conditions, vec![after]].concat());
        cases.extend(below_root(terms, system, case, place + rootless).map(|case| (case, true)));
    }
    cases
}

/// The case that the fact at `place` has no step at the root, if that can be.
fn below_root(
    terms: &mut Terms,
    system: ConditionalSystem,
    mut facts: Facts,
    place: usize,
) -> Option<Facts> {
    let mut sides = facts.known[place].sides();
    let symbol = sides.iter().find_map(|&side| terms.root(side))?;
    let mut equal = Vec::new();
    if let Some(side) = sides.iter_mut().find(|side| terms.is_variable(**side)) {
        let first = terms.variable_above(terms_of(&facts));
        let arity = terms.signature().arity(symbol);
        let fresh = (0..arity).map(|index| terms.variable(first + index)).collect_vec();
        let pattern = terms.apply(symbol, &fresh);
        equal.push((std::mem::replace(side, pattern), pattern));
    }
    (terms.root(sides[0]) == terms.root(sides[1])).then_some(())?;
    let mut arguments = Vec::new();
    for (index, (&s, &t)) in
        terms.arguments(sides[0]).iter().zip(terms.arguments(sides[1])).enumerate()
    {
        match system.is_active(symbol, index) {
            true => arguments.push(Condition::new(s, t)),
            false => equal.push((s, t)),
        }
    }
    facts.known.splice(place..=place, arguments);
    if !equal.is_empty() {
        let unifier = unify_all(terms, equal)?;
        substitute(terms, &mut facts, &unifier);
    }
    Some(facts)
}
