//! Explains the answer for a left-linear right-ground system.

mod counterexample;
mod inclusion;

use super::{Prose, count};
use crate::goal::Joinability;
use crate::proof::right_ground::Side;

impl Side {
    pub(crate) const BOTH: [Side; 2] = [Side::Left, Side::Right];
}

/// Says why the question is decidable.
pub(in crate::present) fn introduce(goal: Joinability, prose: &mut Prose) {
    let subject = if goal.has_two_systems() { "They are" } else { "It is" };
    let rules = count(goal.all_rules().count(), "rule");
    prose.say(format!(
        "{subject} left-linear and right-ground ({rules}), so an algorithm always finds the answer."
    ));
}
