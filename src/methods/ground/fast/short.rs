//! Searches a small system for the counterexample that a person would write down.
//!
//! A least fork has a root step, so its top is a left side, or rewrites to one.
//! The search is bounded, and only improves an answer that is already known.
//!
//! The paper has no counterpart, as its procedures give no reasons.

use itertools::Itertools;

use super::forks::fit;
use super::relations::Relations;
use super::steps::{Ball, Steps, size};
use super::{GroundSystem, Witness};
use crate::engine::Attempt;
use crate::goal::Property;

/// What a reader pays for a step, and for an end that is not plainly stuck. A symbol costs 1.
const STEP: usize = 4;
const REDUCIBLE_END: usize = 8;

/// The bounds of the search.
const TOPS: usize = 24;
const REDUCTS: usize = 14;
const RADIUS: usize = 8;
const QUESTIONS: usize = 200;
/// Once there is a fork, only this many more tops and questions go into a better one.
const AFTER_SUCCESS: usize = 6;

pub(super) fn fork(
    system: &mut GroundSystem,
    relations: &mut Relations,
    property: Property,
) -> Attempt<Option<Witness>> {
    let mut forward = Steps::forward(&system.nodes);
    let mut backward = Steps::backward(&system.nodes);
    let left_sides = system.nodes.rules.iter().map(|&(lhs, _)| lhs).unique();
    let small = left_sides.filter_map(|lhs| Some((size(&system.nodes, lhs)?, lhs))).sorted();
    let starts = small.map(|(_, lhs)| lhs).collect_vec();
    let limit = starts.len() + TOPS;
    let tops = Ball::around(system, starts, &mut [&mut backward], RADIUS, limit);

    let mut best = None;
    let mut least = usize::MAX;
    let mut questions = QUESTIONS;
    let mut patience = limit;
    for (way, height) in tops.ways.into_iter().take(limit) {
        let Some(base) = size(&system.nodes, way.to) else { continue };
        // The branch with the root step has `height` steps before it.
        if base + STEP * (height + 2) + 2 >= least {
            continue;
        }
        let Some(left) = patience.checked_sub(1) else { break };
        patience = left;
        let ball = Ball::around(system, [way.to], &mut [&mut forward], RADIUS, REDUCTS);
        let priced = ball.ways[1..].iter().take(2 * REDUCTS).filter_map(|&(way, steps)| {
            let end = if system.nodes.is_normal(way.to) { 0 } else { REDUCIBLE_END };
            Some((size(&system.nodes, way.to)? + STEP * steps + end, way))
        });
        let forks = priced.collect_vec().into_iter().array_combinations();
        let forks = forks.map(|[s, t]| (base + s.0 + t.0, [s.1, t.1])).filter(|it| it.0 < least);
        for (cost, fork) in forks.sorted_by_key(|it| it.0) {
            let ends = fork.map(|branch| branch.to);
            // Normal forms are cheap to compare; any other question counts.
            let free = fit(system, Property::Unc, ends);
            if !free && (questions == 0 || !fit(system, property, ends)) {
                continue;
            }
            questions -= usize::from(!free);
            if !relations.joinable(system, ends)? {
                (best, least) = (Some(Witness::Fork(fork)), cost);
                (patience, questions) = (patience.min(AFTER_SUCCESS), questions.min(AFTER_SUCCESS));
                break;
            }
        }
    }
    Ok(best)
}
