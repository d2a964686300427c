//! Closed simultaneous critical pairs (after Okui 1998).
//!
//! Theorem. Left-linear systems R and S commute if each simultaneous critical peak
//! `t <-o-[R] s ->[S] u` has `t ->*[S] . <-o-[R] u`. For R = S that is confluence.

use super::{closed, either_way};
use crate::engine::{Attempt, Context};
use crate::goal::Commutation;
use crate::proof::closed::Closedness;
use crate::proof::closing::Relation;
use crate::rewrite::{
    PARALLEL_PEAKS, ValleyShape, close_all, ordinary_peaks, require_left_linear, simultaneous_peaks,
};

pub(super) fn prove(goal: Commutation, context: &mut Context) -> Attempt {
    require_left_linear(context, goal.all_rules())?;
    either_way(goal, context, |Commutation { first: r, second: s, .. }, context| {
        // The ordinary peaks are among the simultaneous ones, and most systems fail on them.
        let peaks = ordinary_peaks(context, s, r)?;
        close_all(context, &peaks, [r, s], ValleyShape::Left(Relation::Multistep))?;
        let peaks = simultaneous_peaks(context, r, s, PARALLEL_PEAKS.at(context.effort))?;
        let first = close_all(context, &peaks, [s, r], ValleyShape::Right(Relation::Multistep))?;
        Ok(closed(Closedness::SimultaneousPairs, first, Vec::new()))
    })
}
