//! Linear models over the natural numbers, and orders from termination proofs.
//!
//! No coefficient is negative, so each map is monotone. An inequality is kept as the difference of
//! its sides, which is at least 0. Multiples of such differences may be added up.

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::facts::reachability;
use crate::check::termination::orients;
use crate::check::{Check, Checked, Checker, ensure, refuse};
use crate::goal::Infeasibility;
use crate::proof::infeasibility::{CoRewritePair, LinearMap, LinearModel, Trend};
use crate::proof::{Direction, Verdict};
use crate::term::{Condition, ConditionType, Head, Rule, Symbol, Term, Variable};

/// The coefficient of each variable, and under `None` the constant.
#[derive(Clone, Default)]
struct Linear(BTreeMap<Option<Variable>, i128>);

impl Linear {
    fn add(&mut self, checker: &mut Checker, factor: i128, other: &Linear) -> Checked {
        checker.spend(5 * other.0.len())?;
        for (&key, &number) in &other.0 {
            let entry = self.0.entry(key).or_default();
            let Some(sum) = number.checked_mul(factor).and_then(|it| it.checked_add(*entry)) else {
                refuse!("linear-model: a number is too large");
            };
            *entry = sum;
        }
        Ok(())
    }

    fn is_never_negative(&self) -> bool {
        self.0.values().all(|&number| number >= 0)
    }

    fn is_always_negative(&self) -> bool {
        self.0.values().all(|&number| number <= 0) && self.0.get(&None).is_some_and(|&it| it < 0)
    }
}

struct Model<'a> {
    trend: Trend,
    maps: FxHashMap<Symbol, &'a LinearMap>,
}

impl Check for LinearModel {
    fn check(&self, checker: &mut Checker, goal: Infeasibility) -> Checked<Verdict> {
        let model =
            Model { trend: self.trend, maps: self.maps.iter().map(|it| (it.symbol, it)).collect() };
        ensure!(
            self.rules.len() == goal.system.rules.len(),
            "linear-model: each rule needs its sums"
        );
        for (rule, sums) in goal.system.rules.iter().zip(&self.rules) {
            let given = model.premises(
                checker,
                goal.system.condition_type,
                &rule.conditions,
                [rule.lhs, rule.rhs],
            )?;
            let wanted = model.differences(checker, Condition::new(rule.lhs, rule.rhs))?;
            ensure!(sums.len() == wanted.len(), "linear-model: each rule needs its sums");
            for (mut slack, sum) in wanted.into_iter().zip(sums) {
                let total = total(checker, &given, &sum.multiples)?;
                slack.add(checker, -1, &total)?;
                ensure!(
                    if sum.is_absurd {
                        total.is_always_negative()
                    } else {
                        slack.is_never_negative()
                    },
                    "linear-model: the rule for {} may go against the trend",
                    checker.terms.show(rule.lhs)
                );
            }
        }
        let given = model.premises(checker, goal.reading, goal.query, [])?;
        let total = total(checker, &given, &self.query)?;
        ensure!(total.is_always_negative(), "linear-model: the sum of the query is not absurd");
        Ok(Verdict::Yes)
    }
}

fn total(checker: &mut Checker, differences: &[Linear], multiples: &[u64]) -> Checked<Linear> {
    let mut total = Linear::default();
    for (difference, &multiple) in differences.iter().zip(multiples) {
        total.add(checker, multiple.into(), difference)?;
    }
    Ok(total)
}

impl Model<'_> {
    /// What the conditions say of values. If steps keep values, every type says that they are equal.
    fn premises(
        &self,
        checker: &mut Checker,
        reading: ConditionType,
        conditions: &[Condition],
        used: impl IntoIterator<Item = Term>,
    ) -> Checked<Vec<Linear>> {
        let reading = if self.trend == Trend::Constant { ConditionType::Oriented } else { reading };
        let facts = reachability(checker, reading, conditions, used)?;
        facts.into_iter().map(|fact| self.differences(checker, fact)).flatten_ok().collect()
    }

    /// What is at least 0 if the source rewrites to the target.
    fn differences(&self, checker: &mut Checker, fact: Condition) -> Checked<Vec<Linear>> {
        let mut fall = self.value(checker, fact.source)?;
        let target = self.value(checker, fact.target)?;
        fall.add(checker, -1, &target)?;
        let mut rise = Linear::default();
        rise.add(checker, -1, &fall)?;
        Ok(match self.trend {
            Trend::Falling => vec![fall],
            Trend::Rising => vec![rise],
            Trend::Constant => vec![fall, rise],
        })
    }

    fn value(&self, checker: &mut Checker, root: Term) -> Checked<Linear> {
        let mut values: FxHashMap<Term, Linear> = FxHashMap::default();
        for term in checker.terms.subterms([root]) {
            checker.spend(20)?;
            let value = match checker.terms.head(term) {
                Head::Variable(variable) => Linear([(Some(variable), 1)].into()),
                Head::Symbol(symbol) => {
                    let Some(map) = self.maps.get(&symbol) else {
                        refuse!("linear-model: `{}` has no map", checker.terms.head_name(term));
                    };
                    let mut value = Linear([(None, map.constant.into())].into());
                    let arguments = checker.terms.arguments(term).to_vec();
                    for (argument, &coefficient) in arguments.iter().zip(&map.coefficients) {
                        value.add(checker, coefficient.into(), &values[argument])?;
                    }
                    value
                }
            };
            values.insert(term, value);
        }
        Ok(values.remove(&root).unwrap_or_default())
    }
}

/// Theorem (Yamada 2022). A derivation would put the source at or above the target.
impl Check for CoRewritePair {
    fn check(&self, checker: &mut Checker, goal: Infeasibility) -> Checked<Verdict> {
        ensure!(
            goal.reading == ConditionType::Oriented,
            "co-rewrite-pair: the query is not oriented"
        );
        let Some(condition) = goal.query.get(self.condition) else {
            refuse!("co-rewrite-pair: there is no condition {}", self.condition);
        };
        let directed =
            |rule: Rule| if self.direction == Direction::Forward { rule } else { rule.reversed() };
        let weak =
            goal.system.rules.iter().map(|it| directed(Rule::new(it.lhs, it.rhs))).collect_vec();
        orients(
            checker,
            &self.order,
            &[directed(Rule::new(condition.target, condition.source))],
            &weak,
        )?;
        Ok(Verdict::Yes)
    }
}
