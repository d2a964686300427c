//! The order of work: which task has the next turn, and for how many ticks.
//!
//! Tasks take turns in rounds, cheap ones first. Each turn of a task has more effort and more
//! ticks than its last, so one that loops or explodes loses only its own turn.
//!
//! Invariant: the place and the length of a turn depend on the goal alone, and never on the time
//! limit, the clock or the number of threads.

use std::collections::BTreeMap;

use super::size::Size;
use super::tasks::Task;
use crate::engine::{Kind, Memo};
use crate::term::meter::Ticks;

/// The ticks for one share in a first turn: enough for a quick method on a textbook system.
const SHARE: Ticks = 1_200_000;
/// A large goal gets this for each of its symbols instead, so that a share pays for reading it.
const SHARE_PER_SYMBOL: Ticks = 100;
/// The first turn of a decider that takes polynomial time: enough for any small system.
const POLYNOMIAL_TURN: Ticks = 16_000_000;
/// The same for each symbol of a large one: several times what its linear passes take.
const POLYNOMIAL_PER_SYMBOL: Ticks = 32;
/// How much longer each turn is than the last. All earlier ones then add a third to its cost.
const GROWTH: Ticks = 4;
/// The same for a polynomial decider. It is sure to end, so the others fade.
const POLYNOMIAL_GROWTH: Ticks = 16;
/// The rounds for which costly tasks wait, on a large goal or behind a polynomial decider.
const HEAD_START: u32 = 2;
/// The effort of a task's last turn, which lasts for weeks.
const MAX_EFFORT: u32 = 14;

/// Where a turn stands in the order of work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) round: u32,
    /// The number of the task.
    pub(super) task: usize,
}

#[derive(Debug)]
pub(super) struct Turn {
    pub(super) task: Task,
    pub(super) place: Place,
    /// How many turns the task has had before.
    pub(super) effort: u32,
    pub(super) ticks: Ticks,
    /// Whether the task is a decider that takes polynomial time on this goal.
    pub(super) is_polynomial: bool,
    pub(super) memo: Memo,
}

/// The next turn of each task that is waiting for one.
#[derive(Debug)]
pub(super) struct Schedule(BTreeMap<Place, Turn>);

impl Schedule {
    /// The tasks must come in the order of a round.
    pub(super) fn new(size: Size, tasks: Vec<Task>, cpf: bool) -> Self {
        let share = SHARE.max(SHARE_PER_SYMBOL.saturating_mul(size.symbols));
        let has_decider = tasks.first().is_some_and(|task| task.method.kind == Kind::Decider);
        // For CPF a decider has to search for a reason that the format knows.
        let has_polynomial_decider = has_decider && size.is_ground && !cpf;
        // A decider starts afresh in each turn, so it is not stopped if no other task waits.
        let is_alone = tasks.len() == 1 && (has_decider || tasks[0].method.kind == Kind::OnRequest);

        let first_turn = |(number, task): (usize, Task)| {
            let is_polynomial = has_polynomial_decider && number == 0;
            let waits = match task.method.kind {
                Kind::Decider => has_polynomial_decider && !is_polynomial,
                Kind::Quick => false,
                _ if has_polynomial_decider => true,
                _ => share > SHARE && !task.method.splits,
            };
            let place = Place { round: if waits { HEAD_START } else { 0 }, task: number };
            let ticks = match (is_alone, is_polynomial) {
                (true, _) => Ticks::MAX,
                (_, true) => {
                    POLYNOMIAL_TURN.max(POLYNOMIAL_PER_SYMBOL.saturating_mul(size.symbols))
                }
                _ => share.saturating_mul(task.method.share.into()),
            };
            (place, Turn { task, place, effort: 0, ticks, is_polynomial, memo: Memo::default() })
        };
        Self(tasks.into_iter().enumerate().map(first_turn).collect())
    }

    /// Takes out the earliest turn, if it is `wanted`.
    pub(super) fn next_if(&mut self, wanted: impl FnOnce(&Turn) -> bool) -> Option<Turn> {
        let first = self.0.first_entry()?;
        wanted(first.get()).then(|| first.remove())
    }

    /// Enters the turn that follows `turn`, unless that was the task's last.
    pub(super) fn repeat(&mut self, turn: Turn) {
        if turn.effort < MAX_EFFORT {
            let place = Place { round: turn.place.round + 1, ..turn.place };
            let growth = if turn.is_polynomial { POLYNOMIAL_GROWTH } else { GROWTH };
            let ticks = turn.ticks.saturating_mul(growth);
            self.0.insert(place, Turn { place, effort: turn.effort + 1, ticks, ..turn });
        }
    }

    pub(super) fn tasks(&self) -> impl ExactSizeIterator<Item = Task> {
        self.0.values().map(|turn| turn.task)
    }

    pub(super) fn drop_tasks(&mut self, is_pointless: impl Fn(Task) -> bool) {
        self.0.retain(|_, turn| !is_pointless(turn.task));
    }
}
