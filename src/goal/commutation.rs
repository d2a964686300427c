//! Commutation of two systems, of which confluence is a special case.

use super::{Confluence, Goal, GoalKind};
use crate::term::Rule;

/// Does each peak `t *<-[first] . ->*[second] u` close as `t ->*[second] . *<-[first] u`?
///
/// A system is confluent exactly if it commutes with itself, so a criterion for this goal
/// answers CR as well as COM.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Commutation<'a> {
    pub(crate) first: &'a [Rule],
    pub(crate) second: &'a [Rule],
    /// Invariant: if set, the two systems are one.
    is_confluence: bool,
}

impl<'a> Commutation<'a> {
    pub(crate) fn of(first: &'a [Rule], second: &'a [Rule]) -> Self {
        Self { first, second, is_confluence: false }
    }

    pub(crate) fn with_itself(rules: &'a [Rule]) -> Self {
        Self { first: rules, second: rules, is_confluence: true }
    }

    /// Whether the question is CR of one system.
    pub(crate) fn is_confluence(self) -> bool {
        self.is_confluence
    }

    pub(crate) fn swapped(self) -> Self {
        Self { first: self.second, second: self.first, ..self }
    }

    /// The same question about other systems. For confluence only `first` counts.
    pub(crate) fn about(self, first: &'a [Rule], second: &'a [Rule]) -> Self {
        if self.is_confluence { Self::with_itself(first) } else { Self::of(first, second) }
    }

    /// The ways to let one system overlap into the other, as `(inner, outer)`. Confluence has one.
    pub(crate) fn roles(self) -> impl Iterator<Item = (&'a [Rule], &'a [Rule])> + Clone {
        let count = if self.is_confluence { 1 } else { 2 };
        [(self.first, self.second), (self.second, self.first)].into_iter().take(count)
    }

    /// The two systems, or for confluence the one.
    pub(crate) fn systems(self) -> impl Iterator<Item = &'a [Rule]> + Clone {
        self.roles().map(|(system, _)| system)
    }

    pub(crate) fn all_rules(self) -> impl Iterator<Item = Rule> + Clone + 'a {
        self.systems().flatten().copied()
    }
}

impl<'a> GoalKind<'a> for Commutation<'a> {
    fn from_goal(goal: Goal<'a>) -> Option<Self> {
        match goal {
            Goal::Commutation(goal) => Some(goal),
            _ => Confluence::from_goal(goal).map(|goal| Self::with_itself(goal.rules)),
        }
    }
}

impl<'a> From<Commutation<'a>> for Goal<'a> {
    fn from(goal: Commutation<'a>) -> Self {
        if goal.is_confluence { Confluence::of(goal.first).into() } else { Self::Commutation(goal) }
    }
}
