//! Takes the turns of the schedule, on as many threads as may be used and can be had.
//!
//! Each turn starts from the problem's own terms, and what it has built is freed after it.

use std::sync::{Condvar, Mutex, MutexGuard, OnceLock, PoisonError};

use web_time::Instant;

use super::outcome::Found;
use super::progress::{Ending, Progress, Tried};
use super::schedule::{Place, Schedule, Turn};
use super::scrutiny::Scrutiny;
use super::size::Size;
use super::tasks::{Task, fit_to_size};
use super::{Options, Outcome, SOLVERS};
use crate::engine::{Attempt, Budget, Context, GaveUp, Kind, Limits, Scale, SharedPeaks};
use crate::goal::{Goal, Problem, Property};
use crate::term::{Terms, meter};

/// A search holds up to about this many times the memory that it counts.
const UNCOUNTED_MEMORY: usize = 4;

/// One question, shared by the threads that work on it.
struct Portfolio<'a> {
    problem: &'a Problem,
    /// The copy for the methods of one pass, which the first of them makes.
    arranged: OnceLock<Option<Problem>>,
    property: Property,
    size: Size,
    options: &'a Options,
    limits: Limits,
    progress: Mutex<Progress>,
    turn_ended: Condvar,
    peaks: Option<SharedPeaks<'a>>,
}

/// Wakes the threads that wait for a turn's check, even if the turn ends by a panic.
struct Running<'a> {
    portfolio: &'a Portfolio<'a>,
    place: Place,
}

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.portfolio.progress().end_check(self.place);
        self.portfolio.turn_ended.notify_all();
    }
}

/// The answer of the first task in the order of work that has one.
pub(super) fn run(
    problem: &Problem,
    goal: Goal,
    options: &Options,
    mut tasks: Vec<Task>,
) -> Result<Outcome, Tried> {
    let limits = Limits::new(options.timeout, options.cancellation.clone());
    let size = Size::of(&problem.terms, goal);
    fit_to_size(&mut tasks, size, !options.methods.is_empty());
    let schedule = Schedule::new(size, tasks, options.cpf);
    let progress = Mutex::new(Progress::new(schedule));
    let peaks = match goal {
        Goal::Plain(goal) => Some(SharedPeaks::new(&problem.terms, goal.rules)),
        _ => None,
    };
    let portfolio = Portfolio {
        problem,
        arranged: OnceLock::new(),
        property: goal.property(),
        size,
        options,
        limits,
        progress,
        turn_ended: Condvar::new(),
        peaks,
    };
    portfolio.run();

    let Portfolio { limits, progress, .. } = portfolio;
    let progress = progress.into_inner().unwrap_or_else(PoisonError::into_inner);
    progress.result().map_err(|tried| Tried {
        cancelled: limits.is_cancelled(),
        out_of_time: limits.is_out_of_time(),
        ..tried
    })
}

impl Portfolio<'_> {
    fn run(&self) {
        // Deciders start alone: asking for the number of cores costs more than a small problem.
        let memory = self.options.memory.unwrap_or(usize::MAX);
        let opens = |turn: &Turn| turn.task.method.kind == Kind::Decider && turn.place.round == 0;
        let spare = self.work(None, memory, opens);
        if self.progress().has_answer() || self.limits.are_reached() {
            return;
        }
        let threads = self.options.thread_count();
        let memory = memory / threads / UNCOUNTED_MEMORY;
        let busy = threads.min(self.progress().schedule.tasks().len());
        std::thread::scope(|scope| {
            for _ in 1..busy {
                // If no thread can be had, this one does all the work.
                let work = || drop(self.work(None, memory, |_| true));
                let _ = std::thread::Builder::new().spawn_scoped(scope, work);
            }
            self.work(spare, memory, |_| true);
        });
    }

    /// Takes turns while the next one is `wanted`. `spare` is an unchanged copy of the problem's
    /// terms, which is handed on so that a turn that builds nothing costs no copy.
    fn work(
        &self,
        mut spare: Option<Terms>,
        memory: usize,
        wanted: impl Fn(&Turn) -> bool,
    ) -> Option<Terms> {
        loop {
            let next = self
                .once(|it| !it.awaits_checker())
                .start(|turn| wanted(turn) && !self.limits.are_reached());
            let Some((mut turn, cancellation)) = next else { return spare };
            let problem = self.problem_for(turn.task);
            let fitting = spare.take().filter(|it| it.is_unchanged_copy_of(&problem.terms));
            let mut terms = fitting.unwrap_or_else(|| problem.terms.clone());
            let limits = self.limits.or(cancellation);
            let running = Running { portfolio: self, place: turn.place };
            let ending = self.take(&mut turn, &mut terms, &limits, memory);
            self.progress().end(turn, ending);
            drop(running);
            spare = terms.is_unchanged_copy_of(&problem.terms).then_some(terms);
        }
    }

    fn take(&self, turn: &mut Turn, terms: &mut Terms, limits: &Limits, memory: usize) -> Ending {
        let (task, name) = (turn.task, turn.task.method.name);
        let proof = match self.search(turn, terms, limits, memory) {
            Ok(_) if task.is_auxiliary => return Ending::NotConfluent,
            Ok(proof) => proof,
            Err(GaveUp::Exhausted) if turn.ticks < self.options.longest_turn => {
                return Ending::Unfinished;
            }
            Err(GaveUp::Exhausted | GaveUp::Hopeless) => return Ending::Hopeless,
            Err(GaveUp::Memory) => return Ending::OutOfMemory,
        };
        self.progress().begin_check(turn.place);
        if self.once(|it| !it.is_checking_before(turn.place)).is_answered_before(turn.place) {
            return Ending::Hopeless;
        }
        let (problem, goal) = (self.problem_for(task), self.goal_for(task));
        let found = Found { method: name, proof, terms, scrutiny: self.scrutiny(task) };
        match Outcome::of(problem, goal, self.options, limits, found) {
            Ok(outcome) => Ending::Answer(outcome),
            Err(unusable) => Ending::Unusable(unusable.report(name)),
        }
    }

    fn search(
        &self,
        turn: &mut Turn,
        terms: &mut Terms,
        limits: &Limits,
        memory: usize,
    ) -> Attempt {
        let (options, method) = (self.options, turn.task.method);
        // A polynomial decider counts all that it holds, and is what the run relies on.
        let memory =
            if turn.pace.is_polynomial { options.memory.unwrap_or(usize::MAX) } else { memory };
        let ticks = turn.ticks.min(options.longest_turn);
        let budget = Budget::new(limits.clone(), memory).within(ticks);
        let mut context = Context::new(terms, budget, &SOLVERS);
        context.effort = turn.effort;
        context.cpf = options.cpf;
        context.verifiable = options.verifiable;
        context.certify = options.certificate
            || options.verifiable
            || self.scrutiny(turn.task) != Scrutiny::Never;
        context.shared_peaks = self.peaks.as_ref();
        context.memo = std::mem::take(&mut turn.memo);

        let (start, reading) = (Instant::now(), meter::reading());
        let attempt = turn.task.run(self.goal_for(turn.task), &mut context);
        log::info!(
            "{}, round {}: {:?} after {} ticks and {:.3} s",
            method.name,
            turn.place.round,
            attempt.as_ref().map(|_| "proof"),
            meter::reading() - reading,
            start.elapsed().as_secs_f64()
        );
        turn.memo = context.memo;
        attempt
    }

    /// Only the methods of one pass are known to write proofs that fit any order of the rules.
    /// A CPF document repeats the problem, and should do so in the user's order.
    fn problem_for(&self, task: Task) -> &Problem {
        if task.method.scale == Scale::Usual || self.options.cpf {
            return self.problem;
        }
        let arranged = self.arranged.get_or_init(|| self.problem.arranged_if_large());
        arranged.as_ref().unwrap_or(self.problem)
    }

    fn goal_for(&self, task: Task) -> Goal<'_> {
        self.problem_for(task).goal(self.property).expect("the question fits the problem")
    }

    fn scrutiny(&self, task: Task) -> Scrutiny {
        Scrutiny::of(task.method.kind, self.size, self.options.cpf)
    }

    /// The progress, as soon as it `is_ready`. Only the end of a running turn may be waited for.
    fn once(&self, is_ready: impl Fn(&Progress) -> bool) -> MutexGuard<'_, Progress> {
        let ready = self.turn_ended.wait_while(self.progress(), |it| !is_ready(it));
        ready.unwrap_or_else(PoisonError::into_inner)
    }

    fn progress(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
