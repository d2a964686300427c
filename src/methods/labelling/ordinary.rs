//! Rule labelling with ordinary critical pairs (after van Oostrom 2008; Zankl, Felgenhauer,
//! Middeldorp 2015).
//!
//! Theorem. Let all critical peaks between R and S be decreasing, with `=>` at most one step.
//! R and S commute if they are linear. They also do if they are left-linear, all the closings are
//! valleys, and the duplicating rules terminate relative to the others. For R = S that is confluence.

use super::{Freedom, PeaksToLabel};
use crate::engine::{Attempt, Context, require};
use crate::goal::{Commutation, Termination};
use crate::proof::closing::Relation;
use crate::proof::labelling::RuleLabelling;
use crate::rewrite::require_left_linear;
use crate::term::Rule;
use crate::termination;

pub(super) fn linear(goal: Commutation, context: &mut Context) -> Attempt {
    let [duplicating, _] = split(context, goal)?;
    require(duplicating.is_empty())?;
    let freedom = Freedom { conversions: true, two_labellings: !context.cpf };
    let labellings =
        PeaksToLabel::of(context, goal, Relation::Single)?.decreasing(context, goal, freedom)?;
    Ok(RuleLabelling { labellings, duplicating: None }.into())
}

pub(super) fn left_linear(goal: Commutation, context: &mut Context) -> Attempt {
    let [duplicating, others] = split(context, goal)?;
    require(!duplicating.is_empty())?;
    let freedom = Freedom { conversions: false, two_labellings: !context.cpf };
    let labellings =
        PeaksToLabel::of(context, goal, Relation::Single)?.decreasing(context, goal, freedom)?;
    let duplicating =
        Some(termination::prove(context, Termination::relative(&duplicating, &others))?);
    Ok(RuleLabelling { labellings, duplicating }.into())
}

/// The duplicating rules and the others, if the theorem may be used.
fn split(context: &Context, goal: Commutation) -> Attempt<[Vec<Rule>; 2]> {
    require(!context.cpf || goal.is_confluence())?;
    require_left_linear(context, goal.all_rules())?;
    let (others, duplicating) =
        goal.all_rules().partition(|rule| context.terms.is_linear(rule.rhs));
    Ok([duplicating, others])
}
