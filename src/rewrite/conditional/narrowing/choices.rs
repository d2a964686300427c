//! The ways to go on with a link, and what each costs.

use super::state::{Demand, Link, State};
use crate::rewrite::conditional::ConditionalRules;
use crate::rewrite::conditional::rules::argument_pairs;
use crate::term::{ConditionalRule, Symbol, Terms};

/// What each other choice for the same link adds to the cost. A forced choice costs 1.
const RIVAL: usize = 2;
/// The cost of making a variable reducible, or of a peak in a conversion. Few solutions need one.
const DETOUR: usize = 12;
/// The cost of rewriting a term that could also be left as it is.
const NEEDLESS: usize = 4;

#[derive(Clone, Copy)]
pub(super) enum Choice<'a> {
    /// The two sides are equal, and one of them is a variable.
    Same,
    /// No step is at the root.
    Below,
    /// This rule takes the first step at the root.
    Root(&'a ConditionalRule),
    /// The source, a variable, has this root.
    Guess(Symbol),
    /// The two sides have a common reduct.
    Valley,
    /// The source has a common reduct with a term that is convertible to the target.
    Peak,
}

/// The place of the link that should be worked on, with its choices and their costs.
pub(super) fn fewest<'a>(
    terms: &Terms,
    rules: &ConditionalRules<'a>,
    state: &State,
) -> (usize, Vec<(Choice<'a>, usize)>) {
    let rank = |(place, link): (usize, &Link)| {
        let (rank, choices) = choices(terms, rules, *link);
        (rank, place, choices)
    };
    let best = state.links.iter().enumerate().map(rank).min_by_key(|it| it.0);
    best.map(|(_, place, choices)| (place, choices)).unwrap_or_default()
}

/// The choices, after a rank: the link with the least goes first.
fn choices<'a>(
    terms: &Terms,
    rules: &ConditionalRules<'a>,
    link: Link,
) -> (usize, Vec<(Choice<'a>, usize)>) {
    let (source, target) = (link.source, link.target);
    if link.demand == Demand::Convert {
        return (usize::MAX - 2, vec![(Choice::Valley, 1), (Choice::Peak, DETOUR)]);
    }
    match (terms.root(source), terms.root(target)) {
        (None, None) => (usize::MAX, vec![(Choice::Same, 1)]),
        (None, Some(root)) => {
            let constructor = (!rules.is_defined(terms, target)).then_some(root);
            let roots = constructor.into_iter().chain(rules.defined.iter().copied());
            let guesses = roots.map(|root| (Choice::Guess(root), DETOUR + rules.defined.len()));
            (1, [(Choice::Same, 0)].into_iter().chain(guesses).collect())
        }
        (Some(root), other) => {
            let fits = |rule: &&&ConditionalRule| {
                let arguments = argument_pairs(terms, source, rule.lhs);
                !rules.clash(terms, arguments.chain([(rule.rhs, target)]))
            };
            let steps = rules.for_root(terms, source).iter().filter(fits);
            let below = other.is_none_or(|other| other == root).then_some(Choice::Below);
            let all: Vec<_> = below.into_iter().chain(steps.map(|&it| Choice::Root(it))).collect();
            let cost = 1 + RIVAL * all.len().saturating_sub(1).min(3);
            if other.is_some() {
                return (all.len(), all.into_iter().map(|it| (it, cost)).collect());
            }
            let others = all.iter().map(|&it| (it, cost + NEEDLESS));
            (usize::MAX / 2 + all.len(), [(Choice::Same, 1)].into_iter().chain(others).collect())
        }
    }
}
