//! Questions about one system of plain rules: no conditions, and no strategy.

use super::{Goal, GoalKind, Property};
use crate::term::Rule;

/// Does the system have this property? It is one of CR, NFP, UNC, UNR and GCR.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plain<'a> {
    pub(crate) property: Property,
    pub(crate) rules: &'a [Rule],
}

impl<'a> Plain<'a> {
    pub(crate) fn new(property: Property, rules: &'a [Rule]) -> Self {
        debug_assert!(property.is_plain(), "{property} has a goal of its own kind");
        Self { property, rules }
    }
}

impl<'a> GoalKind<'a> for Plain<'a> {
    fn from_goal(goal: Goal<'a>) -> Option<Self> {
        let Goal::Plain(goal) = goal else { return None };
        goal.property.is_plain().then_some(goal)
    }
}

impl<'a> From<Plain<'a>> for Goal<'a> {
    fn from(goal: Plain<'a>) -> Self {
        Self::Plain(goal)
    }
}

/// Is the system confluent? Most criteria answer this and nothing else.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Confluence<'a> {
    pub(crate) rules: &'a [Rule],
}

impl<'a> Confluence<'a> {
    pub(crate) fn of(rules: &'a [Rule]) -> Self {
        Self { rules }
    }
}

impl<'a> GoalKind<'a> for Confluence<'a> {
    fn from_goal(goal: Goal<'a>) -> Option<Self> {
        let Plain { property, rules } = Plain::from_goal(goal)?;
        (property == Property::Cr).then_some(Self { rules })
    }
}

impl<'a> From<Confluence<'a>> for Goal<'a> {
    fn from(goal: Confluence<'a>) -> Self {
        Plain::new(Property::Cr, goal.rules).into()
    }
}
