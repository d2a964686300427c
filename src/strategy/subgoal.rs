//! Answers the subgoals of methods: by the same schedule, on the caller's thread and budget.

use super::schedule::{Schedule, Turn};
use super::size::Size;
use super::{tasks, verifiable};
use crate::engine::{Ask, Attempt, Context, GaveUp, Kind, Solvers};
use crate::goal::Goal;
use crate::methods::{refute_conversion, separate};

/// Recursive methods are left out from this depth of subgoals on, so that the nesting ends.
const MAX_DEPTH: u32 = 3;
/// The ticks for entering a task in a schedule, and for starting it.
const ENTRY: usize = 300;

pub(crate) const SOLVERS: Solvers =
    Solvers { goal: solve, ends: separate, conversion: refute_conversion };

fn solve(goal: Goal, ask: Ask, context: &mut Context) -> Attempt {
    let may_nest = context.depth + 1 < MAX_DEPTH;
    let up_to = if may_nest { ask.up_to } else { ask.up_to.min(Kind::Search) };
    let mut tasks = tasks::for_goal(goal, ask.answers, context.cpf, up_to);
    if context.verifiable {
        tasks.retain(verifiable::is_useful);
    }
    let size = Size::of(context.terms, goal);
    tasks::fit_to_size(&mut tasks, size, false);
    context.spend(ENTRY * tasks.len())?;
    let mut schedule = Schedule::new(size, tasks, context.cpf);
    let mut failure = GaveUp::Hopeless;
    while let Some(turn) = schedule.next_if(|_| true) {
        context.check()?;
        match take(&turn, goal, context) {
            Ok(proof) => return Ok(proof),
            Err(GaveUp::Exhausted) if turn.effort < ask.effort => schedule.repeat(turn),
            Err(GaveUp::Exhausted) => failure = GaveUp::Exhausted,
            Err(GaveUp::Hopeless | GaveUp::Memory) => {}
        }
    }
    Err(failure)
}

/// Takes a turn in the caller's store, and with the caller's memo.
fn take(turn: &Turn, goal: Goal, context: &mut Context) -> Attempt {
    let (budget, certify) = (context.budget.clone(), context.certify);
    context.budget = budget.within(turn.ticks);
    context.certify = true;
    context.depth += 1;
    let attempt = context.with_effort(turn.effort, |context| turn.task.run(goal, context));
    context.depth -= 1;
    (context.budget, context.certify) = (budget, certify);
    attempt
}
