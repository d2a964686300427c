//! Linear models over the natural numbers, found by SAT.
//!
//! Steps let values fall, rise or stay. Each condition then gives inequalities. A sum of them has
//! to imply what its rule needs, or to be absurd; and a sum of the query's has to be absurd.

use std::collections::BTreeMap;

use itertools::{Itertools, iproduct};

use super::syntactic::require_small;
use crate::engine::sat::{Lit, Number, Sat};
use crate::engine::{Attempt, Bound, Context, GaveUp, require};
use crate::goal::Infeasibility;
use crate::proof::infeasibility::{LinearMap, LinearModel, Sum, Trend};
use crate::rewrite::reachability;
use crate::term::{Condition, ConditionType, Head, Symbol, Term, Terms, Variable};

/// The bits of a coefficient, of a constant, of a multiple and of any result; one more each round.
const WIDTHS: [[usize; 4]; 4] = [[1, 2, 1, 4], [2, 2, 1, 5], [2, 3, 2, 7], [3, 5, 2, 10]];
const CONFLICTS: Bound = Bound::new(150).times(4).until(20);

/// The coefficient of each variable, and under `None` the constant.
type Linear = BTreeMap<Option<Variable>, Number>;
/// The first is at least the second.
type Inequality = [Linear; 2];

pub(super) fn refute(goal: Infeasibility, context: &mut Context) -> Attempt {
    require_small(context, goal)?;
    require(!goal.query.is_empty())?;
    let widths = &WIDTHS[..WIDTHS.len().min(context.effort as usize + 1)];
    let tries = iproduct!(widths, [Trend::Falling, Trend::Rising, Trend::Constant]).collect_vec();
    let mut failure =
        if widths.len() < WIDTHS.len() { GaveUp::Exhausted } else { GaveUp::Hopeless };
    for (done, &(&widths, trend)) in tries.iter().enumerate() {
        context.check()?;
        let share = (2.0 / (tries.len() - done) as f64).min(1.0);
        match context.with_share(share, |context| search(context, goal, trend, widths)) {
            Ok(Some(model)) => return Ok(model.into()),
            Ok(None) => {}
            Err(_) => failure = GaveUp::Exhausted,
        }
    }
    Err(failure)
}

fn search(
    context: &mut Context,
    goal: Infeasibility,
    trend: Trend,
    widths: [usize; 4],
) -> Attempt<Option<LinearModel>> {
    let (sat, terms) = (Sat::new(&context.budget), &mut *context.terms);
    let mut formula = Formula { sat, trend, widths, maps: BTreeMap::new() };
    let mut rules = Vec::new();
    for rule in goal.system.rules {
        let used = [rule.lhs, rule.rhs];
        let given = formula.premises(terms, goal.system.condition_type, &rule.conditions, &used)?;
        let wanted = formula.inequalities(terms, Condition::new(rule.lhs, rule.rhs))?;
        rules.push(wanted.iter().map(|it| formula.follows(&given, it)).collect_vec());
    }
    let given = formula.premises(terms, goal.reading, goal.query, &[])?;
    let (query, total) = formula.sum(&given);
    let is_absurd = formula.is_absurd(&total);
    let Formula { mut sat, maps, .. } = formula;
    sat.clause([is_absurd]);
    sat.limit_conflicts(CONFLICTS.at(context.effort) as u64);
    if !sat.solve(&[])? {
        return Ok(None);
    }
    let values = |numbers: &[Number]| numbers.iter().map(|it| sat.number_value(it)).collect_vec();
    let map = |(&symbol, numbers): (&Symbol, &Vec<Number>)| LinearMap {
        symbol,
        constant: sat.number_value(&numbers[0]),
        coefficients: values(&numbers[1..]),
    };
    let sum = |(is_absurd, multiples): &(Lit, Vec<Number>)| Sum {
        is_absurd: sat.value(*is_absurd),
        multiples: values(multiples),
    };
    let rules = rules.iter().map(|sums| sums.iter().map(sum).collect()).collect();
    Ok(Some(LinearModel {
        trend,
        maps: maps.iter().map(map).collect(),
        rules,
        query: values(&query),
    }))
}

struct Formula {
    sat: Sat,
    trend: Trend,
    widths: [usize; 4],
    /// For each symbol its constant, and then its coefficients.
    maps: BTreeMap<Symbol, Vec<Number>>,
}

impl Formula {
    /// What the conditions say of values. If steps keep values, every type says that they are equal.
    fn premises(
        &mut self,
        terms: &mut Terms,
        reading: ConditionType,
        conditions: &[Condition],
        used: &[Term],
    ) -> Attempt<Vec<Inequality>> {
        let reading = if self.trend == Trend::Constant { ConditionType::Oriented } else { reading };
        let facts = reachability(terms, reading, conditions, used.iter().copied());
        facts.into_iter().map(|fact| self.inequalities(terms, fact)).flatten_ok().collect()
    }

    fn inequalities(&mut self, terms: &Terms, fact: Condition) -> Attempt<Vec<Inequality>> {
        let (source, target) = (self.value(terms, fact.source)?, self.value(terms, fact.target)?);
        Ok(match self.trend {
            Trend::Falling => vec![[source, target]],
            Trend::Rising => vec![[target, source]],
            Trend::Constant => vec![[source.clone(), target.clone()], [target, source]],
        })
    }

    fn value(&mut self, terms: &Terms, root: Term) -> Attempt<Linear> {
        terms.fold(root, |term, arguments: &[&Attempt<Linear>]| {
            self.sat.check()?;
            let symbol = match terms.head(term) {
                Head::Variable(variable) => {
                    return Ok([(Some(variable), self.sat.number(1))].into());
                }
                Head::Symbol(symbol) => symbol,
            };
            let widths =
                [self.widths[1]].into_iter().chain(arguments.iter().map(|_| self.widths[0]));
            let fresh = || widths.map(|width| self.sat.fresh_number(width)).collect();
            let numbers = self.maps.entry(symbol).or_insert_with(fresh).clone();
            let mut value = Linear::from([(None, numbers[0].clone())]);
            for (&argument, coefficient) in arguments.iter().zip(&numbers[1..]) {
                self.add(&mut value, coefficient, argument.as_ref().map_err(|&why| why)?);
            }
            Ok(value)
        })
    }

    fn add(&mut self, total: &mut Linear, factor: &Number, other: &Linear) {
        for (&key, number) in other {
            let product = self.sat.multiply(factor, number, self.widths[3]);
            let entry = total.entry(key).or_default();
            *entry = self.sat.add(entry, &product, self.widths[3]);
        }
    }

    /// Unknown multiples of the inequalities, and their sum.
    fn sum(&mut self, given: &[Inequality]) -> (Vec<Number>, Inequality) {
        let multiples = given.iter().map(|_| self.sat.fresh_number(self.widths[2])).collect_vec();
        let mut total = Inequality::default();
        for ((inequality, multiple), side) in iproduct!(given.iter().zip(&multiples), 0..2) {
            self.add(&mut total[side], multiple, &inequality[side]);
        }
        (multiples, total)
    }

    /// Requires a sum of `given` to imply `wanted`, or else to be absurd, as the literal tells.
    fn follows(&mut self, given: &[Inequality], wanted: &Inequality) -> (Lit, Vec<Number>) {
        let (multiples, [mut high, mut low]) = self.sum(given);
        let is_absurd = self.is_absurd(&[high.clone(), low.clone()]);
        let one = self.sat.number(1);
        self.add(&mut low, &one, &wanted[0]);
        self.add(&mut high, &one, &wanted[1]);
        let is_implied = self.dominates(&low, &high);
        self.sat.clause([is_absurd, is_implied]);
        (is_absurd, multiples)
    }

    fn is_absurd(&mut self, [high, low]: &Inequality) -> Lit {
        let [small, large] = [high, low].map(|side| side.get(&None).cloned().unwrap_or_default());
        let parts = [self.dominates(low, high), self.sat.greater(&large, &small)];
        self.sat.and(parts)
    }

    /// Whether each number of `first` is at least that of `second`.
    fn dominates(&mut self, first: &Linear, second: &Linear) -> Lit {
        let zero = Number::default();
        let parts =
            second.iter().map(|(key, it)| self.sat.at_least(first.get(key).unwrap_or(&zero), it));
        let parts = parts.collect_vec();
        self.sat.and(parts)
    }
}
