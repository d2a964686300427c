//! Compositional rule labelling (after Shintani, Hirokawa 2022).
//!
//! Theorem. In parallel rule labelling, the peaks whose labels are all 0 need not be decreasing
//! if the *base* commutes: the rules of R with label 0, with those of S. For confluence both
//! labellings give 0 to the same rules, and these are confluent.
//!
//! Bases are tried smallest first, and only those that join their own peaks.

use itertools::Itertools;

use super::labeller::Labeller;
use super::{Freedom, PeaksToLabel};
use crate::engine::sat::Lit;
use crate::engine::{Answers, Ask, Attempt, Context, GaveUp, Kind, require};
use crate::goal::Commutation;
use crate::proof::closing::Relation;
use crate::proof::labelling::{Labellings, ParallelLabelling};

/// From this depth of subgoals on, the method is not used.
const MAX_DEPTH: u32 = 3;

pub(super) fn prove(goal: Commutation, context: &mut Context) -> Attempt {
    require(context.depth < MAX_DEPTH)?;
    let up_to = if context.depth == 0 { Kind::Recursive } else { Kind::Search };
    let ask = Ask { answers: Answers::Yes, effort: context.effort.saturating_sub(1), up_to };
    PeaksToLabel::of(context, goal, Relation::Parallel)?.widening(
        context,
        Freedom::ALL,
        |context, labeller| {
            let all = labeller.encoding.with_base(goal.is_confluence());
            let mut zeros = Vec::new();
            for (rules, all) in [goal.first, goal.second].into_iter().zip(all) {
                zeros.extend(rules.iter().map(|&rule| all[labeller.graph.id(rule)]));
            }
            // The base is not everything.
            labeller.encoding.sat.clause(zeros.iter().map(|&zero| !zero));
            let mut why = GaveUp::Hopeless;
            while let Some((labellings, base)) = least_base(context, goal, labeller, &zeros)? {
                let [first, second] = labellings.base();
                let subgoal = goal.about(&first, &second);
                let proof = (!base.is_empty())
                    .then(|| context.with_share(0.6, |context| context.solve(subgoal, ask)));
                match proof.transpose() {
                    Ok(base) => {
                        return Ok(ParallelLabelling { labellings, base }.into());
                    }
                    Err(GaveUp::Hopeless) => {}
                    Err(_) => why = GaveUp::Exhausted,
                }
                // A larger base is seldom easier.
                labeller.encoding.sat.clause(base.iter().map(|&zero| !zero));
            }
            Err(if labeller.is_cut_short { GaveUp::Exhausted } else { why })
        },
    )
}

/// Labellings whose base has no proper part that would do, and those of `zeros` that they make true.
fn least_base(
    context: &mut Context,
    goal: Commutation,
    labeller: &mut Labeller,
    zeros: &[Lit],
) -> Attempt<Option<(Labellings, Vec<Lit>)>> {
    let mut least = None;
    let mut assumptions = Vec::new();
    while let Some(labels) = labeller.solve(context, &assumptions)? {
        let (base, others): (Vec<Lit>, Vec<Lit>) =
            zeros.iter().partition(|&&zero| labeller.encoding.sat.value(zero));
        let smaller = !labeller.encoding.sat.and(base.iter().copied());
        assumptions = others.iter().map(|&zero| !zero).chain([smaller]).collect_vec();
        least = Some((labeller.labellings(goal, &labels), base));
    }
    Ok(least)
}
