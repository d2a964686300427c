//! Runs tasks in rounds, each round with more effort and time than the last.
//!
//! A task that cannot succeed drops out. One that loops or explodes loses only
//! its slice of time, and its terms are freed with its own copy of the store.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::outcome::Unusable;
use super::tasks::Task;
use super::{Options, Outcome, tasks};
use crate::check::Cause;
use crate::engine::{Ask, Attempt, Budget, Context, GaveUp, Kind, Solvers};
use crate::goal::{Class, Goal, Problem, Property};
use crate::methods::{refute_conversion, separate};

/// Recursive methods are left out from this depth of subgoals on.
const MAX_DEPTH: u32 = 3;
/// The last round. Its slices last for weeks.
const MAX_EFFORT: u32 = 14;

/// What happened in a run with no answer.
#[derive(Debug, Default)]
pub(super) struct Tried {
    pub(super) methods: Vec<&'static str>,
    pub(super) out_of_time: bool,
    pub(super) out_of_memory: bool,
    /// Sentences on proofs that were found but could not be used.
    pub(super) remarks: Vec<String>,
}

#[derive(Default)]
struct State {
    queue: VecDeque<(Task, u32)>,
    tried: Tried,
    outcome: Option<Outcome>,
    /// Whether a scout has refuted CR.
    is_not_confluent: bool,
}

impl State {
    /// Queues a task for its next round, unless it has become pointless.
    fn repeat(&mut self, task: Task, effort: u32) {
        if effort < MAX_EFFORT && !(self.is_not_confluent && task.is_about_confluence()) {
            self.queue.push_back((task, effort + 1));
        }
    }

    /// A scout goes on only while there are proofs of CR that it could spare.
    fn hear_scout(&mut self, scout: Task, effort: u32, found: Attempt<()>, asked: Property) {
        let could_spare =
            |&(task, _): &(Task, u32)| task.is_about_confluence() && !task.is_scout(asked);
        match found {
            Ok(()) => {
                self.is_not_confluent = true;
                self.queue.retain(|(task, _)| !task.is_about_confluence());
            }
            Err(GaveUp::Exhausted) if self.queue.iter().any(could_spare) => {
                self.repeat(scout, effort)
            }
            Err(_) => {}
        }
    }
}

/// The tasks of one question, shared by the threads that work on it.
pub(super) struct Race<'a> {
    problem: &'a Problem,
    goal: Goal<'a>,
    options: &'a Options,
    budget: Budget,
    state: Mutex<State>,
}

impl<'a> Race<'a> {
    pub(super) fn new(
        problem: &'a Problem,
        goal: Goal<'a>,
        options: &'a Options,
        budget: Budget,
        tasks: Vec<Task>,
    ) -> Self {
        let state =
            State { queue: tasks.into_iter().map(|task| (task, 0)).collect(), ..State::default() };
        Self { problem, goal, options, budget, state: Mutex::new(state) }
    }

    pub(super) fn run(self, class: Class) -> Result<Outcome, Tried> {
        // Deciders go first and alone. A polynomial one gets all the time, any other a part.
        let polynomial = class == Class::Ground && !self.options.cpf;
        while let Some((task, effort)) =
            self.next(|task, effort| task.method.kind == Kind::Decider && effort == 0)
        {
            let time =
                if polynomial { self.budget.remaining() } else { self.budget.remaining() / 4 };
            self.attempt(task, effort, self.budget.within(time));
        }
        if !self.budget.is_spent() {
            let threads = self.options.thread_count();
            std::thread::scope(|scope| {
                for _ in 1..threads.min(self.state().queue.len()) {
                    // If no thread can be had, this one does the work.
                    let _ = std::thread::Builder::new().spawn_scoped(scope, || self.work(threads));
                }
                self.work(threads);
            });
        }
        let mut state = self.state();
        state.tried.out_of_time = self.budget.remaining().is_zero();
        state.outcome.take().ok_or_else(|| std::mem::take(&mut state.tried))
    }

    fn work(&self, threads: usize) {
        while let Some((task, effort)) = self.next(|_, _| true) {
            let mut budget = self.budget.within(task.slice(effort));
            // The store is not all that a method holds.
            (budget.memory, budget.threads) = (budget.memory / threads / 4, 1);
            self.attempt(task, effort, budget);
        }
    }

    fn next(&self, wanted: impl Fn(Task, u32) -> bool) -> Option<(Task, u32)> {
        self.state()
            .queue
            .pop_front_if(|&mut (task, effort)| wanted(task, effort) && !self.budget.is_spent())
    }

    fn attempt(&self, task: Task, effort: u32, budget: Budget) {
        let (name, start, options) = (task.method.name, Instant::now(), self.options);
        let mut terms = self.problem.terms.clone();
        let certify = options.certificate || options.cpf || task.method.kind != Kind::Decider;
        let mut context = Context {
            terms: &mut terms,
            budget,
            effort,
            cpf: options.cpf,
            certify,
            depth: 0,
            solvers: &SOLVERS,
        };
        let attempt = task.run(self.goal, &mut context);
        log::info!(
            "{name}, round {effort}: {:?} after {:.3} s",
            attempt.as_ref().map(|_| "proof"),
            start.elapsed().as_secs_f64()
        );
        if task.is_scout(self.goal.property()) {
            return self.state().hear_scout(task, effort, attempt.map(drop), self.goal.property());
        }
        let result = attempt.map(|proof| {
            Outcome::of(self.problem, self.goal, options, &self.budget, task, &mut terms, &proof)
        });

        let mut state = self.state();
        state.tried.methods.push(name);
        match result {
            Ok(Ok(outcome)) => {
                state.outcome.get_or_insert(outcome);
                self.budget.cancel();
            }
            Ok(Err(Unusable::Rejected(why))) if why.cause() == Cause::Interrupted => {}
            Ok(Err(Unusable::Rejected(why))) => {
                log::error!("the checker refused a proof by {name}: {why}");
                state.tried.remarks.push(format!(
                    "The checker refused a proof by {name}; please report this. It said: {why}"
                ));
            }
            Ok(Err(Unusable::Inexpressible(why))) => {
                state
                    .tried
                    .remarks
                    .push(format!("The method {name} found an answer, but {}.", why.0));
            }
            Err(GaveUp::Exhausted) => state.repeat(task, effort),
            Err(GaveUp::Memory) => state.tried.out_of_memory = true,
            Err(GaveUp::Hopeless) => {}
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(crate) const SOLVERS: Solvers =
    Solvers { goal: subgoal, ends: separate, conversion: refute_conversion };

/// Answers a subgoal on the calling thread, in the caller's store.
fn subgoal(goal: Goal, ask: Ask, caller: &mut Context) -> Attempt {
    let depth = caller.depth + 1;
    let up_to = if depth < MAX_DEPTH { ask.up_to } else { ask.up_to.min(Kind::Search) };
    let mut tasks = tasks::for_goal(goal, ask.answers, caller.cpf, up_to);
    for effort in 0..=ask.effort {
        for task in std::mem::take(&mut tasks) {
            caller.check()?;
            let time: Duration = task.slice(effort + u32::from(task.method.kind == Kind::Decider));
            let budget = caller.budget.within(time);
            let mut context =
                Context { terms: caller.terms, budget, effort, certify: true, depth, ..*caller };
            match task.run(goal, &mut context) {
                Ok(proof) => return Ok(proof),
                Err(GaveUp::Exhausted) => tasks.push(task),
                Err(GaveUp::Hopeless | GaveUp::Memory) => {}
            }
        }
    }
    Err(if tasks.is_empty() { GaveUp::Hopeless } else { GaveUp::Exhausted })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Answers;
    use crate::goal::Plain;

    fn waiting_for_unc() -> (State, Task) {
        let tasks = tasks::for_goal(
            Plain::new(Property::Unc, &[]).into(),
            Answers::Both,
            false,
            Kind::Recursive,
        );
        assert!(!tasks.iter().any(|task| task.is_scout(Property::Unc)));
        let queue = tasks.into_iter().map(|task| (task, 0)).collect();
        (State { queue, ..State::default() }, tasks::scouts(Property::Unc)[0])
    }

    #[test]
    fn a_disproof_of_confluence_drops_its_proofs_and_nothing_else() {
        let (mut state, scout) = waiting_for_unc();
        let (proofs, others): (Vec<Task>, Vec<Task>) =
            state.queue.iter().map(|it| it.0).partition(|task| task.is_about_confluence());
        state.hear_scout(scout, 0, Ok(()), Property::Unc);
        state.repeat(proofs[0], 0);
        assert!(
            state
                .queue
                .iter()
                .map(|it| it.0.method.name)
                .eq(others.iter().map(|it| it.method.name))
        );
    }

    #[test]
    fn a_scout_does_not_outlive_the_proofs_of_confluence() {
        let (mut state, scout) = waiting_for_unc();
        state.hear_scout(scout, 0, Err(GaveUp::Exhausted), Property::Unc);
        assert!(state.queue.back().unwrap().0.is_scout(Property::Unc));
        state.queue.clear();
        state.hear_scout(scout, 1, Err(GaveUp::Exhausted), Property::Unc);
        assert!(state.queue.is_empty() && tasks::scouts(Property::Cr).is_empty());
    }
}
