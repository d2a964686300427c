//! Derived rules, each with the conversion that it abbreviates.
//!
//! A search may use a derived rule like any other. Unfolding then replaces each such step by an
//! instance of its conversion, so that the proof mentions only the rules that were given.

use rustc_hash::FxHashMap;

use crate::engine::{Attempt, Context, GaveUp};
use crate::proof::{Conversion, Direction, Step, rule_of};
use crate::rewrite::{Rewriter, join, matches};
use crate::term::{Position, Rule, Substitution, Term, Terms, Variable};

/// No unfolded conversion is longer than this.
const MAX_STEPS: usize = 2_000;

#[derive(Clone, Default)]
pub(crate) struct Lemmas(FxHashMap<Rule, Conversion>);

impl Lemmas {
    /// Records the rule between the ends of `conversion`, and gives it.
    pub(crate) fn learn(&mut self, terms: &mut Terms, conversion: &Conversion) -> Attempt<Rule> {
        let (rule, unfolded) = (rule_of(conversion), self.unfold(terms, conversion)?);
        self.0.entry(rule).or_insert(unfolded);
        Ok(rule)
    }

    pub(crate) fn get(&self, rule: Rule) -> Option<&Conversion> {
        self.0.get(&rule)
    }

    /// `conversion` with each step by a derived rule replaced, and with no term twice.
    pub(crate) fn unfold(&self, terms: &mut Terms, conversion: &Conversion) -> Attempt<Conversion> {
        let mut unfolded = Conversion::at(conversion.start);
        for (before, step) in conversion.links() {
            let Some(lemma) = self.get(step.rule) else {
                unfolded.steps.push(step.clone());
                continue;
            };
            let forward = step.direction == Direction::Forward;
            let source = if forward { before } else { step.result };
            let redex = terms.at(source, &step.position).expect("a step is at a position");
            let matcher = matches(terms, step.rule.lhs, redex).expect("a step's rule matches");
            let instance = instantiate(terms, lemma, &matcher);
            let inside = embed(terms, &instance, source, &step.position);
            unfolded = unfolded.then(if forward { inside } else { inside.reversed() });
            if unfolded.steps.len() > MAX_STEPS {
                return Err(GaveUp::Exhausted);
            }
        }
        Ok(without_cycles(unfolded))
    }
}

fn without_cycles(conversion: Conversion) -> Conversion {
    let last_visit: FxHashMap<Term, usize> = conversion.terms().zip(0..).collect();
    let mut direct = Conversion::at(conversion.start);
    while let Some(step) = conversion.steps.get(last_visit[&direct.end()]) {
        direct.steps.push(step.clone());
    }
    direct
}

/// The conversion of one step at the root by `rule` itself.
pub(crate) fn root_step(rule: Rule) -> Conversion {
    let (direction, position) = (Direction::Forward, Position::root());
    Conversion {
        start: rule.lhs,
        steps: vec![Step { direction, result: rule.rhs, position, rule }],
    }
}

pub(crate) fn instantiate(
    terms: &mut Terms,
    conversion: &Conversion,
    substitution: &Substitution,
) -> Conversion {
    let mut instance = conversion.clone();
    instance.start = terms.substitute(instance.start, substitution);
    instance.steps.iter_mut().for_each(|it| it.result = terms.substitute(it.result, substitution));
    instance
}

/// `conversion` renamed so that the rule between its ends is canonical.
pub(crate) fn canonical(terms: &mut Terms, conversion: &Conversion) -> Conversion {
    let order = rule_of(conversion).sides().into_iter().chain(conversion.terms());
    let renaming = terms.renaming(order, Variable::new(0));
    instantiate(terms, conversion, &renaming)
}

/// `conversion` as it runs at `position` of `host`.
pub(crate) fn embed(
    terms: &mut Terms,
    conversion: &Conversion,
    host: Term,
    position: &Position,
) -> Conversion {
    let mut put = |term| terms.replace(host, position, term).expect("the host has the position");
    let start = put(conversion.start);
    let inside = |step: &Step| Step {
        result: put(step.result),
        position: position.join(&step.position),
        ..*step
    };
    Conversion { start, steps: conversion.steps.iter().map(inside).collect() }
}

/// Rewrites by a set of rules, and also backward by those whose reverse is a rule.
pub(crate) struct Converter {
    pub(crate) rewriter: Rewriter,
    reverses: rustc_hash::FxHashSet<Rule>,
}

impl Converter {
    pub(crate) fn new(terms: &Terms, rules: &[Rule]) -> Self {
        let given: rustc_hash::FxHashSet<Rule> = rules.iter().copied().collect();
        let reverses = rules.iter().map(|rule| rule.reversed());
        let reverses: Vec<Rule> =
            reverses.filter(|rule| rule.is_well_formed(terms) && !given.contains(rule)).collect();
        let rewriter = Rewriter::new(terms, &[rules, &reverses].concat());
        Self { rewriter, reverses: reverses.into_iter().collect() }
    }

    /// Turns each step by a reversed rule into an opposite step by the rule itself.
    pub(crate) fn restore(&self, mut conversion: Conversion) -> Conversion {
        for step in conversion.steps.iter_mut().filter(|step| self.reverses.contains(&step.rule)) {
            (step.direction, step.rule) = (step.direction.opposite(), step.rule.reversed());
        }
        conversion
    }

    /// A conversion between `ends`, found among about `limit` terms.
    pub(crate) fn convert(
        &self,
        context: &mut Context,
        ends: [Term; 2],
        limit: usize,
    ) -> Attempt<Conversion> {
        join(context, [&self.rewriter; 2], ends, limit).map(|valley| self.restore(valley))
    }
}
