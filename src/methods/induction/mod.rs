//! Ground confluence of any system, by case splits and induction.
//!
//! Theorem. Let K be a terminating part of R, and let all terms be well sorted.
//!
//! 1. If each critical pair of K joins whenever its variables are ground normal forms, K is
//!    ground confluent. This is Newman's lemma with the critical pair lemma, on ground terms.
//! 2. If also the ground instances of each other rule of R are convertible by K, R is ground
//!    confluent: its conversions are those of K, and so are valleys of K.
//!
//! `definition` guesses K, `theory` shows 1 by case splits, and `lemmas` shows 2 by induction.

mod conjectures;
mod definition;
mod lemmas;
#[cfg(test)]
mod tests;
mod theory;

use itertools::Itertools;

use lemmas::Prover;
use theory::KeptRules;

use crate::engine::{Answers, Attempt, Bound, Context, GaveUp, Kind, Method, require, search};
use crate::goal::{Plain, Property, Termination};
use crate::proof::induction::Induction;
use crate::rewrite::{Universe, require_at_most, require_small};
use crate::term::Rule;
use crate::termination;

pub(crate) const METHODS: &[Method] = &[Method::new(
    "ground-induction",
    "ground confluence by case splits and induction",
    search!(prove),
)
.answers(Answers::Yes, &[Property::Gcr])
.runs_as(Kind::Search, 8)
.without_cpf()];

/// More rules that apply to ground terms, or such rules with larger sides, are not tried.
const MAX_RULES: usize = 300;
const MAX_SIDE: usize = 200;
/// The last round that widens any bound.
const MAX_EFFORT: u32 = 6;
/// The guesses at the defining rules. The first three are informed, and the others random.
const GUESSES: Bound = Bound::new(3).plus(4);

pub(super) fn prove(goal: Plain, context: &mut Context) -> Attempt {
    require_small(context, goal.rules)?;
    let universe = Universe::new(goal.property, context)?;
    require(goal.rules.iter().all(|&rule| universe.admits(context.terms, rule)))?;
    // A rule with no ground instance is never kept, and is a lemma with no cases.
    let applies = |rule: &Rule| universe.has_instance(context.terms, rule.lhs);
    let live = goal.rules.iter().copied().filter(applies).collect_vec();
    require_at_most(context, &live, MAX_RULES, MAX_SIDE)?;

    let mut tried = Vec::new();
    for guess in 0..GUESSES.at(context.effort) as u32 {
        let kept = definition::guess(context, &universe, &live, guess)?;
        if !tried.contains(&kept) {
            match context
                .with_share(0.5, |context| with_part(context, &universe, goal.rules, &kept))
            {
                Ok(proof) => {
                    return Ok(proof.into());
                }
                Err(GaveUp::Memory) => return Err(GaveUp::Memory),
                Err(_) => tried.push(kept),
            }
        }
    }
    Err(if context.effort < MAX_EFFORT { GaveUp::Exhausted } else { GaveUp::Hopeless })
}

fn with_part(
    context: &mut Context,
    universe: &Universe,
    rules: &[Rule],
    kept: &[Rule],
) -> Attempt<Induction> {
    let theory = KeptRules::new(context, universe, kept)?;
    let peaks = theory.join_peaks(context)?;
    let others = rules.iter().copied().filter(|rule| !kept.contains(rule)).collect_vec();
    let termination = termination::prove(context, Termination::of(kept))?;
    let lemmas = Prover::new(context, &theory).prove_all(context, others)?;
    Ok(Induction { kept: kept.to_vec(), termination, defined: theory.defined, peaks, lemmas })
}
