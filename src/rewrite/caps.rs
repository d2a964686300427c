//! `tcap`: the top of a term that no rewriting changes (Giesl, Thiemann, Schneider-Kamp 2005).
//!
//! Bottom-up, a subterm becomes a hole if it is a variable, or if it unifies with a left side once
//! its arguments are capped. Each reduct of an instance of a term is an instance of its cap.
//!
//! A rule is *usable* for a term if it makes a hole in it, or in the right side of a usable rule.
//! Every derivation from a normal instance of the term uses such rules only.
//!
//! Every hole is written as one variable, the wildcard, so caps are shared as terms are.
//! Cost: each distinct subterm is capped once.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::Index;
use crate::engine::{Attempt, Context};
use crate::term::{Rule, Term, Terms, Variable};

/// The variable that stands for any term, anew at each occurrence.
pub(crate) fn wildcard(terms: &mut Terms) -> Term {
    terms.variable(Variable::new(0))
}

/// The caps of terms under one system.
pub(crate) struct Capper<'a> {
    rules: &'a [Rule],
    /// The place of each rule, under its left side.
    index: Index<usize>,
    /// Whether each occurrence of a variable on a left side is read as a variable of its own.
    linearised: bool,
    /// For each term seen, its cap and the rules that may come to apply at its root.
    known: FxHashMap<Term, (Term, Vec<usize>)>,
}

impl<'a> Capper<'a> {
    pub(crate) fn new(terms: &Terms, rules: &'a [Rule]) -> Self {
        let index = Index::new(terms, rules.iter().map(|rule| rule.lhs).zip(0..).collect());
        Self { rules, index, linearised: false, known: FxHashMap::default() }
    }

    /// Ignores that a left side repeats a variable, as a proof by dependency pairs must.
    pub(crate) fn linearised(terms: &Terms, rules: &'a [Rule]) -> Self {
        Self { linearised: true, ..Self::new(terms, rules) }
    }

    pub(crate) fn cap(&mut self, context: &mut Context, term: Term) -> Attempt<Term> {
        self.visit(context, term)?;
        Ok(self.known[&term].0)
    }

    /// `term` with its root, and with its arguments capped.
    pub(crate) fn cap_below(&mut self, context: &mut Context, term: Term) -> Attempt<Term> {
        self.visit(context, term)?;
        Ok(self.top(context.terms, term))
    }

    /// The usable rules of `roots`, in the order of the system.
    pub(crate) fn usable(
        &mut self,
        context: &mut Context,
        roots: impl IntoIterator<Item = Term>,
    ) -> Attempt<Vec<Rule>> {
        let mut usable = FixedBitSet::with_capacity(self.rules.len());
        let mut pending: Vec<Term> = roots.into_iter().collect();
        while let Some(root) = pending.pop() {
            context.check()?;
            for term in self.visit(context, root)? {
                let new = self.known[&term].1.iter().filter(|&&place| !usable.put(place));
                pending.extend(new.map(|&place| self.rules[place].rhs));
            }
        }
        Ok(usable.ones().map(|place| self.rules[place]).collect())
    }

    /// Caps the subterms of `root`, and gives them.
    fn visit(&mut self, context: &mut Context, root: Term) -> Attempt<Vec<Term>> {
        let hole = wildcard(context.terms);
        let subterms = context.terms.subterms([root]);
        for &term in &subterms {
            if self.known.contains_key(&term) {
                continue;
            }
            context.check()?;
            let terms = &mut *context.terms;
            if terms.is_variable(term) {
                self.known.insert(term, (hole, Vec::new()));
                continue;
            }
            let top = self.top(terms, term);
            let applies = |lhs| {
                if self.linearised { !clash(terms, lhs, top) } else { unifies(terms, lhs, top) }
            };
            let candidates = self.index.unifying(terms, top);
            let rules: Vec<usize> = candidates.filter(|it| applies(it.0)).map(|it| it.1).collect();
            self.known.insert(term, (if rules.is_empty() { top } else { hole }, rules));
        }
        Ok(subterms)
    }

    /// The caps of the arguments must be known.
    fn top(&self, terms: &mut Terms, term: Term) -> Term {
        let below: SmallVec<[Term; 4]> =
            terms.arguments(term).iter().map(|it| self.known[it].0).collect();
        terms.rebuild(term, &below)
    }
}

/// Whether the terms have different symbols at some position. If not, they unify once each
/// occurrence of a variable is made a variable of its own.
pub(crate) fn clash(terms: &Terms, s: Term, t: Term) -> bool {
    let mut pending: SmallVec<[(Term, Term); 16]> = smallvec![(s, t)];
    while let Some((s, t)) = pending.pop() {
        if s == t || terms.is_variable(s) || terms.is_variable(t) {
            continue;
        }
        if terms.head(s) != terms.head(t) || terms.is_ground(s) && terms.is_ground(t) {
            return true;
        }
        pending.extend(terms.arguments(s).iter().copied().zip(terms.arguments(t).iter().copied()));
    }
    false
}

/// The parts of a cap that face one variable must unify; as they share no hole, pairwise will do.
fn unifies(terms: &Terms, lhs: Term, cap: Term) -> bool {
    let mut pending: SmallVec<[_; 16]> = smallvec![(lhs, cap)];
    let mut parts = Vec::new();
    while let Some((pattern, cap)) = pending.pop() {
        if terms.is_variable(cap) {
            continue;
        } else if terms.is_variable(pattern) {
            parts.push((pattern, cap));
        } else if terms.head(pattern) == terms.head(cap) {
            pending.extend(
                terms.arguments(pattern).iter().copied().zip(terms.arguments(cap).iter().copied()),
            );
        } else {
            return false;
        }
    }
    parts.sort_unstable();
    parts.dedup();
    let agree = |same: &[(Term, Term)]| {
        same.iter().array_combinations().all(|[a, b]| !clash(terms, a.1, b.1))
    };
    parts.chunk_by(|a, b| a.0 == b.0).all(agree)
}
