//! What a method demands of the rules before it searches. Each gives `Hopeless` if they fall short.

use crate::engine::{Attempt, Context, require};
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
        require(sides_within(context.terms, rule, MAX_SIZE) && shape(context.terms, rule))
    })
}

/// Goes on only if there are at most `count` rules, whose sides have at most `size` symbols.
pub(crate) fn require_at_most(
    context: &Context,
    rules: &[Rule],
    count: usize,
    size: usize,
) -> Attempt<()> {
    require(rules.len() <= count)?;
    require(rules.iter().all(|&rule| sides_within(context.terms, rule, size)))
}

/// Whether neither side has more than `size` symbols.
pub(crate) fn sides_within(terms: &Terms, rule: Rule, size: usize) -> bool {
    rule.sides().iter().all(|&side| terms.size(side) <= size)
}

/// Goes on only if all left sides are linear and small. A right side may have any size.
pub(crate) fn require_left_linear(
    context: &Context,
    rules: impl IntoIterator<Item = Rule>,
) -> Attempt<()> {
    rules.into_iter().try_for_each(|rule| {
        context.check()?;
        require(context.terms.size(rule.lhs) <= MAX_SIZE && rule.is_left_linear(context.terms))
    })
}
