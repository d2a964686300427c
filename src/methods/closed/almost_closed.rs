//! Almost parallel closed (after Huet 1980, Toyama 1988) and almost development closed
//! (after van Oostrom 1997) critical pairs.
//!
//! Theorem. Let `=>` be a parallel step throughout, or a multistep throughout. Left-linear
//! systems R and S commute if each critical peak `t <-[R] s ->[S] u` has `t =>[S] . *<-[R] u`,
//! and each inner one `t <-[S] s ->[R] u` has `t =>[R] u`. For R = S that is confluence.
//!
//! Whether `u => t` would do for inner peaks is an open problem.

use super::{closed, either_way};
use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::Commutation;
use crate::proof::closed::Closedness;
use crate::proof::closing::{Closing, Relation};
use crate::rewrite::{
    Rewriter, ValleyShape, close_all, ordinary_peaks, require_left_linear, step_between,
};

pub(super) fn parallel(goal: Commutation, context: &mut Context) -> Attempt {
    prove(goal, context, Closedness::Parallel, Relation::Parallel)
}

pub(super) fn development(goal: Commutation, context: &mut Context) -> Attempt {
    prove(goal, context, Closedness::Development, Relation::Multistep)
}

fn prove(
    goal: Commutation,
    context: &mut Context,
    criterion: Closedness,
    relation: Relation,
) -> Attempt {
    require_left_linear(context, goal.all_rules())?;
    either_way(goal, context, |Commutation { first: r, second: s, .. }, context| {
        let rewriter = Rewriter::new(context.terms, r);
        let mut second = Vec::new();
        for peak in ordinary_peaks(context, s, r)?.into_iter().filter(|peak| !peak.is_overlay()) {
            context.check()?;
            let step =
                step_between(context.terms, &rewriter, relation, [peak.left, peak.right], None);
            second.push(Closing::new(peak, [(relation, step.ok_or(GaveUp::Hopeless)?)]));
        }
        let mut peaks = ordinary_peaks(context, r, s)?;
        // With one system, the inner peaks have just been closed.
        peaks.retain(|peak| !goal.is_confluence() || peak.is_overlay());
        let first = close_all(context, &peaks, [s, r], ValleyShape::Left(relation))?;
        Ok(closed(criterion, first, second))
    })
}
