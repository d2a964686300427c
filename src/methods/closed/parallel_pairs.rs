//! Closed parallel critical pairs (after Toyama 1981, Gramlich 1996).
//!
//! Theorem. Left-linear systems R and S commute if each critical peak `t <-[S] s ->[R] u` has
//! `t -||->[R] . *<-[S] u`, and each inner parallel critical peak `t <-||-[R] s ->[S] u` has
//! `t ->*[S] v <-||-[R] u`, where each variable of v at or below a contracted position occurs
//! in s at or below a redex of the step to t. For R = S that is confluence.
//!
//! Gramlich's criterion is the case v = u.

use super::{closed, either_way};
use crate::engine::{Attempt, Context};
use crate::goal::Commutation;
use crate::proof::closed::Closedness;
use crate::proof::closing::Relation;
use crate::rewrite::{
    PARALLEL_PEAKS, ValleyShape, close_all, ordinary_peaks, parallel_peaks, require_left_linear,
};

pub(super) fn prove(goal: Commutation, context: &mut Context) -> Attempt {
    require_left_linear(context, goal.all_rules())?;
    either_way(goal, context, |Commutation { first: r, second: s, .. }, context| {
        let peaks = ordinary_peaks(context, s, r)?;
        let second = close_all(context, &peaks, [r, s], ValleyShape::Left(Relation::Parallel))?;
        let mut peaks = parallel_peaks(context, r, s, PARALLEL_PEAKS.at(context.effort))?;
        peaks.retain(|peak| !peak.is_overlay());
        let first = close_all(context, &peaks, [s, r], ValleyShape::RightRestricted)?;
        Ok(closed(Closedness::ParallelPairs, first, second))
    })
}
