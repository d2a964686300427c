//! A finite algebra whose operations are unknowns of a formula. It is a deterministic automaton.
//!
//! In the terms that are evaluated, variable number `i` stands for element `i`.

use std::collections::BTreeMap;

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::{quasi_order, tuples};
use crate::engine::Attempt;
use crate::engine::sat::{Lit, Sat};
use crate::proof::disproof::{Element, Operation};
use crate::term::{Head, Rule, Symbol, Term, Terms, Variable};

/// A literal for each element, of which exactly one holds.
type Value = Vec<Lit>;

pub(crate) struct UnknownAlgebra {
    size: usize,
    /// For each symbol, its tuples of arguments with their values.
    tables: BTreeMap<Symbol, Vec<(Vec<usize>, Value)>>,
    values: FxHashMap<Term, Value>,
}

impl UnknownAlgebra {
    pub(crate) fn new(
        sat: &mut Sat,
        terms: &Terms,
        symbols: &[Symbol],
        size: usize,
    ) -> Attempt<Self> {
        let mut tables: BTreeMap<Symbol, Vec<_>> = BTreeMap::new();
        for &symbol in symbols {
            for tuple in tuples(size, terms.signature().arity(symbol)) {
                sat.check()?;
                let value = (0..size).map(|_| sat.fresh()).collect_vec();
                sat.exactly_one(&value);
                tables.entry(symbol).or_default().push((tuple, value));
            }
        }
        Ok(Self { size, tables, values: FxHashMap::default() })
    }

    /// A quasi-order in which every operation is monotone in its active arguments.
    pub(crate) fn order(
        &self,
        sat: &mut Sat,
        is_active: impl Fn(Symbol, usize) -> bool,
    ) -> Attempt<Vec<Vec<Lit>>> {
        let size = self.size;
        let order = quasi_order(sat, self.size);
        for (&symbol, table) in &self.tables {
            for (row, (tuple, value)) in table.iter().enumerate() {
                sat.check()?;
                for ((place, &a), b) in iproduct!(tuple.iter().rev().enumerate(), 0..size) {
                    if !is_active(symbol, tuple.len() - 1 - place) {
                        continue;
                    }
                    let stride = size.pow(place as u32);
                    let lowered = &table[row - a * stride + b * stride].1;
                    for (c, d) in iproduct!(0..size, 0..size).filter(|(c, d)| a != b && c != d) {
                        sat.clause([!order[a][b], !value[c], !lowered[d], order[c][d]]);
                    }
                }
            }
        }
        Ok(order)
    }

    /// A literal that holds only if no instance of the rule increases.
    pub(crate) fn respects(
        &mut self,
        sat: &mut Sat,
        terms: &mut Terms,
        rule: Rule,
        order: &[Vec<Lit>],
    ) -> Attempt<Lit> {
        let respected = sat.fresh();
        let variables = terms.variables([rule.lhs]);
        for tuple in tuples(self.size, variables.len()) {
            let elements = tuple.into_iter().map(|it| terms.variable(Variable::new(it)));
            let assignment = variables.iter().copied().zip(elements).collect();
            let instance = rule.sides().map(|side| terms.substitute(side, &assignment));
            self.relate(sat, terms, respected, instance, order)?;
        }
        Ok(respected)
    }

    /// Requires the values of the pair to be related if `condition` holds.
    pub(crate) fn relate(
        &mut self,
        sat: &mut Sat,
        terms: &Terms,
        condition: Lit,
        pair: [Term; 2],
        relation: &[Vec<Lit>],
    ) -> Attempt<()> {
        for term in terms.subterms(pair) {
            if !self.values.contains_key(&term) {
                sat.check()?;
                let value = self.evaluate(sat, terms, term);
                self.values.insert(term, value);
            }
        }
        let [left, right] = pair.map(|term| &self.values[&term]);
        for (a, b) in iproduct!(0..self.size, 0..self.size) {
            sat.clause([!condition, !left[a], !right[b], relation[a][b]]);
        }
        Ok(())
    }

    /// The arguments must have their values.
    fn evaluate(&self, sat: &mut Sat, terms: &Terms, term: Term) -> Value {
        let table = match terms.head(term) {
            Head::Variable(element) => {
                return (0..self.size).map(|it| sat.constant(element == it)).collect();
            }
            Head::Symbol(symbol) => &self.tables[&symbol],
        };
        let arguments = terms.arguments(term).iter().map(|it| &self.values[it]).collect_vec();
        let possible = |(tuple, _): &&(Vec<usize>, Value)| {
            tuple.iter().zip(&arguments).all(|(&a, it)| sat.known(it[a]) != Some(false))
        };
        let rows = table.iter().filter(possible).collect_vec();
        if let [(_, only)] = rows[..] {
            return only.clone();
        }
        let value = (0..self.size).map(|_| sat.fresh()).collect_vec();
        sat.exactly_one(&value);
        for ((tuple, entry), element) in iproduct!(rows, 0..self.size) {
            let premises = tuple.iter().zip(&arguments).map(|(&a, it)| !it[a]);
            sat.clause(premises.chain([!entry[element], value[element]]));
        }
        value
    }

    pub(crate) fn decode(&self, sat: &Sat, symbol: Symbol) -> Operation {
        let rows = self.tables[&symbol].iter();
        let values = rows.flat_map(|(_, value)| value.iter().position(|&it| sat.value(it)));
        Operation { symbol, values: values.map(Element::new).collect() }
    }
}
