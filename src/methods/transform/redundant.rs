//! Adds and removes redundant rules, and asks again (Nagele, Felgenhauer, Middeldorp 2015).
//!
//! For confluence there is one [`Variant`]. For commutation there is one of each system, and both
//! are exact: they keep `->*`, on which alone commutation depends.
//!
//! Candidates are tried in order of how many moves they are from the given systems: first by the
//! quick methods alone, and then the nearest ones by all.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::candidates::Source;
use super::variant::{Dislike, MAX_RULES, Variant};
use crate::engine::{Answers, Ask, Attempt, Bound, Context, GaveUp, Kind, require};
use crate::goal::{Commutation, Confluence};
use crate::proof::transform::Swap;
use crate::rewrite::require_small;
use crate::term::{Rule, Terms};

/// The candidates that the quick methods see. Each costs about the same, so they grow as time does.
const CANDIDATES: Bound = Bound::new(10).times(4).until(6);
/// The nearest of them, which the searches see too. They also get more effort each round.
const NEAREST: Bound = Bound::new(3).times(2).until(8);
/// The terms in one search for a derivation. A move makes a search for each rule or peak.
const TERMS: Bound = Bound::new(20).plus_squares(15);

#[derive(Clone, Copy, Debug)]
enum Move {
    Add(Source),
    Remove(Dislike),
}

impl Move {
    /// Two of the sources need a second system.
    fn fits(self, goal: Commutation) -> bool {
        !goal.is_confluence()
            || !matches!(self, Self::Add(Source::OtherSystem | Source::MixedJoins))
    }
}

const MOVES: [Move; 11] = [
    Move::Add(Source::OtherSystem),
    Move::Add(Source::MixedJoins),
    Move::Remove(Dislike::Complex),
    Move::Add(Source::Joins),
    Move::Add(Source::NormalRightSides),
    Move::Remove(Dislike::Old),
    Move::Add(Source::RewrittenRightSides),
    Move::Remove(Dislike::NonLinear),
    Move::Add(Source::Peaks),
    Move::Add(Source::Narrowings),
    Move::Add(Source::Reversals),
];

/// A variant of each system of the goal.
#[derive(Clone)]
struct Candidate(Vec<Variant>);

pub(super) fn prove(goal: Commutation, context: &mut Context) -> Attempt {
    let is_commutation = !goal.is_confluence();
    require(!(is_commutation && context.cpf))?;
    for rules in goal.systems() {
        require(rules.len() <= MAX_RULES)?;
        require_small(context, rules)?;
    }
    let effort = context.effort;
    let mut candidates = vec![Candidate(goal.systems().map(Variant::of).collect())];
    let quick = Ask { answers: Answers::Yes, effort: effort / 3, up_to: Kind::Quick };
    match context.with_share(0.4, |context| explore(context, goal, &mut candidates, quick)) {
        Err(GaveUp::Exhausted | GaveUp::Hopeless) => {}
        result => return result,
    }
    let nearest = &candidates[1..candidates.len().min(NEAREST.at(effort))];
    for (index, candidate) in nearest.iter().enumerate() {
        let refutable = index < 2 && candidate.can_be_refuted(context.cpf);
        let answers = if refutable { Answers::Both } else { Answers::Yes };
        // Two systems that have become one are a question of confluence, and get all its methods.
        let is_one = is_commutation && candidate.key(context.terms).iter().all_equal();
        let up_to = if is_one { Kind::Recursive } else { Kind::Search };
        let ask = Ask { answers, effort: effort.saturating_sub(2), up_to };
        let fraction = (2.0 / (nearest.len() - index) as f64).min(1.0);
        if let Ok(proof) =
            context.with_share(fraction, |context| candidate.solve(context, goal, ask))
        {
            return Ok(proof);
        }
        context.check()?;
    }
    Err(GaveUp::Exhausted)
}

/// Extends `candidates` breadth first, and asks about each new one.
fn explore(
    context: &mut Context,
    goal: Commutation,
    candidates: &mut Vec<Candidate>,
    ask: Ask,
) -> Attempt {
    let limit = TERMS.at(context.effort);
    let wanted = CANDIDATES.at(context.effort);
    let mut seen = FxHashSet::from_iter([candidates[0].key(context.terms)]);
    for (parent, step) in (0..).flat_map(|parent| MOVES.map(|step| (parent, step))) {
        require(parent < candidates.len() && candidates.len() < wanted)?;
        context.check()?;
        if !step.fits(goal) {
            continue;
        }
        let Ok(candidate) = candidates[parent].after(context, step, limit) else { continue };
        if seen.insert(candidate.key(context.terms)) {
            if let Ok(proof) = candidate.solve(context, goal, ask) {
                return Ok(proof);
            }
            candidates.push(candidate);
        }
    }
    Err(GaveUp::Exhausted)
}

impl Candidate {
    fn key(&self, terms: &mut Terms) -> Vec<Vec<Rule>> {
        self.0.iter().map(|variant| variant.key(terms)).collect()
    }

    /// Whether a NO for it would be one for the goal.
    fn can_be_refuted(&self, in_cpf: bool) -> bool {
        matches!(&self.0[..], [only] if only.is_exact() && (only.removed.is_empty() || !in_cpf))
    }

    /// Makes the move in each system.
    fn after(&self, context: &mut Context, step: Move, limit: usize) -> Attempt<Self> {
        let mut next = self.clone();
        for (index, variant) in next.0.iter_mut().enumerate() {
            let other = self.0.get(1 - index).map(|it| &it.rules[..]);
            match step {
                Move::Add(source) => {
                    let found = source.derivations(context, &variant.rules, other, limit)?;
                    variant.add(context, found)?;
                }
                Move::Remove(dislike) => {
                    variant.remove(context, dislike, other.is_some(), limit)?
                }
            }
        }
        Ok(next)
    }

    fn solve(&self, context: &mut Context, goal: Commutation, ask: Ask) -> Attempt {
        let [first, second] = &self.0[..] else {
            return self.0[0].solve(context, Confluence::of(goal.first), ask);
        };
        // A step changes the first system only, so the two change places in between.
        let proof = context.solve(Commutation::of(&second.rules, &first.rules), ask)?;
        let proof = second.carry_back(context.terms, goal.second, proof)?;
        first.carry_back(context.terms, goal.first, Swap { proof }.into())
    }
}
