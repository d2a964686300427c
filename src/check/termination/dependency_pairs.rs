//! Termination by dependency pairs (Arts, Giesl 2000; Hirokawa, Middeldorp 2004).
//!
//! A system that does not terminate has an infinite chain of pairs, in which all arguments
//! terminate and the steps from one pair to the next are below the root. The proof has to
//! rule out such chains. As no step at a root is ever considered, any marks will do.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::removal::{orients, without};
use crate::check::{Checked, Checker, ensure, refuse};
use crate::proof::termination::{
    Component, DependencyPairs, Measure, Projection, Reduction, ReductionPair,
};
use crate::term::{Head, Rule, Term, Terms};

pub(super) fn check(checker: &mut Checker, rules: &[Rule], proof: &DependencyPairs) -> Checked {
    checker.system(rules)?;
    let signature = checker.terms.signature();
    ensure!(
        proof.marks.iter().all(|&(plain, mark)| signature.arity(plain) == signature.arity(mark)),
        "dependency-pairs: a mark has another arity than its symbol"
    );
    let marks: FxHashMap<_, _> = proof.marks.iter().copied().collect();
    let marked = |terms: &mut Terms, term| match terms.root(term).and_then(|it| marks.get(&it)) {
        Some(&mark) => {
            let arguments = terms.arguments(term).to_vec();
            terms.apply(mark, &arguments)
        }
        None => term,
    };
    let by_root = rules.iter().copied().into_group_map_by(|rule| checker.terms.head(rule.lhs));
    let mut pairs = Vec::new();
    for rule in rules {
        let terms = &mut checker.terms;
        let old: FxHashSet<_> =
            terms.subterms(terms.arguments(rule.lhs).iter().copied()).into_iter().collect();
        for call in terms.subterms([rule.rhs]) {
            if by_root.contains_key(&terms.head(call)) && !old.contains(&call) {
                pairs.push(Rule::new(marked(terms, rule.lhs), marked(terms, call)));
            }
        }
    }
    Chains { by_root }.components(checker, &pairs, &proof.components)
}

/// Whether an instance of `term` may become one of `pattern` by steps below the root, if
/// variables and `open` subterms can become anything and no other symbol changes.
pub(in crate::check) fn may_match(
    checker: &mut Checker,
    open: Option<&FxHashSet<Term>>,
    term: Term,
    pattern: Term,
) -> Checked<bool> {
    let mut pending = vec![(term, pattern)];
    while let Some((term, pattern)) = pending.pop() {
        checker.spend(1 + checker.terms.arguments(term).len())?;
        let terms = &checker.terms;
        if terms.head(term) != terms.head(pattern) {
            return Ok(false);
        }
        for (&s, &t) in terms.arguments(term).iter().zip(terms.arguments(pattern)) {
            if !terms.is_variable(s)
                && !terms.is_variable(t)
                && !open.is_some_and(|it| it.contains(&s))
            {
                pending.push((s, t));
            }
        }
    }
    Ok(true)
}

/// The rules, by the root of their left side.
struct Chains {
    by_root: std::collections::HashMap<Head, Vec<Rule>>,
}

impl Chains {
    /// Refuses unless `components` show that no infinite chain consists of `pairs`.
    fn components(
        &self,
        checker: &mut Checker,
        pairs: &[Rule],
        components: &[Component],
    ) -> Checked {
        let listed = components.iter().flat_map(|it| &it.pairs).copied().collect_vec();
        if let Some(&pair) = without(checker, pairs, &listed)?.first() {
            refuse!("dependency-pairs: {} is in no component", checker.terms.show_rule(pair));
        }
        ensure!(
            listed.iter().all(|pair| !pair.is_collapsing(&checker.terms)),
            "dependency-pairs: the right side of a pair is a variable"
        );
        let open = self.calls(checker, arguments(&checker.terms, &listed))?.0;
        // The pairs that must not follow those of the present component.
        let mut earlier: FxHashMap<Head, Vec<Rule>> = FxHashMap::default();
        for Component { pairs, reduction } in components {
            let enter = |checker: &Checker, earlier: &mut FxHashMap<_, Vec<_>>| {
                pairs.iter().for_each(|&it| {
                    earlier.entry(checker.terms.head(it.lhs)).or_default().push(it)
                });
            };
            if reduction.is_none() {
                enter(checker, &mut earlier);
            }
            for pair in pairs {
                for &next in earlier.get(&checker.terms.head(pair.rhs)).into_iter().flatten() {
                    ensure!(
                        !may_match(checker, Some(&open), pair.rhs, next.lhs)?,
                        "dependency-pairs: {} may follow {}",
                        checker.terms.show_rule(next),
                        checker.terms.show_rule(*pair)
                    );
                }
            }
            if let Some(reduction) = reduction {
                enter(checker, &mut earlier);
                self.reduction(checker, pairs, reduction)?;
            }
        }
        Ok(())
    }

    fn reduction(&self, checker: &mut Checker, pairs: &[Rule], step: &Reduction) -> Checked {
        let rest = without(checker, pairs, &step.removed)?;
        match &step.measure {
            Measure::Projection(projection) => shrinks(checker, projection, &step.removed, &rest)?,
            Measure::Order(ReductionPair { order, usable }) => {
                let mut reached = arguments(&checker.terms, pairs);
                reached.extend(usable.iter().map(|rule| rule.rhs));
                let called = self.calls(checker, reached)?.1;
                if let Some(&rule) = without(checker, &called, usable)?.first() {
                    refuse!("dependency-pairs: {} is usable", checker.terms.show_rule(rule));
                }
                orients(checker, order, &step.removed, &[&rest[..], usable].concat())?;
            }
        }
        self.components(checker, &rest, &step.components)
    }

    /// The subterms of `roots` at which some rule may come to apply, and those rules.
    fn calls(
        &self,
        checker: &mut Checker,
        roots: Vec<Term>,
    ) -> Checked<(FxHashSet<Term>, Vec<Rule>)> {
        let mut open = FxHashSet::default();
        let mut called = Vec::new();
        for term in checker.terms.subterms(roots) {
            checker.spend(10)?;
            for &rule in self.by_root.get(&checker.terms.head(term)).into_iter().flatten() {
                if may_match(checker, Some(&open), term, rule.lhs)? {
                    checker.spend(10)?;
                    open.insert(term);
                    called.push(rule);
                }
            }
        }
        Ok((open, called.into_iter().unique().collect()))
    }
}

/// The arguments of the right sides.
fn arguments(terms: &Terms, pairs: &[Rule]) -> Vec<Term> {
    pairs.iter().flat_map(|pair| terms.arguments(pair.rhs)).copied().collect()
}

/// The subterm criterion: the projected right side of a pair is a subterm of the left side's.
fn shrinks(
    checker: &mut Checker,
    projection: &Projection,
    strict: &[Rule],
    weak: &[Rule],
) -> Checked {
    let chosen: FxHashMap<_, _> = projection.arguments.iter().copied().collect();
    for (pair, strictly) in
        strict.iter().map(|it| (it, true)).chain(weak.iter().map(|it| (it, false)))
    {
        let terms = &checker.terms;
        let project =
            |side| terms.arguments(side).get(chosen.get(&terms.root(side)?)?.checked_sub(1)?);
        let [Some(&s), Some(&t)] = pair.sides().map(project) else {
            refuse!("projection: it has no argument for a side of {}", terms.show_rule(*pair));
        };
        let inside = terms.subterms([s]);
        ensure!(
            inside.contains(&t) && !(strictly && s == t),
            "projection: {} {}",
            terms.show_rule(*pair),
            if strictly { "does not decrease" } else { "may increase" }
        );
        checker.spend(10 * inside.len())?;
    }
    Ok(())
}
