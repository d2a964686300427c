//! Facts of the form "s rewrites to t", and the cases into which one of them splits.
//!
//! A derivation from s to t either has no step at the root, or it has a first and a last one.
//! So each solution of the facts extends to a solution of one case, whose derivations are parts
//! of its own. Conversely, with oriented or join conditions, a case implies the fact.

use itertools::Itertools;

use crate::check::{Checked, Checker, ensure, refuse};
use crate::goal::ConditionalSystem;
use crate::proof::Direction;
use crate::proof::infeasibility::Facts;
use crate::term::{Condition, ConditionType, ConditionalRule, Substitution, Term};

/// What the conditions say about rewriting. A common reduct is a variable that is not in `used`.
pub(super) fn reachability(
    checker: &mut Checker,
    reading: ConditionType,
    conditions: &[Condition],
    used: impl IntoIterator<Item = Term>,
) -> Checked<Vec<Condition>> {
    let all = conditions.iter().flat_map(|it| it.sides()).chain(used).collect_vec();
    checker.look_through(all.iter().copied())?;
    let first = checker.terms.variable_above(all);
    let meet = |(index, condition): (usize, &Condition)| {
        let reduct = checker.terms.variable(first + index);
        condition.sides().map(|side| Condition::new(side, reduct))
    };
    Ok(match reading {
        ConditionType::Oriented => conditions.to_vec(),
        ConditionType::Join => conditions.iter().enumerate().flat_map(meet).collect(),
        ConditionType::SemiEquational => Vec::new(),
    })
}

pub(in crate::check) fn terms_of(facts: &Facts) -> impl Iterator<Item = Term> + Clone + '_ {
    facts.known.iter().chain(&facts.ends).flat_map(|it| it.sides())
}

pub(super) fn fact_at(facts: &Facts, place: usize) -> Checked<Condition> {
    let Some(&fact) = facts.known.get(place) else { refuse!("cases: there is no fact {place}") };
    Ok(fact)
}

pub(super) fn instance(
    checker: &mut Checker,
    facts: &Facts,
    substitution: &Substitution,
) -> Checked<Facts> {
    let mut image = |it: &Condition| {
        let source = checker.instance(it.source, substitution)?;
        Ok(Condition::new(source, checker.instance(it.target, substitution)?))
    };
    let known = facts.known.iter().map(&mut image).collect::<Checked<_>>()?;
    Ok(Facts { known, ends: facts.ends.as_ref().map(image).transpose()? })
}

/// A copy of the rule that shares no variable with the facts.
pub(super) fn renamed(
    checker: &mut Checker,
    rule: &ConditionalRule,
    facts: &Facts,
) -> Checked<ConditionalRule> {
    checker.look_through(terms_of(facts).chain(rule.terms()))?;
    let first = checker.terms.variable_above(terms_of(facts));
    Ok(rule.renamed_from(&mut checker.terms, first))
}

/// The cases of the first step at the root, or backward of the last, each with whether it has one.
pub(in crate::check) fn split(
    checker: &mut Checker,
    system: ConditionalSystem,
    facts: &Facts,
    place: usize,
    direction: Direction,
) -> Checked<Vec<(Facts, bool)>> {
    let fact = fact_at(facts, place)?;
    let fixed = if direction == Direction::Forward { fact.source } else { fact.target };
    ensure!(!checker.terms.is_variable(fixed), "cases: a variable cannot be split");
    let mut cases = Vec::new();
    cases.extend(below_root(checker, system, facts, place)?.map(|case| (case, false)));
    for rule in system.rules {
        let rule = renamed(checker, rule, facts)?;
        let used = terms_of(facts).chain(rule.terms());
        let mut parts = reachability(checker, system.condition_type, &rule.conditions, used)?;
        parts.insert(0, Condition::new(fact.source, rule.lhs));
        parts.push(Condition::new(rule.rhs, fact.target));
        let rootless = if direction == Direction::Forward { 0 } else { parts.len() - 1 };
        let mut case = facts.clone();
        case.known.splice(place..=place, parts);
        let case = below_root(checker, system, &case, place + rootless)?;
        cases.extend(case.map(|case| (case, true)));
    }
    Ok(cases)
}

/// The case that the fact at `place` has no step at the root, if that can be.
fn below_root(
    checker: &mut Checker,
    system: ConditionalSystem,
    facts: &Facts,
    place: usize,
) -> Checked<Option<Facts>> {
    let sides = facts.known[place].sides();
    let Some(symbol) = sides.iter().find_map(|&side| checker.terms.root(side)) else {
        refuse!("cases: a variable cannot be split");
    };
    checker.look_through(terms_of(facts))?;
    let terms = &mut checker.terms;
    let (first, arity) = (terms.variable_above(terms_of(facts)), terms.signature().arity(symbol));
    let fresh = (0..2 * arity).map(|index| terms.variable(first + index)).collect_vec();
    let (before, after) = fresh.split_at(arity);
    let mut equal =
        vec![(terms.apply(symbol, before), sides[0]), (terms.apply(symbol, after), sides[1])];
    let mut arguments = Vec::new();
    for (index, (&source, &target)) in before.iter().zip(after).enumerate() {
        match system.is_active(symbol, index) {
            true => arguments.push(Condition::new(source, target)),
            false => equal.push((source, target)),
        }
    }
    let Some(unifier) = checker.unify(&equal)? else { return Ok(None) };
    let mut case = facts.clone();
    case.known.splice(place..=place, arguments);
    instance(checker, &case, &unifier).map(Some)
}

/// Replaces a variable by a term at active positions of `sides`, and counts its occurrences.
pub(in crate::check) fn inline<'a>(
    checker: &mut Checker,
    system: ConditionalSystem,
    [variable, value]: [Term; 2],
    sides: impl Iterator<Item = &'a mut Term>,
) -> Checked<u64> {
    let Some(name) = checker.terms.as_variable(variable) else {
        refuse!("inlining: {} is no variable", checker.terms.show(variable));
    };
    let mut count = 0_u64;
    for side in sides {
        checker.look_through([*side])?;
        let terms = &checker.terms;
        let mut frozen = Vec::new();
        for term in terms.subterms([*side]) {
            let Some(symbol) = terms.root(term) else { continue };
            let arguments = terms.arguments(term).iter().enumerate();
            frozen.extend(arguments.filter(|it| !system.is_active(symbol, it.0)).map(|it| *it.1));
        }
        ensure!(
            !terms.variables(frozen).contains(&name),
            "inlining: {} is frozen",
            terms.show(variable)
        );
        count = count.saturating_add(*terms.variable_counts(*side).get(&name).unwrap_or(&0));
        *side = checker.instance(*side, &Substitution::from_iter([(name, value)]))?;
    }
    Ok(count)
}

/// Refuses unless `special` is an instance of `general`, place by place. `general` may lack ends.
pub(in crate::check) fn subsumes(
    checker: &mut Checker,
    general: &Facts,
    special: &Facts,
) -> Checked {
    let pairs = terms_of(general).zip(terms_of(special)).collect_vec();
    ensure!(
        general.known.len() == special.known.len()
            && general.ends.is_some() <= special.ends.is_some()
            && checker.matches(&pairs)?.is_some(),
        "cases: the facts of a case are no instance of those that are listed"
    );
    Ok(())
}
