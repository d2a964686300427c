//! Asks about the parts of a system that has a property exactly if they all have it.

use super::{Answers, Ask, Attempt, Context, GaveUp, Kind};
use crate::goal::{Plain, Property};
use crate::proof::{Proof, Verdict};
use crate::term::Rule;

impl Context<'_> {
    /// A YES for each of `parts`, or a NO for one of them. Each proof comes with its part's index.
    ///
    /// All parts meet the cheap methods first, so that no hard part hides an easy NO.
    pub(crate) fn solve_parts(
        &mut self,
        property: Property,
        parts: &[Vec<Rule>],
        answers: Answers,
    ) -> Attempt<Vec<(usize, Proof)>> {
        let mut open: Vec<usize> = (0..parts.len()).collect();
        let mut solved = Vec::new();
        for up_to in [Kind::Quick, Kind::Recursive] {
            let count = open.len();
            for (done, index) in std::mem::take(&mut open).into_iter().enumerate() {
                let goal = Plain::new(property, &parts[index]);
                let ask = Ask { answers, effort: self.effort, up_to };
                let fraction = if up_to == Kind::Quick { 1.0 } else { 1.0 / (count - done) as f64 };
                match self.with_share(fraction, |context| context.solve(goal, ask)) {
                    Ok(proof) if proof.verdict() == Verdict::No => return Ok(vec![(index, proof)]),
                    Ok(proof) => solved.push((index, proof)),
                    Err(_) => open.push(index),
                }
                self.check()?;
            }
        }
        if open.is_empty() { Ok(solved) } else { Err(GaveUp::Exhausted) }
    }
}
