//! Church-Rosser modulo AC (Peterson, Stickel 1981; Jouannaud, Kirchner 1986).
//!
//! Let E make some symbols commutative, and some associative too. Let S terminate
//! modulo E. Extend S by f(l,z) -> f(r,z) for each rule l -> r whose root f is
//! associative. If all E-critical pairs of the extended system have E-equal normal
//! forms, S is Church-Rosser modulo E. If moreover R derives the rules of S and the
//! axioms of E, and the sides of each rule of R have E-equal normal forms, R is confluent.

mod order;
mod rewrite;
mod terms;
#[cfg(test)]
mod tests;
mod unify;

use itertools::chain;

use rewrite::Rewriting;
use terms::Modulo;

use super::Derived;
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::Confluence;
use crate::proof::Verdict;
use crate::proof::modulo::ModuloAc;
use crate::term::{Position, Rule, Term};

/// The most symbols on a side of a rule of S. This bounds the recursion in matching and orders.
const MAX_SIDE: usize = 200;

impl Check for ModuloAc {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        modulo_ac(checker, goal.rules, self)?;
        Ok(Verdict::Yes)
    }
}

fn modulo_ac(checker: &mut Checker, rules: &[Rule], step: &ModuloAc) -> Checked {
    let derived = Derived::from(checker, rules, &step.lemmas)?;
    derived.require(checker, &step.terminating)?;
    let modulo = &mut Modulo::new(checker, &step.axioms)?;
    let axioms = modulo.axioms();
    derived.require(modulo.checker, &axioms)?;

    let extended = modulo.extended(&step.terminating)?;
    order::check(modulo, &step.terminating, &step.order)?;

    let mut rewriting = Rewriting::new(&extended);
    let mut join = |modulo: &mut Modulo, what: &str, [s, t]: [Term; 2]| {
        let ends = [rewriting.normalize(modulo, s)?, rewriting.normalize(modulo, t)?];
        let terms = &modulo.checker.terms;
        ensure!(
            ends[0] == ends[1],
            "modulo-ac: the sides {} and {} of {what} have different normal forms",
            terms.show(s),
            terms.show(t)
        );
        Ok(())
    };
    for rule in rules {
        join(modulo, "a rule", rule.sides())?;
    }
    for (place, &outer) in extended.iter().enumerate() {
        for (other, &inner) in extended.iter().enumerate() {
            // Two rules overlap at the root once, and below it an extension is like its rule.
            let at_root = other <= place;
            let below = place < step.terminating.len();
            for pair in modulo.critical_pairs(inner, outer, [at_root, below])? {
                join(modulo, "a critical pair", pair)?;
            }
        }
    }
    Ok(())
}

impl Modulo<'_> {
    /// The rules in canonical form, followed by their extensions.
    fn extended(&mut self, rules: &[Rule]) -> Checked<Vec<Rule>> {
        let mut extensions = Vec::new();
        for &rule in rules {
            let terms = &mut self.checker.terms;
            ensure!(
                rule.sides().iter().all(|&side| terms.size(side) <= MAX_SIDE),
                "modulo-ac: a side of {} has more than {MAX_SIDE} symbols",
                terms.show_rule(rule)
            );
            if let Some(f) = terms.root(rule.lhs).filter(|f| self.associative.contains(f)) {
                let rest = terms.variable(terms.variable_above(rule.sides()));
                let [lhs, rhs] = rule.sides().map(|side| terms.apply(f, &[side, rest]));
                extensions.push(Rule::new(lhs, rhs));
            }
        }
        chain(rules, &extensions)
            .map(|rule| Ok(Rule::new(self.canonical(rule.lhs)?, self.canonical(rule.rhs)?)))
            .collect()
    }

    /// The pairs from overlaps of a copy of `inner` into `outer`, at its root or below as asked.
    ///
    /// The tail of a sum is no position of its own: an overlap there is an
    /// instance of one between the extended rule and the whole sum.
    fn critical_pairs(
        &mut self,
        inner: Rule,
        outer: Rule,
        [at_root, below_root]: [bool; 2],
    ) -> Checked<Vec<[Term; 2]>> {
        self.checker.spend(10 * self.checker.terms.size(inner.lhs))?;
        let first = self.checker.terms.variable_above(outer.sides());
        let inner = inner.renamed_from(&mut self.checker.terms, first);
        let mut pairs = Vec::new();
        let mut pending = vec![(outer.lhs, Position::root(), false)];
        while let Some((subterm, position, is_tail)) = pending.pop() {
            self.checker.spend(10)?;
            let terms = &self.checker.terms;
            let sum = self.sum_symbol(subterm);
            for (&argument, index) in terms.arguments(subterm).iter().zip(0..) {
                let below = position.join(&Position([index].into_iter().collect()));
                pending.push((argument, below, sum.is_some() && terms.root(argument) == sum));
            }
            let is_asked = if position.is_root() { at_root } else { below_root };
            if is_tail || !is_asked || terms.head(subterm) != terms.head(inner.lhs) {
                continue;
            }
            let replaced = self.checker.terms.replace(outer.lhs, &position, inner.rhs);
            let left = replaced.expect("the position is the term's own");
            pairs.extend(self.unified([subterm, inner.lhs], [left, outer.rhs])?);
        }
        Ok(pairs)
    }
}
