//! From confluence modulo a theory to plain confluence.
//!
//! With each equation as a rule in both directions, a derivation is a derivation modulo the theory
//! followed by a conversion in it. So the two systems have the same conversions and the same joins.

use crate::check::{Check, Checked, Checker};
use crate::goal::{Confluence, Equational};
use crate::proof::Verdict;
use crate::proof::transform::EquationsAsRules;
use crate::term::Rule;

impl Check for EquationsAsRules {
    fn check(&self, checker: &mut Checker, goal: Equational) -> Checked<Verdict> {
        let mut rules = goal.rules.to_vec();
        for equation in goal.equations {
            rules.push(Rule::new(equation.left, equation.right));
            rules.push(Rule::new(equation.right, equation.left));
        }
        // This refuses a direction that is no rule.
        checker.system(&rules)?;
        checker.proof(Confluence::of(&rules), &self.proof)
    }
}
