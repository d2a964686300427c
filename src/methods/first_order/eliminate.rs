//! Eliminates the variables of a block, the cheapest first.
//!
//! - A variable between two transducers goes by composing them. That is polynomial.
//! - Any other goes by erasing its track from the conjunction of just the literals that have it.
//! - If that conjunction has nothing to do with the rest, and no free variable, a search for one
//!   tuple takes its place.

use itertools::Itertools;

use super::Structure;
use super::evaluate::Block;
use super::literal::{Conjunction, Literal, Value, conjoin, tracks_of};
use crate::automata::tuples::Preference;
use crate::engine::{Attempt, Context};
use crate::term::{Term, Variable};

/// The variables for which terms are asked. They go last, so that a search meets some of them.
pub(super) struct Wanted<'a> {
    pub(super) variables: &'a [Variable],
    pub(super) preference: Preference,
    /// The terms that the searches have found, for these variables and for others.
    pub(super) found: Vec<(Variable, Term)>,
}

impl Structure<'_> {
    pub(super) fn eliminate(&self, context: &mut Context, block: Block) -> Attempt<Value> {
        let preference = Preference::LeastAccepted;
        self.solve(context, block, &mut Wanted { variables: &[], preference, found: Vec::new() })
    }

    pub(super) fn solve(
        &self,
        context: &mut Context,
        mut block: Block,
        wanted: &mut Wanted,
    ) -> Attempt<Value> {
        while !block.is_false {
            context.check()?;
            let used = tracks_of(&block.literals);
            block.variables.retain(|variable| used.contains(variable));
            if block.compose(context, wanted.variables)? {
                continue;
            }
            let cost = |&variable: &Variable| {
                (
                    wanted.variables.contains(&variable),
                    tracks_of(block.literals_with(variable)).len(),
                )
            };
            let Some(variable) = block.variables.iter().copied().min_by_key(cost) else {
                return conjoin(context, &self.symbols, block.literals);
            };
            let value = self.erase(context, &mut block, variable, wanted)?;
            block.add(value);
        }
        Ok(Value::Truth(false))
    }

    /// Takes the literals around `variable` out of the block, and gives their value without it.
    fn erase(
        &self,
        context: &mut Context,
        block: &mut Block,
        variable: Variable,
        wanted: &mut Wanted,
    ) -> Attempt<Value> {
        let tracks = tracks_of(block.literals_with(variable));
        let is_near = |literal: &mut Literal| literal.tracks().iter().all(|it| tracks.contains(it));
        let near = block.literals.extract_if(.., is_near).collect_vec();
        let elsewhere = tracks_of(&block.literals);
        let is_local = |it: &Variable| block.variables.contains(it) && !elsewhere.contains(it);

        let mut conjunction = Conjunction::of(context, &self.symbols, &near)?;
        if tracks.iter().all(is_local) {
            let Conjunction { candidates, testers } = &mut conjunction;
            let Some(tuple) = candidates.search(context, testers, wanted.preference)? else {
                return Ok(Value::Truth(false));
            };
            wanted.found.extend(candidates.tracks.iter().copied().zip(tuple));
            return Ok(Value::Truth(true));
        }
        let goes =
            |&it: &Variable| it == variable || is_local(&it) && !wanted.variables.contains(&it);
        let erased = tracks.iter().copied().filter(goes).collect_vec();
        Value::of(context, conjunction.automaton(context)?.without(context, &erased)?)
    }
}

impl Block {
    fn literals_with(&self, variable: Variable) -> impl Iterator<Item = &Literal> {
        self.literals.iter().filter(move |literal| literal.tracks().contains(&variable))
    }

    /// Eliminates a variable that only stands between two transducers, and tells if there was one.
    fn compose(&mut self, context: &Context, wanted: &[Variable]) -> Attempt<bool> {
        for &middle in &self.variables {
            let Some([first, second]) = self.literals_with(middle).collect_array() else {
                continue;
            };
            let Some((source, target)) =
                first.composable_at(middle).zip(second.composable_at(middle))
            else {
                continue;
            };
            let loses_wanted =
                wanted.contains(&middle) && !wanted.contains(&source) && !wanted.contains(&target);
            if source != target && !loses_wanted {
                let composed = first.composed(context, middle, second)?;
                self.literals.retain(|literal| !literal.tracks().contains(&middle));
                self.literals.push(composed);
                return Ok(true);
            }
        }
        Ok(false)
    }
}
