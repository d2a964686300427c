//! Checks of steps about NFP, UNC and UNR of systems with variables.

mod criteria;
mod parts;
mod scarce;
#[cfg(test)]
mod tests;
mod witness;

use super::{Checked, ensure};
use crate::goal::{Plain, Property};

fn require_property(goal: Plain, known: &[Property]) -> Checked {
    ensure!(known.contains(&goal.property), "this step is not about {}", goal.property);
    Ok(())
}
