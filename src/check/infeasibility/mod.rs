//! Checks. Infeasibility, and solutions.
//!
//! Symbols outside the rules and the query never matter: putting one variable for every term
//! with such a root turns a solution into a solution.

mod caps;
mod cases;
mod equations;
mod facts;
mod finite_model;
mod linear_model;
mod reductions;

pub(super) use caps::cap;
pub(super) use equations::by_equations;
pub(super) use facts::{inline, split, subsumes};

use super::conditional::Relation;
use super::{Check, Checked, Checker, ensure};
use crate::goal::Infeasibility;
use crate::proof::Verdict;
use crate::proof::infeasibility::Solution;

impl Check for Solution {
    fn check(&self, checker: &mut Checker, goal: Infeasibility) -> Checked<Verdict> {
        ensure!(
            checker.are_instances(&[], goal.query, &self.conditions)?,
            "solution: the conversions are no instance of the query"
        );
        let relation = Relation::of(checker, goal.system)?;
        self.conditions.iter().try_for_each(|it| relation.holds(checker, goal.reading, it))?;
        Ok(Verdict::No)
    }
}
