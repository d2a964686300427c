//! Redundant rules (Nagele, Felgenhauer, Middeldorp 2015).
//!
//! Let each rule of S be a derivation of R, and each rule of R a conversion of S. Then both
//! convert the same terms, and a valley of S is one of R: if S is confluent, so is R. If the
//! conversions are derivations, both have the same `->*`, so the converse holds too, and they
//! commute with the same systems.

use crate::check::plain::{declared_only, follows_from};
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::Commutation;
use crate::proof::transform::Redundant;
use crate::proof::{Conversion, Direction, Verdict};

impl Check for Redundant {
    fn check(&self, checker: &mut Checker, goal: Commutation) -> Checked<Verdict> {
        redundant_rules(checker, goal, self)
    }
}

fn redundant_rules(checker: &mut Checker, goal: Commutation, step: &Redundant) -> Checked<Verdict> {
    let forward = |conversions: &[Conversion]| {
        conversions.iter().flat_map(|it| &it.steps).all(|it| it.direction == Direction::Forward)
    };
    ensure!(forward(&step.added), "redundant-rules: an added rule needs a backward step");
    ensure!(
        goal.is_confluence() || forward(&step.removed),
        "redundant-rules: COM does not carry over if a removed rule needs a backward step"
    );
    declared_only(checker, step.rules.iter().flat_map(|rule| rule.sides()))?;
    follows_from(checker, goal.first, &step.rules, &step.removed)?;
    follows_from(checker, &step.rules, goal.first, &step.added)?;
    let verdict = checker.proof(goal.about(&step.rules, goal.second), &step.proof)?;
    ensure!(
        verdict == Verdict::Yes || forward(&step.removed),
        "redundant-rules: NO does not carry over if a removed rule needs a backward step"
    );
    Ok(verdict)
}
