//! Critical-pair-closing systems (Hirokawa, Nagele, van Oostrom, Oyamaguchi 2019).
//!
//! Each function checks one condition on a subsystem C that makes a left-linear system confluent.

use itertools::Itertools;

use super::{confluent_subsystem, convertible, subsystem};
use crate::check::plain::{NormalForms, Trie, is_overlay};
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Confluence, Termination};
use crate::proof::Verdict;
use crate::proof::closing::Relation;
use crate::proof::terminating::{
    ConfluentClosing, LinearClosing, ParallelClosing, TerminatingClosing,
};
use crate::term::Rule;

impl Check for TerminatingClosing {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        terminating(checker, goal.rules, self)?;
        Ok(Verdict::Yes)
    }
}

impl Check for LinearClosing {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        linear(checker, goal.rules, self)?;
        Ok(Verdict::Yes)
    }
}

impl Check for ConfluentClosing {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        confluent(checker, goal.rules, self)?;
        Ok(Verdict::Yes)
    }
}

impl Check for ParallelClosing {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        parallel(checker, goal.rules, self)?;
        Ok(Verdict::Yes)
    }
}

/// C terminates and joins the overlays. Inner critical pairs have `t -||-> . <-* u` in C.
fn terminating(checker: &mut Checker, rules: &[Rule], step: &TerminatingClosing) -> Checked {
    checker.left_linear(rules.iter().copied())?;
    let system = subsystem(checker, rules, &step.subsystem)?;
    checker.terminates(Termination::of(&step.subsystem), &step.termination)?;
    let peaks = checker.ordinary_peaks(rules, rules)?;
    for closing in checker.cover(&peaks, &step.closings)? {
        if is_overlay(&closing.peak) {
            let [valley] = checker.legs(closing, [Relation::Sequence])?;
            checker.valley(&system, &system, &valley)?;
        } else {
            let [parallel, back] =
                checker.legs(closing, [Relation::Parallel, Relation::Sequence])?;
            checker.steps_within(&system, Relation::Parallel, &parallel)?;
            checker.derivation(&system, &back.reversed())?;
        }
    }
    Ok(())
}

/// C is linear, terminates, and joins each critical pair. Its own pairs are among those, so it is
/// confluent. As it has no duplicating rule, it meets the next condition.
fn linear(checker: &mut Checker, rules: &[Rule], step: &LinearClosing) -> Checked {
    checker.left_linear(rules.iter().copied())?;
    subsystem(checker, rules, &step.subsystem)?;
    for &rule in &step.subsystem {
        let shown = || checker.terms.show_rule(rule);
        ensure!(rule.is_linear(&checker.terms), "linear-closing: {} is not linear", shown());
    }
    checker.terminates(Termination::of(&step.subsystem), &step.termination)?;
    let (inner, closing) =
        (checker.inner_rules(rules, rules)?, Trie::of(checker, &step.subsystem)?);
    let mut forms = NormalForms::new(&closing);
    for &rule in rules {
        for peak in checker.peaks_with(&inner, rule, |other| other < rule)? {
            if peak.left == peak.right {
                continue;
            }
            let peak = checker.in_canonical_form(peak);
            ensure!(
                forms.of(checker, peak.left)? == forms.of(checker, peak.right)?,
                "linear-closing: the ends of a critical peak at {} have different normal forms",
                checker.terms.show(peak.source)
            );
        }
    }
    Ok(())
}

/// C is confluent and converts the ends of each critical pair, and its duplicating rules
/// terminate relative to the whole system.
fn confluent(checker: &mut Checker, rules: &[Rule], step: &ConfluentClosing) -> Checked {
    checker.left_linear(rules.iter().copied())?;
    let system = confluent_subsystem(checker, rules, &step.subsystem, &step.proof)?;
    let peaks = checker.ordinary_peaks(rules, rules)?;
    let conversions = checker.cover(&peaks, &step.conversions)?;
    convertible(checker, &system, conversions)?;
    let duplicating = step.subsystem.iter().copied().filter(|it| it.is_duplicating(&checker.terms));
    let duplicating = duplicating.collect_vec();
    checker.terminates(Termination::relative(&duplicating, rules), &step.termination)
}

/// C is confluent and converts the ends of each parallel critical pair (Shintani, Hirokawa 2022).
fn parallel(checker: &mut Checker, rules: &[Rule], step: &ParallelClosing) -> Checked {
    checker.left_linear(rules.iter().copied())?;
    let system = confluent_subsystem(checker, rules, &step.subsystem, &step.proof)?;
    let peaks = checker.parallel_peaks(rules, rules)?;
    let conversions = checker.cover(&peaks, &step.conversions)?;
    convertible(checker, &system, conversions)
}
