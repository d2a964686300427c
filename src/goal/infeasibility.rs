//! The question whether some conditions can ever hold together.

use super::{ConditionalSystem, Goal, GoalKind, SystemConfluence};
use crate::term::{Condition, ConditionType};

/// Does no substitution satisfy the whole query? YES means infeasible.
///
/// The variables of the query are shared between its conditions, and not with the rules.
/// A proof of YES may ignore the system's map, since the map only takes steps away.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Infeasibility<'a> {
    pub(crate) system: ConditionalSystem<'a>,
    pub(crate) query: &'a [Condition],
    /// How the query is read. It differs from the system's type only in subgoals.
    pub(crate) reading: ConditionType,
}

impl<'a> Infeasibility<'a> {
    /// About conditions that are read like those of the rules.
    pub(crate) fn of(system: ConditionalSystem<'a>, query: &'a [Condition]) -> Self {
        Self { system, query, reading: system.condition_type }
    }

    /// Do no instances of the two sides of `ends` have a common reduct?
    pub(crate) fn of_joining(system: ConditionalSystem<'a>, ends: &'a [Condition; 1]) -> Self {
        Self { system, query: ends, reading: ConditionType::Join }
    }
}

impl<'a> GoalKind<'a> for Infeasibility<'a> {
    fn from_goal(goal: Goal<'a>) -> Option<Self> {
        let Goal::Infeasibility(goal) = goal else { return None };
        Some(goal)
    }
}

impl<'a> From<Infeasibility<'a>> for Goal<'a> {
    fn from(goal: Infeasibility<'a>) -> Self {
        Self::Infeasibility(goal)
    }
}

/// Confluence, or with a query infeasibility, for an argument that keeps all steps of the system.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SystemQuestion<'a> {
    pub(crate) system: ConditionalSystem<'a>,
    pub(crate) query: Option<(&'a [Condition], ConditionType)>,
}

impl<'a> GoalKind<'a> for SystemQuestion<'a> {
    fn from_goal(goal: Goal<'a>) -> Option<Self> {
        let Goal::Infeasibility(Infeasibility { system, query, reading }) = goal else {
            return Some(Self { system: SystemConfluence::from_goal(goal)?.system, query: None });
        };
        Some(Self { system, query: Some((query, reading)) })
    }
}

impl<'a> From<SystemQuestion<'a>> for Goal<'a> {
    fn from(SystemQuestion { system, query }: SystemQuestion<'a>) -> Self {
        match query {
            Some((query, reading)) => Infeasibility { system, query, reading }.into(),
            None => SystemConfluence { system }.into(),
        }
    }
}
