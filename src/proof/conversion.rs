//! Sequences of rewrite steps. A derivation is a conversion with forward steps only.

use super::text::{row, words};
use crate::term::{Position, Rule, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}
words!(Direction, Forward = "->", Backward = "<-");

impl Direction {
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Forward => Self::Backward,
            Self::Backward => Self::Forward,
        }
    }
}

/// The term before rewrites to `result`; or, backward, `result` rewrites to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) direction: Direction,
    pub(crate) result: Term,
    pub(crate) position: Position,
    pub(crate) rule: Rule,
}
row!(Step, "step", direction, result, position, rule);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Conversion {
    pub(crate) start: Term,
    pub(crate) steps: Vec<Step>,
}
row!(Conversion, "from", start; steps);

impl Conversion {
    /// The conversion with no step.
    pub(crate) fn at(start: Term) -> Self {
        Self { start, steps: Vec::new() }
    }

    pub(crate) fn end(&self) -> Term {
        self.steps.last().map_or(self.start, |step| step.result)
    }

    /// Every term on the way, both ends included.
    pub(crate) fn terms(&self) -> impl Iterator<Item = Term> + Clone + '_ {
        std::iter::once(self.start).chain(self.steps.iter().map(|step| step.result))
    }

    /// Each step with the term before it.
    pub(crate) fn links(&self) -> impl Iterator<Item = (Term, &Step)> {
        self.terms().zip(&self.steps)
    }

    /// The same steps, from the end to the start.
    pub(crate) fn reversed(&self) -> Self {
        let back = |(result, step): (Term, &Step)| Step {
            direction: step.direction.opposite(),
            result,
            ..step.clone()
        };
        let mut steps: Vec<Step> = self.links().map(back).collect();
        steps.reverse();
        Self { start: self.end(), steps }
    }

    /// This conversion followed by `next`, which starts where this one ends.
    pub(crate) fn then(mut self, next: Conversion) -> Self {
        debug_assert_eq!(self.end(), next.start);
        self.steps.extend(next.steps);
        self
    }
}

/// The rule from the start of a conversion to its end.
pub(crate) fn rule_of(conversion: &Conversion) -> Rule {
    Rule::new(conversion.start, conversion.end())
}
