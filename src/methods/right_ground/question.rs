//! A property as an inclusion between two valleys.
//!
//! | Property | Premise | Must be normal |
//! |---|---|---|
//! | CR, GCR | conversion | |
//! | NFP | conversion | the right term |
//! | UNC | conversion | both |
//! | UNR | peak | both |
//! | COM | peak | |
//!
//! The conclusion is always joinability: for normal forms, that is reachability or equality.

use itertools::Itertools;

use crate::engine::{Attempt, Context, require};
use crate::goal::{Joinability, Property};
use crate::proof::Direction;
use crate::rewrite::Universe;
use crate::term::{Rule, Term, Variable};

/// Stands for every variable in a pattern. Samples use the two variables before it.
pub(super) const WILDCARD: Variable = Variable::from_raw_unchecked(2);

/// A rule read in one direction: any instance of `from` steps to any instance of `to`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arrow {
    pub(super) from: Term,
    pub(super) to: Term,
    pub(super) rule: Rule,
    pub(super) direction: Direction,
}

impl Arrow {
    pub(super) fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, direction: self.direction.opposite(), ..self }
    }
}

pub(super) struct ValleyInclusion {
    property: Property,
    /// The rules that can apply, of the first system and of the second.
    systems: [Vec<Arrow>; 2],
    pub(super) universe: Universe,
}

impl ValleyInclusion {
    pub(super) fn new(goal: Joinability, context: &mut Context) -> Attempt<Self> {
        let universe = Universe::new(goal.property, context)?;
        let first = arrows(goal.first, &universe, context)?;
        let second = if goal.has_two_systems() {
            arrows(goal.second, &universe, context)?
        } else {
            first.clone()
        };
        Ok(Self { property: goal.property, systems: [first, second], universe })
    }

    /// Whether the left term, and the right one, must be a normal form.
    pub(super) fn normal(&self) -> [bool; 2] {
        let both = matches!(self.property, Property::Unc | Property::Unr);
        [both, both || self.property == Property::Nfp]
    }

    /// Whether the premise is a peak.
    pub(super) fn has_peaks(&self) -> bool {
        matches!(self.property, Property::Unr | Property::Com)
    }

    /// Peaks would do for all but UNC. Conversions are faster, as they merge many states.
    pub(super) fn premise(&self) -> [Vec<Arrow>; 2] {
        if self.has_peaks() {
            return self.peak();
        }
        [self.systems[0].iter().flat_map(|&arrow| [arrow, arrow.reversed()]).collect(), Vec::new()]
    }

    pub(super) fn peak(&self) -> [Vec<Arrow>; 2] {
        self.systems.each_ref().map(|system| system.iter().map(|arrow| arrow.reversed()).collect())
    }

    pub(super) fn join(&self) -> [Vec<Arrow>; 2] {
        [self.systems[1].clone(), self.systems[0].clone()]
    }
}

fn arrows(rules: &[Rule], universe: &Universe, context: &mut Context) -> Attempt<Vec<Arrow>> {
    let wildcard = context.terms.variable(WILDCARD);
    let mut arrows = Vec::new();
    for &rule in rules {
        context.hold(100)?;
        let terms = &mut *context.terms;
        require(universe.admits(terms, rule))?;
        let from = terms.map(rule.lhs, |terms, term| match terms.is_variable(term) {
            true => Some(wildcard),
            false => terms.is_ground(term).then_some(term),
        });
        if universe.has_instance(terms, from) {
            arrows.push(Arrow { from, to: rule.rhs, rule, direction: Direction::Forward });
        }
    }
    Ok(arrows.into_iter().unique_by(|arrow| (arrow.from, arrow.to)).collect())
}
