//! The size of term beyond which searches do not go.

use crate::engine::{Attempt, Context, require};
use crate::goal::Commutation;
use crate::term::{Rule, Terms};

/// Searches do not look into terms with more symbols than this.
pub(crate) const MAX_SIZE: usize = 20_000;

/// Goes on only if all rules are small enough to search in.
pub(crate) fn require_small(context: &Context, rules: &[Rule]) -> Attempt<()> {
    require_all(context, rules, |_, _| true)
}

/// Goes on only if all rules are small enough to search in, and have `shape`.
pub(crate) fn require_all(
    context: &Context,
    rules: &[Rule],
    shape: impl Fn(&Terms, Rule) -> bool,
) -> Attempt<()> {
    rules.iter().try_for_each(|&rule| {
        context.check()?;
        let small = rule.sides().iter().all(|&side| context.terms.size(side) <= MAX_SIZE);
        require(small && shape(context.terms, rule))
    })
}

pub(crate) fn require_left_linear(context: &Context, goal: Commutation) -> Attempt<()> {
    goal.all_rules().try_for_each(|rule| {
        context.check()?;
        require(context.terms.size(rule.lhs) <= MAX_SIZE && rule.is_left_linear(context.terms))
    })
}
