//! Confluence of systems with conditions, a replacement map, or both.
//!
//! Level 0 has no steps. Level k+1 rewrites an instance of a left side, at an active position, if
//! the same substitution satisfies the rule's conditions at level k. A step is one of any level.

use super::{Goal, GoalKind};
use crate::term::{ConditionType, ConditionalRule, ReplacementMap, Symbol};

/// All that defines a rewrite relation. Invariant: no left side is a variable.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ConditionalSystem<'a> {
    pub(crate) rules: &'a [ConditionalRule],
    pub(crate) condition_type: ConditionType,
    pub(crate) map: Option<&'a ReplacementMap>,
}

impl<'a> ConditionalSystem<'a> {
    /// Whether steps may happen in this argument, counted from 0.
    pub(crate) fn is_active(self, symbol: Symbol, argument: usize) -> bool {
        self.map.is_none_or(|map| map.is_active(symbol, argument))
    }

    pub(crate) fn with_rules(self, rules: &'a [ConditionalRule]) -> Self {
        Self { rules, ..self }
    }
}

/// Is the system confluent? It has no replacement map.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conditional<'a> {
    pub(crate) rules: &'a [ConditionalRule],
    pub(crate) condition_type: ConditionType,
}

/// Is the system confluent under the map? Its rules may have conditions and extra variables.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ContextSensitive<'a> {
    pub(crate) rules: &'a [ConditionalRule],
    pub(crate) condition_type: ConditionType,
    pub(crate) map: &'a ReplacementMap,
}

/// Either of the two questions above, for an argument that heeds the map if there is one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SystemConfluence<'a> {
    pub(crate) system: ConditionalSystem<'a>,
}

impl<'a> Conditional<'a> {
    pub(crate) fn system(self) -> ConditionalSystem<'a> {
        ConditionalSystem { rules: self.rules, condition_type: self.condition_type, map: None }
    }
}

impl<'a> ContextSensitive<'a> {
    pub(crate) fn system(self) -> ConditionalSystem<'a> {
        let Self { rules, condition_type, map } = self;
        ConditionalSystem { rules, condition_type, map: Some(map) }
    }
}

impl<'a> GoalKind<'a> for Conditional<'a> {
    fn from_goal(goal: Goal<'a>) -> Option<Self> {
        let Goal::Conditional(goal) = goal else { return None };
        Some(goal)
    }
}

impl<'a> GoalKind<'a> for ContextSensitive<'a> {
    fn from_goal(goal: Goal<'a>) -> Option<Self> {
        let Goal::ContextSensitive(goal) = goal else { return None };
        Some(goal)
    }
}

impl<'a> GoalKind<'a> for SystemConfluence<'a> {
    fn from_goal(goal: Goal<'a>) -> Option<Self> {
        match goal {
            Goal::Conditional(goal) => Some(Self { system: goal.system() }),
            Goal::ContextSensitive(goal) => Some(Self { system: goal.system() }),
            _ => None,
        }
    }
}

impl<'a> From<Conditional<'a>> for Goal<'a> {
    fn from(goal: Conditional<'a>) -> Self {
        Self::Conditional(goal)
    }
}

impl<'a> From<ContextSensitive<'a>> for Goal<'a> {
    fn from(goal: ContextSensitive<'a>) -> Self {
        Self::ContextSensitive(goal)
    }
}

impl<'a> From<SystemConfluence<'a>> for Goal<'a> {
    fn from(goal: SystemConfluence<'a>) -> Self {
        let ConditionalSystem { rules, condition_type, map } = goal.system;
        match map {
            None => Conditional { rules, condition_type }.into(),
            Some(map) => ContextSensitive { rules, condition_type, map }.into(),
        }
    }
}
