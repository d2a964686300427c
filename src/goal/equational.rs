//! Confluence modulo a theory.
//!
//! A step modulo E is a step with conversions in E before and after it. The rules are confluent
//! modulo E if convertible terms rewrite, modulo E, to terms that E makes equal.

use super::{Goal, GoalKind};
use crate::term::{Equation, Rule};

/// Are the rules confluent modulo the equations? Invariant: the rules are well formed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Equational<'a> {
    pub(crate) rules: &'a [Rule],
    pub(crate) equations: &'a [Equation],
}

impl Equational<'_> {
    /// The rules, and each equation in both directions. These need not be well formed.
    pub(crate) fn as_rules(self) -> Vec<Rule> {
        let forward = self.equations.iter().map(|it| Rule::new(it.left, it.right));
        let both_ways = forward.flat_map(|rule| [rule, rule.reversed()]);
        self.rules.iter().copied().chain(both_ways).collect()
    }
}

impl<'a> GoalKind<'a> for Equational<'a> {
    fn from_goal(goal: Goal<'a>) -> Option<Self> {
        let Goal::Equational(goal) = goal else { return None };
        Some(goal)
    }
}

impl<'a> From<Equational<'a>> for Goal<'a> {
    fn from(goal: Equational<'a>) -> Self {
        Self::Equational(goal)
    }
}
