//! Checks for left-linear right-ground systems.
//!
//! Each property says that a premise implies joinability, perhaps only for normal forms. A proof
//! bounds the premise from above and joinability from below, and a counterexample the other way.

mod automaton;
mod counterexample;
mod inclusion;
mod languages;
#[cfg(test)]
mod tests;
mod types;
mod valley;

use rustc_hash::FxHashMap;

use super::plain::Universe;
use super::{Check, Checked, Checker, ensure};
use crate::goal::{Joinability, Property};
use crate::proof::Verdict;
use crate::proof::right_ground::{Counterexample, Inclusion};
use crate::term::{Rule, Term, Variable};

struct ValleyInclusion {
    universe: Universe,
    /// Whether the premise is a peak, rather than a conversion.
    peak: bool,
    /// Whether the left term, and the right one, must be a normal form.
    normal: [bool; 2],
    /// The rules for the left term and for the right one, as patterns.
    premise: [Vec<Rule>; 2],
    join: [Vec<Rule>; 2],
}

impl ValleyInclusion {
    fn new(checker: &mut Checker, goal: Joinability) -> Checked<Self> {
        let universe = Universe::new(checker, goal.property)?;
        let first = patterns(checker, &universe, goal.first)?;
        let second = patterns(checker, &universe, goal.second)?;
        let (peak, normal) = match goal.property {
            Property::Cr | Property::Gcr => (false, [false, false]),
            Property::Nfp => (false, [false, true]),
            Property::Unc => (false, [true, true]),
            Property::Unr => (true, [true, true]),
            Property::Com => (true, [false, false]),
            other => super::refuse!("right-ground: this step is not about {other}"),
        };
        let reversed = |rules: &[Rule]| rules.iter().map(|rule| rule.reversed()).collect();
        let premise = match peak {
            true => [reversed(&first), reversed(&second)],
            false => [[first.clone(), reversed(&first)].concat(), Vec::new()],
        };
        Ok(Self { universe, peak, normal, premise, join: [second, first] })
    }
}

impl Check for Inclusion {
    fn check(&self, checker: &mut Checker, goal: Joinability) -> Checked<Verdict> {
        let question = ValleyInclusion::new(checker, goal)?;
        inclusion::check(checker, &question, self)?;
        Ok(Verdict::Yes)
    }
}

impl Check for Counterexample {
    fn check(&self, checker: &mut Checker, goal: Joinability) -> Checked<Verdict> {
        let question = ValleyInclusion::new(checker, goal)?;
        counterexample::check(checker, goal, &question, self)?;
        Ok(Verdict::No)
    }
}

/// The rules that apply to some term in question, as patterns.
fn patterns(checker: &mut Checker, universe: &Universe, rules: &[Rule]) -> Checked<Vec<Rule>> {
    let mut patterns = Vec::new();
    let mut known = Patterns::default();
    for &rule in rules {
        let lhs = known.of(checker, rule.lhs)?;
        ensure!(
            rule.is_left_linear(&checker.terms) && checker.terms.is_ground(rule.rhs),
            "right-ground: {} is not left-linear and right-ground",
            checker.terms.show_rule(rule)
        );
        if universe.has_instance(checker, rule)? {
            patterns.push(Rule::new(lhs, rule.rhs));
        }
    }
    Ok(patterns)
}

/// Terms with one wildcard for all their variables. Each is computed once.
#[derive(Default)]
struct Patterns(FxHashMap<Term, Term>);

impl Patterns {
    fn of(&mut self, checker: &mut Checker, term: Term) -> Checked<Term> {
        let mut pending = vec![(term, false)];
        while let Some((next, ready)) = pending.pop() {
            checker.spend(4)?;
            let terms = &mut checker.terms;
            if terms.is_variable(next) {
                self.0.insert(next, terms.variable(Variable::new(0)));
            } else if ready {
                let below: Vec<Term> = terms.arguments(next).iter().map(|it| self.0[it]).collect();
                self.0.insert(next, terms.rebuild(next, &below));
            } else if !self.0.contains_key(&next) {
                pending.push((next, true));
                pending.extend(terms.arguments(next).iter().map(|&argument| (argument, false)));
            }
        }
        Ok(self.0[&term])
    }
}
