//! The fate of each conditional critical pair, for the command `pairs`.
//!
//! A pair clashes if some solution of its conditions has ends that it is infeasible to join. A step
//! inside a variable can clash too, so those overlaps are tried, and kept if they do.
//!
//! Cost: a short search for each pair, and a fixed amount that the open ones share.

use super::forks::{disproof, freeze_seed};
use super::pairs::approach;
use super::seeds::variable_overlaps;
use crate::engine::{Answers, Ask, Attempt, Bound, Context, GaveUp, Kind, require};
use crate::goal::{ConditionalSystem, Infeasibility};
use crate::proof::Proof;
use crate::proof::conditional::ConditionalConversion;
use crate::rewrite::{
    ConditionalOverlap, ConditionalRules, Constants, Solutions, conditional_overlaps,
};
use crate::term::meter::Ticks;
use crate::term::{Condition, ConditionType, Term};

/// The work of the short search for one pair.
const FIRST_TICKS: Ticks = 2_000_000;
/// The effort of the second search, at which the infeasibility prover has its small models.
const SECOND_EFFORT: u32 = 2;
/// The solutions of a pair's conditions that are tried for a clash.
const SOLUTIONS: Bound = Bound::new(2).plus(1);
/// The states that the search for one solution may expand.
const STATES: Bound = Bound::new(60).times(3).until(4);

pub(crate) struct ExaminedOverlap {
    pub(crate) overlap: ConditionalOverlap,
    /// From each end to a common reduct, or else to its simplest. They may use the conditions.
    pub(crate) derivations: [ConditionalConversion; 2],
    pub(crate) fate: ConditionalFate,
}

pub(crate) enum ConditionalFate {
    Infeasible(Proof),
    Joins,
    /// An instance of the peak, and a fork from there.
    Clashes(Term, Proof),
    Open,
}

/// An overlap at the root is listed once, and that of a rule with itself only if its ends differ.
/// The rules must be small.
pub(crate) fn examine_overlaps(
    context: &mut Context,
    system: ConditionalSystem,
    extra_ticks: Ticks,
) -> Attempt<Vec<ExaminedOverlap>> {
    let rules = ConditionalRules::new(context.terms, system);
    let mut overlaps = conditional_overlaps(context, system)?;
    overlaps.retain(|it| !it.is_mirrored() && (!it.is_improper() || it.ends[0] != it.ends[1]));
    let mut found = Vec::new();
    for overlap in overlaps {
        found.push(ExaminedOverlap::briefly(context, &rules, overlap)?);
    }
    found.extend(variable_clashes(context, &rules)?);

    let is_open = |pair: &ExaminedOverlap| matches!(pair.fate, ConditionalFate::Open);
    let share = extra_ticks / found.iter().filter(|pair| is_open(pair)).count().max(1) as Ticks;
    for pair in found.iter_mut().filter(|pair| is_open(pair)) {
        let again = |context: &mut Context| pair.examine(context, &rules, Kind::Recursive);
        context.with_ticks(share, |context| context.with_effort(SECOND_EFFORT, again));
        context.check()?;
    }
    Ok(found)
}

/// For each variable of a left side, the smallest overlap there that is seen to clash.
fn variable_clashes(
    context: &mut Context,
    rules: &ConditionalRules,
) -> Attempt<Vec<ExaminedOverlap>> {
    let mut overlaps = variable_overlaps(context, rules)?;
    overlaps.sort_by_key(|overlap| context.terms.size(overlap.peak));
    let (mut clashes, mut settled) = (Vec::new(), Vec::new());
    for mut overlap in overlaps {
        let place = (overlap.outer, overlap.position.clone());
        if settled.contains(&place) {
            continue;
        }
        overlap.rename(context.terms);
        let pair = ExaminedOverlap::briefly(context, rules, overlap)?;
        if matches!(pair.fate, ConditionalFate::Clashes(..)) {
            clashes.push(pair);
            settled.push(place);
        }
    }
    Ok(clashes)
}

impl ExaminedOverlap {
    fn briefly(
        context: &mut Context,
        rules: &ConditionalRules,
        overlap: ConditionalOverlap,
    ) -> Attempt<Self> {
        let derivations = overlap.ends.map(ConditionalConversion::at);
        let mut pair = Self { overlap, derivations, fate: ConditionalFate::Open };
        context.with_ticks(FIRST_TICKS, |context| pair.examine(context, rules, Kind::Quick));
        context.check().map(|()| pair)
    }

    fn examine(&mut self, context: &mut Context, rules: &ConditionalRules, up_to: Kind) {
        let (system, overlap) = (rules.system, &self.overlap);
        let ask = Ask { answers: Answers::Yes, effort: context.effort, up_to };
        if let Ok(proof) = context.with_share(0.4, |context| refute(context, rules, overlap, ask)) {
            self.fate = ConditionalFate::Infeasible(proof);
            return;
        }
        let is_oriented = system.condition_type == ConditionType::Oriented;
        let assumed = if is_oriented { &overlap.conditions[..] } else { &[] };
        let join = |context: &mut Context| approach(context, system, assumed, overlap.ends);
        if let Ok(near) = context.with_share(0.4, join) {
            self.derivations = [near.left, near.right];
        }
        if self.derivations[0].end() == self.derivations[1].end() {
            self.fate = ConditionalFate::Joins;
        } else if let Ok(fate) = clash(context, rules, overlap, ask) {
            self.fate = fate;
        }
    }
}

/// A proof that the conditions are infeasible. None is sought if a solution turns up.
fn refute(
    context: &mut Context,
    rules: &ConditionalRules,
    overlap: &ConditionalOverlap,
    ask: Ask,
) -> Attempt {
    let (system, conditions) = (rules.system, &overlap.conditions);
    let mut solutions =
        Solutions::new(context.terms, rules, system.condition_type, conditions, &[]);
    let solve = |context: &mut Context| solutions.next(context, STATES.at(context.effort));
    require(context.with_share(0.3, solve).is_err())?;
    context.solve(Infeasibility::of(system, conditions), ask)
}

fn clash(
    context: &mut Context,
    rules: &ConditionalRules,
    overlap: &ConditionalOverlap,
    ask: Ask,
) -> Attempt<ConditionalFate> {
    let (system, watched) = (rules.system, [overlap.peak, overlap.ends[0], overlap.ends[1]]);
    let mut solutions =
        Solutions::new(context.terms, rules, system.condition_type, &overlap.conditions, &watched);
    for _ in 0..SOLUTIONS.at(context.effort) {
        let solved = solutions.next(context, STATES.at(context.effort))?;
        let (mut fork, mut constants) = (overlap.branches(system, solved), Constants::default());
        freeze_seed(context.terms, &mut constants, &mut fork);
        let ends = [Condition::new(fork[0].end(), fork[1].end())];
        let goal = Infeasibility::of_joining(system, &ends);
        if let Ok(apart) = context.with_share(0.5, |context| context.solve(goal, ask)) {
            let peak = constants.thaw(context.terms, fork[0].start);
            let proof = disproof(context.terms, &constants, fork, apart);
            return Ok(ConditionalFate::Clashes(peak, proof));
        }
    }
    Err(GaveUp::Exhausted)
}
