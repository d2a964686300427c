//! A system with redundant rules added and removed, and the steps that justify the changes.
//!
//! Invariant: each rule of a variant is a derivation of the given system, and each given rule is
//! a conversion of the variant. So if a variant is confluent, the given system is.

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::sorts;
use crate::engine::{Ask, Attempt, Context, Kind, require};
use crate::goal::Confluence;
use crate::proof::transform::Redundant;
use crate::proof::{Conversion, Direction, Proof, rule_of};
use crate::rewrite::{Converter, Lemmas, Rewriter, canonical, join_smallest_first};
use crate::term::{Rule, Terms};

/// No variant grows beyond this.
pub(super) const MAX_RULES: usize = 200;

/// Which rules are the least welcome.
#[derive(Clone, Copy, Debug)]
pub(super) enum Dislike {
    /// Rules that are not linear, then large rules.
    Complex,
    /// The given rules, which those added are meant to replace.
    Old,
    /// Only rules that are not left-linear or that duplicate.
    NonLinear,
}

#[derive(Clone)]
pub(super) struct Variant {
    pub(super) rules: Vec<Rule>,
    /// The derivations of the rules that were added.
    pub(super) added: Lemmas,
    /// The conversions of the rules that were removed, each in the rules left at that time.
    pub(super) removed: Vec<Conversion>,
}

impl Variant {
    pub(super) fn of(given: &[Rule]) -> Self {
        let rules = given.iter().copied().unique().collect();
        Self { rules, added: Lemmas::default(), removed: Vec::new() }
    }

    /// Equal for two variants exactly if they have the same rules up to renaming.
    pub(super) fn key(&self, terms: &mut Terms) -> Vec<Rule> {
        self.rules.iter().map(|rule| rule.canonical(terms)).sorted().collect()
    }

    /// Whether it has the same `->*` as the given system.
    pub(super) fn is_exact(&self) -> bool {
        self.removed.iter().flat_map(|it| &it.steps).all(|it| it.direction == Direction::Forward)
    }

    /// Adds a rule for each derivation of several steps, unless it is or was there.
    pub(super) fn add(
        &mut self,
        context: &mut Context,
        derivations: Vec<Conversion>,
    ) -> Attempt<()> {
        let removed = self.removed.iter().map(rule_of);
        let mut known: FxHashSet<Rule> = self
            .rules
            .iter()
            .copied()
            .chain(removed)
            .map(|it| it.canonical(context.terms))
            .collect();
        for derivation in derivations {
            let derivation = canonical(context.terms, &derivation);
            let is_long = derivation.steps.len() > 1 && derivation.start != derivation.end();
            if is_long && known.insert(rule_of(&derivation)) {
                self.rules.push(self.added.add(derivation));
                require(self.rules.len() <= MAX_RULES)?;
            }
        }
        Ok(())
    }

    /// Removes rules, the least welcome first, while the others convert their sides. To stay
    /// `exact`, the others must derive them. Each search looks at about `limit` terms.
    pub(super) fn remove(
        &mut self,
        context: &mut Context,
        dislike: Dislike,
        exact: bool,
        limit: usize,
    ) -> Attempt<()> {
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
            let forward = Rewriter::new(context.terms, &rest);
            let still = Rewriter::default();
            let ends = victim.sides();
            let conversion =
                join_smallest_first(context, [&forward, &still], ends, limit).or_else(|_| {
                    require(!exact)?;
                    join_smallest_first(context, [&forward; 2], ends, limit).or_else(|_| {
                        let converter = Converter::new(context.terms, &rest);
                        let valley =
                            join_smallest_first(context, [&converter.rewriter; 2], ends, limit);
                        valley.map(|valley| converter.restore(valley))
                    })
                });
            if let Ok(conversion) = conversion {
                self.removed.push(conversion);
                self.rules = rest;
            }
        }
        Ok(())
    }

    /// Asks whether the variant is confluent, and makes the answer one about `goal`.
    pub(super) fn solve(&self, context: &mut Context, goal: Confluence, ask: Ask) -> Attempt {
        let subgoal = Confluence::of(&self.rules);
        // A variant may fall into parts where the given system does not.
        let split = |context: &mut Context| {
            require(ask.up_to > Kind::Quick)?;
            sorts::split(subgoal, context, ask.answers)
        };
        let proof = context.with_share(0.5, split).or_else(|_| context.solve(subgoal, ask))?;
        self.carry_back(context.terms, goal.rules, proof)
    }

    /// Makes a proof about the variant one about the `given` system.
    pub(super) fn carry_back(&self, terms: &mut Terms, given: &[Rule], proof: Proof) -> Attempt {
        if self.rules == given {
            return Ok(proof);
        }
        // A conversion may use rules that were removed later, so those are unfolded first.
        let mut lemmas = Lemmas::default();
        for conversion in self.removed.iter().rev() {
            lemmas.add(conversion.clone());
        }
        let removed = lemmas.unfolded(terms, given)?;
        let new = self.rules.iter().copied().filter(|rule| !given.contains(rule)).collect_vec();
        let added = self.added.unfolded(terms, &new)?;
        let rules = self.rules.clone();
        Ok(Redundant { rules, added, removed, proof }.into())
    }
}
