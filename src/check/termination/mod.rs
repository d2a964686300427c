//! Checks. Termination, and the criteria that rest on it.

mod closing_system;
mod dependency_pairs;
mod interpretation;
mod klein_hirokawa;
mod knuth_bendix;
mod knuth_bendix_order;
mod pair_system;
mod path_order;
mod removal;
#[cfg(test)]
mod tests;
mod windows;

pub(super) use removal::orients;

use super::plain::System;
use super::{Checked, Checker, ensure};
use crate::proof::criteria::{Closing, CriticalPeak, Gait};
use crate::proof::termination::TerminationCriterion as Criterion;
use crate::proof::{Proof, Verdict};
use crate::term::{Goal, Property, Rule};

pub(super) fn check(checker: &mut Checker, goal: Goal, step: &Criterion) -> Checked<Verdict> {
    ensure!(
        matches!(
            (goal.property, step),
            (Property::Cr, _) | (Property::Com, Criterion::PairSystem(_))
        ),
        "this criterion does not show {}",
        goal.property
    );
    let rules = goal.rules;
    match step {
        Criterion::KnuthBendix(step) => knuth_bendix::knuth_bendix(checker, rules, step),
        Criterion::KleinHirokawa(step) => klein_hirokawa::check(checker, rules, step),
        Criterion::Geser(step) => knuth_bendix::geser(checker, rules, step),
        Criterion::TerminatingClosing(step) => closing_system::terminating(checker, rules, step),
        Criterion::ConfluentClosing(step) => closing_system::confluent(checker, rules, step),
        Criterion::ParallelClosing(step) => closing_system::parallel(checker, rules, step),
        Criterion::Windows(step) => windows::check(checker, rules, step),
        Criterion::PairSystem(step) => pair_system::plain(checker, goal, step),
        Criterion::CompositionalPairSystem(step) => {
            pair_system::compositional(checker, rules, step)
        }
    }?;
    Ok(Verdict::Yes)
}

/// Refuses unless each of `part` is one of `rules`.
fn subsystem(checker: &mut Checker, rules: &[Rule], part: &[Rule]) -> Checked<System> {
    let foreign = removal::without(checker, part, rules)?;
    ensure!(
        foreign.is_empty(),
        "subsystem: {} is not a rule of the system",
        checker.terms.show_rule(foreign[0])
    );
    checker.system(part)
}

fn confluent_subsystem(
    checker: &mut Checker,
    rules: &[Rule],
    part: &[Rule],
    proof: &Proof,
) -> Checked<System> {
    let system = subsystem(checker, rules, part)?;
    checker.expect(Goal::new(Property::Cr, part), proof, Verdict::Yes)?;
    Ok(system)
}

/// Each peak has a valley among `joins`: forward by `systems[0]`, then backward by `systems[1]`.
fn joinable(
    checker: &mut Checker,
    systems: [&[Rule]; 2],
    peaks: &[CriticalPeak],
    joins: &[Closing],
) -> Checked {
    let (forward, backward) = (checker.system(systems[0])?, checker.system(systems[1])?);
    checker.cover(peaks, joins)?.into_iter().try_for_each(|join| {
        let [valley] = checker.legs(join, [Gait::Sequence])?;
        checker.valley(&forward, &backward, &valley)
    })
}

fn convertible<'a>(
    checker: &mut Checker,
    system: &System,
    closings: impl IntoIterator<Item = &'a Closing>,
) -> Checked {
    closings.into_iter().try_for_each(|closing| {
        let [conversion] = checker.legs(closing, [Gait::Sequence])?;
        checker.conversion(system, &conversion)
    })
}
