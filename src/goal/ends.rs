//! The question whether two given terms have a common reduct.

use super::Joinability;
use crate::term::{Rule, Term};

/// Two terms, each with the rules that may rewrite it. With no rules for the
/// second, the ends are apart exactly if the first does not reach the second.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ends<'a> {
    pub(crate) terms: [Term; 2],
    pub(crate) systems: [&'a [Rule]; 2],
}

impl<'a> Ends<'a> {
    /// The ends of a fork: `terms[0]` comes from the goal's first system, and goes on by the second.
    pub(crate) fn of(goal: Joinability<'a>, terms: [Term; 2]) -> Self {
        Self { terms, systems: [goal.second, goal.first] }
    }

    /// Each term with its rules.
    pub(crate) fn sides(self) -> [(Term, &'a [Rule]); 2] {
        [0, 1].map(|side| (self.terms[side], self.systems[side]))
    }

    /// The two terms and the sides of all rules.
    pub(crate) fn all_terms(self) -> impl Iterator<Item = Term> + 'a {
        self.systems.into_iter().flatten().flat_map(|rule| rule.sides()).chain(self.terms)
    }
}
