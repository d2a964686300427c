//! Strongly closed critical pairs (after Huet 1980).
//!
//! Theorem. Linear systems R and S commute if in each critical peak between them the
//! R-result and the S-result are joined by `->=[S] . *<-[R]`. For R = S that is confluence.

use super::{closed, either_way};
use crate::engine::{Attempt, Context, require};
use crate::goal::Commutation;
use crate::proof::closed::Closedness;
use crate::proof::closing::Relation;
use crate::rewrite::{ValleyShape, close_all, ordinary_peaks, require_left_linear};

pub(super) fn prove(goal: Commutation, context: &mut Context) -> Attempt {
    require(!context.cpf || goal.is_confluence())?;
    require_left_linear(context, goal.all_rules())?;
    require(goal.all_rules().all(|rule| context.terms.is_linear(rule.rhs)))?;
    either_way(goal, context, |Commutation { first: r, second: s, .. }, context| {
        let peaks = ordinary_peaks(context, r, s)?;
        let first = close_all(context, &peaks, [s, r], ValleyShape::Left(Relation::Single))?;
        let peaks = ordinary_peaks(context, s, r)?;
        let second = close_all(context, &peaks, [r, s], ValleyShape::Right(Relation::Single))?;
        Ok(closed(Closedness::Strong, first, second))
    })
}
