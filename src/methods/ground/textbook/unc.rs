//! UNC (section 4, Figure 4, Listing 4).
//!
//! Theorem. A ground system has UNC exactly if no state of C accepts two normal forms.
//!
//! The runs of the product C × N are listed bottom-up. It is deterministic, so different runs
//! belong to different terms, and the terms themselves need not be kept.

use index_vec::{IndexVec, index_vec};

use super::Violation;
use super::congruence::{Class, Congruence};
use super::flattening::{Constant, Flattening, Transition};
use super::normal_forms::{NormalForms, State};
use crate::engine::{Attempt, Context};

/// A normal form, by the last transition of its run.
#[derive(Clone, Copy, Debug)]
pub(super) enum Run {
    Constant(Constant),
    Application(Transition<Class>),
}

pub(super) fn violation(context: &Context, system: &Flattening) -> Attempt<Option<Violation>> {
    let c = Congruence::of(context, system)?;
    Ok(unique_normal_forms(context, system, &c)?.err())
}

/// Listing 4. If UNC holds, it gives a run for each class that has a normal form.
pub(super) fn unique_normal_forms(
    context: &Context,
    system: &Flattening,
    c: &Congruence,
) -> Attempt<Result<Vec<Run>, Violation>> {
    let n = NormalForms::of(system);
    let mut seen: IndexVec<Class, Option<State>> = index_vec![None; system.len()];
    let mut worklist = Vec::new();
    let mut runs = Vec::new();
    // (const)
    for constant in n.symbols() {
        worklist.push((c.class[constant], State::Subterm(constant), Run::Constant(constant)));
    }
    while let Some((p, q, run)) = worklist.pop() {
        context.check()?;
        if seen[p].is_some() {
            return Ok(Err(Violation::ConvertibleNormalForms));
        }
        seen[p] = Some(q);
        runs.push(run);
        // (app)
        for &transition in &c.uses[p] {
            let [p1, p2] = transition.arguments;
            if let (Some(q1), Some(q2)) = (seen[p1], seen[p2])
                && let Some(qr) = n.delta(q1, q2)
            {
                worklist.push((transition.result, qr, Run::Application(transition)));
            }
        }
    }
    Ok(Ok(runs))
}
