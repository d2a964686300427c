//! Replays conditional steps.
//!
//! A step nests the conversions of its conditions, so its level is finite: none supports itself.
//! The reader bounds that nesting, and with it the recursion here.

use rustc_hash::FxHashSet;

use crate::check::{Checked, Checker, ensure, refuse};
use crate::goal::ConditionalSystem;
use crate::proof::Direction;
use crate::proof::conditional::{ConditionalConversion, ConditionalStep};
use crate::term::{Condition, ConditionType, ConditionalRule, Position, Term};

/// The steps of a system, and perhaps some that are assumed.
pub(in crate::check) struct Relation<'a> {
    system: ConditionalSystem<'a>,
    /// The rules up to the renaming of variables.
    rules: FxHashSet<ConditionalRule>,
    /// Each source, as it stands and in no other instance, may be replaced by its target.
    assumed: &'a [Condition],
}

impl<'a> Relation<'a> {
    pub(in crate::check) fn of(
        checker: &mut Checker,
        system: ConditionalSystem<'a>,
    ) -> Checked<Self> {
        let rules = system.rules.iter().map(|rule| checker.canonical_conditional(rule));
        Ok(Self { system, rules: rules.collect::<Checked<_>>()?, assumed: &[] })
    }

    /// The relation in which the sources of `assumed` are known to rewrite to their targets.
    pub(in crate::check) fn assuming(&self, assumed: &'a [Condition]) -> Self {
        Self { system: self.system, rules: self.rules.clone(), assumed }
    }

    /// Checks that `conversion` has the shape that `reading` asks for, and each of its steps.
    pub(in crate::check) fn holds(
        &self,
        checker: &mut Checker,
        reading: ConditionType,
        conversion: &ConditionalConversion,
    ) -> Checked {
        let mut backward = conversion.steps.iter().map(|it| it.direction == Direction::Backward);
        let fits = match reading {
            ConditionType::Oriented => !backward.any(|it| it),
            ConditionType::Join => backward.is_sorted(),
            ConditionType::SemiEquational => true,
        };
        ensure!(fits, "step: the directions of the steps do not fit a condition of type {reading}");
        conversion.links().try_for_each(|(before, step)| self.step(checker, before, step))
    }

    /// Checks forward steps.
    pub(in crate::check) fn derivation(
        &self,
        checker: &mut Checker,
        derivation: &ConditionalConversion,
    ) -> Checked {
        self.holds(checker, ConditionType::Oriented, derivation)
    }

    fn step(&self, checker: &mut Checker, before: Term, step: &ConditionalStep) -> Checked {
        let ConditionalStep { position, rule, conditions, .. } = step;
        let (source, target) = match step.direction {
            Direction::Forward => (before, step.result),
            Direction::Backward => (step.result, before),
        };
        checker.spend(10 * position.0.len() + self.assumed.len())?;
        let terms = &mut checker.terms;
        let (Some(redex), Some(contractum)) =
            (terms.at(source, position), terms.at(target, position))
        else {
            refuse!("step: {} or its result lacks {position}", terms.show(source));
        };
        ensure!(
            terms.replace(source, position, contractum) == Some(target),
            "step: {} changes outside {position}",
            terms.show(source)
        );
        ensure!(
            checker.is_active(self.system, source, position),
            "step: {position} of {} is frozen",
            checker.terms.show(source)
        );
        if self.assumed.contains(&Condition::new(redex, contractum)) {
            return Ok(());
        }
        ensure!(
            self.rules.contains(&checker.canonical_conditional(rule)?),
            "step: the rule for {} is not one that may be used here",
            checker.terms.show(rule.lhs)
        );
        let sides = [(rule.lhs, redex), (rule.rhs, contractum)];
        ensure!(
            checker.are_instances(&sides, &rule.conditions, conditions)?,
            "step: the step from {} and its conditions are no instance of their rule",
            checker.terms.show(source)
        );
        conditions.iter().try_for_each(|it| self.holds(checker, self.system.condition_type, it))
    }
}

impl Checker {
    /// Whether one substitution matches `pairs`, and each condition with the ends of its conversion.
    pub(in crate::check) fn are_instances(
        &mut self,
        pairs: &[(Term, Term)],
        conditions: &[Condition],
        conversions: &[ConditionalConversion],
    ) -> Checked<bool> {
        let mut pairs = pairs.to_vec();
        for (condition, conversion) in conditions.iter().zip(conversions) {
            pairs.push((condition.source, conversion.start));
            pairs.push((condition.target, conversion.end()));
        }
        Ok(conditions.len() == conversions.len() && self.matches(&pairs)?.is_some())
    }

    /// Whether `term` has `position`, with no frozen argument on the way.
    pub(in crate::check) fn is_active(
        &self,
        system: ConditionalSystem,
        term: Term,
        position: &Position,
    ) -> bool {
        let descend = |above: Term, &index: &u32| {
            let below = *self.terms.arguments(above).get(index as usize)?;
            system.is_active(self.terms.root(above)?, index as usize).then_some(below)
        };
        position.0.iter().try_fold(term, descend).is_some()
    }

    pub(in crate::check) fn canonical_conditional(
        &mut self,
        rule: &ConditionalRule,
    ) -> Checked<ConditionalRule> {
        self.look_through(rule.terms())?;
        Ok(rule.canonical(&mut self.terms))
    }

    /// Pays for a pass over these terms.
    pub(in crate::check) fn look_through(
        &mut self,
        roots: impl IntoIterator<Item = Term>,
    ) -> Checked {
        let sizes = roots.into_iter().map(|term| self.terms.size(term).min(self.terms.len()));
        self.spend(10 * sizes.sum::<usize>())
    }
}
