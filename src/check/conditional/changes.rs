//! Changes to single rules. Each keeps the relation "rewrites to", by induction on derivations,
//! and so keeps confluence and its failure.

use itertools::Itertools;

use super::Relation;
use super::shapes::require_type;
use crate::check::infeasibility::{inline, split};
use crate::check::{Check, Checked, Checker, ensure, refuse};
use crate::goal::{ConditionalSystem, SystemConfluence};
use crate::proof::conditional::{Cause, Change, ChangedRules, ConditionalConversion};
use crate::proof::infeasibility::Facts;
use crate::proof::{Direction, Verdict};
use crate::term::{Condition, ConditionType, ConditionalRule};

impl Check for ChangedRules {
    fn check(&self, checker: &mut Checker, goal: SystemConfluence) -> Checked<Verdict> {
        let mut rules = goal.system.rules.to_vec();
        for change in &self.changes {
            checker.spend(10 * rules.len())?;
            let expected = replacement(checker, goal.system.with_rules(&rules), change)?;
            let mut canonical = |rules: &[ConditionalRule]| {
                rules
                    .iter()
                    .map(|it| checker.canonical_conditional(it))
                    .collect::<Checked<Vec<_>>>()
            };
            ensure!(
                canonical(&expected)? == canonical(&change.replacement)?,
                "changed-rules: the new rules are not those that the change gives"
            );
            rules.splice(change.place..=change.place, change.replacement.iter().cloned());
        }
        checker.proof(SystemConfluence { system: goal.system.with_rules(&rules) }, &self.proof)
    }
}

fn replacement(
    checker: &mut Checker,
    system: ConditionalSystem,
    change: &Change,
) -> Checked<Vec<ConditionalRule>> {
    let Some(rule) = system.rules.get(change.place) else {
        refuse!("changed-rules: there is no rule {}", change.place);
    };
    checker.look_through(rule.terms())?;
    match &change.cause {
        Cause::Inlined(it) => inlined(checker, system, rule, it.condition).map(|it| vec![it]),
        Cause::Unfolded(it) => {
            require_type(system.condition_type, ConditionType::Oriented)?;
            let ends = Some(Condition::new(rule.lhs, rule.rhs));
            let facts = Facts { known: rule.conditions.clone(), ends };
            let cases = split(checker, system, &facts, it.condition, Direction::Forward)?;
            let rule = |(Facts { known, ends }, _)| {
                ends.map(|it| ConditionalRule { lhs: it.source, rhs: it.target, conditions: known })
            };
            Ok(cases.into_iter().filter_map(rule).collect())
        }
        Cause::Satisfied(it) => {
            satisfied(checker, system, rule, it.condition, &it.conversion).map(|it| vec![it])
        }
        Cause::Derivable(it) => {
            let mut others = system.rules.to_vec();
            others.remove(change.place);
            let relation = Relation::of(checker, system.with_rules(&others))?;
            relation.assuming(assumptions(system, rule)).derivation(checker, &it.derivation)?;
            ensure!(
                (it.derivation.start, it.derivation.end()) == (rule.lhs, rule.rhs),
                "changed-rules: the derivation does not connect the sides of its rule"
            );
            Ok(Vec::new())
        }
        Cause::Reordered(_) => {
            let conditions =
                change.replacement.iter().flat_map(|it| it.conditions.clone()).collect_vec();
            ensure!(
                conditions.iter().sorted().eq(rule.conditions.iter().sorted()),
                "changed-rules: the reordered conditions are not the same"
            );
            Ok(vec![ConditionalRule { conditions, ..*rule }])
        }
    }
}

/// Only an oriented condition says that its source rewrites to its target.
fn assumptions<'a>(system: ConditionalSystem, rule: &'a ConditionalRule) -> &'a [Condition] {
    if system.condition_type == ConditionType::Oriented { &rule.conditions } else { &[] }
}

/// The condition at `place`, and the rule without it.
fn without(rule: &ConditionalRule, place: usize) -> Checked<(Condition, ConditionalRule)> {
    if place >= rule.conditions.len() {
        refuse!("changed-rules: there is no condition {place}");
    }
    let mut rule = rule.clone();
    Ok((rule.conditions.remove(place), rule))
}

fn inlined(
    checker: &mut Checker,
    system: ConditionalSystem,
    rule: &ConditionalRule,
    place: usize,
) -> Checked<ConditionalRule> {
    require_type(system.condition_type, ConditionType::Oriented)?;
    let (Condition { source, target }, mut rule) = without(rule, place)?;
    let fixed = rule.conditions.iter().map(|it| it.target).chain([rule.lhs, source]);
    ensure!(
        !checker.terms.subterms(fixed).contains(&target),
        "inlining: {} also occurs on the left, in its source or in another target",
        checker.terms.show(target)
    );
    let sides = rule.conditions.iter_mut().map(|it| &mut it.source).chain([&mut rule.rhs]);
    inline(checker, system, [target, source], sides)?;
    Ok(rule)
}

fn satisfied(
    checker: &mut Checker,
    system: ConditionalSystem,
    rule: &ConditionalRule,
    place: usize,
    conversion: &ConditionalConversion,
) -> Checked<ConditionalRule> {
    let (condition, rule) = without(rule, place)?;
    let shared = checker.terms.variables(rule.terms()).into_iter();
    let shared = shared.map(|it| checker.terms.variable(it)).map(|it| (it, it)).collect_vec();
    ensure!(
        checker.are_instances(&shared, &[condition], std::slice::from_ref(conversion))?,
        "changed-rules: the conversion is not for every instance of its condition"
    );
    let relation = Relation::of(checker, system)?.assuming(assumptions(system, &rule));
    relation.holds(checker, system.condition_type, conversion)?;
    Ok(rule)
}
