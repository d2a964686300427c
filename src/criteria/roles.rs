//! The roles of the two systems of a commutation problem.
//!
//! Commutation is symmetric, and a system commutes with itself exactly if it is confluent.
//! A system with no rules commutes with every other, left-linear or not.

use rustc_hash::FxHashSet;

use crate::method::{Answers, Ask, Attempt, Context, GaveUp, Kind, require};
use crate::proof::criteria::{Criterion, EmptySystem, SameSystems, Swap};
use crate::term::{Goal, Property, Rule};

/// Tries a criterion, and for COM tries it again with the systems exchanged.
pub(super) fn either_way(
    goal: Goal,
    context: &mut Context,
    criterion: impl Fn(Goal, &mut Context) -> Attempt,
) -> Attempt {
    let first = match criterion(goal, context) {
        Err(why) if goal.property == Property::Com => why,
        result => return result,
    };
    match criterion(Goal::commutation(goal.second, goal.rules), context) {
        Ok(proof) => Ok(Criterion::Swap(Swap { proof }).into()),
        Err(GaveUp::Hopeless) => Err(first),
        Err(why) => Err(why),
    }
}

pub(super) fn empty_system(goal: Goal, _: &mut Context) -> Attempt {
    require(goal.rules.is_empty() || goal.second.is_empty())?;
    Ok(Criterion::EmptySystem(EmptySystem {}).into())
}

pub(super) fn same_systems(goal: Goal, context: &mut Context) -> Attempt {
    let mut set = |rules: &[Rule]| -> Attempt<FxHashSet<Rule>> {
        // CeTA compares the names of variables too.
        let key = |&rule: &Rule| {
            context.check().map(|()| if context.cpf { rule } else { rule.canonical(context.terms) })
        };
        rules.iter().map(key).collect()
    };
    require(set(goal.rules)? == set(goal.second)?)?;
    let answers = if context.cpf { Answers::Yes } else { Answers::Both };
    let ask = Ask { answers, effort: context.effort, up_to: Kind::Recursive };
    let proof = context.solve(Goal::new(Property::Cr, goal.rules), ask)?;
    Ok(Criterion::SameSystems(SameSystems { proof }).into())
}
