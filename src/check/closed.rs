//! Critical peaks that are closed by valleys of a fixed shape.
//!
//! Each criterion is stated for the commutation of left-linear systems R and S, and gives
//! confluence for R = S. In a peak, the result of an R-step is closed by S-steps, and conversely.

use crate::check::plain::is_overlay;
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Commutation, Confluence};
use crate::proof::closed::{Closed, Closedness, Diamonds, Orthogonal};
use crate::proof::closing::{Closing, CriticalPeak, Relation};
use crate::proof::{Conversion, Verdict};
use crate::term::Rule;

impl Check for Orthogonal {
    fn check(&self, checker: &mut Checker, goal: Commutation) -> Checked<Verdict> {
        orthogonal(checker, goal, self)?;
        Ok(Verdict::Yes)
    }
}

impl Check for Diamonds {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        diamonds(checker, goal.rules)?;
        Ok(Verdict::Yes)
    }
}

impl Check for Closed {
    fn check(&self, checker: &mut Checker, goal: Commutation) -> Checked<Verdict> {
        closed_pairs(checker, goal, self)?;
        Ok(Verdict::Yes)
    }
}

/// All critical peaks are trivial; unless `weakly`, each is that of a rule with itself at the root.
fn orthogonal(checker: &mut Checker, goal: Commutation, step: &Orthogonal) -> Checked {
    checker.left_linear(goal.all_rules())?;
    for (inner, outer) in goal.roles() {
        let inner = checker.inner_rules(inner, outer)?;
        for &rule in outer {
            for peak in checker.peaks_with(&inner, rule, |other| other != rule)? {
                let is_itself = peak.position.is_root()
                    && checker.renamed(peak.inner.sides())? == checker.renamed(rule.sides())?;
                ensure!(
                    is_itself || step.weakly && peak.left == peak.right,
                    "orthogonal: there is a critical peak at {}",
                    checker.terms.show(peak.source)
                );
            }
        }
    }
    Ok(())
}

/// A linear system of diamonds is strongly closed (Huet 1980). Any other is almost parallel closed
/// (Toyama 1988), if in each peak below the root the closing step is that of the inner result.
fn diamonds(checker: &mut Checker, rules: &[Rule]) -> Checked {
    checker.left_linear(rules.iter().copied())?;
    let mut duplicating = None;
    for &rule in rules {
        checker.spend(checker.terms.size(rule.rhs).min(checker.terms.len()))?;
        duplicating = duplicating.or((!checker.terms.is_linear(rule.rhs)).then_some(rule));
    }
    let inner = checker.inner_rules(rules, rules)?;
    let rules_for = |checker: &mut Checker, subterm| inner.trie.may_match(checker, subterm);
    for &rule in rules {
        for peak in checker.peaks_with(&inner, rule, |other| other < rule)? {
            let mut left = checker.reducts_by(peak.left, rules_for)?;
            left.push(peak.left);
            if left.contains(&peak.right) {
                continue;
            }
            if let Some(rule) = duplicating {
                let shown = || checker.terms.show_rule(rule);
                ensure!(peak.position.is_root(), "diamonds: {} is not right-linear", shown());
            }
            let mut right = checker.reducts_by(peak.right, rules_for)?;
            right.push(peak.right);
            right.sort_unstable();
            ensure!(
                left.iter().any(|reduct| right.binary_search(reduct).is_ok()),
                "diamonds: a critical peak at {} does not close in one step from each end",
                checker.terms.show(peak.source)
            );
        }
    }
    Ok(())
}

fn closed_pairs(checker: &mut Checker, goal: Commutation, step: &Closed) -> Checked {
    checker.left_linear(goal.all_rules())?;
    match step.criterion {
        Closedness::Strong => strongly_closed(checker, goal, step),
        Closedness::Parallel => almost_closed(checker, goal, step, Relation::Parallel),
        Closedness::Development => almost_closed(checker, goal, step, Relation::Multistep),
        Closedness::ParallelPairs => parallel_pairs(checker, goal, step),
        Closedness::SimultaneousPairs => simultaneous_pairs(checker, goal, step),
    }
}

/// Huet 1980. R and S are linear, and each R-result takes at most one step.
fn strongly_closed(checker: &mut Checker, goal: Commutation, step: &Closed) -> Checked {
    for rule in goal.all_rules() {
        ensure!(
            rule.is_linear(&checker.terms),
            "strongly-closed: {} is not linear",
            checker.terms.show_rule(rule)
        );
    }
    let (r, s) = (goal.first, goal.second);
    let peaks = checker.ordinary_peaks(r, s)?;
    valleys(checker, &peaks, &step.first, [(s, Relation::Single), (r, Relation::Sequence)])?;
    let peaks = checker.ordinary_peaks(s, r)?;
    valleys(checker, &peaks, &step.second, [(r, Relation::Sequence), (s, Relation::Single)])
        .map(drop)
}

/// Toyama 1988 for parallel steps, and van Oostrom 1997 for multisteps.
fn almost_closed(
    checker: &mut Checker,
    goal: Commutation,
    step: &Closed,
    relation: Relation,
) -> Checked {
    let (r, s) = (goal.first, goal.second);
    let mut peaks = checker.ordinary_peaks(r, s)?;
    // With one system, the condition below is the stronger one for inner peaks.
    peaks.retain(|peak| !goal.is_confluence() || is_overlay(peak));
    valleys(checker, &peaks, &step.first, [(s, relation), (r, Relation::Sequence)])?;

    let mut peaks = checker.ordinary_peaks(s, r)?;
    let system = checker.system(r)?;
    peaks.retain(|peak| !is_overlay(peak));
    for closing in checker.cover(&peaks, &step.second)? {
        let [leg] = checker.legs(closing, [relation])?;
        checker.steps_within(&system, relation, &leg)?;
    }
    Ok(())
}

/// Toyama 1981. Gramlich's criterion is the case in which the parallel steps from the right are empty.
fn parallel_pairs(checker: &mut Checker, goal: Commutation, step: &Closed) -> Checked {
    let (r, s) = (goal.first, goal.second);
    let mut peaks = checker.parallel_peaks(r, s)?;
    peaks.retain(|peak| !is_overlay(peak));
    let shape = [(s, Relation::Sequence), (r, Relation::Parallel)];
    for (peak, parallel) in valleys(checker, &peaks, &step.first, shape)? {
        checker.variable_condition(peak, &parallel)?;
    }
    let peaks = checker.ordinary_peaks(s, r)?;
    valleys(checker, &peaks, &step.second, [(r, Relation::Parallel), (s, Relation::Sequence)])
        .map(drop)
}

/// Okui 1998.
fn simultaneous_pairs(checker: &mut Checker, goal: Commutation, step: &Closed) -> Checked {
    let (r, s) = (goal.first, goal.second);
    let peaks = checker.simultaneous_peaks(r, s)?;
    valleys(checker, &peaks, &step.first, [(s, Relation::Sequence), (r, Relation::Multistep)])
        .map(drop)
}

/// Each peak must be closed by a valley: the steps from its left end and those from its right
/// end have the rules and relations of `shape`. Gives each peak as listed, with the latter steps.
fn valleys<'a>(
    checker: &mut Checker,
    peaks: &[CriticalPeak],
    closings: &'a [Closing],
    shape: [(&[Rule], Relation); 2],
) -> Checked<Vec<(&'a CriticalPeak, Conversion)>> {
    let [(left_rules, left_relation), (right_rules, right_relation)] = shape;
    let (left_system, right_system) = (checker.system(left_rules)?, checker.system(right_rules)?);
    let mut checked = Vec::new();
    for closing in checker.cover(peaks, closings)? {
        let [left, right] = checker.legs(closing, [left_relation, right_relation])?;
        checker.steps_within(&left_system, left_relation, &left)?;
        checker.steps_within(&right_system, right_relation, &right.reversed())?;
        checked.push((&closing.peak, right));
    }
    Ok(checked)
}
