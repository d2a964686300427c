//! Sequences of conditional steps. Each step holds a sequence for each condition of its rule.

use crate::proof::Direction;
use crate::proof::text::row;
use crate::term::{Condition, ConditionalRule, Position, Term};

row!(Condition, "==", source, target);
row!(ConditionalRule, "rule", lhs, rhs; conditions);

/// The term before rewrites to `result`; or, backward, `result` rewrites to it.
///
/// The substitution is not listed: the redex, its result and the ends of `conditions` fix it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ConditionalStep {
    pub(crate) direction: Direction,
    pub(crate) result: Term,
    pub(crate) position: Position,
    pub(crate) rule: ConditionalRule,
    /// From the instance of each source to that of its target.
    pub(crate) conditions: Vec<ConditionalConversion>,
}
row!(ConditionalStep, "step", direction, result, position, rule; conditions);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ConditionalConversion {
    pub(crate) start: Term,
    pub(crate) steps: Vec<ConditionalStep>,
}
row!(ConditionalConversion, "from", start; steps);

impl ConditionalConversion {
    /// The conversion with no step.
    pub(crate) fn at(start: Term) -> Self {
        Self { start, steps: Vec::new() }
    }

    pub(crate) fn end(&self) -> Term {
        self.steps.last().map_or(self.start, |step| step.result)
    }

    /// Each step with the term before it.
    pub(crate) fn links(&self) -> impl Iterator<Item = (Term, &ConditionalStep)> {
        let results = self.steps.iter().map(|step| step.result);
        std::iter::once(self.start).chain(results).zip(&self.steps)
    }

    /// The same steps, from the end to the start.
    pub(crate) fn reversed(&self) -> Self {
        let back = |(result, step): (Term, &ConditionalStep)| ConditionalStep {
            direction: step.direction.opposite(),
            result,
            ..step.clone()
        };
        let mut steps: Vec<_> = self.links().map(back).collect();
        steps.reverse();
        Self { start: self.end(), steps }
    }

    /// This conversion followed by `next`, which starts where this one ends.
    pub(crate) fn then(mut self, next: Self) -> Self {
        debug_assert_eq!(self.end(), next.start);
        self.steps.extend(next.steps);
        self
    }

    /// Replaces each term on the way, also in the conditions, by its `image`. The rules stay.
    pub(crate) fn map(&mut self, image: &mut impl FnMut(Term) -> Term) {
        self.start = image(self.start);
        for step in &mut self.steps {
            step.result = image(step.result);
            step.conditions.iter_mut().for_each(|condition| condition.map(image));
        }
    }
}
