//! Completion in which every rule is a derivation of the given system.
//!
//! If the result is confluent and converts each given rule, the given system is confluent, by
//! the theorem on redundant rules (Nagele, Felgenhauer, Middeldorp 2015). The result often
//! terminates where the given system does not, as it leaves out steps that can be undone.
//!
//! An equation becomes rules from its two sides to the least common reduct that can be found.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::variant::Variant;
use crate::completion::{Completer, NumberedOrder, with_each_order};
use crate::engine::{Answers, Ask, Attempt, Bound, Context, GaveUp, Kind, require};
use crate::goal::Confluence;
use crate::orders::KnuthBendixParameters;
use crate::proof::{Conversion, Direction, rule_of};
use crate::rewrite::{Lemmas, Reducts, Rewriter, canonical};
use crate::term::{Rule, Term};

/// The reducts of each side of an equation. Smaller limits are tried first, as most sides meet soon.
const REDUCTS: Bound = Bound::new(30).times(4).until(6);

pub(super) fn prove(goal: Confluence, context: &mut Context) -> Attempt {
    let mut asked = FxHashSet::from_iter([goal.rules.iter().copied().sorted().collect_vec()]);
    with_each_order(context, goal.rules, |context, order| {
        let variant = complete(context, goal.rules, order)?;
        require(asked.insert(variant.rules.iter().copied().sorted().collect()))?;
        let effort = context.effort.saturating_sub(1);
        variant.solve(context, goal, Ask { answers: Answers::Yes, effort, up_to: Kind::Search })
    })
}

fn complete(context: &mut Context, given: &[Rule], order: NumberedOrder) -> Attempt<Variant> {
    let mut completer = Completer::new(context, given, false);
    let mut added = Lemmas::default();
    while let Some(equation) = completer.next(context)? {
        let rewriter = Rewriter::new(context.terms, &[&completer.rules(), given].concat());
        let ways = valley(context, &rewriter, order, &equation)?;
        let onward = completer.simplified(context, ways[0].0.end());
        for (way, irreversible) in ways {
            // Going on may lead back to the start, if the rules so far do not terminate.
            let way = if onward.end() == way.start { way } else { way.then(onward.clone()) };
            if way.start != way.end() {
                let way = canonical(context.terms, &way);
                let terms = &*context.terms;
                let rule = rule_of(&way);
                let simplifies = order.is_greater(terms, rule.lhs, rule.rhs)
                    || irreversible && Rewriter::new(terms, &[rule]).is_normal(terms, rule.rhs);
                added.add(way);
                completer.add(context, rule, simplifies)?;
            }
        }
    }
    let (rules, removed) = completer.result(context, given)?;
    Ok(Variant { rules, added, removed })
}

/// Derivations from both sides of `equation` to one term, each with whether it seems irreversible.
fn valley(
    context: &mut Context,
    rewriter: &Rewriter,
    order: NumberedOrder,
    equation: &Conversion,
) -> Attempt<Vec<(Conversion, bool)>> {
    let sides = rule_of(equation).sides();
    for limit in (0..=context.effort).map(|effort| REDUCTS.at(effort)).dedup() {
        let left = Reducts::smallest(context, rewriter, sides[0], limit)?;
        let right = Reducts::smallest(context, rewriter, sides[1], limit)?;
        let terms = &*context.terms;
        let lesser =
            |best: Term, next| if order.is_greater(terms, best, next) { next } else { best };
        let common = left.common(&right);
        if let Some(bottom) =
            common.min_set_by_key(|&it| order.weight(terms, it)).into_iter().reduce(lesser)
        {
            let way = |near: &Reducts| {
                (near.derivation(bottom), !near.ancestors(near.found()[0]).contains(&bottom))
            };
            return Ok(vec![way(&left), way(&right)]);
        }
    }
    let forward = equation.steps.iter().all(|step| step.direction == Direction::Forward);
    if forward { Ok(vec![(equation.clone(), true)]) } else { Err(GaveUp::Exhausted) }
}
