//! What CR, NFP, UNC, UNR, GCR and COM have in common: each says that certain terms are joinable.

use super::{Goal, GoalKind, Plain, Property};
use crate::term::Rule;

/// Are the pairs of terms joinable that `property` speaks of? The left term of a pair comes from
/// steps of `first`, and the right one from steps of `second`. Only for COM do the two differ.
///
/// This is the goal of the searches for a fork, and of the decider for right-ground systems.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Joinability<'a> {
    pub(crate) property: Property,
    pub(crate) first: &'a [Rule],
    pub(crate) second: &'a [Rule],
}

impl<'a> Joinability<'a> {
    pub(crate) fn has_two_systems(self) -> bool {
        self.property == Property::Com
    }

    /// The two systems, or the one.
    pub(crate) fn systems(self) -> impl Iterator<Item = &'a [Rule]> + Clone {
        [self.first, self.second].into_iter().take(if self.has_two_systems() { 2 } else { 1 })
    }

    pub(crate) fn all_rules(self) -> impl Iterator<Item = Rule> + Clone + 'a {
        self.systems().flatten().copied()
    }
}

impl<'a> From<Plain<'a>> for Joinability<'a> {
    fn from(Plain { property, rules }: Plain<'a>) -> Self {
        Self { property, first: rules, second: rules }
    }
}

impl<'a> GoalKind<'a> for Joinability<'a> {
    fn from_goal(goal: Goal<'a>) -> Option<Self> {
        let Goal::Commutation(goal) = goal else { return Plain::from_goal(goal).map(Self::from) };
        Some(Self { property: Property::Com, first: goal.first, second: goal.second })
    }
}
