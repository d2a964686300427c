//! Polynomial and matrix interpretations over the natural numbers.
//!
//! The value of a term is a vector of polynomials in the components of its
//! variables. A rule does not increase if no coefficient does, and decreases if
//! the constant of the first component does too (Hong, Jakuš 1998).

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::removal::{Descent, table};
use crate::check::{Cause, Checked, Checker, ensure};
use crate::proof::termination::{Interpretation, Meaning, Monomial};
use crate::term::{Head, Rule, Term, Variable};

const MAX_DIMENSION: usize = 64;

/// Maps a sorted product of components of variables to its coefficient.
type Polynomial = BTreeMap<Vec<(Variable, usize)>, u64>;

/// Refuses unless a decrease in any argument of any symbol decreases the result.
pub(super) fn is_monotone(checker: &mut Checker, interpretation: &Interpretation) -> Checked {
    for Meaning { symbol, components } in &interpretation.meanings {
        let first = components.first().map_or(&[][..], |sum| sum);
        for argument in 1..=checker.terms.signature().arity(*symbol) {
            checker.spend(first.len())?;
            ensure!(
                first.iter().any(|it| it.coefficient > 0 && it.factors == [(argument, 1)]),
                "interpretation: `{}` is not monotone in argument {argument}",
                checker.terms.signature().name(*symbol)
            );
        }
    }
    Ok(())
}

pub(super) fn compare(
    checker: &mut Checker,
    interpretation: &Interpretation,
    rules: &[Rule],
) -> Checked<Vec<Descent>> {
    let &Interpretation { dimension, ref meanings } = interpretation;
    ensure!(
        (1..=MAX_DIMENSION).contains(&dimension),
        "interpretation: the dimension is out of range"
    );
    for Meaning { symbol, components } in meanings {
        let signature = checker.terms.signature();
        let exists = |(argument, component): &(usize, usize)| {
            (1..=signature.arity(*symbol)).contains(argument) && (1..=dimension).contains(component)
        };
        ensure!(
            components.len() == dimension
                && components.iter().flatten().flat_map(|it| &it.factors).all(exists),
            "interpretation: the map of `{}` does not fit its arity and the dimension",
            signature.name(*symbol)
        );
    }
    let meanings = table(&checker.terms, meanings, |meaning| meaning.symbol, rules)?;
    let mut values: FxHashMap<Term, Vec<Polynomial>> = FxHashMap::default();
    for term in checker.terms.subterms(rules.iter().flat_map(|rule| rule.sides())) {
        checker.spend(100 * dimension)?;
        let value = match checker.terms.head(term) {
            Head::Variable(x) => (1..=dimension).map(|i| [(vec![(x, i)], 1)].into()).collect(),
            Head::Symbol(symbol) => {
                let arguments =
                    checker.terms.arguments(term).iter().map(|it| &values[it][..]).collect_vec();
                let sums = meanings[&symbol].components.iter();
                sums.map(|sum| apply(checker, sum, &arguments)).collect::<Checked<_>>()?
            }
        };
        values.insert(term, value);
    }
    rules.iter().map(|rule| descent(checker, &values[&rule.lhs], &values[&rule.rhs])).collect()
}

fn descent(checker: &mut Checker, left: &[Polynomial], right: &[Polynomial]) -> Checked<Descent> {
    checker.spend(right.iter().map(|polynomial| 10 * polynomial.len()).sum())?;
    let coefficient = |of: &Polynomial, product: &[_]| of.get(product).copied().unwrap_or(0);
    let covers = |(left, right): (&Polynomial, &Polynomial)| {
        right.iter().all(|(product, &needed)| coefficient(left, product) >= needed)
    };
    Ok(if !left.iter().zip(right).all(covers) {
        Descent::Unknown
    } else if coefficient(&left[0], &[]) > coefficient(&right[0], &[]) {
        Descent::Strict
    } else {
        Descent::Weak
    })
}

fn apply(
    checker: &mut Checker,
    sum: &[Monomial],
    arguments: &[&[Polynomial]],
) -> Checked<Polynomial> {
    let mut result = Polynomial::new();
    for Monomial { coefficient, factors } in sum {
        checker.spend(100)?;
        let mut product = Polynomial::from([(Vec::new(), *coefficient)]);
        for &(argument, component) in factors {
            checker.spend(10)?;
            let factor = &arguments[argument - 1][component - 1];
            for ((xs, a), (ys, &b)) in
                std::mem::take(&mut product).into_iter().cartesian_product(factor)
            {
                checker.spend(50 + 10 * (xs.len() + ys.len()))?;
                add(&mut product, xs.iter().merge(ys).copied().collect(), a.checked_mul(b))?;
            }
        }
        product.into_iter().try_for_each(|(xs, a)| add(&mut result, xs, Some(a)))?;
    }
    Ok(result)
}

/// Adds a monomial. A coefficient of `None` has overflowed.
fn add(sum: &mut Polynomial, product: Vec<(Variable, usize)>, coefficient: Option<u64>) -> Checked {
    let entry = sum.entry(product).or_default();
    let total = coefficient.and_then(|coefficient| entry.checked_add(coefficient));
    *entry = total
        .ok_or_else(|| Cause::TooMuchWork.said("interpretation: a coefficient is too large"))?;
    Ok(())
}
