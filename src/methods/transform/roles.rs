//! The roles of the two systems of a commutation problem.
//!
//! Commutation is symmetric, and a system commutes with itself exactly if it is confluent.
//! A system with no rules commutes with every other, left-linear or not.

use rustc_hash::FxHashSet;

use crate::engine::{Answers, Ask, Attempt, Context, Kind, require};
use crate::goal::{Commutation, Confluence};
use crate::proof::transform::{EmptySystem, SameSystems};
use crate::term::Rule;

pub(super) fn empty_system(goal: Commutation, _: &mut Context) -> Attempt {
    require(goal.first.is_empty() || goal.second.is_empty())?;
    Ok(EmptySystem {}.into())
}

pub(super) fn same_systems(goal: Commutation, context: &mut Context) -> Attempt {
    let mut set = |rules: &[Rule]| -> Attempt<FxHashSet<Rule>> {
        let key = |&rule: &Rule| context.check().map(|()| rule.canonical(context.terms));
        rules.iter().map(key).collect()
    };
    require(set(goal.first)? == set(goal.second)?)?;
    let answers = if context.cpf { Answers::Yes } else { Answers::Both };
    let ask = Ask { answers, effort: context.effort, up_to: Kind::Recursive };
    let proof = context.solve(Confluence::of(goal.first), ask)?;
    Ok(SameSystems { proof }.into())
}
