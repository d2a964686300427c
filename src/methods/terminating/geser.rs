//! Knuth and Bendix's criterion for a left-linear part T, relative to the rest S (after Geser 1990).
//!
//! Theorem. T ∪ S is confluent if S is, T/S terminates, the critical pairs of T are joinable,
//! and so are those between T and S in this way: the result of the S-step reaches the common
//! reduct by S-steps alone, or starts with a T-step.
//!
//! T starts as all the rules that orders can remove, and gives up those whose pairs do not close.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::closing_system::is_confluent;
use crate::engine::{Attempt, Context, GaveUp, Kind};
use crate::goal::Confluence;
use crate::proof::Conversion;
use crate::proof::closing::{Closing, CriticalPeak};
use crate::proof::terminating::Geser;
use crate::rewrite::{
    Rewriter, ValleyShape, close, join_or_normalise, ordinary_peaks, require_small,
};
use crate::term::Rule;
use crate::termination::Remainder;

pub(super) fn prove(Confluence { rules }: Confluence, context: &mut Context) -> Attempt {
    require_small(context, rules)?;
    let left = Remainder::least(context, rules, &[])?;
    let fits = |rule: &Rule| left.has_removed(*rule) && rule.is_left_linear(context.terms);
    let mut part: FxHashSet<Rule> = rules.iter().copied().filter(fits).collect();
    let peaks = ordinary_peaks(context, rules, rules)?;
    let all = Rewriter::new(context.terms, rules);
    'parts: while !part.is_empty() {
        let (terminating, subsystem): (Vec<_>, Vec<_>) =
            rules.iter().unique().partition(|&rule| part.contains(rule));
        let [of_part, of_rest] =
            [&terminating, &subsystem].map(|it| Rewriter::new(context.terms, it));
        let mut joins = Vec::new();
        for peak in &peaks {
            let causes = [peak.redexes[0].rule, peak.single.rule];
            let attempt = match causes.map(|rule| part.contains(&rule)) {
                [false, false] => continue,
                [true, true] => close(context, peak, [&all; 2], ValleyShape::Any),
                [on_left, _] => close_mixed(context, [&all, &of_part, &of_rest], peak, on_left),
            };
            let Ok(closing) = attempt else {
                context.check()?;
                causes.iter().for_each(|rule| _ = part.remove(rule));
                continue 'parts;
            };
            joins.push(closing);
        }
        let proof =
            is_confluent(context, &subsystem, Kind::Recursive, context.effort.saturating_sub(1))?;
        let termination = left.proof(&terminating, &subsystem);
        return Ok(Geser { subsystem, termination, joins, proof }.into());
    }
    Err(GaveUp::Exhausted)
}

/// Closes a peak between T and S. `on_left` tells on which side the T-step is.
fn close_mixed(
    context: &mut Context,
    [all, of_part, of_rest]: [&Rewriter; 3],
    peak: &CriticalPeak,
    on_left: bool,
) -> Attempt<Closing> {
    let [t, u] = if on_left { [peak.left, peak.right] } else { [peak.right, peak.left] };
    let mut steps = join_or_normalise(context, [all, of_rest], [t, u]);
    for first in of_part.steps(context, u)? {
        steps = steps.or_else(|_| {
            let rest = join_or_normalise(context, [all; 2], [t, first.result])?;
            Ok(rest.then(Conversion { start: u, steps: vec![first] }.reversed()))
        });
    }
    steps.map(|steps| Closing::by(peak, if on_left { steps } else { steps.reversed() }))
}
