//! Decreasing diagrams by rule labelling (van Oostrom 2008; Zankl, Felgenhauer, Middeldorp 2015;
//! Shintani, Hirokawa 2022).
//!
//! A peak `t <-[R] s ->[S] u` with largest label k on the left and label m on the right needs
//! `t <->*[<k] . =>[<=m] . <->*[<k or <m] . <=[<=k] . <->*[<m] u`, where forward steps are of S
//! and backward steps of R. R and S take both roles.

use rustc_hash::FxHashMap;

use crate::check::plain::System;
use crate::check::{Check, Checked, Checker, ensure, refuse};
use crate::goal::{Commutation, Termination};
use crate::proof::closing::{Closing, CriticalPeak, Relation};
use crate::proof::labelling::{Label, Labelled, Labellings, ParallelLabelling, RuleLabelling};
use crate::proof::{Conversion, Direction, Verdict};
use crate::term::{Rule, Term};

/// A system with its labels, and the closings for the peaks whose left step it makes.
struct LabelledSystem<'a> {
    rules: &'a [Rule],
    system: System,
    /// By the canonical form of a rule.
    labels: FxHashMap<[Term; 2], u32>,
    closings: &'a [Closing],
}

impl<'a> LabelledSystem<'a> {
    fn new(checker: &mut Checker, rules: &'a [Rule], given: &'a Labelled) -> Checked<Self> {
        let mut labels = FxHashMap::default();
        for &Label { label, rule } in &given.labels {
            ensure!(
                *labels.entry(checker.renamed(rule.sides())?).or_insert(label) == label,
                "labelling: {} has two labels",
                checker.terms.show_rule(rule)
            );
        }
        Ok(Self { rules, system: checker.system(rules)?, labels, closings: &given.closings })
    }

    fn label(&self, checker: &mut Checker, rule: Rule) -> Checked<u32> {
        match self.labels.get(&checker.renamed(rule.sides())?) {
            Some(&label) => Ok(label),
            None => refuse!("labelling: {} has no label", checker.terms.show_rule(rule)),
        }
    }

    fn base(&self, checker: &mut Checker) -> Checked<Vec<Rule>> {
        let mut base = Vec::new();
        for &rule in self.rules {
            if self.label(checker, rule)? == 0 {
                base.push(rule);
            }
        }
        Ok(base)
    }
}

impl Check for RuleLabelling {
    fn check(&self, checker: &mut Checker, goal: Commutation) -> Checked<Verdict> {
        rule_labelling(checker, goal, self)?;
        Ok(Verdict::Yes)
    }
}

impl Check for ParallelLabelling {
    fn check(&self, checker: &mut Checker, goal: Commutation) -> Checked<Verdict> {
        parallel_labelling(checker, goal, self)?;
        Ok(Verdict::Yes)
    }
}

/// The sides in each role that has to be checked: that of a peak's left step first.
fn roles<'a, 'b>(
    sides: &'b [LabelledSystem<'a>],
) -> impl Iterator<Item = [&'b LabelledSystem<'a>; 2]> {
    sides.iter().zip(sides.iter().rev()).map(Into::into)
}

fn sides<'a>(
    checker: &mut Checker,
    goal: Commutation<'a>,
    given: &'a Labellings,
) -> Checked<Vec<LabelledSystem<'a>>> {
    checker.left_linear(goal.all_rules())?;
    let mut sides = vec![LabelledSystem::new(checker, goal.first, &given.first)?];
    match &given.second {
        Some(second) => sides.push(LabelledSystem::new(checker, goal.second, second)?),
        None => {
            ensure!(goal.is_confluence(), "labelling: the second system has no labels")
        }
    }
    Ok(sides)
}

/// Ordinary peaks, and `=>` is at most one step. If a rule duplicates, such rules must terminate
/// relative to the others, and each closing must be a valley.
fn rule_labelling(checker: &mut Checker, goal: Commutation, step: &RuleLabelling) -> Checked {
    let sides = sides(checker, goal, &step.labellings)?;
    let (linear, duplicating): (Vec<Rule>, Vec<Rule>) =
        goal.all_rules().partition(|rule| checker.terms.is_linear(rule.rhs));
    checker.terminates(
        Termination::relative(&duplicating, &linear),
        step.duplicating.as_ref().unwrap_or(&Default::default()),
    )?;
    for [left, right] in roles(&sides) {
        let peaks = checker.ordinary_peaks(left.rules, right.rules)?;
        for closing in checker.cover(&peaks, left.closings)? {
            decreasing(checker, [left, right], closing, Relation::Single)?;
            if !duplicating.is_empty() {
                checker.valley(&right.system, &left.system, &closing.conversion())?;
            }
        }
    }
    Ok(())
}

/// Parallel peaks, `=>` is a parallel step, and `<=` meets the variable condition. Peaks with only
/// the label 0 are exempt if the rules with that label have the goal's property.
fn parallel_labelling(
    checker: &mut Checker,
    goal: Commutation,
    step: &ParallelLabelling,
) -> Checked {
    let sides = sides(checker, goal, &step.labellings)?;
    for [left, right] in roles(&sides) {
        let mut peaks = Vec::new();
        for peak in checker.parallel_peaks(left.rules, right.rules)? {
            if step.base.is_none() || peak_labels(checker, [left, right], &peak)? != [0, 0] {
                peaks.push(peak);
            }
        }
        for closing in checker.cover(&peaks, left.closings)? {
            let facing = decreasing(checker, [left, right], closing, Relation::Parallel)?;
            checker.variable_condition(&closing.peak, &facing)?;
        }
    }
    let Some(proof) = &step.base else { return Ok(()) };
    let bases = sides.iter().map(|side| side.base(checker)).collect::<Checked<Vec<_>>>()?;
    let rules = &bases[0];
    let second = &bases[bases.len() - 1];
    ensure!(
        !goal.is_confluence() || rules == second,
        "parallel-labelling: the labellings give 0 to different rules"
    );
    checker.expect(goal.about(rules, second), proof, Verdict::Yes)
}

fn peak_labels(
    checker: &mut Checker,
    [left, right]: [&LabelledSystem; 2],
    peak: &CriticalPeak,
) -> Checked<[u32; 2]> {
    let mut largest = 0;
    for redex in &peak.redexes {
        largest = largest.max(left.label(checker, redex.rule)?);
    }
    Ok([largest, right.label(checker, peak.single.rule)?])
}

/// Checks the five legs of a decreasing diagram, and gives the fourth.
fn decreasing(
    checker: &mut Checker,
    sides: [&LabelledSystem; 2],
    closing: &Closing,
    relation: Relation,
) -> Checked<Conversion> {
    let [left, right] = sides;
    let any = Relation::Sequence;
    let [k, m] = peak_labels(checker, sides, &closing.peak)?.map(u64::from);
    let legs = checker.legs(closing, [any, relation, any, relation, any])?;
    for (leg, bound) in legs.iter().zip([k, m + 1, k.max(m), k + 1, m]) {
        for (before, step) in leg.links() {
            let side = if step.direction == Direction::Forward { right } else { left };
            checker.step(&side.system, before, step)?;
            ensure!(
                u64::from(side.label(checker, step.rule)?) < bound,
                "labelling: the label of {} is too large for the peak at {}",
                checker.terms.show_rule(step.rule),
                checker.terms.show(closing.peak.source)
            );
        }
    }
    let [_, forward, _, backward, _] = legs;
    checker.steps_within(&right.system, relation, &forward)?;
    checker.steps_within(&left.system, relation, &backward.reversed())?;
    Ok(backward)
}
