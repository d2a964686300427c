//! Checks the criteria that rest on termination.

mod closing_system;
mod klein_hirokawa;
mod knuth_bendix;
mod pair_system;
mod prime_pairs;
mod prime_words;

use rustc_hash::FxHashSet;

use super::plain::System;
use super::termination::without;
use super::{Checked, Checker, ensure};
use crate::goal::Confluence;
use crate::proof::closing::{Closing, CriticalPeak, Relation};
use crate::proof::{Proof, Verdict};
use crate::term::Rule;

/// Refuses unless each of `part` is one of `rules`.
fn subsystem(checker: &mut Checker, rules: &[Rule], part: &[Rule]) -> Checked<System> {
    // A rule that is listed just as the goal has it need not be looked up under all renamings.
    checker.spend(10 * (rules.len() + part.len()))?;
    let own: FxHashSet<&Rule> = rules.iter().collect();
    let renamed: Vec<Rule> = part.iter().copied().filter(|rule| !own.contains(rule)).collect();
    let foreign = if renamed.is_empty() { renamed } else { without(checker, &renamed, rules)? };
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
    checker.expect(Confluence::of(part), proof, Verdict::Yes)?;
    Ok(system)
}

/// Each peak has a valley among `joins`: forward by `systems[0]`, then backward by `systems[1]`.
pub(super) fn joinable(
    checker: &mut Checker,
    systems: [&[Rule]; 2],
    peaks: &[CriticalPeak],
    joins: &[Closing],
) -> Checked {
    let (forward, backward) = (checker.system(systems[0])?, checker.system(systems[1])?);
    checker.cover(peaks, joins)?.into_iter().try_for_each(|join| {
        let [valley] = checker.legs(join, [Relation::Sequence])?;
        checker.valley(&forward, &backward, &valley)
    })
}

fn convertible<'a>(
    checker: &mut Checker,
    system: &System,
    closings: impl IntoIterator<Item = &'a Closing>,
) -> Checked {
    closings.into_iter().try_for_each(|closing| {
        let [conversion] = checker.legs(closing, [Relation::Sequence])?;
        checker.conversion(system, &conversion)
    })
}
