//! Critical pair systems (Hirokawa, Middeldorp 2011; Shintani, Hirokawa 2022).
//!
//! The system of a peak `t <- s -> u` has the rules `s -> t` and `s -> u`.
//!
//! Theorem. A left-linear system R with joinable critical pairs is confluent if the system of
//! its peaks with t ≠ u terminates relative to R. With parallel critical peaks, the same holds
//! for the commutation of two systems; and for confluence those peaks may be left out whose
//! ends a confluent subsystem converts.

use itertools::Itertools;

use super::closing_system::confluent_subsystem;
use super::few_parallel_peaks;
use crate::engine::{Attempt, Context, GaveUp, require};
use crate::goal::{Commutation, Confluence, Termination};
use crate::proof::closing::CriticalPeak;
use crate::proof::terminating::{CompositionalPairSystem, PairSystem, Peaks};
use crate::rewrite::{ValleyShape, close_all, ordinary_peaks, require_left_linear, require_small};
use crate::term::Rule;
use crate::termination;
use crate::termination::Remainder;

pub(super) fn prove(goal: Commutation, context: &mut Context) -> Attempt {
    let all = goal.all_rules().collect_vec();
    require_small(context, &all)?;
    require_left_linear(context, goal.all_rules())?;
    let peaks =
        if goal.is_confluence() && !context.cpf { Peaks::Ordinary } else { Peaks::Parallel };
    let mut closings = [Vec::new(), Vec::new()];
    for ((inner, outer), closings) in goal.roles().zip(&mut closings) {
        let found = match peaks {
            Peaks::Ordinary => ordinary_peaks(context, inner, outer)?,
            Peaks::Parallel => few_parallel_peaks(context, inner, outer)?,
        };
        *closings = close_all(context, &found, [outer, inner], ValleyShape::Any)?;
    }
    let [joins, swapped_joins] = closings;
    let system = rules_of_peaks(joins.iter().chain(&swapped_joins).map(|it| &it.peak));
    let termination = termination::prove(context, Termination::relative(&system, &all))?;
    let step = PairSystem { peaks, joins, swapped_joins, termination };
    Ok(step.into())
}

/// Removes the rules of as many peaks as it can, and looks for a subsystem that closes the rest.
pub(super) fn compositional(Confluence { rules }: Confluence, context: &mut Context) -> Attempt {
    require_small(context, rules)?;
    require_left_linear(context, rules.iter().copied())?;
    let peaks = few_parallel_peaks(context, rules, rules)?;
    require(!peaks.is_empty())?;
    let joins = close_all(context, &peaks, [rules; 2], ValleyShape::Any)?;
    let left = Remainder::least(context, &rules_of_peaks(&peaks), rules)?;
    let (falling, others): (Vec<_>, Vec<_>) = peaks
        .into_iter()
        .partition(|peak| rules_of_peaks([peak]).iter().all(|&rule| left.has_removed(rule)));
    if falling.is_empty() {
        return Err(GaveUp::Exhausted);
    }
    let (found, (), proof) = confluent_subsystem(context, rules, &others, |_, _| Ok(()))?;
    let termination = left.proof(&rules_of_peaks(&falling), rules);
    let (subsystem, conversions) = (found.rules, found.closings);
    let step = CompositionalPairSystem { joins, subsystem, conversions, termination, proof };
    Ok(step.into())
}

/// The rules from the source of each peak to its two ends.
fn rules_of_peaks<'a>(peaks: impl IntoIterator<Item = &'a CriticalPeak>) -> Vec<Rule> {
    let both = |peak: &CriticalPeak| [peak.left, peak.right].map(|end| Rule::new(peak.source, end));
    peaks.into_iter().flat_map(both).unique().collect()
}
