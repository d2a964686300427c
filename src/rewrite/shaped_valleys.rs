//! Searches for a valley with any number of steps on one side, and one step of some relation on the other.
//!
//! The reducts of the one end are listed breadth first, and each is tested against the other end.

use super::multisteps::{step_between, variables_below_redexes};
use crate::engine::{Attempt, Context, GaveUp};
use crate::proof::Conversion;
use crate::proof::closing::{Closing, CriticalPeak, Relation};
use crate::rewrite::{Reducts, Rewriter};
use crate::term::{Rule, Term, Variable};

/// The shape of a valley, by its side that has only one step.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    Left(Relation),
    Right(Relation),
    /// A parallel step from the right, with the variable condition.
    RightRestricted,
}

/// Closes all `peaks`, by the rules `left` from their left ends and `right` from their right ends.
pub(crate) fn close_all(
    context: &mut Context,
    peaks: Vec<CriticalPeak>,
    [left, right]: [&[Rule]; 2],
    shape: Shape,
) -> Attempt<Vec<Closing>> {
    let (left, right) = (Rewriter::new(context.terms, left), Rewriter::new(context.terms, right));
    let close = |peak: CriticalPeak| {
        let (relation, allowed) = match shape {
            Shape::Left(relation) => {
                let [long, short] =
                    meet(context, (&right, peak.right), (&left, peak.left), relation, None)?;
                return Ok(Closing::new(
                    peak,
                    [(relation, short), (Relation::Sequence, long.reversed())],
                ));
            }
            Shape::Right(relation) => (relation, None),
            Shape::RightRestricted => {
                (Relation::Parallel, Some(variables_below_redexes(context.terms, &peak)))
            }
        };
        let [long, short] =
            meet(context, (&left, peak.left), (&right, peak.right), relation, allowed.as_deref())?;
        Ok(Closing::new(peak, [(Relation::Sequence, long), (relation, short.reversed())]))
    };
    peaks.into_iter().map(close).collect()
}

/// A derivation from `far` and one step of this relation from `near`, with the same end.
fn meet(
    context: &mut Context,
    (far_rules, far): (&Rewriter, Term),
    (near_rules, near): (&Rewriter, Term),
    relation: Relation,
    allowed: Option<&[Variable]>,
) -> Attempt<[Conversion; 2]> {
    let singles =
        if relation == Relation::Single { near_rules.steps(context, near)? } else { Vec::new() };
    let (mut reducts, limit) = (Reducts::of(far), 60 << (2 * context.effort.min(8)));
    for index in 0..limit {
        while index == reducts.found().len() {
            if !reducts.expand(context, far_rules)? {
                return Err(if reducts.is_complete() {
                    GaveUp::Hopeless
                } else {
                    GaveUp::Exhausted
                });
            }
        }
        context.check()?;
        let meeting = reducts.found()[index];
        let short = if relation == Relation::Single && meeting != near {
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
