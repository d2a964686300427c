//! The criteria for confluence under a replacement map. `docs/methods/context-sensitive.md` proves them.
//!
//! A variable of a rule is *exposed* if it is active in the left side, and frozen anywhere in the rule.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Relation;
use super::pairs::{covering, unless_joined};
use super::shapes::{is_covered, is_strongly_irreducible, require_type, unravels};
use crate::check::{Check, Checked, Checker, ensure, refuse};
use crate::goal::{ConditionalSystem, ContextSensitive, Termination};
use crate::proof::Verdict;
use crate::proof::conditional::{ActiveOrthogonal, ExtendedPairs, VariablePair};
use crate::term::{Condition, ConditionType, ConditionalRule, Occurrences, Position, Rule, Term};

/// Each variable in a term, where it stands, and whether that position is active.
struct Use {
    variable: Term,
    position: Position,
    is_active: bool,
}

fn uses(checker: &mut Checker, system: ConditionalSystem, term: Term) -> Checked<Vec<Use>> {
    let mut found = Vec::new();
    let mut occurrences = Occurrences::of(term);
    while let Some(subterm) = occurrences.next(&checker.terms) {
        let position = occurrences.position();
        checker.spend(10 + 10 * position.0.len())?;
        if checker.terms.is_variable(subterm) {
            let is_active = checker.is_active(system, term, position);
            found.push(Use { variable: subterm, position: position.clone(), is_active });
        }
    }
    Ok(found)
}

fn active_uses(checker: &mut Checker, system: ConditionalSystem, term: Term) -> Checked<Vec<Use>> {
    Ok(uses(checker, system, term)?.into_iter().filter(|it| it.is_active).collect())
}

fn frozen_variables(
    checker: &mut Checker,
    system: ConditionalSystem,
    rule: &ConditionalRule,
) -> Checked<FxHashSet<Term>> {
    let mut frozen = FxHashSet::default();
    for term in rule.terms() {
        let uses = uses(checker, system, term)?;
        frozen.extend(uses.iter().filter(|it| !it.is_active).map(|it| it.variable));
    }
    Ok(frozen)
}

/// The active occurrences of exposed variables in the left side.
fn exposed(
    checker: &mut Checker,
    system: ConditionalSystem,
    rule: &ConditionalRule,
) -> Checked<Vec<Use>> {
    let frozen = frozen_variables(checker, system, rule)?;
    let active = active_uses(checker, system, rule.lhs)?;
    Ok(active.into_iter().filter(|it| frozen.contains(&it.variable)).collect())
}

/// Parallel steps at active positions have the diamond property.
impl Check for ActiveOrthogonal {
    fn check(&self, checker: &mut Checker, goal: ContextSensitive) -> Checked<Verdict> {
        checker.left_linear(goal.rules.iter().map(|rule| Rule::new(rule.lhs, rule.rhs)))?;
        for rule in goal.rules {
            ensure!(
                exposed(checker, goal.system(), rule)?.is_empty(),
                "active-orthogonal: the rule for {} has an exposed variable",
                checker.terms.show(rule.lhs)
            );
            ensure!(
                is_covered(checker, &[rule.lhs], rule.rhs),
                "active-orthogonal: a right side has an extra variable"
            );
            let bound: FxHashSet<_> = checker.terms.variables([rule.lhs]).into_iter().collect();
            let tested = checker.terms.variables(rule.conditions.iter().flat_map(|it| it.sides()));
            ensure!(
                goal.condition_type == ConditionType::SemiEquational
                    || tested.iter().all(|variable| !bound.contains(variable)),
                "active-orthogonal: rewriting may spoil a condition"
            );
        }
        covering(checker, goal.system(), &[])?;
        Ok(Verdict::Yes)
    }
}

/// Every term below a peak is confluent by induction, so joining the pairs is enough.
impl Check for ExtendedPairs {
    fn check(&self, checker: &mut Checker, goal: ContextSensitive) -> Checked<Verdict> {
        let system = goal.system();
        require_type(goal.condition_type, ConditionType::Oriented)?;
        goal.rules.iter().try_for_each(|rule| has_stable_conditions(checker, system, rule))?;
        self.is_quasi_decreasing(checker, system)?;

        let relation = Relation::of(checker, system)?;
        for pair in covering(checker, system, &self.pairs)? {
            let Some(joined) = unless_joined(checker, system, pair)? else { continue };
            let relation = relation.assuming(&pair.conditions);
            relation.derivation(checker, &joined.left)?;
            relation.derivation(checker, &joined.right)?;
            ensure!(joined.left.end() == joined.right.end(), "pairs: the derivations do not meet");
        }
        let listed: FxHashMap<_, _> =
            self.variable_pairs.iter().map(|it| ((it.rule, &it.position), it)).collect();
        for (place, rule) in goal.rules.iter().enumerate() {
            for Use { variable, position, .. } in exposed(checker, system, rule)? {
                let pair = listed.get(&(place, &position));
                ensure!(
                    pair.is_some(),
                    "extended-pairs: the pair for the exposed variable at {position} of {} is missing",
                    checker.terms.show(rule.lhs)
                );
                pair.map_or(Ok(()), |pair| pair.joins(checker, &relation, rule, variable))?;
            }
        }
        Ok(Verdict::Yes)
    }
}

/// The rule is deterministic, and each target is normal once its active variables are.
/// Those variables are frozen nowhere in the rule, so that they can be normalised.
fn has_stable_conditions(
    checker: &mut Checker,
    system: ConditionalSystem,
    rule: &ConditionalRule,
) -> Checked {
    let frozen = frozen_variables(checker, system, rule)?;
    let mut known = vec![rule.lhs];
    for &Condition { source, target } in &rule.conditions {
        checker.look_through(known.iter().copied())?;
        ensure!(is_covered(checker, &known, source), "extended-pairs: a source has a new variable");
        ensure!(
            is_strongly_irreducible(checker, system.rules, target)?,
            "extended-pairs: the target {} is not strongly irreducible",
            checker.terms.show(target)
        );
        ensure!(
            active_uses(checker, system, target)?.iter().all(|it| !frozen.contains(&it.variable)),
            "extended-pairs: a variable is active in the target {}, and frozen elsewhere",
            checker.terms.show(target)
        );
        known.push(target);
    }
    ensure!(
        is_covered(checker, &known, rule.rhs),
        "extended-pairs: a right side has a new variable"
    );
    Ok(())
}

impl ExtendedPairs {
    fn is_quasi_decreasing(&self, checker: &mut Checker, system: ConditionalSystem) -> Checked {
        ensure!(self.chains.len() == system.rules.len(), "unravelling: each rule needs one chain");
        ensure!(
            self.filler.is_none_or(|filler| checker.terms.is_ground(filler)),
            "extended-pairs: the filler has a variable"
        );
        for (rule, chain) in system.rules.iter().zip(&self.chains) {
            checker.look_through(rule.terms())?;
            let rule = match self.filler {
                Some(filler) => rule.map(|term| active_part(checker, system, term, filler)),
                None => rule.clone(),
            };
            unravels(checker, &rule, chain)?;
        }
        checker.terminates(Termination::of(&self.chains.concat()), &self.termination)
    }
}

/// `term` with `filler` for each frozen argument.
fn active_part(checker: &mut Checker, system: ConditionalSystem, term: Term, filler: Term) -> Term {
    let terms = &mut checker.terms;
    let mut images = FxHashMap::default();
    // Each subterm comes after its arguments.
    for subterm in terms.subterms([term]) {
        let Some(symbol) = terms.root(subterm) else {
            images.insert(subterm, subterm);
            continue;
        };
        let image = |(index, argument): (usize, &Term)| match system.is_active(symbol, index) {
            true => images[argument],
            false => filler,
        };
        let arguments = terms.arguments(subterm).iter().enumerate().map(image).collect_vec();
        images.insert(subterm, terms.apply(symbol, &arguments));
    }
    images[&term]
}

impl VariablePair {
    /// The derivations may use the rule's conditions, and the step from `variable` to the reduct.
    fn joins(
        &self,
        checker: &mut Checker,
        relation: &Relation,
        rule: &ConditionalRule,
        variable: Term,
    ) -> Checked {
        checker.look_through(rule.terms())?;
        let Some(reduct) = checker.terms.as_variable(self.reduct) else {
            refuse!("variable-pair: the reduct is no variable");
        };
        ensure!(
            !checker.terms.variables(rule.terms()).contains(&reduct),
            "variable-pair: the reduct is no new variable"
        );
        let after_step = checker.terms.replace(rule.lhs, &self.position, self.reduct);
        ensure!(
            after_step == Some(self.left.start) && rule.rhs == self.right.start,
            "variable-pair: a derivation does not start from its end of the pair"
        );
        let assumed = [&rule.conditions[..], &[Condition::new(variable, self.reduct)]].concat();
        let relation = relation.assuming(&assumed);
        relation.derivation(checker, &self.left)?;
        relation.derivation(checker, &self.right)?;
        ensure!(self.left.end() == self.right.end(), "variable-pair: the derivations do not meet");
        Ok(())
    }
}
