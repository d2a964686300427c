//! Redundant rules (Nagele, Felgenhauer, Middeldorp 2015).
//!
//! Let each rule of S be a derivation of R, and each rule of R a conversion of S. Then both
//! convert the same terms, and a valley of S is one of R: if S is confluent, so is R. If the
//! conversions are derivations, both have the same `->*`, so the converse holds too, and they
//! commute with the same systems.

use itertools::Itertools;

use crate::check::{Checked, Checker, ensure};
use crate::proof::transform::{Redundant, rule_of};
use crate::proof::{Conversion, Direction, Verdict};
use crate::term::{Goal, Property, Rule, Term};

pub(super) fn check(checker: &mut Checker, goal: Goal, step: &Redundant) -> Checked<Verdict> {
    let forward = |conversions: &[Conversion]| {
        conversions.iter().flat_map(|it| &it.steps).all(|it| it.direction == Direction::Forward)
    };
    ensure!(forward(&step.added), "redundant-rules: an added rule needs a backward step");
    ensure!(
        goal.property == Property::Cr || forward(&step.removed),
        "redundant-rules: COM does not carry over if a removed rule needs a backward step"
    );
    declared_only(checker, step.rules.iter().flat_map(|rule| rule.sides()))?;
    follows_from(checker, goal.rules, &step.rules, &step.removed)?;
    follows_from(checker, &step.rules, goal.rules, &step.added)?;
    let verdict = checker.proof(goal.with_rules(&step.rules), &step.proof)?;
    ensure!(
        verdict == Verdict::Yes || forward(&step.removed),
        "redundant-rules: NO does not carry over if a removed rule needs a backward step"
    );
    Ok(verdict)
}

/// The rules of `base` are well formed, and each of `rules` is one of them or joins the ends
/// of one of the `conversions`, which use `base`.
pub(in crate::check) fn follows_from(
    checker: &mut Checker,
    rules: &[Rule],
    base: &[Rule],
    conversions: &[Conversion],
) -> Checked {
    let system = checker.system(base)?;
    conversions.iter().try_for_each(|conversion| checker.conversion(&system, conversion))?;
    let shown = checker.system(&conversions.iter().map(rule_of).collect_vec())?;
    for &rule in rules {
        ensure!(
            checker.contains(&system, rule)? || checker.contains(&shown, rule)?,
            "{} is in only one of the two systems, and no steps of the other account for it",
            checker.terms.show_rule(rule)
        );
    }
    Ok(())
}

/// The terms have only the problem's own symbols. Other steps take any other symbol to be unused,
/// and a new symbol can destroy NFP and UNR.
pub(in crate::check) fn declared_only(
    checker: &mut Checker,
    roots: impl IntoIterator<Item = Term>,
) -> Checked {
    let (subterms, terms) = (checker.terms.subterms(roots), &checker.terms);
    for symbol in subterms.iter().filter_map(|&term| terms.root(term)) {
        let name = terms.signature().name(symbol);
        ensure!(terms.signature().is_declared(symbol), "{name} is not a symbol of the problem");
    }
    checker.spend(10 * subterms.len())
}
