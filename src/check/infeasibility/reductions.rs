//! Infeasibility by questions of other kinds: joinability and confluence.

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashSet;

use super::by_equations;
use crate::check::conditional::simulation;
use crate::check::plain::follows_from;
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Conditional, Confluence, Ends, Infeasibility};
use crate::proof::Verdict;
use crate::proof::infeasibility::{
    Approximation, ByConfluence, EqualityTest, Facts, UnrelatedRules,
};
use crate::term::{Condition, ConditionType, Rule, Substitution, Term, Variable};

/// Put `any` for the variables of a solution, and for its terms with other roots than those of the
/// rules and the query. It is still a solution, and now the generators make each of its values.
impl Check for Approximation {
    fn check(&self, checker: &mut Checker, goal: Infeasibility) -> Checked<Verdict> {
        let mut forward = simulation(checker, goal.system, &self.chains, self.any)?;
        let query = goal.query.iter().flat_map(|it| it.sides());
        let generators = checker.system(&self.generators)?;
        if let Some(any) = self.any {
            let all = goal.system.rules.iter().flat_map(|rule| rule.terms()).chain(query.clone());
            for symbol in checker.terms.symbols(all) {
                let arguments = vec![any; checker.terms.signature().arity(symbol)];
                let rule = Rule::new(any, checker.terms.apply(symbol, &arguments));
                ensure!(
                    checker.terms.is_ground(any) && checker.contains(&generators, rule)?,
                    "approximation: the generator {} is missing",
                    checker.terms.show_rule(rule)
                );
            }
        }
        let variables = checker.terms.variables(query).into_iter();
        let anything: Substitution = variables.filter_map(|it| Some((it, self.any?))).collect();
        let mut is_implied = false;
        for (reading, sides) in consequences(checker, goal)? {
            let ends =
                [checker.instance(sides[0], &anything)?, checker.instance(sides[1], &anything)?];
            is_implied |= reading == self.reading && ends == self.ends.sides();
        }
        let is_ground = self.ends.sides().iter().all(|&end| checker.terms.is_ground(end));
        ensure!(is_implied && is_ground, "approximation: the query does not connect these ends");

        forward.extend(&self.generators);
        if self.reading == ConditionType::SemiEquational {
            forward = forward.iter().flat_map(|&rule| [rule, rule.reversed()]).collect();
            checker.system(&forward)?;
        }
        let backward =
            if self.reading == ConditionType::Join { &forward } else { &self.generators };
        checker.apart(
            Ends { terms: self.ends.sides(), systems: [&forward, backward] },
            &self.reason,
        )?;
        Ok(Verdict::Yes)
    }
}

/// The pairs of terms that a solution connects. Two sources with one target are joinable.
fn consequences(
    checker: &mut Checker,
    goal: Infeasibility,
) -> Checked<Vec<(ConditionType, [Term; 2])>> {
    checker.spend(goal.query.len().saturating_pow(2))?;
    let mut found = goal.query.iter().map(|it| (goal.reading, it.sides())).collect_vec();
    if goal.reading == ConditionType::Oriented {
        let pairs = iproduct!(goal.query, goal.query).filter(|(a, b)| a.target == b.target);
        found.extend(pairs.map(|(a, b)| (ConditionType::Join, [a.source, b.source])));
    }
    Ok(found)
}

/// Under a solution the test would be convertible to both outcomes (Sternagel, Winkler 2019).
impl Check for EqualityTest {
    fn check(&self, checker: &mut Checker, goal: Infeasibility) -> Checked<Verdict> {
        let mut rules = simulation(checker, goal.system, &self.chains, None)?;
        let (terms, (equal, unequal)) = (&mut checker.terms, self.outcomes);
        ensure!(
            terms.signature().arity(self.test) == 2 * goal.query.len(),
            "equality-test: the test does not take all sides of the query"
        );
        let variables =
            (0..goal.query.len()).map(|it| terms.variable(Variable::new(it))).collect_vec();
        let (sources, targets): (Vec<_>, Vec<_>) =
            goal.query.iter().map(|it| (it.source, it.target)).unzip();
        rules.push(Rule::new(terms.apply(self.test, &variables.repeat(2)), equal));
        rules.push(Rule::new(terms.apply(self.test, &[sources, targets].concat()), unequal));
        follows_from(checker, &rules, &self.completed, &self.conversions)?;
        let mut are_normal = equal != unequal;
        for outcome in [equal, unequal] {
            are_normal &=
                checker.terms.is_ground(outcome) && checker.is_normal(&self.completed, outcome)?;
        }
        ensure!(are_normal, "equality-test: the outcomes are not two ground normal forms");
        let completed = Confluence::of(&self.completed);
        checker.declaring(&self.completed, |it| it.expect(completed, &self.proof, Verdict::Yes))?;
        Ok(Verdict::Yes)
    }
}

impl Check for ByConfluence {
    fn check(&self, checker: &mut Checker, goal: Infeasibility) -> Checked<Verdict> {
        // With no map there are only more steps. A new constant acts as a variable does.
        let system =
            Conditional { rules: goal.system.rules, condition_type: goal.system.condition_type };
        let signature = checker.terms.signature();
        let symbols =
            checker.terms.symbols(goal.query.iter().flat_map(|it: &Condition| it.sides()));
        ensure!(
            symbols.iter().all(|&it| signature.is_declared(it) || signature.arity(it) == 0),
            "by-confluence: the query has a new symbol that is no constant"
        );
        checker.expect(system, &self.confluence, Verdict::Yes)?;
        by_equations(
            checker,
            system,
            Facts { known: goal.query.to_vec(), ends: None },
            &self.root,
        )?;
        Ok(Verdict::Yes)
    }
}

/// Put one variable for every term with the root of a side of these rules. Their steps vanish, and
/// a step by another rule vanishes or stays a step. So a solution stays a solution.
impl Check for UnrelatedRules {
    fn check(&self, checker: &mut Checker, goal: Infeasibility) -> Checked<Verdict> {
        checker.look_through(goal.system.rules.iter().flat_map(|rule| rule.terms()))?;
        let places: FxHashSet<usize> = self.unrelated.iter().copied().collect();
        let (mut kept, mut roots) = (Vec::new(), FxHashSet::default());
        for (place, rule) in goal.system.rules.iter().enumerate() {
            match places.contains(&place) {
                true => roots.extend([rule.lhs, rule.rhs].map(|side| checker.terms.root(side))),
                false => kept.push(rule.clone()),
            }
        }
        ensure!(!roots.contains(&None), "unrelated-rules: a right side is a variable");
        let query = goal.query.iter().flat_map(|it| it.sides());
        let symbols = checker.terms.symbols(kept.iter().flat_map(|it| it.terms()).chain(query));
        ensure!(
            symbols.into_iter().all(|symbol| !roots.contains(&Some(symbol))),
            "unrelated-rules: the query or another rule has the root of one of their sides"
        );
        let goal = Infeasibility { system: goal.system.with_rules(&kept), ..goal };
        checker.expect(goal, &self.proof, Verdict::Yes)?;
        Ok(Verdict::Yes)
    }
}
