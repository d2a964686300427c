//! A critical-pair-closing system for large systems: the rules that normalise the critical pairs.
//!
//! Theorem (after Hirokawa, Nagele, van Oostrom, Oyamaguchi 2019). A left-linear system is
//! confluent if a linear, terminating subsystem C joins the ends of each critical pair.
//! C is confluent by Knuth and Bendix's criterion, so this is form 2 of `closing_system`.
//!
//! Cost: one pass over the peaks, of which none is kept. It ends at the first that does not join.

use itertools::Itertools;

use super::NORMALISING_STEPS;
use crate::engine::{Attempt, Context, GaveUp, require};
use crate::goal::{Confluence, Termination};
use crate::proof::terminating::LinearClosing;
use crate::rewrite::{Normaliser, Overlaps, Rewriter, canonical_peak};
use crate::termination;

pub(super) fn prove(Confluence { rules }: Confluence, context: &mut Context) -> Attempt {
    for rule in rules {
        context.check()?;
        require(rule.is_left_linear(context.terms))?;
    }
    let linear = rules.iter().copied().filter(|it| context.terms.is_linear(it.rhs)).collect_vec();
    let mut normaliser = Normaliser::noting_rules(context.terms, &linear);
    let mut overlaps = Overlaps::within(context.terms, rules, &Rewriter::new(context.terms, rules));
    let steps = NORMALISING_STEPS.at(context.effort);
    for &rule in rules {
        let open = overlaps.find(context, rule, |context, peak| {
            if peak.is_trivial() {
                return Ok(None);
            }
            let peak = canonical_peak(context.terms, peak);
            let [left, right] = peak
                .ends()
                .map(|it| normaliser.normal_form(context, it, steps)?.ok_or(GaveUp::Exhausted));
            Ok((left? != right?).then_some(peak))
        })?;
        require(open.is_none())?;
    }
    let subsystem = rules.iter().copied().filter(|&rule| normaliser.has_used(rule)).collect_vec();
    let termination = termination::prove(context, Termination::of(&subsystem))?;
    Ok(LinearClosing { subsystem, termination }.into())
}
