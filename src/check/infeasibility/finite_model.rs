//! Finite models (after Lucas, Gutiérrez 2018).
//!
//! Let each operation be monotone in its active arguments, and let no rule go up under an assignment
//! that satisfies its conditions. By induction on levels no step goes up. So the values of a
//! solution would satisfy the query.

use itertools::{Itertools, iproduct, repeat_n};
use rustc_hash::FxHashSet;

use crate::check::disproof::{QuasiOrder, Tables};
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::Infeasibility;
use crate::proof::Verdict;
use crate::proof::disproof::Element;
use crate::proof::infeasibility::FiniteModel;
use crate::term::{Condition, ConditionType};

impl Check for FiniteModel {
    fn check(&self, checker: &mut Checker, goal: Infeasibility) -> Checked<Verdict> {
        let tables = Tables::of(checker, self.size, &self.operations)?;
        let order =
            tables.order(checker, &self.order, |it, place| goal.system.is_active(it, place))?;
        checker.spend(self.size.pow(3))?;
        let given = connected(&tables, &order, goal.system.condition_type);
        let oriented = connected(&tables, &order, ConditionType::Oriented);
        for rule in goal.system.rules {
            let step = Some((Condition::new(rule.lhs, rule.rhs), &oriented));
            ensure!(
                implies(checker, &tables, &rule.conditions, &given, step)?,
                "finite-model: the rule for {} may increase",
                checker.terms.show(rule.lhs)
            );
        }
        let asked = connected(&tables, &order, goal.reading);
        ensure!(
            implies(checker, &tables, goal.query, &asked, None)?,
            "finite-model: some assignment satisfies the query"
        );
        Ok(Verdict::Yes)
    }
}

type Pairs = FxHashSet<(Element, Element)>;

/// The pairs of values that a condition of this type allows.
fn connected(tables: &Tables, order: &QuasiOrder, reading: ConditionType) -> Pairs {
    let all = iproduct!(tables.elements(), tables.elements());
    let join =
        |&(a, b): &_| tables.elements().any(|c| order.at_least(a, c) && order.at_least(b, c));
    match reading {
        ConditionType::Oriented => all.filter(|&(a, b)| order.at_least(a, b)).collect(),
        ConditionType::Join => all.filter(join).collect(),
        ConditionType::SemiEquational => {
            let mut pairs: Pairs = all.clone().filter(join).collect();
            for (middle, (a, b)) in iproduct!(tables.elements(), all) {
                if pairs.contains(&(a, middle)) && pairs.contains(&(middle, b)) {
                    pairs.insert((a, b));
                }
            }
            pairs
        }
    }
}

/// Whether each assignment that puts all `premises` in `given` also satisfies the conclusion.
fn implies(
    checker: &mut Checker,
    tables: &Tables,
    premises: &[Condition],
    given: &Pairs,
    conclusion: Option<(Condition, &Pairs)>,
) -> Checked<bool> {
    let all = premises.iter().copied().chain(conclusion.map(|it| it.0));
    let variables = checker.terms.variables(all.flat_map(|it| it.sides()));
    'assignments: for values in
        repeat_n(tables.elements(), variables.len()).multi_cartesian_product()
    {
        checker.spend(1 + variables.len())?;
        let assignment = variables.iter().copied().zip(values).collect();
        let mut holds = |condition: Condition, pairs: &Pairs| {
            let source = tables.value(checker, condition.source, &assignment)?;
            Checked::Ok(
                pairs.contains(&(source, tables.value(checker, condition.target, &assignment)?)),
            )
        };
        for &premise in premises {
            if !holds(premise, given)? {
                continue 'assignments;
            }
        }
        if !conclusion.map_or(Ok(false), |(condition, pairs)| holds(condition, pairs))? {
            return Ok(false);
        }
    }
    Ok(true)
}
