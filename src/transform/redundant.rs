//! Adds and removes redundant rules, and asks again (Nagele, Felgenhauer, Middeldorp 2015).
//!
//! Invariant: each rule of a variant is a derivation of the given system, and each given rule is
//! a conversion of the variant. So if a variant is confluent, the given system is.
//!
//! Variants are tried in order of how many moves they are from the given system: first by the
//! quick methods alone, and then the nearest ones by all.

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::candidates::Source;
use super::lemmas::{Converter, Lemmas, canonical};
use super::neighbourhood::meet;
use super::sorts;
use crate::method::{Answers, Ask, Attempt, Context, GaveUp, Kind, require};
use crate::proof::transform::{Redundant, Transformation, rule_of};
use crate::proof::{Conversion, Direction};
use crate::rewrite::{Rewriter, require_small};
use crate::term::{Goal, Property, Rule, Terms};

/// Larger systems are left alone, and no variant grows beyond this.
const MAX_RULES: usize = 200;

#[derive(Clone, Copy, Debug)]
enum Move {
    Add(Source),
    /// Removes rules, the least welcome first, while the others convert their sides.
    Remove(Dislike),
}

#[derive(Clone, Copy, Debug)]
enum Dislike {
    /// Rules that are not linear, then large rules.
    Complex,
    /// The given rules, which those added are meant to replace.
    Old,
    /// Only rules that are not left-linear or that duplicate.
    NonLinear,
}

const MOVES: [Move; 9] = [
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

#[derive(Clone)]
pub(super) struct Variant {
    pub(super) rules: Vec<Rule>,
    /// The derivations of the rules that were added, in the given system.
    pub(super) added: Lemmas,
    /// The conversions of the rules that were removed, each in the rules left at that time.
    pub(super) removed: Vec<Conversion>,
}

pub(super) fn prove(goal: Goal, context: &mut Context) -> Attempt {
    require(goal.rules.len() <= MAX_RULES)?;
    require_small(context, goal.rules)?;
    let effort = context.effort;
    let given = goal.rules.iter().copied().unique();
    let mut variants =
        vec![Variant { rules: given.collect(), added: Lemmas::default(), removed: Vec::new() }];
    let quick = Ask { answers: Answers::Yes, effort: effort / 3, up_to: Kind::Quick };
    match context.with_share(0.4, |context| explore(context, goal, &mut variants, quick)) {
        Err(GaveUp::Exhausted | GaveUp::Hopeless) => {}
        result => return result,
    }
    let nearest = &variants[1..variants.len().min(3 << effort.min(8))];
    for (index, variant) in nearest.iter().enumerate() {
        let exact = index < 2 && variant.is_exact() && (variant.removed.is_empty() || !context.cpf);
        let answers = if exact { Answers::Both } else { Answers::Yes };
        let ask = Ask { answers, effort: effort.saturating_sub(2), up_to: Kind::Search };
        let fraction = (2.0 / (nearest.len() - index) as f64).min(1.0);
        if let Ok(proof) = context.with_share(fraction, |context| variant.solve(context, goal, ask))
        {
            return Ok(proof);
        }
        context.check()?;
    }
    Err(GaveUp::Exhausted)
}

/// Extends `variants` breadth first, and asks about each new one.
fn explore(context: &mut Context, goal: Goal, variants: &mut Vec<Variant>, ask: Ask) -> Attempt {
    let (limit, wanted) =
        (20 + 15 * context.effort.pow(2) as usize, 10 << (2 * context.effort.min(6)));
    let mut seen = FxHashSet::from_iter([variants[0].key(context.terms)]);
    for (parent, step) in (0..).flat_map(|parent| MOVES.map(|step| (parent, step))) {
        require(parent < variants.len() && variants.len() < wanted)?;
        context.check()?;
        let mut variant = variants[parent].clone();
        let moved = match step {
            Move::Add(source) => variant.add(context, source, limit),
            Move::Remove(dislike) => variant.remove(context, dislike, limit),
        };
        if moved.is_ok() && seen.insert(variant.key(context.terms)) {
            if let Ok(proof) = variant.solve(context, goal, ask) {
                return Ok(proof);
            }
            variants.push(variant);
        }
    }
    Err(GaveUp::Exhausted)
}

impl Variant {
    fn key(&self, terms: &mut Terms) -> Vec<Rule> {
        self.rules.iter().map(|rule| rule.canonical(terms)).sorted().collect()
    }

    /// Whether it has the same `->*` as the given system.
    fn is_exact(&self) -> bool {
        self.removed.iter().flat_map(|it| &it.steps).all(|it| it.direction == Direction::Forward)
    }

    fn add(&mut self, context: &mut Context, source: Source, limit: usize) -> Attempt<()> {
        let removed = self.removed.iter().map(rule_of);
        let mut known: FxHashSet<Rule> = self
            .rules
            .iter()
            .copied()
            .chain(removed)
            .map(|it| it.canonical(context.terms))
            .collect();
        for derivation in source.derivations(context, &self.rules, limit)? {
            let derivation = canonical(context.terms, &derivation);
            let is_long = derivation.steps.len() > 1 && derivation.start != derivation.end();
            if is_long && known.insert(rule_of(&derivation)) {
                self.rules.push(self.added.learn(context.terms, &derivation)?);
                require(self.rules.len() <= MAX_RULES)?;
            }
        }
        Ok(())
    }

    fn remove(&mut self, context: &mut Context, dislike: Dislike, limit: usize) -> Attempt<()> {
        let terms = &*context.terms;
        let flaws = |it: &Rule| (!it.is_left_linear(terms), it.is_duplicating(terms));
        let size = |it: &Rule| (terms.size(it.lhs), terms.size(it.rhs));
        let mut victims = self.rules.clone();
        match dislike {
            Dislike::Complex => victims.sort_by_cached_key(|it| Reverse((flaws(it), size(it)))),
            Dislike::Old => {}
            Dislike::NonLinear => victims.retain(|it| flaws(it) != (false, false)),
        }
        for victim in victims {
            context.check()?;
            let rest = self.rules.iter().copied().filter(|&rule| rule != victim).collect_vec();
            let (forward, still) = (Rewriter::new(context.terms, &rest), Rewriter::default());
            let ends = victim.sides();
            let conversion = meet(context, [&forward, &still], ends, limit)
                .or_else(|_| meet(context, [&forward; 2], ends, limit))
                .or_else(|_| {
                    let converter = Converter::new(context.terms, &rest);
                    let valley = meet(context, [&converter.rewriter; 2], ends, limit);
                    valley.map(|valley| converter.restore(valley))
                });
            if let Ok(conversion) = conversion {
                self.removed.push(conversion);
                self.rules = rest;
            }
        }
        Ok(())
    }

    /// Asks about the variant, and makes the answer one about `goal`.
    pub(super) fn solve(&self, context: &mut Context, goal: Goal, ask: Ask) -> Attempt {
        let subgoal = Goal::new(Property::Cr, &self.rules);
        // A variant may fall into parts where the given system does not.
        let split = |context: &mut Context| {
            require(ask.up_to > Kind::Quick)?;
            sorts::split(subgoal, context, ask.answers)
        };
        let proof = context.with_share(0.5, split).or_else(|_| context.solve(subgoal, ask))?;
        // A conversion may use rules that were removed later, so those are unfolded first.
        let mut lemmas = Lemmas::default();
        for conversion in self.removed.iter().rev() {
            lemmas.learn(context.terms, conversion)?;
        }
        let removed =
            goal.rules.iter().unique().filter_map(|&rule| lemmas.get(rule)).cloned().collect();
        let new = self.rules.iter().filter(|rule| !goal.rules.contains(rule));
        let added = new.filter_map(|&rule| self.added.get(rule)).cloned().collect();
        let rules = self.rules.clone();
        Ok(Transformation::Redundant(Redundant { rules, added, removed, proof }).into())
    }
}
