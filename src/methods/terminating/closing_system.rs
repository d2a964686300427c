//! Critical-pair-closing systems (Hirokawa, Nagele, van Oostrom, Oyamaguchi 2019).
//!
//! Theorem. A left-linear system R is confluent if it has a subsystem C with one of these:
//! 1. C terminates and joins the overlays. Inner critical pairs have `t -||-> . <-* u` in C.
//! 2. C is confluent and converts the ends of each critical pair, and the duplicating rules
//!    of C terminate relative to R.
//! 3. C is confluent and converts the ends of each parallel critical pair (Shintani,
//!    Hirokawa 2022).

use itertools::Itertools;

use super::few_parallel_peaks;
use super::subsystems::{Subsystem, Subsystems, Way};
use crate::engine::{Answers, Ask, Attempt, Bound, Context, GaveUp, Kind, require};
use crate::goal::{Confluence, Termination};
use crate::proof::Proof;
use crate::proof::closing::CriticalPeak;
use crate::proof::terminating::{ConfluentClosing, ParallelClosing, TerminatingClosing};
use crate::rewrite::{ValleyShape, close_all, ordinary_peaks, require_left_linear, require_small};
use crate::term::Rule;
use crate::termination;
use crate::termination::find_loop;

/// The subsystems that are listed for each way to close. Each becomes a subgoal.
const SUBSYSTEMS: Bound = Bound::new(4).times(2).until(6);

/// Form 1.
pub(super) fn terminating(Confluence { rules }: Confluence, context: &mut Context) -> Attempt {
    require_small(context, rules)?;
    require_left_linear(context, rules.iter().copied())?;
    let peaks = ordinary_peaks(context, rules, rules)?;
    close_all(context, &peaks, [rules; 2], ValleyShape::Any)?;
    let mut subsystems = Subsystems::new(context, rules, &peaks, Way::Parallel);
    while let Some(Subsystem { rules: subsystem, closings }) = subsystems.next(context)? {
        if let Some(culprits) = find_loop(context, &subsystem, &[]) {
            subsystems.exclude(&culprits);
        } else if let Ok(termination) =
            context.with_share(0.6, |it| termination::prove(it, Termination::of(&subsystem)))
        {
            let step = TerminatingClosing { subsystem, termination, closings };
            return Ok(step.into());
        } else {
            subsystems.exclude(&subsystem);
        }
    }
    Err(GaveUp::Exhausted)
}

/// Forms 3 and 2. The second adds nothing if all parallel critical pairs are ordinary ones.
pub(super) fn confluent(Confluence { rules }: Confluence, context: &mut Context) -> Attempt {
    require_small(context, rules)?;
    require_left_linear(context, rules.iter().copied())?;
    let ordinary = ordinary_peaks(context, rules, rules)?;
    let parallel = context.with_share(0.2, |context| few_parallel_peaks(context, rules, rules));
    let only_form_3 = context.cpf || parallel.as_ref().is_ok_and(|it| it.len() == ordinary.len());
    let form_3 = context.with_share(if only_form_3 { 1.0 } else { 0.5 }, |context| {
        let (found, (), proof) = confluent_subsystem(context, rules, &parallel?, |_, _| Ok(()))?;
        let step = ParallelClosing { subsystem: found.rules, conversions: found.closings, proof };
        Ok(step.into())
    });
    if form_3.is_ok() || only_form_3 {
        return form_3;
    }
    let duplication_ends = |context: &mut Context, subsystem: &[Rule]| {
        let duplicating = subsystem.iter().copied().filter(|it| it.is_duplicating(context.terms));
        let duplicating = duplicating.collect_vec();
        termination::prove(context, Termination::relative(&duplicating, rules))
    };
    let (Subsystem { rules: subsystem, closings: conversions }, termination, proof) =
        confluent_subsystem(context, rules, &ordinary, duplication_ends)?;
    let step = ConfluentClosing { subsystem, conversions, termination, proof };
    Ok(step.into())
}

/// A confluent proper subsystem that converts the ends of `peaks` and meets `condition`.
pub(super) fn confluent_subsystem<T>(
    context: &mut Context,
    rules: &[Rule],
    peaks: &[CriticalPeak],
    mut condition: impl FnMut(&mut Context, &[Rule]) -> Attempt<T>,
) -> Attempt<(Subsystem, T, Proof)> {
    require(!rules.is_empty())?;
    let mut candidates: Vec<Subsystem> = Vec::new();
    for (way, share) in [(Way::Valley, 0.25), (Way::Conversion, 0.25)] {
        context.with_share(share, |context| {
            let mut subsystems = Subsystems::new(context, rules, peaks, way);
            subsystems.exclude(rules);
            for _ in 0..SUBSYSTEMS.at(context.effort) {
                let Ok(Some(found)) = subsystems.next(context) else { break };
                subsystems.exclude(&found.rules);
                if candidates.iter().all(|other| other.rules != found.rules) {
                    candidates.push(found);
                }
            }
        });
    }
    candidates.sort_by_key(|candidate| candidate.rules.len());
    let mut hopeful = Vec::new();
    for candidate in candidates {
        let Ok(evidence) = context.with_share(0.3, |it| condition(it, &candidate.rules)) else {
            continue;
        };
        match context.with_share(0.3, |it| is_confluent(it, &candidate.rules, Kind::Search, 0)) {
            Ok(proof) => return Ok((candidate, evidence, proof)),
            Err(_) => hopeful.push((candidate, evidence)),
        }
    }
    let effort = context.effort.saturating_sub(1);
    for (candidate, evidence) in hopeful.into_iter().take(1 + effort as usize) {
        let attempt =
            |it: &mut Context| is_confluent(it, &candidate.rules, Kind::Recursive, effort);
        if let Ok(proof) = context.with_share(0.6, attempt) {
            return Ok((candidate, evidence, proof));
        }
    }
    Err(GaveUp::Exhausted)
}

pub(super) fn is_confluent(
    context: &mut Context,
    rules: &[Rule],
    up_to: Kind,
    effort: u32,
) -> Attempt {
    context.solve(Confluence::of(rules), Ask { answers: Answers::Yes, effort, up_to })
}
