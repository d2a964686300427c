//! Which rules may apply to an instance of a term once its arguments have been rewritten.
//!
//! A subterm is *open* if it is a variable, or if some rule may apply at its root. Below an
//! open subterm anything can appear; every other symbol stays. This is `tcap` (Giesl, Thiemann,
//! Schneider-Kamp 2005), with each variable of a left side read as a wildcard.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::{Attempt, Context};
use crate::rewrite::may_match;
use crate::term::{Head, Rule, Term, Terms};

/// For the open subterms of the right sides, the rules that may apply at their root.
pub(super) struct Calls(FxHashMap<Term, Vec<Rule>>);

impl Calls {
    pub(super) fn of(context: &Context, rules: &[Rule]) -> Attempt<Self> {
        let (terms, mut calls) = (&*context.terms, Self(FxHashMap::default()));
        let by_root = rules.iter().copied().into_group_map_by(|rule| terms.head(rule.lhs));
        for term in terms.subterms(rules.iter().map(|rule| rule.rhs)) {
            context.check()?;
            let candidates = by_root.get(&terms.head(term)).into_iter().flatten().copied();
            let called =
                candidates.filter(|it| calls.may_become(terms, term, it.lhs)).collect_vec();
            if !called.is_empty() || matches!(terms.head(term), Head::Variable(_)) {
                calls.0.insert(term, called);
            }
        }
        Ok(calls)
    }

    /// The arguments of `term` must be subterms of right sides.
    pub(super) fn may_become(&self, terms: &Terms, term: Term, pattern: Term) -> bool {
        may_match(terms, |it| self.0.contains_key(&it), term, pattern)
    }

    /// The rules that may be used on the way from one of `pairs` to the next.
    pub(super) fn usable(&self, terms: &Terms, pairs: &[Rule]) -> Vec<Rule> {
        let mut pending = pairs.iter().map(|pair| pair.rhs).collect_vec();
        let (mut seen, mut usable) = (FxHashSet::default(), Vec::new());
        while let Some(term) = pending.pop() {
            if seen.insert(term) {
                let called = self.0.get(&term).into_iter().flatten();
                pending.extend(terms.arguments(term));
                pending.extend(called.clone().map(|rule| rule.rhs));
                usable.extend(called);
            }
        }
        usable.into_iter().unique().sorted().collect()
    }
}
