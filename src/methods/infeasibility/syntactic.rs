//! The methods that look only at the shape of terms: caps, cases and narrowing.

use itertools::Itertools;

use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::Infeasibility;
use crate::proof::Direction;
use crate::proof::infeasibility::{Cases, ClashingCaps, Solution};
use crate::rewrite::{
    ConditionalCaps, ConditionalRules, Solutions, by_derivations, may_fill, reachability,
    require_small_system,
};
use crate::term::Condition;

pub(super) fn require_small(context: &Context, goal: Infeasibility) -> Attempt<()> {
    require_small_system(context, goal.system, goal.query.iter().flat_map(|it| it.sides()))
}

pub(super) fn by_caps(goal: Infeasibility, context: &mut Context) -> Attempt {
    require_small(context, goal)?;
    let facts = reachability(context.terms, goal.reading, goal.query, []);
    for direction in [Direction::Forward, Direction::Backward] {
        let mut caps = ConditionalCaps::new(context.terms, goal.system, direction);
        let pair = |fact: &Condition| match direction {
            Direction::Forward => (fact.target, caps.of(context.terms, fact.source)),
            Direction::Backward => (fact.source, caps.of(context.terms, fact.target)),
        };
        let pairs = facts.iter().map(pair).collect_vec();
        if !may_fill(context.terms, pairs) {
            return Ok(ClashingCaps { direction }.into());
        }
    }
    Err(GaveUp::Hopeless)
}

pub(super) fn by_cases(goal: Infeasibility, context: &mut Context) -> Attempt {
    require_small(context, goal)?;
    let facts = reachability(context.terms, goal.reading, goal.query, []);
    Ok(Cases { root: by_derivations(context, goal.system, facts)? }.into())
}

pub(super) fn solve(goal: Infeasibility, context: &mut Context) -> Attempt {
    require_small(context, goal)?;
    let rules = ConditionalRules::new(context.terms, goal.system);
    let mut solutions = Solutions::new(context.terms, &rules, goal.reading, goal.query, &[]);
    Ok(Solution { conditions: solutions.next(context, usize::MAX)?.conversions }.into())
}
