//! `tcap` under a replacement map, forward or backward (Sternagel, Yamada 2019).
//!
//! A cap is a term with holes, all written as one variable and filled independently.
//! Invariant: each reduct of each instance of a term fills the holes of its cap.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::rules::argument_pairs;
use crate::goal::ConditionalSystem;
use crate::proof::Direction;
use crate::rewrite::Index;
use crate::term::{ConditionalRule, Term, Terms, Variable};

pub(crate) struct ConditionalCaps<'a> {
    system: ConditionalSystem<'a>,
    patterns: Index<()>,
    /// For each term seen, its cap and what that would be if the term were frozen.
    known: FxHashMap<Term, (Term, Term)>,
}

impl<'a> ConditionalCaps<'a> {
    pub(crate) fn new(terms: &Terms, system: ConditionalSystem<'a>, direction: Direction) -> Self {
        let pattern = |rule: &ConditionalRule| match direction {
            Direction::Forward => (rule.lhs, ()),
            Direction::Backward => (rule.rhs, ()),
        };
        let patterns = Index::new(terms, system.rules.iter().map(pattern).collect());
        Self { system, patterns, known: FxHashMap::default() }
    }

    pub(crate) fn of(&mut self, terms: &mut Terms, root: Term) -> Term {
        if !self.known.contains_key(&root) {
            for term in terms.subterms([root]) {
                if !self.known.contains_key(&term) {
                    let caps = self.combine(terms, term);
                    self.known.insert(term, caps);
                }
            }
        }
        self.known[&root].0
    }

    /// Whether no instances of the two terms have a common reduct, as their caps show.
    pub(crate) fn are_apart(&mut self, terms: &mut Terms, ends: [Term; 2]) -> bool {
        let [left, right] = ends.map(|end| self.of(terms, end));
        clash(terms, left, right)
    }

    fn combine(&self, terms: &mut Terms, term: Term) -> (Term, Term) {
        let hole = terms.variable(Variable::new(0));
        let Some(symbol) = terms.root(term) else { return (hole, hole) };
        let below = terms.arguments(term).iter().map(|it| self.known[it]).collect_vec();
        let argument = |(index, &(cap, frozen)): (usize, &(Term, Term))| {
            if self.system.is_active(symbol, index) { cap } else { frozen }
        };
        let top = terms.apply(symbol, &below.iter().enumerate().map(argument).collect_vec());
        let frozen = terms.apply(symbol, &below.iter().map(|it| it.1).collect_vec());
        let mut patterns = self.patterns.unifying(terms, top);
        let is_open = patterns.any(|&(pattern, ())| may_fill(terms, [(pattern, top)]));
        (if is_open { hole } else { top }, frozen)
    }
}

/// Whether one instance of the patterns might fill the caps beside them.
pub(crate) fn may_fill(terms: &Terms, pairs: impl IntoIterator<Item = (Term, Term)>) -> bool {
    let mut pending: SmallVec<[_; 16]> = pairs.into_iter().collect();
    let mut facing: SmallVec<[(Term, Term); 8]> = SmallVec::new();
    while let Some((pattern, cap)) = pending.pop() {
        match (terms.root(pattern), terms.root(cap)) {
            (_, None) => {}
            (None, _) if facing.iter().any(|it| it.0 == pattern && clash(terms, it.1, cap)) => {
                return false;
            }
            (None, _) => facing.push((pattern, cap)),
            (f, g) if f != g => return false,
            _ => pending.extend(argument_pairs(terms, pattern, cap)),
        }
    }
    true
}

/// Whether no term fills both caps.
fn clash(terms: &Terms, first: Term, second: Term) -> bool {
    let mut pending: SmallVec<[_; 16]> = smallvec![(first, second)];
    while let Some((s, t)) = pending.pop() {
        match (terms.root(s), terms.root(t)) {
            (Some(f), Some(g)) if f != g => return true,
            (Some(_), Some(_)) if s != t => pending.extend(argument_pairs(terms, s, t)),
            _ => {}
        }
    }
    false
}
