//! Orthogonality, quasi-decreasingness and unravelling. `docs/methods/conditional.md` states them.

use itertools::Itertools;

use super::pairs::{approach, excuse_all, is_essential};
use crate::engine::{Answers, Ask, Attempt, Context, GaveUp, Kind, require};
use crate::goal::{Conditional, Confluence, Termination};
use crate::proof::conditional::{
    AlmostOrthogonal, ConditionalConversion, Joined, QuasiDecreasing, Unravelling,
};
use crate::proof::infeasibility::Facts;
use crate::rewrite::{
    ConditionalOverlap, ConditionalRules, Sharing, Unraveller, by_equations, determined,
    is_covered, is_deterministic, require_small_system,
};
use crate::term::{Condition, ConditionType, ConditionalRule, Rule, Terms};
use crate::termination;

pub(super) fn almost_orthogonal(goal: Conditional, context: &mut Context) -> Attempt {
    require_small_system(context, goal.system(), [])?;
    let rules = ConditionalRules::new(context.terms, goal.system());
    let terms = &mut *context.terms;
    require(goal.rules.iter().all(|rule| terms.is_linear(rule.lhs)))?;
    let is_oriented = goal.condition_type == ConditionType::Oriented;
    let by_levels = is_oriented
        && goal.rules.iter().all(|rule| {
            is_right_stable(terms, &rules, rule)
                && is_covered(terms, &determined(terms, rule), rule.rhs)
        });
    let is_stable = |rule: &ConditionalRule| {
        let is_semi_equational = goal.condition_type == ConditionType::SemiEquational;
        is_covered(terms, &[rule.lhs], rule.rhs)
            && (is_semi_equational || is_oriented && has_fixed_sources(terms, rule))
    };
    require(by_levels || !context.cpf && goal.rules.iter().all(is_stable))?;
    let plain = goal.rules.iter().filter(|rule| rule.conditions.is_empty()).cloned().collect_vec();
    let join = |context: &mut Context, overlap: &ConditionalOverlap| {
        require(by_levels && !context.cpf)?;
        require(overlap.position.is_root() && !overlap.conditions.is_empty())?;
        let joined = approach(context, goal.system().with_rules(&plain), &[], overlap.ends)?;
        (joined.left.end() == joined.right.end()).then_some(joined).ok_or(GaveUp::Exhausted)
    };
    let cpf = context.cpf;
    let is_needed = |it: &ConditionalOverlap| is_essential(it) || cpf && it.ends[0] != it.ends[1];
    Ok(AlmostOrthogonal { pairs: excuse_all(context, goal.system(), by_levels, is_needed, join)? }
        .into())
}

/// Whether no source has a variable of the left side.
fn has_fixed_sources(terms: &Terms, rule: &ConditionalRule) -> bool {
    let bound = terms.variables([rule.lhs]);
    terms.variables(rule.conditions.iter().map(|it| it.source)).iter().all(|it| !bound.contains(it))
}

/// Each target has only new variables, and is a linear constructor term or a ground normal form.
fn is_right_stable(terms: &mut Terms, rules: &ConditionalRules, rule: &ConditionalRule) -> bool {
    let mut earlier = vec![rule.lhs];
    rule.conditions.iter().all(|&Condition { source, target }| {
        earlier.push(source);
        let old = terms.variables(earlier.iter().copied());
        earlier.push(target);
        match terms.is_ground(target) {
            true => rules.is_strongly_irreducible(terms, target),
            false => {
                let are_new = terms.variables([target]).iter().all(|it| !old.contains(it));
                are_new && terms.is_linear(target) && rules.is_constructor_term(terms, target)
            }
        }
    })
}

fn require_deterministic(context: &Context, goal: Conditional) -> Attempt<()> {
    require_small_system(context, goal.system(), [])?;
    require(goal.condition_type == ConditionType::Oriented)?;
    require(goal.rules.iter().all(|rule| is_deterministic(context.terms, rule)))
}

fn unravel(terms: &mut Terms, goal: Conditional, sharing: Sharing) -> Vec<Vec<Rule>> {
    let mut unraveller = Unraveller::new(sharing);
    goal.rules.iter().map(|rule| unraveller.chain(terms, rule)).collect()
}

pub(super) fn quasi_decreasing(goal: Conditional, context: &mut Context) -> Attempt {
    require_deterministic(context, goal)?;
    let rules = ConditionalRules::new(context.terms, goal.system());
    let mut targets = goal.rules.iter().flat_map(|rule| &rule.conditions).map(|it| it.target);
    require(targets.all(|target| rules.is_strongly_irreducible(context.terms, target)))?;
    let chains = unravel(context.terms, goal, Sharing::None);
    let unravelled = chains.concat();
    let termination = context
        .with_share(0.6, |context| termination::prove(context, Termination::of(&unravelled)))?;
    let cpf = context.cpf;
    let join =
        |context: &mut Context, overlap: &ConditionalOverlap| join_below(context, goal, overlap);
    let pairs =
        excuse_all(context, goal.system(), true, |overlap| cpf || is_essential(overlap), join)?;
    Ok(QuasiDecreasing { chains, termination, pairs }.into())
}

/// Rewrites the ends with the conditions as rules, and then reasons with them as equations.
fn join_below(
    context: &mut Context,
    goal: Conditional,
    overlap: &ConditionalOverlap,
) -> Attempt<Joined> {
    let near = context
        .with_share(0.6, |it| approach(it, goal.system(), &overlap.conditions, overlap.ends));
    let near = match near {
        Ok(joined) if joined.left.end() == joined.right.end() => return Ok(joined),
        near => near.ok(),
    };
    let [left, right] = overlap.ends.map(ConditionalConversion::at);
    let tries = near.into_iter().chain([Joined { left, right, rest: None }]);
    for joined in tries.filter(|_| !overlap.conditions.is_empty()) {
        let ends = Some(Condition::new(joined.left.end(), joined.right.end()));
        let facts = Facts { known: overlap.conditions.clone(), ends };
        if !context.cpf
            && let Ok(case) = context.with_share(0.5, |it| by_equations(it, goal.system(), facts))
        {
            return Ok(Joined { rest: Some(case), ..joined });
        }
    }
    Err(GaveUp::Exhausted)
}

pub(super) fn unravelling(goal: Conditional, context: &mut Context) -> Attempt {
    require_deterministic(context, goal)?;
    require(goal.rules.iter().any(|rule| !rule.conditions.is_empty()))?;
    let sharing = if context.cpf { Sharing::Literal } else { Sharing::UpToRenaming };
    let chains = unravel(context.terms, goal, sharing);
    let rules = chains.concat().into_iter().unique().collect_vec();
    require(rules.iter().all(|rule| rule.is_left_linear(context.terms)))?;
    // A disproof says nothing about the system, but it ends the search.
    let ask = Ask { answers: Answers::Both, effort: context.effort, up_to: Kind::Recursive };
    let proof = context.declaring(&rules, |context| context.solve(Confluence::of(&rules), ask))?;
    require(Answers::Yes.include(proof.verdict()))?;
    Ok(Unravelling { chains, proof }.into())
}
