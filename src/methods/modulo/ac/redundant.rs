//! A complete system as a proof by redundant rules, which is the form that CPF has for it.

use crate::engine::{Answers, Ask, Attempt, Context, GaveUp, Kind};
use crate::goal::Confluence;
use crate::proof::transform::Redundant;
use crate::rewrite::{Lemmas, Rewriter};
use crate::term::Rule;

/// A certifier searches for the derivation of each new rule, so none may be longer than this.
const MAX_DERIVATION: usize = 8;
const MAX_STEPS: usize = 1_000;

/// All rules are canonical, and `lemmas` derive those of `complete` that are not `given`.
pub(super) fn proof(
    context: &mut Context,
    given: &[Rule],
    lemmas: &Lemmas,
    complete: Vec<Rule>,
) -> Attempt {
    let added = lemmas.unfolded(context.terms, &complete)?;
    if added.iter().any(|derivation| derivation.steps.len() > MAX_DERIVATION) {
        return Err(GaveUp::Exhausted);
    }
    let rewriter = Rewriter::new(context.terms, &complete);
    let mut removed = Vec::new();
    for rule in given.iter().filter(|rule| !complete.contains(rule)) {
        let [left, right] = rule.sides().map(|side| rewriter.normalize(context, side, MAX_STEPS));
        removed.push(left?.then(right?.reversed()));
    }
    let ask = Ask { answers: Answers::Yes, effort: context.effort + 1, up_to: Kind::Quick };
    let proof = context.solve(Confluence::of(&complete), ask)?;
    let step = Redundant { rules: complete, added, removed, proof };
    Ok(step.into())
}
