//! Splits a system by sorts, and asks about each part.
//!
//! The part of a sort has the rules that can apply inside a term of that sort. A system is
//! confluent exactly if all its parts are (Aoto, Toyama 1997); rules that share no symbol
//! (Toyama 1987) are a special case. Ordered sorts split further, and prove only confluence
//! (Felgenhauer, Middeldorp, Zankl, van Oostrom 2015).

use crate::engine::{Answers, Attempt, Context, require};
use crate::goal::{Confluence, Property};
use crate::proof::Proof;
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

fn solve_parts(
    context: &mut Context,
    Attachment { types, order, .. }: Attachment,
    parts: Vec<(u32, Vec<Rule>)>,
    answers: Answers,
) -> Attempt {
    require(parts.len() > 1)?;
    let (sorts, systems): (Vec<u32>, Vec<Vec<Rule>>) = parts.into_iter().unzip();
    let solved = context.solve_parts(Property::Cr, &systems, answers)?;
    let part = |(index, proof): (usize, Proof)| Part {
        sort: sorts[index],
        rules: systems[index].clone(),
        proof,
    };
    Ok(Persistence { types, order, parts: solved.into_iter().map(part).collect() }.into())
}
