//! One run of a full completion, under one steering.
//!
//! An equation that the order does not orient, or orients against the user's wish, gets the first
//! direction with which the termination prover accepts the rules. One with no such direction waits,
//! since later rules may join it.
//!
//! Invariant: each rule is a given equation, or the ends of one of the lemmas.

use super::{Completer, Steering};
use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::Termination;
use crate::proof::closing::Closing;
use crate::proof::completed::Completed;
use crate::proof::terminating::KnuthBendix;
use crate::proof::termination::{Removal, TerminationProof};
use crate::proof::{Conversion, Direction, rule_of};
use crate::rewrite::{canonical, join_by_normal_forms, ordinary_peaks};
use crate::term::Rule;
use crate::termination;

/// The rules terminate, so this only ends a run whose normal forms are out of reach.
const NORMALISING_STEPS: usize = 10_000;
/// The part of the remaining work that one question to the termination prover may take.
const TERMINATION_SHARE: f64 = 0.25;

pub(super) struct Run<'a> {
    given: &'a [Rule],
    steering: Steering,
    completer: Completer,
    lemmas: Vec<Conversion>,
    /// Equations that have no direction yet.
    waiting: Vec<Conversion>,
    /// Whether the order has oriented every rule so far.
    is_within_order: bool,
}

impl<'a> Run<'a> {
    /// The `given` rules stand for equations, and need not be well formed.
    pub(super) fn new(context: &Context, given: &'a [Rule], steering: Steering) -> Self {
        let completer = Completer::new(context, given, false);
        let (lemmas, waiting) = Default::default();
        Self { given, steering, completer, lemmas, waiting, is_within_order: true }
    }

    /// `Hopeless` if only equations without a direction are left.
    pub(super) fn complete(
        &mut self,
        context: &mut Context,
        progress: &mut dyn FnMut(usize),
    ) -> Attempt<Completed> {
        loop {
            let known = self.lemmas.len();
            while let Some(equation) = self.completer.next(context)? {
                self.process(context, equation)?;
                progress(self.completer.rules.len());
            }
            if self.waiting.is_empty() {
                return self.conclude(context);
            } else if self.lemmas.len() == known {
                return Err(GaveUp::Hopeless);
            }
            for equation in std::mem::take(&mut self.waiting) {
                self.completer.defer(context.terms, equation);
            }
        }
    }

    /// The first equation that has no direction.
    pub(super) fn obstacle(&self) -> Option<Rule> {
        self.waiting.first().map(rule_of)
    }

    /// The rules so far, the oldest first.
    pub(super) fn rules(&self) -> Vec<Rule> {
        self.completer.rules()
    }

    fn process(&mut self, context: &mut Context, equation: Conversion) -> Attempt<()> {
        // The completer gives up on long derivations, but the result has to be reduced.
        let simplifier = &self.completer.simplifier;
        let left = simplifier.normalize(context, equation.start, NORMALISING_STEPS)?;
        let right = simplifier.normalize(context, equation.end(), NORMALISING_STEPS)?;
        if left.end() == right.end() {
            return Ok(());
        }
        let equation = left.reversed().then(equation).then(right);
        let Some(rule) = self.direction(context, &equation)? else {
            self.waiting.push(equation);
            return Ok(());
        };
        let mut lemma = if rule == rule_of(&equation) { equation } else { equation.reversed() };
        // What the user wrote keeps the user's variables.
        if lemma.steps.len() > 1 {
            lemma = canonical(context.terms, &lemma);
        }
        if self.completer.allowance == 0 {
            return Err(GaveUp::Exhausted);
        }
        self.completer.add(context, rule_of(&lemma), true)?;
        self.lemmas.push(lemma);
        Ok(())
    }

    fn direction(&mut self, context: &mut Context, equation: &Conversion) -> Attempt<Option<Rule>> {
        let as_written = rule_of(equation);
        let mut directions = self.steering.directions(context.terms, as_written);
        // Only a rule whose left side is as it was starts with a forward step.
        if self.steering.respects_rules && equation.steps[0].direction == Direction::Forward {
            directions.sort_by_key(|&rule| rule != as_written);
        }
        for rule in directions {
            if self.is_within_order && self.steering.orients(context.terms, rule) {
                return Ok(Some(rule));
            }
            let rules = [self.rules(), vec![rule]].concat();
            let prove =
                |context: &mut Context| termination::prove(context, Termination::of(&rules));
            if context.with_share(TERMINATION_SHARE, prove).is_ok() {
                self.is_within_order = false;
                return Ok(Some(rule));
            }
            context.check()?;
        }
        Ok(None)
    }

    /// Proves afresh that the rules are complete, and that they join the given equations.
    fn conclude(&mut self, context: &mut Context) -> Attempt<Completed> {
        let (rules, rewriter) = (self.rules(), &self.completer.simplifier);
        let valley = |context: &mut Context, ends| {
            // An equation that was dropped for its size is missed here.
            join_by_normal_forms(context, [rewriter; 2], ends, NORMALISING_STEPS)?
                .ok_or(GaveUp::Hopeless)
        };
        let valleys = self.given.iter().map(|equation| valley(context, equation.sides()));
        let valleys = valleys.collect::<Attempt<_>>()?;
        let mut joins = Vec::new();
        for peak in ordinary_peaks(context, &rules, &rules)? {
            joins.push(Closing::by(&peak, valley(context, peak.ends())?));
        }
        let termination = if rules.iter().all(|&rule| self.steering.orients(context.terms, rule)) {
            let removal = Removal { order: self.steering.order(), rules: rules.clone() };
            TerminationProof { removals: vec![removal], rest: None }
        } else {
            termination::prove(context, Termination::of(&rules))?
        };
        let (lemmas, proof) =
            (std::mem::take(&mut self.lemmas), KnuthBendix { termination, joins });
        Ok(Completed { rules, lemmas, valleys, proof })
    }
}
