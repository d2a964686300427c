//! Termination with joinable critical pairs: of all rules, or of a part T relative to the rest S.

use super::{confluent_subsystem, joinable};
use crate::check::termination::without;
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Confluence, Termination};
use crate::proof::terminating::{Geser, KnuthBendix};
use crate::proof::{Direction, Verdict};
use crate::term::Rule;

impl Check for KnuthBendix {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        knuth_bendix(checker, goal.rules, self)?;
        Ok(Verdict::Yes)
    }
}

impl Check for Geser {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        geser(checker, goal.rules, self)?;
        Ok(Verdict::Yes)
    }
}

/// Knuth, Bendix 1970: a terminating system with joinable critical pairs is confluent.
fn knuth_bendix(checker: &mut Checker, rules: &[Rule], step: &KnuthBendix) -> Checked {
    checker.terminates(Termination::of(rules), &step.termination)?;
    let peaks = checker.ordinary_peaks(rules, rules)?;
    joinable(checker, [rules; 2], &peaks, &step.joins)
}

/// After Geser 1990: S is confluent and T is left-linear. In the join of a peak between the two,
/// the result of the S-step starts with a T-step, or takes S-steps only.
fn geser(checker: &mut Checker, rules: &[Rule], step: &Geser) -> Checked {
    let rest = confluent_subsystem(checker, rules, &step.subsystem, &step.proof)?;
    let terminating = without(checker, rules, &step.subsystem)?;
    checker.left_linear(terminating.iter().copied())?;
    checker.terminates(Termination::relative(&terminating, &step.subsystem), &step.termination)?;
    let within = checker.ordinary_peaks(&terminating, &terminating)?;
    let into_rest = checker.ordinary_peaks(&terminating, &step.subsystem)?;
    let from_rest = checker.ordinary_peaks(&step.subsystem, &terminating)?;
    joinable(checker, [rules; 2], &[&within[..], &into_rest, &from_rest].concat(), &step.joins)?;

    // Each valley between the two parts, read from the result of the S-step.
    let mut valleys = Vec::new();
    valleys.extend(
        checker.cover(&into_rest, &step.joins)?.iter().map(|it| it.conversion().reversed()),
    );
    valleys.extend(checker.cover(&from_rest, &step.joins)?.iter().map(|it| it.conversion()));
    for valley in valleys {
        let descent = valley.steps.iter().take_while(|step| step.direction == Direction::Forward);
        let by_rest: Vec<bool> =
            descent.map(|step| checker.contains(&rest, step.rule)).collect::<Checked<_>>()?;
        ensure!(
            by_rest.first() == Some(&false) || !by_rest.contains(&false),
            "geser: {} takes a step of the subsystem before one of the other rules",
            checker.terms.show(valley.start)
        );
    }
    Ok(())
}
