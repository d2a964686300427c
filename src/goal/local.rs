//! Local confluence. It is no `Plain` goal, since a fork of several steps does not refute it.

use super::{Ends, Goal, GoalKind};
use crate::term::{Rule, Term};

/// Are `t` and `u` joinable whenever `t <- s -> u`?
#[derive(Clone, Copy, Debug)]
pub(crate) struct LocalConfluence<'a> {
    pub(crate) rules: &'a [Rule],
}

impl<'a> LocalConfluence<'a> {
    pub(crate) fn of(rules: &'a [Rule]) -> Self {
        Self { rules }
    }

    /// The question whether the ends of a peak are joinable.
    pub(crate) fn ends(self, terms: [Term; 2]) -> Ends<'a> {
        Ends { terms, systems: [self.rules; 2] }
    }
}

impl<'a> GoalKind<'a> for LocalConfluence<'a> {
    fn from_goal(goal: Goal<'a>) -> Option<Self> {
        let Goal::LocalConfluence(goal) = goal else { return None };
        Some(goal)
    }
}

impl<'a> From<LocalConfluence<'a>> for Goal<'a> {
    fn from(goal: LocalConfluence<'a>) -> Self {
        Self::LocalConfluence(goal)
    }
}
