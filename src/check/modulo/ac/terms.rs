//! Terms modulo AC and C.
//!
//! A term is *canonical* if each sum is nested to the right, and the arguments of each
//! sum and each commutative symbol are sorted. Two terms are equal modulo the axioms
//! exactly if their canonical forms are the same.

use itertools::{Itertools, chain};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::{Checked, Checker, ensure};
use crate::proof::modulo::Theory;
use crate::term::{Rule, Substitution, Symbol, Term, Variable};

/// Sharing does not survive flattening, so larger terms are refused.
const MAX_SIZE: usize = 20_000;

pub(super) struct Modulo<'a> {
    pub(super) checker: &'a mut Checker,
    pub(super) associative: FxHashSet<Symbol>,
    /// The associative symbols are among these.
    pub(super) commutative: FxHashSet<Symbol>,
}

impl<'a> Modulo<'a> {
    pub(super) fn new(checker: &'a mut Checker, theory: &Theory) -> Checked<Self> {
        let commutative: FxHashSet<Symbol> = chain(&theory.ac, &theory.c).copied().collect();
        let signature = checker.terms.signature();
        for &f in &commutative {
            ensure!(signature.arity(f) == 2, "theory: {} is not binary", signature.name(f));
        }
        Ok(Self { checker, associative: theory.ac.iter().copied().collect(), commutative })
    }

    /// The axioms as rules. With commutativity, associativity in one direction gives the other.
    pub(super) fn axioms(&mut self) -> Vec<Rule> {
        let terms = &mut self.checker.terms;
        let mut axioms = Vec::new();
        let [x, y, z] = [0, 1, 2].map(|number| terms.variable(Variable::new(number)));
        for &f in self.commutative.iter().sorted() {
            let (xy, yz) = (terms.apply(f, &[x, y]), terms.apply(f, &[y, z]));
            axioms.push(Rule::new(xy, terms.apply(f, &[y, x])));
            if self.associative.contains(&f) {
                axioms.push(Rule::new(terms.apply(f, &[xy, z]), terms.apply(f, &[x, yz])));
            }
        }
        axioms
    }

    /// The root, if it is associative.
    pub(super) fn sum_symbol(&self, term: Term) -> Option<Symbol> {
        self.checker.terms.root(term).filter(|f| self.associative.contains(f))
    }

    /// The arguments of a canonical term; of a sum, all its summands.
    pub(super) fn operands(&self, term: Term) -> Vec<Term> {
        match self.sum_symbol(term) {
            Some(f) => self.summands(f, term),
            None => self.checker.terms.arguments(term).to_vec(),
        }
    }

    /// A canonical term read as a sum by `f`, which may have only one summand.
    pub(super) fn summands(&self, f: Symbol, mut term: Term) -> Vec<Term> {
        let terms = &self.checker.terms;
        let mut summands = Vec::new();
        while let (true, &[first, rest]) = (terms.root(term) == Some(f), terms.arguments(term)) {
            summands.push(first);
            term = rest;
        }
        summands.push(term);
        summands
    }

    /// The canonical sum of canonical terms, of which there is at least one.
    pub(super) fn sum(&mut self, f: Symbol, parts: &[Term]) -> Checked<Term> {
        let summands = parts.iter().flat_map(|&part| self.summands(f, part)).sorted();
        self.checker.spend(4 * summands.len())?;
        let terms = &mut self.checker.terms;
        let sum = summands.rev().reduce(|rest, first| terms.apply(f, &[first, rest]));
        Ok(sum.expect("no caller adds up nothing"))
    }

    /// The canonical term with the root of `term` and these canonical operands.
    pub(super) fn rebuild(&mut self, term: Term, mut operands: Vec<Term>) -> Checked<Term> {
        self.checker.spend(10 + operands.len())?;
        let result = match self.checker.terms.root(term) {
            Some(f) if self.associative.contains(&f) => self.sum(f, &operands)?,
            root => {
                if root.is_some_and(|f| self.commutative.contains(&f)) {
                    operands.sort_unstable();
                }
                self.checker.terms.rebuild(term, &operands)
            }
        };
        ensure!(self.checker.terms.size(result) <= MAX_SIZE, "modulo-ac: a term grows too large");
        Ok(result)
    }

    pub(super) fn canonical(&mut self, term: Term) -> Checked<Term> {
        self.instance(term, &Substitution::default())
    }

    /// The canonical form of an instance. The values of the substitution are canonical.
    pub(super) fn instance(&mut self, term: Term, substitution: &Substitution) -> Checked<Term> {
        let mut done: FxHashMap<Term, Term> = FxHashMap::default();
        for subterm in self.checker.terms.subterms([term]) {
            let terms = &self.checker.terms;
            let result = match terms.as_variable(subterm).and_then(|x| substitution.get(x)) {
                Some(value) => value,
                None => self
                    .rebuild(subterm, terms.arguments(subterm).iter().map(|a| done[a]).collect())?,
            };
            done.insert(subterm, result);
        }
        Ok(done[&term])
    }

    /// The ways to pair off the arguments of two terms whose common root is not associative.
    pub(super) fn pairings(&self, s: Term, t: Term) -> Vec<Vec<(Term, Term)>> {
        let (left, right) = (self.operands(s), self.operands(t));
        let mut pairings = vec![left.iter().copied().zip(right.iter().copied()).collect()];
        if self.checker.terms.root(s).is_some_and(|f| self.commutative.contains(&f)) {
            pairings.push(left.into_iter().zip(right.into_iter().rev()).collect());
        }
        pairings
    }
}

/// Takes from each of two multisets what they have in common.
pub(super) fn cancel(left: &[Term], right: &[Term]) -> [Vec<Term>; 2] {
    let merged = left.iter().sorted().merge_join_by(right.iter().sorted(), Ord::cmp);
    let mut only_left = Vec::new();
    let mut only_right = Vec::new();
    for entry in merged.filter(|entry| !entry.is_both()) {
        let (left, right) = entry.left_and_right();
        only_left.extend(left);
        only_right.extend(right);
    }
    [only_left, only_right]
}
