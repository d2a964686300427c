//! Confluence modulo a theory, as plain confluence with the equations as rules in both directions.

use crate::engine::{Answers, Ask, Attempt, Context, Kind, require};
use crate::goal::{Confluence, Equational};
use crate::proof::transform::EquationsAsRules;

pub(super) fn prove(goal: Equational, context: &mut Context) -> Attempt {
    let rules = goal.as_rules();
    require(rules.iter().all(|rule| rule.is_well_formed(context.terms)))?;
    let ask = Ask { answers: Answers::Both, effort: context.effort, up_to: Kind::Recursive };
    Ok(EquationsAsRules { proof: context.solve(Confluence::of(&rules), ask)? }.into())
}
