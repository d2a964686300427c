//! Guesses which rules define the symbols, and which only state facts about them.

use std::hash::BuildHasher;

use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::theory::KeptRules;
use crate::engine::{Attempt, Context};
use crate::rewrite::{Universe, matches};
use crate::term::{Rule, Terms};

/// A number that looks random, and is the same in every run.
pub(super) fn scramble(seed: (usize, usize)) -> usize {
    (FxBuildHasher.hash_one(FxBuildHasher.hash_one(seed) ^ 0x9e37_79b9) >> 33) as usize
}

/// Guess 0 keeps every rule that does not plainly loop. Any other goes through those in some
/// order, and keeps a rule only if it reduces a ground term that the earlier ones do not.
pub(super) fn guess(
    context: &mut Context,
    universe: &Universe,
    rules: &[Rule],
    number: u32,
) -> Attempt<Vec<Rule>> {
    let terms = &*context.terms;
    let mut candidates = rules.iter().copied().filter(|&rule| !loops(terms, rule)).collect_vec();
    if number > 0 {
        let roots = rules.iter().filter_map(|rule| terms.root(rule.lhs)).collect_vec();
        let mut order = candidates.iter().copied().enumerate().collect_vec();
        order.sort_by_cached_key(|&(index, rule)| {
            let below = terms.symbols(terms.arguments(rule.lhs).iter().copied());
            let nested = below.iter().any(|symbol| roots.contains(symbol));
            match number {
                1 => (nested, index),
                2 => (nested, terms.size(rule.rhs)),
                _ => (nested && !number.is_multiple_of(4), scramble((number as usize, index))),
            }
        });
        let mut kept = Vec::new();
        for (_, rule) in order {
            if !KeptRules::new(context, universe, &kept)?.always_reduces(context, rule.lhs)? {
                kept.push(rule);
            }
        }
        candidates.retain(|rule| kept.contains(rule));
    }
    context.check().map(|()| candidates)
}

/// Whether the right side contains an instance of the left side.
fn loops(terms: &Terms, rule: Rule) -> bool {
    terms.subterms([rule.rhs]).into_iter().any(|part| matches(terms, rule.lhs, part).is_some())
}
