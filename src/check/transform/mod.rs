//! Checks of steps that change or split a system, and of criteria that need no left-linearity.

mod nonlinear;
mod quasi_left_linear;
mod redundant;
mod sorts;
#[cfg(test)]
pub(super) mod tests;

pub(super) use redundant::{declared_only, follows_from};

use super::{Checked, Checker, ensure};
use crate::proof::Verdict;
use crate::proof::transform::Transformation;
use crate::term::{Goal, Property};

pub(super) fn check(checker: &mut Checker, goal: Goal, step: &Transformation) -> Checked<Verdict> {
    ensure!(
        matches!(
            (goal.property, step),
            (Property::Cr, _) | (Property::Com, Transformation::Redundant(_))
        ),
        "this step is about CR, not {}",
        goal.property
    );
    let rules = goal.rules;
    match step {
        Transformation::Redundant(step) => return redundant::check(checker, goal, step),
        Transformation::Persistence(step) => return sorts::check(checker, rules, step),
        Transformation::WeaklyShallow(_) => nonlinear::weakly_shallow(checker, rules)?,
        Transformation::DepthPreserving(step) => nonlinear::depth_preserving(checker, rules, step)?,
        Transformation::SimpleRightLinear(_) => nonlinear::simple_right_linear(checker, rules)?,
        Transformation::Shallow(_) => nonlinear::shallow(checker, rules)?,
        Transformation::QuasiLeftLinear(step) => quasi_left_linear::check(checker, rules, step)?,
    }
    Ok(Verdict::Yes)
}
