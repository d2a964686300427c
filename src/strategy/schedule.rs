//! The order of work: which task has the next turn, and for how many ticks.
//!
//! Tasks take turns in rounds, cheap ones first. Each turn of a task has more effort and more
//! ticks than its last, so one that loops or explodes loses only its own turn.
//!
//! Invariant: the place and the length of a turn depend on the goal alone, and never on the time
//! limit, the clock or the number of threads.

use std::collections::BTreeMap;

use super::pace::Pace;
use super::size::Size;
use super::tasks::Task;
use crate::engine::Memo;
use crate::term::meter::Ticks;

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
    pub(super) pace: Pace,
    pub(super) memo: Memo,
}

/// The next turn of each task that is waiting for one.
#[derive(Debug)]
pub(super) struct Schedule(BTreeMap<Place, Turn>);

impl Schedule {
    /// The tasks must come in the order of a round.
    pub(super) fn new(size: Size, tasks: Vec<Task>, cpf: bool) -> Self {
        let first_turn = |(number, &task): (usize, &Task)| {
            let pace = Pace::of(&tasks, number, size, cpf);
            let place = Place { round: pace.round(0), task: number };
            let memo = Memo::default();
            (place, Turn { task, place, effort: 0, ticks: pace.first_ticks, pace, memo })
        };
        Self(tasks.iter().enumerate().map(first_turn).collect())
    }

    pub(super) fn next_place(&self) -> Option<Place> {
        self.0.keys().next().copied()
    }

    /// Takes out the earliest turn, if it is `wanted`.
    pub(super) fn next_if(&mut self, wanted: impl FnOnce(&Turn) -> bool) -> Option<Turn> {
        let first = self.0.first_entry()?;
        wanted(first.get()).then(|| first.remove())
    }

    /// Enters the turn that follows `turn`, unless that was the task's last.
    pub(super) fn repeat(&mut self, turn: Turn) {
        if turn.effort < MAX_EFFORT {
            let place = Place { round: turn.pace.round(turn.effort + 1), ..turn.place };
            let ticks = turn.ticks.saturating_mul(turn.pace.growth);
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
