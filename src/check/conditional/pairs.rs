//! Conditional critical pairs: finding them all, and the excuses that the criteria share.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::check::infeasibility::{by_equations, cap, subsumes};
use crate::check::{Checked, Checker, ensure, refuse};
use crate::goal::{Conditional, ConditionalSystem, Infeasibility};
use crate::proof::conditional::{ConditionalPair, Excuse, Joined, SameSource};
use crate::proof::infeasibility::Facts;
use crate::proof::{Direction, Verdict};
use crate::term::{Condition, Occurrences};

/// The listed pair for each active overlap. None is needed for a rule with itself at the root, for
/// the second overlap of two rules there, or for equal results there.
pub(super) fn covering<'a>(
    checker: &mut Checker,
    system: ConditionalSystem,
    listed: &'a [ConditionalPair],
) -> Checked<Vec<&'a ConditionalPair>> {
    let listed: FxHashMap<_, _> =
        listed.iter().map(|it| ((it.outer, it.inner, &it.position), it)).collect();
    let first = checker.terms.variable_above(system.rules.iter().flat_map(|rule| rule.terms()));
    let apart =
        system.rules.iter().map(|rule| rule.renamed_from(&mut checker.terms, first)).collect_vec();
    let mut needed = Vec::new();
    for (outer, rule) in system.rules.iter().enumerate() {
        let mut occurrences = Occurrences::of(rule.lhs);
        while let Some(subterm) = occurrences.next(&checker.terms) {
            let position = occurrences.position();
            checker.spend(position.0.len())?;
            if !checker.is_active(system, rule.lhs, position) {
                continue;
            }
            for (inner, other) in apart.iter().enumerate() {
                checker.spend(1)?;
                let is_skipped = position.is_root() && inner <= outer;
                if is_skipped || checker.terms.root(subterm) != checker.terms.root(other.lhs) {
                    continue;
                }
                let Some(unifier) = checker.unify(&[(subterm, other.lhs)])? else { continue };
                let Some(left) = checker.terms.replace(rule.lhs, position, other.rhs) else {
                    continue;
                };
                let mut instance = |it: &Condition| {
                    let source = checker.instance(it.source, &unifier)?;
                    Ok(Condition::new(source, checker.instance(it.target, &unifier)?))
                };
                let ends = instance(&Condition::new(left, rule.rhs))?;
                let known = rule.conditions.iter().chain(&other.conditions).map(instance);
                let overlap = Facts { known: known.collect::<Checked<_>>()?, ends: Some(ends) };
                if position.is_root() && ends.source == ends.target {
                    continue;
                }
                let pair = listed.get(&(outer, inner, position));
                ensure!(
                    pair.is_some(),
                    "pairs: the pair of {} and {} is missing",
                    checker.terms.show(ends.source),
                    checker.terms.show(ends.target)
                );
                let Some(&pair) = pair else { continue };
                subsumes(
                    checker,
                    &Facts { known: pair.conditions.clone(), ends: Some(pair.ends) },
                    &overlap,
                )?;
                needed.push(pair);
            }
        }
    }
    Ok(needed)
}

/// Checks that the conditions have no solution in any confluent part of the system.
/// A pair that claims to be joined is handed back instead, since the criteria differ there.
pub(super) fn unless_joined<'a>(
    checker: &mut Checker,
    system: ConditionalSystem,
    pair: &'a ConditionalPair,
) -> Checked<Option<&'a Joined>> {
    match &pair.excuse {
        Excuse::Infeasible(it) => {
            let goal = Infeasibility::of(system, &pair.conditions);
            checker.expect(goal, &it.proof, Verdict::Yes)?;
        }
        &Excuse::SameSource(SameSource { first, second }) => {
            let (Some(first), Some(second)) =
                (pair.conditions.get(first), pair.conditions.get(second))
            else {
                refuse!("same-source: the pair has no such conditions");
            };
            ensure!(first.source == second.source, "same-source: the sources differ");
            let left = cap(checker, system, Direction::Forward, first.target)?;
            let right = cap(checker, system, Direction::Forward, second.target)?;
            ensure!(
                checker.clash(left, right)?,
                "same-source: the targets may have a common reduct"
            );
        }
        Excuse::Contradictory(case) => {
            ensure!(system.map.is_none(), "pairs: equations do not heed a replacement map");
            by_equations(
                checker,
                Conditional { rules: system.rules, condition_type: system.condition_type },
                Facts { known: pair.conditions.clone(), ends: None },
                case,
            )?;
        }
        Excuse::Joined(joined) => {
            ensure!(
                [joined.left.start, joined.right.start] == pair.ends.sides(),
                "pairs: a derivation does not start from its end of the pair"
            );
            return Ok(Some(joined));
        }
    }
    Ok(None)
}
