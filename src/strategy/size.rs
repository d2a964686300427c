//! What the strategy knows of a goal before any method has seen it.

use crate::goal::{Goal, GoalKind, Joinability};
use crate::term::Terms;

#[derive(Clone, Copy, Debug)]
pub(super) struct Size {
    /// How many symbols and variables the rules have. For other kinds of goal, the terms in store.
    pub(super) symbols: u64,
    /// Whether the goal is about the joinability of ground rules.
    pub(super) is_ground: bool,
}

impl Size {
    pub(super) fn of(terms: &Terms, goal: Goal) -> Self {
        let Some(goal) = Joinability::from_goal(goal) else {
            return Self { symbols: terms.len() as u64, is_ground: false };
        };
        let mut size = Self { symbols: 0, is_ground: true };
        for side in goal.all_rules().flat_map(|rule| rule.sides()) {
            size.symbols += terms.size(side) as u64;
            size.is_ground &= terms.is_ground(side);
        }
        size
    }
}
