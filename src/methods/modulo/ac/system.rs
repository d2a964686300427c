//! Rewriting modulo AC and C, and critical pairs (after Peterson and Stickel 1981).
//!
//! A rule l -> r whose left side is a sum by f has the *extension* f(l,z) -> f(r,z),
//! by which it applies to a part of a longer sum.

use itertools::{chain, iproduct};
use rustc_hash::FxHashMap;

use super::flat_terms::FlatTerms;
use crate::engine::{Attempt, GaveUp};
use crate::methods::modulo::derived::MAX_SIDE;
use crate::term::{Rule, Substitution, Term, Variable};

/// A canonical rule has only variables below `REST`. Its copy has those from `COPY` on.
const REST: Variable = Variable::from_raw_unchecked(MAX_SIDE as u32);
const HOLE: Variable = Variable::from_raw_unchecked(MAX_SIDE as u32 + 1);
const COPY: usize = MAX_SIDE + 2;
const FRESH: Variable = Variable::from_raw_unchecked(2 * COPY as u32);

/// The rules are taken not to terminate beyond so many steps, or so far down in a term.
const MAX_STEPS: usize = 20_000;
const MAX_DEPTH: usize = 300;

/// A rule modulo the axioms.
#[derive(Clone, Copy)]
pub(super) struct Extended {
    /// The rule as the proof has it: canonical, and with sides of at most `MAX_SIDE` symbols.
    pub(super) source: Rule,
    pub(super) flat: Rule,
    extension: Option<Rule>,
}

impl Extended {
    pub(super) fn new(store: &mut FlatTerms, source: Rule, flat: Rule) -> Attempt<Self> {
        let mut extension = None;
        if let Some(f) = store.terms.root(flat.lhs).filter(|&f| store.is_associative(f)) {
            let rest = store.terms.variable(REST);
            let [lhs, rhs] = flat.sides().map(|side| store.apply(f, [side, rest][..].into()));
            extension = Some(Rule::new(lhs?, rhs?));
        }
        Ok(Self { source, flat, extension })
    }

    fn forms(self) -> impl Iterator<Item = Rule> + Clone {
        chain([self.flat], self.extension)
    }

    /// What `term` rewrites to at the root.
    fn contract(self, store: &mut FlatTerms, term: Term) -> Attempt<Option<Term>> {
        if store.terms.head(self.flat.lhs) == store.terms.head(term) {
            for rule in self.forms() {
                if let Some(matcher) = store.matcher(rule.lhs, term)? {
                    return store.substitute(rule.rhs, &matcher).map(Some);
                }
            }
        }
        Ok(None)
    }

    pub(super) fn reduces(self, store: &mut FlatTerms, term: Term) -> Attempt<bool> {
        for subterm in store.terms.subterms([term]) {
            if self.contract(store, subterm)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The critical pairs from overlaps of `inner` into this rule.
    pub(super) fn critical_pairs(
        self,
        store: &mut FlatTerms,
        inner: Self,
    ) -> Attempt<Vec<[Term; 2]>> {
        let mut places = Vec::new();
        let hole = store.terms.variable(HOLE);
        // Below its root, an extension has the overlaps of its rule.
        places.extend(self.extension.map(|rule| (rule.lhs, hole, rule.rhs)));
        for (subterm, around) in contexts(store, self.flat.lhs)? {
            places.push((subterm, around, self.flat.rhs));
        }
        let variables = store.terms.variables(inner.forms().map(|rule| rule.lhs));
        let apart: Substitution =
            variables.into_iter().map(|x| (x, store.terms.variable(x + COPY))).collect();
        let mut pairs = Vec::new();
        for ((subterm, around, right), rule) in iproduct!(places, inner.forms()) {
            if store.terms.head(subterm) != store.terms.head(rule.lhs) {
                continue;
            }
            let [lhs, rhs] = rule.sides().map(|side| store.substitute(side, &apart));
            let left = store.substitute(around, &Substitution::from_iter([(HOLE, rhs?)]))?;
            for unifier in store.unifiers(lhs?, subterm, FRESH)? {
                pairs.push([store.substitute(left, &unifier)?, store.substitute(right, &unifier)?]);
            }
        }
        Ok(pairs)
    }
}

/// Each subterm that is no variable, with `term` that has `HOLE` in its place.
fn contexts(store: &mut FlatTerms, term: Term) -> Attempt<Vec<(Term, Term)>> {
    let Some(f) = store.terms.root(term) else { return Ok(Vec::new()) };
    let mut found = vec![(term, store.terms.variable(HOLE))];
    let arguments = store.arguments(term);
    for (index, &argument) in arguments.iter().enumerate() {
        for (subterm, around) in contexts(store, argument)? {
            let mut arguments = arguments.clone();
            arguments[index] = around;
            found.push((subterm, store.apply(f, arguments)?));
        }
    }
    Ok(found)
}

/// Rules, with the normal forms that have been computed since they last changed.
#[derive(Default)]
pub(super) struct AcSystem {
    rules: Vec<Extended>,
    normal_forms: FxHashMap<Term, Term>,
    steps: usize,
}

impl AcSystem {
    pub(super) fn of(rules: Vec<Extended>) -> Self {
        Self { rules, ..Self::default() }
    }

    pub(super) fn rules(&self) -> &[Extended] {
        &self.rules
    }

    /// Rewrites innermost.
    pub(super) fn normalize(&mut self, store: &mut FlatTerms, term: Term) -> Attempt<Term> {
        self.steps = 0;
        self.normalize_at(store, term, 0)
    }

    fn normalize_at(&mut self, store: &mut FlatTerms, start: Term, depth: usize) -> Attempt<Term> {
        let mut term = start;
        let end = 'steps: loop {
            if let Some(&known) = self.normal_forms.get(&term) {
                break known;
            }
            if depth > MAX_DEPTH || self.steps > MAX_STEPS {
                return Err(GaveUp::Exhausted);
            }
            term =
                store.map_arguments(term, |it, below| self.normalize_at(it, below, depth + 1))?;
            for rule in &self.rules {
                if let Some(next) = rule.contract(store, term)? {
                    term = next;
                    self.steps += 1;
                    continue 'steps;
                }
            }
            break term;
        };
        self.normal_forms.extend([(start, end), (end, end)]);
        Ok(end)
    }
}
