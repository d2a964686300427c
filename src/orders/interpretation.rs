//! Polynomial and matrix interpretations as formulas (Fuhs et al. 2007).
//!
//! A symbol maps vectors of natural numbers to such a vector, by polynomials with
//! unknown coefficients. The value of a term is then a vector of polynomials in
//! its variables, and the sides of a rule are compared coefficient by coefficient.

use std::collections::BTreeMap;

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::orient::{Comparison, Template};
use crate::engine::sat::{Number, Sat};
use crate::engine::{Attempt, require};
use crate::proof::termination::{Interpretation, Meaning, Monomial, Order};
use crate::term::{Head, Rule, Symbol, Term, Terms, Variable};

/// Limits on the rules that are interpreted: distinct subterms, and monomials in a value.
const MAX_SUBTERMS: usize = 200_000;
const MAX_MONOMIALS: usize = 300;
const MAX_DEGREE: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bounds {
    pub(super) dimension: usize,
    /// With 2, a binary symbol may multiply its arguments, and a unary one square.
    pub(super) degree: usize,
    /// The bits of a coefficient. With none, all are 1.
    pub(super) coefficient: usize,
    /// The bits of a constant.
    pub(super) constant: usize,
    /// The bits of a number in the value of a term.
    pub(super) result: usize,
}

/// A sorted product of components, of variables or of arguments.
type Product<T> = SmallVec<[(T, usize); 2]>;
type Polynomial<T> = Vec<(Product<T>, Number)>;

pub(super) struct Polynomials {
    dimension: usize,
    width: usize,
    symbols: BTreeMap<Symbol, Vec<Polynomial<usize>>>,
    /// Each is sorted by product.
    values: FxHashMap<Term, Vec<Polynomial<Variable>>>,
}

impl Polynomials {
    /// The interpretation that counts symbols.
    pub(super) fn size(sat: &Sat, terms: &Terms, symbols: &[Symbol]) -> Self {
        let sum = |symbol| {
            let arguments = (0..terms.signature().arity(symbol)).map(|it| smallvec![(it, 0)]);
            arguments.chain([Product::new()]).map(|it| (it, sat.number(1))).collect()
        };
        let symbols = symbols.iter().map(|&symbol| (symbol, vec![sum(symbol)])).collect();
        Self { dimension: 1, width: 62, symbols, values: FxHashMap::default() }
    }

    pub(super) fn unknown(
        sat: &mut Sat,
        terms: &Terms,
        symbols: &[Symbol],
        bounds: Bounds,
        monotone: bool,
    ) -> Attempt<Self> {
        let Bounds { dimension, degree, .. } = bounds;
        let mut maps: BTreeMap<Symbol, Vec<_>> = BTreeMap::new();
        for (&symbol, row) in iproduct!(symbols, 0..dimension) {
            sat.check()?;
            let arity = terms.signature().arity(symbol);
            let mut sum = Polynomial::new();
            require(arity < MAX_MONOMIALS)?;
            if degree == 2 && (1..=2).contains(&arity) {
                let bits = if arity == 1 { 1 } else { bounds.coefficient - 1 };
                sum.push((smallvec![(0, 0), (arity - 1, 0)], sat.fresh_number(bits)));
            }
            for (argument, column) in iproduct!(0..arity, 0..dimension) {
                let coefficient = match (monotone && (row, column) == (0, 0), bounds.coefficient) {
                    (true, 0 | 1) => sat.number(1),
                    (true, bits) => {
                        let coefficient = sat.fresh_number(bits);
                        let positive = sat.is_positive(&coefficient);
                        sat.clause([positive]);
                        coefficient
                    }
                    (false, bits) => sat.fresh_number(bits.max(1)),
                };
                sum.push((smallvec![(argument, column)], coefficient));
            }
            sum.push((Product::new(), sat.fresh_number(bounds.constant)));
            maps.entry(symbol).or_default().push(sum);
        }
        Ok(Self { dimension, width: bounds.result, symbols: maps, values: FxHashMap::default() })
    }

    /// Puts the values of `arguments` into one component of a symbol's map.
    fn apply(
        &self,
        sat: &mut Sat,
        map: &Polynomial<usize>,
        arguments: &[Term],
    ) -> Attempt<Polynomial<Variable>> {
        let mut sum = Polynomial::new();
        for (factors, coefficient) in map {
            let mut product = vec![(Product::new(), coefficient.clone())];
            for &(argument, component) in factors {
                product =
                    self.multiply(sat, &product, &self.values[&arguments[argument]][component])?;
            }
            sum.extend(product);
        }
        self.collect(sat, sum)
    }

    fn multiply(
        &self,
        sat: &mut Sat,
        left: &Polynomial<Variable>,
        right: &Polynomial<Variable>,
    ) -> Attempt<Polynomial<Variable>> {
        require(left.len() * right.len() <= 4 * MAX_MONOMIALS)?;
        let product = iproduct!(left, right).map(|((xs, a), (ys, b))| {
            (xs.iter().merge(ys).copied().collect(), sat.multiply(a, b, self.width))
        });
        Ok(product.collect())
    }

    /// Adds up the monomials that have the same product.
    fn collect(
        &self,
        sat: &mut Sat,
        mut sum: Polynomial<Variable>,
    ) -> Attempt<Polynomial<Variable>> {
        sum.retain(|(product, coefficient)| {
            if product.len() > MAX_DEGREE {
                let positive = sat.is_positive(coefficient);
                sat.clause([!positive]);
            }
            product.len() <= MAX_DEGREE && !coefficient.is_zero()
        });
        sum.sort_by(|a, b| a.0.cmp(&b.0));
        sum.dedup_by(|(product, coefficient), (kept, total)| {
            if product == kept {
                *total = sat.add(total, coefficient, self.width);
            }
            product == kept
        });
        require(sum.len() <= MAX_MONOMIALS).map(|()| sum)
    }
}

fn coefficient(polynomial: &Polynomial<Variable>, product: &Product<Variable>) -> Number {
    let place = polynomial.binary_search_by(|(other, _)| other.cmp(product));
    place.map(|place| polynomial[place].1.clone()).unwrap_or_default()
}

impl Template for Polynomials {
    fn compare(&mut self, sat: &mut Sat, terms: &Terms, rule: Rule) -> Attempt<Comparison> {
        let subterms = terms.subterms(rule.sides());
        require(self.values.len() + subterms.len() <= MAX_SUBTERMS)?;
        for term in subterms {
            if self.values.contains_key(&term) {
                continue;
            }
            sat.check()?;
            let value = match terms.head(term) {
                Head::Variable(x) => {
                    (0..self.dimension).map(|i| vec![(smallvec![(x, i)], sat.number(1))]).collect()
                }
                Head::Symbol(symbol) => {
                    let maps = self.symbols[&symbol].iter();
                    maps.map(|map| self.apply(sat, map, terms.arguments(term))).try_collect()?
                }
            };
            self.values.insert(term, value);
        }
        let (left, right) = (&self.values[&rule.lhs], &self.values[&rule.rhs]);
        let mut covered = Vec::new();
        for (left, right) in left.iter().zip(right) {
            covered.extend(right.iter().map(|(it, b)| sat.at_least(&coefficient(left, it), b)));
        }
        let [a, b] = [left, right].map(|value| coefficient(&value[0], &Product::new()));
        let weak = sat.and(covered);
        let falls = sat.greater(&a, &b);
        Ok(Comparison { strict: sat.and([weak, falls]), weak })
    }

    fn decode(&self, sat: &Sat) -> Order {
        let monomial = |(product, coefficient): &(Product<usize>, Number)| Monomial {
            coefficient: sat.number_value(coefficient),
            factors: product.iter().map(|&(argument, at)| (argument + 1, at + 1)).collect(),
        };
        let sum = |map: &Polynomial<usize>| {
            map.iter().map(monomial).filter(|it| it.coefficient > 0).collect()
        };
        let meaning = |(&symbol, maps): (&Symbol, &Vec<_>)| Meaning {
            symbol,
            components: maps.iter().map(sum).collect(),
        };
        let meanings = self.symbols.iter().map(meaning).collect();
        Order::Interpretation(Interpretation { dimension: self.dimension, meanings })
    }
}
