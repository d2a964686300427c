//! Klein and Hirokawa's criterion (2012).
//!
//! S is confluent, T/S terminates, and neither can touch a left side of the other. It is then
//! enough to join T's critical pairs modulo S. Unification modulo S goes as it does over infinite
//! terms, so those are the ordinary pairs, and instances of the overlaps with an infinite unifier.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{confluent_subsystem, joinable};
use crate::check::termination::{may_match, without};
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Confluence, Termination};
use crate::proof::Verdict;
use crate::proof::terminating::KleinHirokawa;
use crate::term::{Occurrences, Rule, Substitution, Term};

impl Check for KleinHirokawa {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        klein_hirokawa(checker, goal.rules, self)?;
        Ok(Verdict::Yes)
    }
}

fn klein_hirokawa(checker: &mut Checker, rules: &[Rule], step: &KleinHirokawa) -> Checked {
    confluent_subsystem(checker, rules, &step.subsystem, &step.proof)?;
    let terminating = without(checker, rules, &step.subsystem)?;
    let rest = &step.subsystem;
    checker.terminates(Termination::relative(&terminating, rest), &step.termination)?;
    no_overlap(checker, &terminating, rest)?;
    no_overlap(checker, rest, &terminating)?;

    let system = checker.system(rules)?;
    let mut joined = FxHashSet::default();
    for valley in &step.infinite_joins {
        checker.valley(&system, &system, valley)?;
        joined.insert(checker.renamed([valley.start, valley.end()])?);
    }
    for pair in infinite_pairs(checker, &terminating)? {
        let [left, right] = pair.map(|term| checker.terms.show(term));
        ensure!(
            joined.contains(&pair),
            "klein-hirokawa: no join is listed for {left} and {right}, from an infinite overlap"
        );
    }
    let peaks = checker.ordinary_peaks(&terminating, &terminating)?;
    joinable(checker, [rules; 2], &peaks, &step.joins)
}

fn no_overlap(checker: &mut Checker, inner: &[Rule], outer: &[Rule]) -> Checked {
    for subterm in checker.terms.subterms(outer.iter().map(|rule| rule.lhs)) {
        for rule in inner {
            ensure!(
                !may_match(checker, None, rule.lhs, subterm)?,
                "klein-hirokawa: {} overlaps {} when repeated variables are made different",
                checker.terms.show(rule.lhs),
                checker.terms.show(subterm)
            );
        }
    }
    Ok(())
}

/// The two results of each overlap that has only infinite unifiers. Variables that these equate
/// are made one, and are otherwise left open.
fn infinite_pairs(checker: &mut Checker, rules: &[Rule]) -> Checked<Vec<[Term; 2]>> {
    let first = checker.terms.variable_above(rules.iter().map(|rule| rule.lhs));
    let apart: Vec<_> = rules.iter().map(|it| it.renamed_from(&mut checker.terms, first)).collect();
    let mut pairs = Vec::new();
    for outer in rules {
        let mut occurrences = Occurrences::of(outer.lhs);
        while let Some(subterm) = occurrences.next(&checker.terms) {
            checker.spend(apart.len())?;
            for inner in &apart {
                if checker.terms.head(subterm) == checker.terms.head(inner.lhs)
                    && checker.unify(&[(inner.lhs, subterm)])?.is_none()
                    && let Some(merge) = equated_variables(checker, inner.lhs, subterm)?
                {
                    let left = checker.terms.replace(outer.lhs, occurrences.position(), inner.rhs);
                    let left = checker.instance(left.expect("the position is its own"), &merge)?;
                    let right = checker.instance(outer.rhs, &merge)?;
                    pairs.push(checker.renamed([left, right])?);
                }
            }
        }
    }
    Ok(pairs)
}

/// Equates the terms, and the arguments of equated terms. Unless that equates different symbols,
/// gives one variable for each class of equated ones.
fn equated_variables(checker: &mut Checker, s: Term, t: Term) -> Checked<Option<Substitution>> {
    // Each term points to one that it is equated with. A variable ends a chain only if it must.
    let mut pending = vec![(s, t)];
    let mut equal = FxHashMap::default();
    while let Some((s, t)) = pending.pop() {
        let (s, t) = (last(checker, &equal, s)?, last(checker, &equal, t)?);
        let terms = &checker.terms;
        match (terms.root(s), terms.root(t)) {
            _ if s == t => continue,
            (Some(f), Some(g)) if f != g => return Ok(None),
            (None, _) => equal.insert(s, t),
            _ => equal.insert(t, s),
        };
        pending.extend(terms.arguments(s).iter().copied().zip(terms.arguments(t).iter().copied()));
    }
    let mut chosen = FxHashMap::default();
    let mut merge = Vec::new();
    for variable in checker.terms.variables([s, t]) {
        let term = checker.terms.variable(variable);
        merge.push((variable, *chosen.entry(last(checker, &equal, term)?).or_insert(term)));
    }
    Ok(Some(merge.into_iter().collect()))
}

fn last(checker: &mut Checker, equal: &FxHashMap<Term, Term>, mut term: Term) -> Checked<Term> {
    while let Some(&next) = equal.get(&term) {
        checker.spend(5)?;
        term = next;
    }
    checker.spend(5).map(|()| term)
}
