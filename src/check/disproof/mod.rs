//! Checks. Counterexamples to CR, GCR and COM.
//!
//! A fork whose ends have no common reduct refutes each of the three by its
//! definition, provided that it starts from a term that the property is about.

mod algebra;
mod automata;
mod caps;
mod language;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;

pub(super) use algebra::{QuasiOrder, Tables};

use super::termination::orients;
use super::{Check, Checked, Checker, ensure, refuse};
use crate::goal::{Ends, Joinability, Property};
use crate::proof::Verdict;
use crate::proof::disproof::{Apart, Decrease, Disproof, End, FiniteReducts, Instance};
use crate::proof::termination::Order;
use crate::term::{Rule, Term, Terms};

impl Check for Disproof {
    fn check(&self, checker: &mut Checker, goal: Joinability) -> Checked<Verdict> {
        non_joinable_fork(checker, goal, self)
    }
}

fn non_joinable_fork(
    checker: &mut Checker,
    goal: Joinability,
    fork: &Disproof,
) -> Checked<Verdict> {
    ensure!(fork.left.start == fork.right.start, "fork: the branches start from different terms");
    is_in_scope(&checker.terms, goal.property, fork.left.start)?;
    for (rules, branch) in [(goal.first, &fork.left), (goal.second, &fork.right)] {
        let system = checker.system_for(rules, branch)?;
        checker.derivation(&system, branch)?;
    }
    // The end that one system leads to would have to be rewritten by the other.
    let ends =
        Ends { terms: [fork.left.end(), fork.right.end()], systems: [goal.second, goal.first] };
    checker.apart(ends, &fork.reason)?;
    Ok(Verdict::No)
}

/// New symbols do not affect CR (Toyama 1987). For COM, a new constant acts as a variable.
fn is_in_scope(terms: &Terms, property: Property, source: Term) -> Checked {
    let signature = terms.signature();
    let fits = |term| match (property, terms.root(term)) {
        (Property::Com, Some(symbol)) => {
            signature.is_declared(symbol) || signature.arity(symbol) == 0
        }
        (Property::Gcr, root) => root.is_some_and(|symbol| signature.is_declared(symbol)),
        _ => true,
    };
    let subterms = match property {
        Property::Cr => return Ok(()),
        Property::Com | Property::Gcr => terms.subterms([source]),
        _ => refuse!("fork: it does not refute {property}"),
    };
    ensure!(
        subterms.iter().copied().all(fits),
        "fork: {property} is not about {}",
        terms.show(source)
    );
    if property == Property::Gcr && signature.is_sorted() {
        let type_of = |term: Term| terms.root(term).map(|symbol| &signature.types[symbol]);
        for term in subterms {
            let found =
                terms.arguments(term).iter().flat_map(|&it| type_of(it)).map(|it| &it.result);
            let wanted = type_of(term).into_iter().flat_map(|it| &it.arguments);
            ensure!(found.eq(wanted), "fork: {} is not well sorted", terms.show(term));
        }
    }
    Ok(())
}

impl Checker {
    /// Refuses unless `reason` shows that the ends have no common reduct. Their rules must be well formed.
    pub(in crate::check) fn apart(&mut self, ends: Ends, reason: &Apart) -> Checked {
        match reason {
            Apart::NormalForms(_) => normal_forms(self, ends),
            Apart::FiniteReducts(sets) => finite_reducts(self, ends, sets),
            Apart::Caps(claimed) => caps::caps(self, ends, claimed),
            Apart::Automata(pair) => automata::automata(self, ends, pair),
            Apart::Algebra(model) => algebra::algebra(self, ends, model),
            Apart::Decrease(step) => decrease(self, ends, step),
            Apart::Instance(step) => instance(self, ends, step),
            Apart::UsableRules(step) => caps::usable_rules(self, ends, step),
        }
    }
}

fn normal_forms(checker: &mut Checker, ends: Ends) -> Checked {
    ensure!(ends.terms[0] != ends.terms[1], "distinct-normal-forms: the ends are equal");
    for (end, rules) in ends.sides() {
        let normal = checker.is_normal(rules, end)?;
        ensure!(normal, "distinct-normal-forms: {} can be rewritten", checker.terms.show(end));
    }
    Ok(())
}

fn finite_reducts(checker: &mut Checker, ends: Ends, listed: &FiniteReducts) -> Checked {
    let sets = [&listed.left, &listed.right].map(|it| it.iter().copied().collect::<FxHashSet<_>>());
    ensure!(sets[0].is_disjoint(&sets[1]), "finite-reducts: a term is in both sets");
    for ((end, rules), set) in ends.sides().into_iter().zip(&sets) {
        ensure!(
            set.contains(&end),
            "finite-reducts: the end {} is missing",
            checker.terms.show(end)
        );
        for &term in set {
            if let Some(&lost) = checker.reducts(rules, term)?.iter().find(|it| !set.contains(it)) {
                refuse!("finite-reducts: the reduct {} is missing", checker.terms.show(lost));
            }
        }
    }
    Ok(())
}

/// A common reduct would be at least the greater end, and at most the other.
fn decrease(checker: &mut Checker, ends: Ends, step: &Decrease) -> Checked {
    let [(greater, rising), (smaller, falling)] = match (step.greater, ends.sides()) {
        (End::Left, [left, right]) => [left, right],
        (End::Right, [left, right]) => [right, left],
    };
    let strict = Rule::new(greater, smaller);
    let mut weak: Vec<Rule> = rising.iter().map(|rule| rule.reversed()).collect();
    weak.extend(falling);
    orients(checker, &Order::Interpretation(step.interpretation.clone()), &[strict], &weak)
}

fn instance(checker: &mut Checker, ends: Ends, step: &Instance) -> Checked {
    let substitution = step.bindings.iter().copied().collect();
    let [left, right] = ends.terms;
    let terms = [checker.instance(left, &substitution)?, checker.instance(right, &substitution)?];
    checker.apart(Ends { terms, ..ends }, &step.reason)
}
