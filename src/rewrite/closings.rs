//! Closes critical peaks by valleys of the shape that a criterion asks for.
//!
//! Where one side may take only one step, the reducts of the other end are listed nearest first,
//! and each is tested: it is far cheaper to test for a given parallel reduct than to list them all.

use super::multisteps::{step_between, variables_below_redexes};
use super::{Reducts, Rewriter, join_or_normalise};
use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::proof::Conversion;
use crate::proof::closing::{Closing, CriticalPeak, Relation};
use crate::term::{Rule, Term, Variable};

/// The reducts that are tested against the end with one step. It grows as the time of a round does.
const REDUCTS: Bound = Bound::new(60).times(4).until(8);

/// What a valley must look like.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ValleyShape {
    Any,
    /// One step of this relation from the left end.
    Left(Relation),
    Right(Relation),
    /// A parallel step from the right end, with the variable condition.
    RightRestricted,
}

/// Closes all `peaks`, by `systems[0]` from their left ends and `systems[1]` from their right ends.
pub(crate) fn close_all(
    context: &mut Context,
    peaks: &[CriticalPeak],
    systems: [&[Rule]; 2],
    shape: ValleyShape,
) -> Attempt<Vec<Closing>> {
    let rewriters = systems.map(|rules| Rewriter::new(context.terms, rules));
    peaks.iter().map(|peak| close(context, peak, rewriters.each_ref(), shape)).collect()
}

/// Closes one peak. `Hopeless` means that it has no valley of this shape.
pub(crate) fn close(
    context: &mut Context,
    peak: &CriticalPeak,
    rewriters: [&Rewriter; 2],
    shape: ValleyShape,
) -> Attempt<Closing> {
    let left = (rewriters[0], peak.left);
    let right = (rewriters[1], peak.right);
    let (relation, allowed) = match shape {
        ValleyShape::Any => {
            return Ok(Closing::by(peak, join_or_normalise(context, rewriters, peak.ends())?));
        }
        ValleyShape::Left(relation) => {
            let [long, short] = meet(context, right, left, relation, None)?;
            let legs = [(relation, short), (Relation::Sequence, long.reversed())];
            return Ok(Closing::new(peak.clone(), legs));
        }
        ValleyShape::Right(relation) => (relation, None),
        ValleyShape::RightRestricted => {
            (Relation::Parallel, Some(variables_below_redexes(context.terms, peak)))
        }
    };
    let [long, short] = meet(context, left, right, relation, allowed.as_deref())?;
    Ok(Closing::new(peak.clone(), [(Relation::Sequence, long), (relation, short.reversed())]))
}

/// A derivation from `far` and one step of this relation from `near`, with the same end.
fn meet(
    context: &mut Context,
    (far_rules, far): (&Rewriter, Term),
    (near_rules, near): (&Rewriter, Term),
    relation: Relation,
    allowed: Option<&[Variable]>,
) -> Attempt<[Conversion; 2]> {
    let is_single = relation == Relation::Single;
    let singles = if is_single { near_rules.steps(context, near)? } else { Vec::new() };
    let mut reducts = Reducts::of(far);
    for place in 0..REDUCTS.at(context.effort) {
        context.check()?;
        let meeting = reducts.nth(context, far_rules, place)?.ok_or_else(|| reducts.failure())?;
        let short = if is_single && meeting != near {
            let step = singles.iter().find(|step| step.result == meeting);
            step.map(|step| Conversion { start: near, steps: vec![step.clone()] })
        } else {
            step_between(context.terms, near_rules, relation, [near, meeting], allowed)
        };
        if let Some(short) = short {
            return Ok([reducts.derivation(meeting), short]);
        }
    }
    Err(GaveUp::Exhausted)
}
