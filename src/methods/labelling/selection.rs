//! Rule labelling in which the SAT solver also chooses the rules.
//!
//! Theorem (after Nagele, Felgenhauer, Middeldorp 2015). Let each rule of S be a derivation of R,
//! and each rule of R a conversion of S. If S is confluent, so is R.
//!
//! S is chosen from R and some shortcuts: the largest label means that a rule is left out. So one
//! search covers exponentially many systems. A peak is computed only once its rules have been
//! chosen together. R itself need not be left-linear.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::diagram::DiagramLimits;
use super::graph::StepGraph;
use super::labeller::Labeller;
use super::obligation::{Labels, Requirement};
use super::require_joinable;
use super::shortcuts::shortcuts;
use crate::engine::{Attempt, Bound, Context, GaveUp, require};
use crate::goal::{Commutation, Confluence};
use crate::proof::closing::{Closing, Relation};
use crate::proof::labelling::{ParallelLabelling, RuleLabelling};
use crate::proof::transform::Redundant;
use crate::proof::{Conversion, Proof, rule_of};
use crate::rewrite::{PARALLEL_PEAKS, ordinary_peaks, parallel_peaks, require_at_most};
use crate::term::Rule;

/// Larger systems and rules are left alone.
const MAX_RULES: usize = 60;
const MAX_SIZE: usize = 500;
/// The shortcuts to choose from. Peaks are quadratic in them; fewer are tried first.
const SHORTCUTS: Bound = Bound::new(6).times(2).until(5);
/// The terms to look at from each end of a peak. Shortcuts keep valleys short, so these grow slowly.
const SINGLE_TERMS: Bound = Bound::new(40).times(2).paced(1, 2);
/// A parallel step passes through several terms.
const PARALLEL_TERMS: Bound = Bound::new(120).times(2).paced(1, 2);

pub(super) fn prove(goal: Confluence, context: &mut Context) -> Attempt {
    let given = goal.rules;
    let terms = &*context.terms;
    let sides = given.iter().flat_map(|rule| rule.sides());
    require_at_most(context, given, MAX_RULES, MAX_SIZE)?;
    // On strings all rules are linear, and a parallel step is a single step.
    let is_branching = terms.subterms(sides).iter().any(|&term| terms.arguments(term).len() > 1);
    let relation = if is_branching { Relation::Parallel } else { Relation::Single };

    let peaks = ordinary_peaks(context, given, given)?;
    let mut graph = StepGraph::new(context, Commutation::with_itself(given))?;
    require_joinable(context, &mut graph, &peaks, 0)?;
    let shortcuts = shortcuts(context, given, &peaks, SHORTCUTS.at(context.effort))?;
    for count in
        (0..=context.effort).map(|effort| shortcuts.len().min(SHORTCUTS.at(effort))).dedup()
    {
        let share = if count == shortcuts.len() { 1.0 } else { 0.5 };
        if let Ok(proof) = context
            .with_share(share, |context| choose(context, given, &shortcuts[..count], relation))
        {
            return Ok(proof);
        }
    }
    Err(GaveUp::Exhausted)
}

fn choose(
    context: &mut Context,
    given: &[Rule],
    shortcuts: &[Conversion],
    relation: Relation,
) -> Attempt {
    let all = given.iter().copied().unique().chain(shortcuts.iter().map(rule_of)).collect_vec();
    let mut graph = StepGraph::new(context, Commutation::with_itself(&all))?;
    // CPF has two labellings only for parallel peaks.
    let (labellings, terms) =
        if relation == Relation::Parallel { (2, PARALLEL_TERMS) } else { (1, SINGLE_TERMS) };
    let limits = DiagramLimits { relation, conversions: false, terms: terms.at(context.effort) };
    let mut labeller = Labeller::new(context, &mut graph, labellings, limits);
    let absences = labeller.encoding.with_absences();
    let mut kept = Vec::new();
    for &rule in given.iter().unique() {
        labeller.add_rule(rule);
        let absent = absences[labeller.graph.id(rule)];
        match rule.is_left_linear(context.terms) {
            true if relation == Relation::Parallel => kept.push(!absent),
            true => {}
            false => labeller.encoding.sat.clause([absent]),
        }
    }
    let mut known = FxHashSet::default();
    loop {
        // Terms seldom need a rule removed, and the search is far shorter without that.
        let Some(labels) = labeller.solve(context, &kept)? else {
            require(!std::mem::take(&mut kept).is_empty())?;
            continue;
        };
        let is_present = |rule: &Rule| labels.is_present(labeller.graph.id(*rule));
        let rules = all.iter().copied().filter(is_present).collect_vec();
        let peaks = match relation {
            Relation::Single => ordinary_peaks(context, &rules, &rules)?,
            _ => parallel_peaks(context, &rules, &rules, PARALLEL_PEAKS.at(context.effort))?,
        };
        let new = peaks.into_iter().filter(|peak| known.insert(peak.clone())).collect_vec();
        if new.is_empty() {
            let added =
                shortcuts.iter().filter(|it| rules.contains(&rule_of(it))).cloned().collect();
            return Ok(conclude(&labeller, &labels, rules, added, relation));
        }
        for (peak, side) in new.into_iter().cartesian_product(0..labellings) {
            labeller.add_peak(peak, side);
        }
    }
}

fn conclude(
    labeller: &Labeller,
    labels: &Labels,
    rules: Vec<Rule>,
    added: Vec<Conversion>,
    relation: Relation,
) -> Proof {
    let labellings = labeller.labellings(Commutation::with_itself(&rules), labels);
    let proof = match relation {
        Relation::Single => RuleLabelling { labellings, duplicating: None }.into(),
        _ => ParallelLabelling { labellings, base: None }.into(),
    };
    let removed = labeller
        .closings(labels, Requirement::Convertible, 0)
        .iter()
        .map(Closing::conversion)
        .collect_vec();
    if added.is_empty() && removed.is_empty() {
        return proof;
    }
    Redundant { rules, added, removed, proof }.into()
}
