//! Checks the answers for ground systems. `docs/certificates/ground.md` proves each check sound.

mod classes;
mod ends;
mod nodes;
mod refutation;
mod sets;
mod steps;
#[cfg(test)]
mod tests;
mod unr;

use classes::Classes;
use nodes::Nodes;

use super::{Check, Checked, Checker, ensure, refuse};
use crate::goal::{Plain, Property};
use crate::proof::Verdict;
use crate::proof::ground::{Evidence, GroundProof};

impl Check for GroundProof {
    fn check(&self, checker: &mut Checker, goal: Plain) -> Checked<Verdict> {
        ground(checker, goal, self)
    }
}

fn ground(checker: &mut Checker, goal: Plain, step: &GroundProof) -> Checked<Verdict> {
    let proved = match &step.evidence {
        Some(Evidence::Refutation(step)) => return refutation::check(checker, goal, step),
        Some(Evidence::Ends(step)) => ends::check(checker, goal, step)?,
        Some(Evidence::Unr(step)) => unr::check(checker, goal, step)?,
        Some(Evidence::Unc(step)) => {
            let nodes = Nodes::read(checker, goal, &step.nodes)?;
            Classes::read(&nodes, &step.classes)?.unique_normal_forms(&nodes, |_| true)?;
            Property::Unc
        }
        None => refuse!("ground: the evidence is missing"),
    };
    let wanted = goal.property;
    ensure!(proved == wanted || proved.implies(wanted), "ground: {proved} does not imply {wanted}");
    Ok(Verdict::Yes)
}
