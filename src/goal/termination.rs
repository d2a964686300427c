//! Termination, plain or relative.

use super::{Goal, GoalKind};
use crate::term::Rule;

/// Does each sequence of `strict` and `weak` steps have only finitely many `strict` ones?
#[derive(Clone, Copy, Debug)]
pub(crate) struct Termination<'a> {
    pub(crate) strict: &'a [Rule],
    pub(crate) weak: &'a [Rule],
}

impl<'a> Termination<'a> {
    pub(crate) fn of(rules: &'a [Rule]) -> Self {
        Self { strict: rules, weak: &[] }
    }

    pub(crate) fn relative(strict: &'a [Rule], weak: &'a [Rule]) -> Self {
        Self { strict, weak }
    }
}

impl<'a> GoalKind<'a> for Termination<'a> {
    fn from_goal(goal: Goal<'a>) -> Option<Self> {
        let Goal::Termination(goal) = goal else { return None };
        Some(goal)
    }
}

impl<'a> From<Termination<'a>> for Goal<'a> {
    fn from(goal: Termination<'a>) -> Self {
        Self::Termination(goal)
    }
}
