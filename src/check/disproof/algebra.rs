//! Finite ordered algebras.
//!
//! Theorem (after Aoto 2013). Let every operation be monotone in a quasi-order, and
//! let no rule increase a value. Then the reducts of a term have values at or below its own.

use itertools::{Itertools, iproduct, repeat_n};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::{Checked, Checker, ensure, refuse};
use crate::goal::Ends;
use crate::proof::disproof::{Algebra, Element, Operation};
use crate::term::{Head, Rule, Symbol, Term, Variable};

const MAX_SIZE: usize = 256;

/// The operations of an algebra. Invariant: each table is complete, and its values are elements.
pub(in crate::check) struct Tables<'a> {
    size: usize,
    values: FxHashMap<Symbol, &'a [Element]>,
}

/// The pairs of different elements of a quasi-order.
pub(in crate::check) struct QuasiOrder(FxHashSet<(Element, Element)>);

impl QuasiOrder {
    pub(in crate::check) fn at_least(&self, a: Element, b: Element) -> bool {
        a == b || self.0.contains(&(a, b))
    }
}

pub(super) fn algebra(checker: &mut Checker, ends: Ends, algebra: &Algebra) -> Checked {
    let tables = Tables::of(checker, algebra.size, &algebra.operations)?;
    let mut common = tables.elements().collect_vec();
    for ((end, rules), pairs) in ends.sides().into_iter().zip([&algebra.left, &algebra.right]) {
        let order = tables.order(checker, pairs, |_, _| true)?;
        rules.iter().try_for_each(|&rule| tables.respects(checker, &order, rule))?;
        let value = tables.value(checker, end, &FxHashMap::default())?;
        common.retain(|&element| order.at_least(value, element));
    }
    ensure!(common.is_empty(), "algebra: an element lies below both ends");
    Ok(())
}

impl<'a> Tables<'a> {
    pub(in crate::check) fn of(
        checker: &Checker,
        size: usize,
        operations: &'a [Operation],
    ) -> Checked<Self> {
        let signature = checker.terms.signature();
        ensure!((1..=MAX_SIZE).contains(&size), "algebra: the size is out of range");
        let mut tables = Self { size, values: FxHashMap::default() };
        for Operation { symbol, values } in operations {
            let name = signature.name(*symbol);
            ensure!(
                size.checked_pow(signature.arity(*symbol) as u32) == Some(values.len())
                    && values.iter().all(|value| value.index() < size),
                "algebra: the table of `{name}` does not fit its arity and the size"
            );
            ensure!(
                tables.values.insert(*symbol, values).is_none(),
                "algebra: `{name}` has two tables"
            );
        }
        Ok(tables)
    }

    pub(in crate::check) fn elements(&self) -> impl Iterator<Item = Element> + Clone + use<> {
        (0..self.size).map(Element::new)
    }

    /// Refuses unless the pairs are transitive, and every operation is monotone in its active arguments.
    pub(in crate::check) fn order(
        &self,
        checker: &mut Checker,
        pairs: &[(Element, Element)],
        is_active: impl Fn(Symbol, usize) -> bool,
    ) -> Checked<QuasiOrder> {
        let order = QuasiOrder(pairs.iter().copied().collect());
        for &(a, b) in &order.0 {
            ensure!(a.max(b).index() < self.size, "algebra: an order has an unknown element");
            checker.spend(self.size)?;
            let transitive = self.elements().all(|c| !order.at_least(b, c) || order.at_least(a, c));
            ensure!(transitive, "algebra: an order is not transitive");
            for (&symbol, values) in &self.values {
                let arity = checker.terms.signature().arity(symbol);
                checker.spend(1 + arity * values.len())?;
                for (place, (row, &value)) in iproduct!(0..arity, values.iter().enumerate()) {
                    let stride = self.size.pow(place as u32);
                    if row / stride % self.size == a.index() && is_active(symbol, arity - 1 - place)
                    {
                        let lowered = values[row - a.index() * stride + b.index() * stride];
                        let name = checker.terms.signature().name(symbol);
                        ensure!(
                            order.at_least(value, lowered),
                            "algebra: `{name}` is not monotone"
                        );
                    }
                }
            }
        }
        Ok(order)
    }

    fn respects(&self, checker: &mut Checker, order: &QuasiOrder, rule: Rule) -> Checked {
        let variables = checker.terms.variables([rule.lhs]);
        for values in repeat_n(self.elements(), variables.len()).multi_cartesian_product() {
            let assignment = variables.iter().copied().zip(values).collect();
            let before = self.value(checker, rule.lhs, &assignment)?;
            let after = self.value(checker, rule.rhs, &assignment)?;
            ensure!(
                order.at_least(before, after),
                "algebra: {} may increase",
                checker.terms.show_rule(rule)
            );
        }
        Ok(())
    }

    pub(in crate::check) fn value(
        &self,
        checker: &mut Checker,
        root: Term,
        assignment: &FxHashMap<Variable, Element>,
    ) -> Checked<Element> {
        let mut values: FxHashMap<Term, Element> = FxHashMap::default();
        for term in checker.terms.subterms([root]) {
            checker.spend(20 + checker.terms.arguments(term).len())?;
            let below = checker.terms.arguments(term).iter().map(|it| values[it].index());
            let value = match checker.terms.head(term) {
                Head::Variable(variable) => assignment.get(&variable),
                Head::Symbol(symbol) => (self.values.get(&symbol))
                    .map(|table| &table[below.fold(0, |row, it| row * self.size + it)]),
            };
            let Some(&value) = value else {
                refuse!("algebra: `{}` has no value", checker.terms.head_name(term));
            };
            values.insert(term, value);
        }
        Ok(values[&root])
    }
}
