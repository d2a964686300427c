//! Splits a system by sorts, and asks about each part.
//!
//! The part of a sort has the rules that can apply inside a term of that sort. A system is
//! confluent exactly if all its parts are (Aoto, Toyama 1997); rules that share no symbol
//! (Toyama 1987) are a special case. Ordered sorts split further, and prove only confluence
//! (Felgenhauer, Middeldorp, Zankl, van Oostrom 2015).

use crate::engine::{Answers, Ask, Attempt, Context, GaveUp, Kind, require};
use crate::goal::Confluence;
use crate::proof::Verdict;
use crate::proof::transform::{Part, Persistence};
use crate::rewrite::{Attachment, Discipline, require_small};
use crate::term::Rule;

pub(super) fn many_sorted(goal: Confluence, context: &mut Context) -> Attempt {
    split(goal, context, Answers::Both)
}

pub(super) fn split(goal: Confluence, context: &mut Context, answers: Answers) -> Attempt {
    require_small(context, goal.rules)?;
    let attachment = Attachment::most_general(context, goal.rules, Discipline::Unordered)?;
    let parts = attachment.parts(context, goal.rules)?;
    solve_parts(context, attachment, parts, answers)
}

pub(super) fn order_sorted(goal: Confluence, context: &mut Context) -> Attempt {
    let rules = goal.rules;
    require_small(context, rules)?;
    let loose = rules.iter().all(|rule| rule.is_left_linear(context.terms))
        || !rules.iter().any(|rule| rule.is_duplicating(context.terms));
    let discipline = if loose { Discipline::Loose } else { Discipline::Strict };
    let attachment = Attachment::most_general(context, rules, discipline)?;
    let parts = attachment.parts(context, rules)?;
    // Parts that unordered sorts give as well are left to those.
    let unordered = Attachment::most_general(context, rules, Discipline::Unordered)?;
    let sizes = |parts: &[(u32, Vec<Rule>)]| parts.iter().map(|it| it.1.len()).collect::<Vec<_>>();
    require(sizes(&unordered.parts(context, rules)?) != sizes(&parts))?;
    solve_parts(context, attachment, parts, Answers::Yes)
}

/// Goes through the parts with cheap methods first, so that no hard part hides an easy NO.
fn solve_parts(
    context: &mut Context,
    attachment: Attachment,
    mut open: Vec<(u32, Vec<Rule>)>,
    answers: Answers,
) -> Attempt {
    require(open.len() > 1)?;
    let conclude = |parts| {
        let Attachment { types, order, .. } = attachment;
        Ok(Persistence { types, order, parts }.into())
    };
    let mut solved = Vec::new();
    let effort = context.effort;
    for up_to in [Kind::Quick, Kind::Recursive] {
        let count = open.len();
        for (index, (sort, rules)) in std::mem::take(&mut open).into_iter().enumerate() {
            let goal = Confluence::of(&rules);
            let ask = Ask { answers, effort, up_to };
            let fraction = if up_to == Kind::Quick { 1.0 } else { 1.0 / (count - index) as f64 };
            match context.with_share(fraction, |context| context.solve(goal, ask)) {
                Ok(proof) if proof.verdict() == Verdict::No => {
                    return conclude(vec![Part { sort, rules, proof }]);
                }
                Ok(proof) => solved.push(Part { sort, rules, proof }),
                Err(_) => open.push((sort, rules)),
            }
            context.check()?;
        }
    }
    if open.is_empty() { conclude(solved) } else { Err(GaveUp::Exhausted) }
}
