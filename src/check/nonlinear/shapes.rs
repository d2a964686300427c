//! Criteria for systems that need not be left-linear.
//!
//! A strongly non-overlapping system is confluent if it is
//! - weakly shallow and non-collapsing (Sakai, Oyamaguchi, Ogawa 2015), or
//! - strongly depth-preserving for some positive weights (Gomi, Oyamaguchi, Ohta 1998), or
//! - simple-right-linear (Toyama, Oyamaguchi 1995).
//!
//! So is a shallow, non-collapsing system whose critical pairs are trivial (Sakai, Ogawa 2010).

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::Confluence;
use crate::proof::Verdict;
use crate::proof::nonlinear::{DepthPreserving, Shallow, SimpleRightLinear, WeaklyShallow};
use crate::term::{Rule, Symbol, Term};

impl Check for WeaklyShallow {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        weakly_shallow(checker, goal.rules)?;
        Ok(Verdict::Yes)
    }
}

impl Check for DepthPreserving {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        depth_preserving(checker, goal.rules, self)?;
        Ok(Verdict::Yes)
    }
}

impl Check for SimpleRightLinear {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        simple_right_linear(checker, goal.rules)?;
        Ok(Verdict::Yes)
    }
}

impl Check for Shallow {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        shallow(checker, goal.rules)?;
        Ok(Verdict::Yes)
    }
}

fn weakly_shallow(checker: &mut Checker, rules: &[Rule]) -> Checked {
    let defined: FxHashSet<_> = rules.iter().map(|rule| checker.terms.head(rule.lhs)).collect();
    for &rule in rules {
        let terms = &checker.terms;
        ensure!(!rule.is_collapsing(terms), "weakly-shallow: {} collapses", terms.show_rule(rule));
        let below = terms.subterms(rule.sides().iter().flat_map(|&s| terms.arguments(s)).copied());
        ensure!(
            below.iter().all(|&term| terms.is_ground(term) || !defined.contains(&terms.head(term))),
            "weakly-shallow: {} has a defined symbol between a root and a variable",
            terms.show_rule(rule)
        );
        checker.spend(10 * below.len())?;
    }
    strongly_non_overlapping(checker, rules)
}

fn depth_preserving(checker: &mut Checker, rules: &[Rule], step: &DepthPreserving) -> Checked {
    let weights: FxHashMap<Symbol, u32> = step.weights.iter().copied().collect();
    ensure!(weights.len() == step.weights.len(), "depth-preserving: a symbol has two weights");
    ensure!(weights.values().all(|&weight| weight > 0), "depth-preserving: a weight is 0");
    for &rule in rules {
        let least = depths(checker, rule.lhs, &weights, u64::min)?;
        let greatest = depths(checker, rule.rhs, &weights, u64::max)?;
        let terms = &checker.terms;
        ensure!(
            greatest.iter().all(|(x, depth)| !terms.is_variable(*x) || least.get(x) >= Some(depth)),
            "depth-preserving: {} moves a variable down",
            terms.show_rule(rule)
        );
    }
    strongly_non_overlapping(checker, rules)
}

/// For each subterm, the depth that `choose` picks among those of its occurrences.
/// Both weights and the number of subterms are below 2^32, so no sum overflows.
fn depths(
    checker: &mut Checker,
    root: Term,
    weights: &FxHashMap<Symbol, u32>,
    choose: fn(u64, u64) -> u64,
) -> Checked<FxHashMap<Term, u64>> {
    let mut depths = FxHashMap::from_iter([(root, 0)]);
    for term in checker.terms.subterms([root]).into_iter().rev() {
        checker.spend(10 + checker.terms.arguments(term).len())?;
        let weight = checker.terms.root(term).and_then(|symbol| weights.get(&symbol));
        let below = depths[&term] + u64::from(weight.copied().unwrap_or(1));
        for &argument in checker.terms.arguments(term) {
            depths.entry(argument).and_modify(|old| *old = choose(*old, below)).or_insert(below);
        }
    }
    Ok(depths)
}

fn simple_right_linear(checker: &mut Checker, rules: &[Rule]) -> Checked {
    for &rule in rules {
        let terms = &checker.terms;
        let [left, right] = rule.sides().map(|side| terms.variable_counts(side));
        ensure!(
            right.iter().all(|(variable, &count)| count == 1 && left.get(variable) == Some(&1)),
            "simple-right-linear: {} repeats a variable of its right side",
            terms.show_rule(rule)
        );
        checker.spend(10 * terms.subterms(rule.sides()).len())?;
    }
    strongly_non_overlapping(checker, rules)
}

fn shallow(checker: &mut Checker, rules: &[Rule]) -> Checked {
    let terms = &checker.terms;
    for side in rules.iter().flat_map(|rule| rule.sides()).unique() {
        let flat =
            terms.arguments(side).iter().all(|&t| terms.is_variable(t) || terms.is_ground(t));
        ensure!(
            flat && !terms.is_variable(side),
            "shallow: {} has a variable that is not just below the root",
            terms.show(side)
        );
    }
    for peak in checker.peaks(rules, rules)? {
        ensure!(
            peak.left == peak.right,
            "shallow: the critical pair of {} is not trivial",
            checker.terms.show(peak.source)
        );
    }
    Ok(())
}

/// No left sides overlap when all occurrences of variables are taken to be different.
fn strongly_non_overlapping(checker: &mut Checker, rules: &[Rule]) -> Checked {
    let rules = rules.iter().map(|rule| rule.canonical(&mut checker.terms)).unique().collect_vec();
    let by_root = rules.iter().into_group_map_by(|rule| checker.terms.head(rule.lhs));
    for outer in &rules {
        for subterm in checker.terms.subterms([outer.lhs]) {
            checker.spend(10)?;
            for &inner in by_root.get(&checker.terms.head(subterm)).into_iter().flatten() {
                ensure!(
                    (inner == outer && subterm == outer.lhs)
                        || checker.clash(inner.lhs, subterm)?,
                    "{} overlaps {} when repeated variables are made different",
                    checker.terms.show(inner.lhs),
                    checker.terms.show(outer.lhs)
                );
            }
        }
    }
    Ok(())
}
