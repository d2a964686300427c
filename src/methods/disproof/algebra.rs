//! Finite ordered algebras, found by SAT.
//!
//! Theorem (after Aoto 2013). Take an algebra with a quasi-order for each end, in which
//! all operations are monotone and no usable rule of that end increases a value. A common
//! reduct would lie below both ends. So if no element does, they are not joinable.
//!
//! Equal terms have equal values, so the method is at home with repeated variables.
//! In the terms that are evaluated, variable number `i` stands for element `i`.

use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::templates;
use super::templates::{GroundPairs, afford, choose};
use super::usable::{Usable, restricted_to};
use crate::automata::{quasi_order, related, tuples};
use crate::engine::sat::{Lit, Sat};
use crate::engine::{Attempt, Context};
use crate::goal::{Ends, Joinability};
use crate::proof::disproof::{Algebra, Apart, Element, Operation};
use crate::term::{Head, Rule, Symbol, Term, Terms, Variable};

pub(super) fn disprove(goal: Joinability, context: &mut Context) -> Attempt {
    templates::disprove(goal, context, search)
}

/// A literal for each element, of which exactly one holds.
type Value = Vec<Lit>;

struct UnknownAlgebra {
    size: usize,
    /// For each symbol, its tuples of arguments with their values.
    tables: BTreeMap<Symbol, Vec<(Vec<usize>, Value)>>,
    values: FxHashMap<Term, Value>,
}

pub(super) fn search(
    context: &mut Context,
    wanted: GroundPairs,
    size: usize,
) -> Attempt<Option<(usize, Apart)>> {
    let terms = &*context.terms;
    let cost = |&term: &Term| terms.variables([term]).len() + terms.arguments(term).len() + 1;
    let all = wanted.all_terms();
    let symbols = terms.symbols(wanted.all_terms());
    let monotonicity = symbols.iter().map(|&symbol| terms.signature().arity(symbol) + 3);
    let subterms = terms.subterms(all);
    afford(context, size, subterms.iter().map(cost).chain(monotonicity))?;

    let sat = &mut Sat::new(&context.budget);
    let mut algebra = UnknownAlgebra::new(sat, terms, &symbols, size)?;
    let orders = [algebra.order(sat)?, algebra.order(sat)?];
    // Whether no element lies below the first in one order and below the second in the other.
    let apart = (0..size).map(|_| (0..size).map(|_| sat.fresh()).collect_vec()).collect_vec();
    for (a, b, c) in iproduct!(0..size, 0..size, 0..size) {
        sat.clause([!apart[a][b], !orders[0][a][c], !orders[1][b][c]]);
    }

    let mut usable = Usable::new(terms, wanted.systems);
    let mut respected = FxHashMap::default();
    let mut choices = Vec::new();
    for &pair in wanted.pairs {
        let chosen = sat.fresh();
        algebra.relate(sat, context.terms, chosen, pair, &apart)?;
        for (side, rules) in usable.rules(context, pair)?.into_iter().enumerate() {
            for rule in rules {
                let literal = match respected.entry((side, rule)) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => {
                        *new.insert(algebra.respects(sat, context.terms, rule, &orders[side])?)
                    }
                };
                sat.clause([!chosen, literal]);
            }
        }
        choices.push(chosen);
    }
    let Some(place) = choose(context, sat, &choices)? else { return Ok(None) };

    let rules = usable.rules(context, wanted.pairs[place])?;
    let ends = Ends { terms: wanted.pairs[place], systems: [&rules[0], &rules[1]] };
    let operations = context
        .terms
        .symbols(ends.all_terms())
        .into_iter()
        .map(|it| algebra.decode(sat, it))
        .collect();
    let [left, right] = orders.map(|order| related(sat, &order, Element::new));
    let reason = Apart::Algebra(Box::new(Algebra { size, operations, left, right }));
    Ok(Some((place, restricted_to(rules, wanted.systems, reason))))
}

impl UnknownAlgebra {
    fn new(sat: &mut Sat, terms: &Terms, symbols: &[Symbol], size: usize) -> Attempt<Self> {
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

    /// A quasi-order in which every operation is monotone.
    fn order(&self, sat: &mut Sat) -> Attempt<Vec<Vec<Lit>>> {
        let size = self.size;
        let order = quasi_order(sat, self.size);
        for table in self.tables.values() {
            for (row, (tuple, value)) in table.iter().enumerate() {
                sat.check()?;
                for ((place, &a), b) in iproduct!(tuple.iter().rev().enumerate(), 0..size) {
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
    fn respects(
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
    fn relate(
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

    fn decode(&self, sat: &Sat, symbol: Symbol) -> Operation {
        let rows = self.tables[&symbol].iter();
        let values = rows.flat_map(|(_, value)| value.iter().position(|&it| sat.value(it)));
        Operation { symbol, values: values.map(Element::new).collect() }
    }
}
