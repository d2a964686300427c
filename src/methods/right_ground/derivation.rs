//! Spells out the steps of a valley.
//!
//! The facts give each step's position and rule. What a wildcard stands for shows only at another
//! step, so the steps are replayed on patterns from both ends, and the two results are overlaid.
//! There can be exponentially many steps: the caller bounds the work.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::Valley;
use super::automaton::{Edge, FactId, State};
use super::question::{Arrow, WILDCARD};
use super::valley::{Bridge, Fact};
use crate::engine::{Attempt, Context, GaveUp};
use crate::proof::right_ground::Side;
use crate::proof::{Conversion, Step};
use crate::rewrite::Universe;
use crate::term::{Position, Sort, Term};

/// So many root steps are tried, and the one with the shortest valley is taken.
const BRIDGES: usize = 8;

/// A part of the valley.
enum Part {
    /// A step with this arrow of this side.
    Step(Side, u32),
    /// The steps that give the term this state, from the facts before the last field.
    State(Side, Term, State, FactId),
    /// The steps below the root that make this fact true.
    Fact(FactId),
}

/// The steps between two terms that `valley` relates with a step at the root.
pub(super) fn between(
    valley: &mut Valley,
    universe: &Universe,
    ends: [Term; 2],
    context: &mut Context,
) -> Attempt<Conversion> {
    let [left, right] = Side::BOTH.map(|side| {
        valley.learn(side, &context.terms.subterms([ends[side]]), context)?;
        valley.type_of(side, ends[side], context)
    });
    let (left, right) = (left?, right?);
    let plans = valley.between([&left, &right]).take(BRIDGES);
    let plans = plans.filter_map(|bridge| plan(valley, ends, bridge, context).ok());
    let plan = plans.min_by_key(Vec::len).ok_or(GaveUp::Exhausted)?;

    let forward = replay(ends[0], plan.iter().map(|(at, arrow)| (at, arrow.to)), context)?;
    let backward = replay(ends[1], plan.iter().rev().map(|(at, arrow)| (at, arrow.from)), context)?;
    let patterns = forward.into_iter().zip(backward.into_iter().rev()).skip(1);
    let mut conversion = Conversion::at(ends[0]);
    for ((position, Arrow { rule, direction, .. }), patterns) in plan.into_iter().zip(patterns) {
        let result = overlay(patterns, universe, context)?;
        conversion.steps.push(Step { direction, result, position, rule });
        // Cut out a loop.
        context.spend(conversion.steps.len())?;
        let first = conversion.terms().position(|term| term == result);
        conversion.steps.truncate(first.unwrap_or(usize::MAX));
    }
    Ok(conversion)
}

/// The position of each step from left to right, and its arrow in that direction.
fn plan(
    valley: &Valley,
    ends: [Term; 2],
    bridge: Bridge,
    context: &mut Context,
) -> Attempt<Vec<(Position, Arrow)>> {
    let end = |side| Part::State(side, ends[side], bridge.states[side], valley.facts.next_idx());
    let whole = [end(Side::Right), Part::Step(bridge.side, bridge.arrow), end(Side::Left)];
    let mut pending = Vec::from(whole.map(|part| (Position::root(), part)));
    // Steps of the right side that come early are parallel to the later ones of the left side.
    let mut steps = [Vec::new(), Vec::new()];
    while let Some((position, part)) = pending.pop() {
        context.spend(20 + position.0.len())?;
        match part {
            Part::Step(side, arrow) => {
                let arrow = valley.arrows[side][arrow as usize];
                let arrow = if side == Side::Left { arrow } else { arrow.reversed() };
                steps[side].push((position, arrow));
            }
            Part::State(side, term, state, before) => {
                let mut parts = trace(valley, side, term, state, before, context)?;
                if side == Side::Right {
                    parts.reverse();
                }
                pending.extend(parts.into_iter().map(|part| (position.clone(), part)));
            }
            Part::Fact(fact) => {
                let Fact { side, subject, state } = valley.facts[fact];
                let meanings = &valley.automata[side].meanings;
                let wildcard = context.terms.variable(WILDCARD);
                let terms = &mut *context.terms;
                let below = terms.arguments(subject).iter().zip(&meanings[state].arguments);
                for (place, (&argument, &state)) in below.enumerate().rev() {
                    let needs_steps = |&state: &State| {
                        argument != wildcard && argument != meanings[state].pattern
                    };
                    if let Some(state) = state.filter(needs_steps) {
                        let mut position = position.clone();
                        position.0.push(place as u32);
                        pending.push((position, Part::State(side, argument, state, fact)));
                    }
                }
            }
        }
    }
    Ok(steps.concat())
}

/// A shortest path from a direct state of `term` to `goal`, from its end to its start.
fn trace(
    valley: &Valley,
    side: Side,
    term: Term,
    goal: State,
    before: FactId,
    context: &mut Context,
) -> Attempt<Vec<Part>> {
    let direct = valley.about(side, term).iter().filter(|&&fact| fact < before);
    let direct: FxHashMap<State, FactId> = direct.map(|&it| (valley.facts[it].state, it)).collect();
    let mut queue: VecDeque<State> = direct.keys().copied().collect();
    let mut origins: FxHashMap<State, (State, Edge)> = FxHashMap::default();
    while let Some(state) = queue.pop_front().filter(|&state| state != goal) {
        let edges = &valley.automata[side].edges[state];
        context.spend(10 + edges.len())?;
        for &edge in edges.iter().filter(|edge| edge.fact < before) {
            if !direct.contains_key(&edge.target) && !origins.contains_key(&edge.target) {
                origins.insert(edge.target, (state, edge));
                queue.push_back(edge.target);
            }
        }
    }
    let mut parts = Vec::new();
    let mut state = goal;
    while let Some(&(source, Edge { fact, arrow, .. })) = origins.get(&state) {
        parts.extend([Part::Fact(fact), Part::Step(valley.facts[fact].side, arrow)]);
        state = source;
    }
    parts.push(Part::Fact(direct[&state]));
    Ok(parts)
}

/// `start`, and the pattern after each replacement.
fn replay<'a>(
    start: Term,
    replacements: impl Iterator<Item = (&'a Position, Term)>,
    context: &mut Context,
) -> Attempt<Vec<Term>> {
    let mut patterns = vec![start];
    let mut last = start;
    for (position, new) in replacements {
        context.spend(10 * position.0.len())?;
        last = context.terms.replace(last, position, new).expect("no step is below a wildcard");
        patterns.push(last);
    }
    Ok(patterns)
}

/// A common instance of two patterns, with a smallest term where both have a wildcard.
fn overlay(patterns: (Term, Term), universe: &Universe, context: &mut Context) -> Attempt<Term> {
    let wildcard = context.terms.variable(WILDCARD);
    // The sort is `None` on the second visit, when the arguments are done.
    let mut pending = vec![(patterns, Some(Sort::new(0)))];
    let mut done = Vec::new();
    while let Some(((s, t), sort)) = pending.pop() {
        context.spend(10)?;
        let terms = &mut *context.terms;
        let (s, t) = (if s == wildcard { t } else { s }, if t == wildcard { s } else { t });
        let result = match (sort, terms.root(s)) {
            (None, _) => {
                let arguments = done.split_off(done.len() - terms.arguments(s).len());
                terms.rebuild(s, &arguments)
            }
            (Some(sort), None) => universe.least(sort).filter(|_| s == wildcard).unwrap_or(s),
            _ if terms.is_ground(s) => s,
            _ if terms.is_ground(t) => t,
            (_, Some(root)) => {
                pending.push(((s, t), None));
                let below = terms.arguments(s).iter().zip(terms.arguments(t)).enumerate().rev();
                let slot = |place| Some(universe.slot(terms.signature(), root, place));
                pending.extend(below.map(|(place, (&s, &t))| ((s, t), slot(place))));
                continue;
            }
        };
        done.push(result);
    }
    Ok(done[0])
}
