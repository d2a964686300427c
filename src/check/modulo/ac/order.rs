//! Reduction orders that are compatible with AC and C, over a total precedence.
//!
//! AC-RPO is Rubio's (2002); AC-KBO is that of Yamada, Winkler, Hirokawa and Middeldorp
//! (2016). `docs/certificates/modulo.md` has both definitions. The recursion is no
//! deeper than the two terms are large.

use std::cmp::Ordering;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::terms::{Modulo, cancel};
use crate::check::{Checked, ensure};
use crate::goal::Termination;
use crate::proof::modulo::{AcKbo, AcOrder};
use crate::term::{Rule, Symbol, Term};

/// Refuses unless `rules` terminate modulo the axioms.
pub(super) fn check(modulo: &mut Modulo, rules: &[Rule], order: &AcOrder) -> Checked {
    match order {
        AcOrder::Relative(proof) => {
            let axioms = modulo.axioms();
            modulo.checker.terminates(Termination::relative(rules, &axioms), proof)
        }
        AcOrder::Rpo(rpo) => {
            AcComparison::new(modulo, &rpo.precedence, &rpo.reversed, None)?.orient(rules)
        }
        AcOrder::Kbo(kbo) => {
            admissible(modulo, kbo)?;
            let precedence = kbo.precedence.iter().map(|&(f, _)| f).collect_vec();
            AcComparison::new(modulo, &precedence, &kbo.reversed, Some(kbo))?.orient(rules)
        }
    }
}

fn admissible(modulo: &Modulo, kbo: &AcKbo) -> Checked {
    ensure!(kbo.variable_weight > 0, "ac-kbo: variables must have a positive weight");
    ensure!(modulo.commutative == modulo.associative, "ac-kbo: a symbol is only commutative");
    let signature = modulo.checker.terms.signature();
    for (place, &(f, weight)) in kbo.precedence.iter().enumerate() {
        match (signature.arity(f), signature.name(f)) {
            (0, f) => {
                ensure!(weight >= kbo.variable_weight, "ac-kbo: {f} is lighter than a variable")
            }
            (1, f) => {
                ensure!(weight > 0 || place == 0, "ac-kbo: {f} has weight 0 but is not greatest")
            }
            _ => {}
        }
    }
    Ok(())
}

struct AcComparison<'a, 'b> {
    modulo: &'a mut Modulo<'b>,
    /// The place of each symbol in the precedence, from 0 for the greatest.
    places: FxHashMap<Symbol, usize>,
    reversed: FxHashSet<Symbol>,
    kbo: Option<&'a AcKbo>,
    known: FxHashMap<(Term, Term), bool>,
}

impl<'a, 'b> AcComparison<'a, 'b> {
    fn new(
        modulo: &'a mut Modulo<'b>,
        precedence: &[Symbol],
        reversed: &[Symbol],
        kbo: Option<&'a AcKbo>,
    ) -> Checked<Self> {
        ensure!(precedence.iter().all_unique(), "order: the precedence repeats a symbol");
        let places = precedence.iter().copied().zip(0..).collect();
        let reversed = reversed.iter().copied().collect();
        Ok(Self { modulo, places, reversed, kbo, known: FxHashMap::default() })
    }

    fn orient(&mut self, rules: &[Rule]) -> Checked {
        for &rule in rules {
            let terms = &self.modulo.checker.terms;
            let shown = terms.show_rule(rule);
            ensure!(
                terms.symbols(rule.sides()).iter().all(|f| self.places.contains_key(f)),
                "order: the precedence lacks a symbol of {shown}"
            );
            let (lhs, rhs) = (self.modulo.canonical(rule.lhs)?, self.modulo.canonical(rule.rhs)?);
            ensure!(self.greater(lhs, rhs)?, "order: {shown} does not decrease");
        }
        Ok(())
    }

    fn greater(&mut self, s: Term, t: Term) -> Checked<bool> {
        let checker = &mut *self.modulo.checker;
        checker.spend(50 + checker.terms.size(s) + checker.terms.size(t))?;
        let Some(f) = checker.terms.root(s).filter(|_| s != t) else { return Ok(false) };
        if let Some(&known) = self.known.get(&(s, t)) {
            return Ok(known);
        }
        let result = match self.kbo {
            Some(kbo) => self.knuth_bendix(kbo, f, s, t)?,
            None => self.path(f, s, t)?,
        };
        self.known.insert((s, t), result);
        Ok(result)
    }

    fn path(&mut self, f: Symbol, s: Term, t: Term) -> Checked<bool> {
        let (left, right) = (self.modulo.operands(s), self.modulo.operands(t));
        if self.some_reaches(&left, t)? {
            return Ok(true);
        }
        match self.compare_root(t, f) {
            None | Some(Ordering::Greater) => Ok(false),
            Some(Ordering::Less) => self.above_all(s, &right),
            _ if self.modulo.associative.contains(&f) => {
                let [below_s, below_t] = [self.embedded(f, &left)?, self.embedded(f, &right)?];
                Ok(self.some_reaches(&below_s, t)?
                    || self.above_all(s, &below_t)? && self.path_of_sums(f, &left, &right)?)
            }
            _ if self.modulo.commutative.contains(&f) => self.multiset_greater(&left, &right),
            _ => Ok(self.lexicographic(f, &left, &right)? && self.above_all(s, &right)?),
        }
    }

    fn path_of_sums(&mut self, f: Symbol, left: &[Term], right: &[Term]) -> Checked<bool> {
        let [big, _, variables] = self.classes(f, left);
        let [other_big, _, other_variables] = self.classes(f, right);
        let not_small = [&big[..], &variables].concat();
        if !self.multiset_at_least(&not_small, &[&other_big[..], &other_variables].concat())? {
            return Ok(false);
        }
        // Whether the left sum has at least as many summands in every instance.
        let [_, only_right] = cancel(&variables, &other_variables);
        let no_shorter = only_right.is_empty() && left.len() >= right.len();
        Ok(self.multiset_greater(&big, &other_big)?
            || no_shorter && (left.len() > right.len() || self.multiset_greater(left, right)?))
    }

    /// The sums in which a summand with a root below `f` gives way to one of its operands.
    fn embedded(&mut self, f: Symbol, summands: &[Term]) -> Checked<Vec<Term>> {
        let [_, small, _] = self.classes(f, summands);
        let mut sums = Vec::new();
        for summand in small {
            let [rest, _] = cancel(summands, &[summand]);
            for operand in self.modulo.operands(summand) {
                sums.push(self.modulo.sum(f, &[&rest[..], &[operand]].concat())?);
            }
        }
        Ok(sums)
    }

    fn knuth_bendix(&mut self, kbo: &AcKbo, f: Symbol, s: Term, t: Term) -> Checked<bool> {
        let terms = &self.modulo.checker.terms;
        let weight = |term| {
            terms.fold(term, |subterm, below: &[&u64]| {
                let own = terms.root(subterm).map(|g| kbo.precedence[self.places[&g]].1);
                u64::from(own.unwrap_or(kbo.variable_weight)) + below.iter().copied().sum::<u64>()
            })
        };
        if Rule::new(s, t).is_duplicating(terms) {
            return Ok(false);
        }
        if weight(s) != weight(t) {
            return Ok(weight(s) > weight(t));
        }
        let (left, right) = (self.modulo.operands(s), self.modulo.operands(t));
        match self.compare_root(t, f) {
            None | Some(Ordering::Less) => Ok(true),
            Some(Ordering::Greater) => Ok(false),
            _ if self.modulo.associative.contains(&f) => {
                let [big, small, variables] = self.classes(f, &left);
                let [other_big, other_small, other_variables] = self.classes(f, &right);
                let [_, only_right] = cancel(&variables, &other_variables);
                let other = [other_big, only_right].concat();
                Ok(self.multiset_greater(&big, &other)?
                    || self.multiset_at_least(&big, &other)?
                        && (left.len() > right.len()
                            || left.len() == right.len()
                                && self.multiset_greater(&small, &other_small)?))
            }
            _ => self.lexicographic(f, &left, &right),
        }
    }

    /// How the root of a term compares with `f`; `None` for a variable.
    fn compare_root(&self, term: Term, f: Symbol) -> Option<Ordering> {
        self.modulo.checker.terms.root(term).map(|g| self.places[&f].cmp(&self.places[&g]))
    }

    /// The summands with a root above `f`, those with one below it, and the variables.
    fn classes(&self, f: Symbol, summands: &[Term]) -> [Vec<Term>; 3] {
        [Some(Ordering::Greater), Some(Ordering::Less), None].map(|class| {
            summands.iter().copied().filter(|&t| self.compare_root(t, f) == class).collect()
        })
    }

    fn some_reaches(&mut self, candidates: &[Term], t: Term) -> Checked<bool> {
        for &s in candidates {
            if s == t || self.greater(s, t)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn above_all(&mut self, s: Term, others: &[Term]) -> Checked<bool> {
        others.iter().try_fold(true, |all, &t| Ok(all && self.greater(s, t)?))
    }

    fn lexicographic(&mut self, f: Symbol, left: &[Term], right: &[Term]) -> Checked<bool> {
        let mut differences = left.iter().zip(right).filter(|(s, t)| s != t);
        let difference =
            if self.reversed.contains(&f) { differences.next_back() } else { differences.next() };
        difference.map_or(Ok(false), |(&s, &t)| self.greater(s, t))
    }

    fn multiset_at_least(&mut self, left: &[Term], right: &[Term]) -> Checked<bool> {
        let [left, right] = cancel(left, right);
        right.iter().try_fold(true, |all, &t| Ok(all && self.some_reaches(&left, t)?))
    }

    fn multiset_greater(&mut self, left: &[Term], right: &[Term]) -> Checked<bool> {
        Ok(!cancel(left, right)[0].is_empty() && self.multiset_at_least(left, right)?)
    }
}
