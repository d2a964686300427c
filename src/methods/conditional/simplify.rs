//! Simplifies a system, and asks about the result.
//!
//! All stages but the reading of semi-equational conditions as joins keep the relation "rewrites
//! to", so both answers carry back. They share one subgoal, since subgoals nest only so deep.

use itertools::Itertools;

use super::{changes, dead_rules};
use crate::engine::{Answers, Ask, Attempt, Context, GaveUp, Kind, require};
use crate::goal::{ConditionalSystem, Confluence, SystemConfluence};
use crate::proof::Proof;
use crate::proof::conditional::{
    ChangedRules, DeadRules, JoinConditions, OrientedConditions, Unconditional,
};
use crate::rewrite::{ConditionalRules, require_small_system};
use crate::term::{Condition, ConditionType, ConditionalRule, Rule, Terms};

/// The passes of changes and dead rules. One may make way for the other.
const PASSES: usize = 3;

/// A step, waiting for the proof about its result.
type Stage = Box<dyn FnOnce(Proof) -> Proof>;

pub(super) fn gently(goal: SystemConfluence, context: &mut Context) -> Attempt {
    simplify(context, goal.system, false, Answers::Both)
}

pub(super) fn by_unfolding(goal: SystemConfluence, context: &mut Context) -> Attempt {
    require(goal.system.condition_type != ConditionType::SemiEquational)?;
    require(goal.system.rules.iter().any(|rule| !rule.conditions.is_empty()))?;
    simplify(context, goal.system, true, Answers::Both)
}

pub(super) fn as_joins(goal: SystemConfluence, context: &mut Context) -> Attempt {
    require(goal.system.condition_type == ConditionType::SemiEquational)?;
    let system = ConditionalSystem { condition_type: ConditionType::Join, ..goal.system };
    let proof = simplify(context, system, false, Answers::Yes)?;
    Ok(JoinConditions { proof }.into())
}

fn simplify(
    context: &mut Context,
    mut system: ConditionalSystem,
    unfolds: bool,
    answers: Answers,
) -> Attempt {
    require_small_system(context, system, [])?;
    let (mut rules, mut stages) = (system.rules.to_vec(), Vec::<Stage>::new());
    if system.condition_type == ConditionType::Join {
        rules = oriented(context.terms, system);
        system.condition_type = ConditionType::Oriented;
        let rules = rules.clone();
        stages.push(Box::new(|proof| OrientedConditions { rules, proof }.into()));
    }
    context.with_share(0.5, |context| reduce(context, system, &mut rules, &mut stages, false));
    if unfolds {
        let before = stages.len();
        context.with_share(0.4, |context| reduce(context, system, &mut rules, &mut stages, true));
        require(stages.len() > before)?;
    }

    let ask = Ask { answers, effort: context.effort, up_to: Kind::Recursive };
    let proof = match plain(context.terms, system.with_rules(&rules)) {
        Some(rules) => Unconditional { proof: context.solve(Confluence::of(&rules), ask)? }.into(),
        None if stages.is_empty() => return Err(GaveUp::Exhausted),
        None => {
            let goal = SystemConfluence { system: system.with_rules(&rules) };
            // More effort may find more dead rules.
            context
                .solve(goal, Ask { up_to: Kind::Search, ..ask })
                .map_err(|_| GaveUp::Exhausted)?
        }
    };
    Ok(stages.into_iter().rfold(proof, |proof, stage| stage(proof)))
}

/// Adds stages for as long as they change the rules and the work lasts.
fn reduce(
    context: &mut Context,
    system: ConditionalSystem,
    rules: &mut Vec<ConditionalRule>,
    stages: &mut Vec<Stage>,
    unfolds: bool,
) {
    for pass in 0..PASSES {
        if plain(context.terms, system.with_rules(rules)).is_some() {
            return;
        }
        let mut changed = rules.clone();
        let changes = changes::apply_all(context, system, &mut changed, unfolds && pass == 0);
        match changes.ok().filter(|changes| !changes.is_empty()) {
            Some(changes) => {
                stages.push(Box::new(|proof| ChangedRules { changes, proof }.into()));
                *rules = changed;
            }
            None if pass > 0 || unfolds => return,
            None => {}
        }
        let dead = context.with_share(0.7, |it| dead_rules::find(it, system.with_rules(rules)));
        let Some(dead) = dead.ok().filter(|dead| !dead.is_empty()) else { return };
        dead.iter().rev().for_each(|&(place, _)| _ = rules.remove(place));
        stages.push(Box::new(|proof| DeadRules { dead, proof }.into()));
    }
}

/// The rules as plain ones, if there is no map, no condition and no extra variable.
fn plain(terms: &Terms, system: ConditionalSystem) -> Option<Vec<Rule>> {
    let plain = |it: &ConditionalRule| {
        Some(Rule::new(it.lhs, it.rhs))
            .filter(|rule| it.conditions.is_empty() && rule.is_well_formed(terms))
    };
    system.map.is_none().then(|| system.rules.iter().map(plain).collect())?
}

/// The oriented rules with the steps of a join system.
fn oriented(terms: &mut Terms, system: ConditionalSystem) -> Vec<ConditionalRule> {
    let rules = ConditionalRules::new(terms, system);
    let orient = |rule: &ConditionalRule| {
        let (first, mut conditions) = (terms.variable_above(rule.terms()), Vec::new());
        for (index, &Condition { source, target }) in rule.conditions.iter().enumerate() {
            let mut is_normal =
                |it| terms.is_ground(it) && rules.is_strongly_irreducible(terms, it);
            if is_normal(target) {
                conditions.push(Condition::new(source, target));
            } else if is_normal(source) {
                conditions.push(Condition::new(target, source));
            } else {
                let reduct = terms.variable(first + index);
                conditions.extend([source, target].map(|side| Condition::new(side, reduct)));
            }
        }
        ConditionalRule { conditions, ..*rule }
    };
    system.rules.iter().map(orient).collect_vec()
}
