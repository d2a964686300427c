//! How far a run has got: the turns that wait, those that run, and the best answer so far.
//!
//! Threads take turns out of the schedule in order, but end them in any order. The answer is that
//! of the earliest turn that has one. So an answer cancels the later turns, and waits for the
//! earlier ones.
//!
//! Invariant: unless a limit cuts the run off, its result is what one thread would get.

use std::collections::{BTreeMap, BTreeSet};

use super::Outcome;
use super::schedule::{Place, Schedule, Turn};
use super::tasks::Task;
use crate::engine::Cancellation;

/// What happened in a run with no answer.
#[derive(Debug, Default)]
pub(super) struct Tried {
    pub(super) methods: Vec<&'static str>,
    pub(super) cancelled: bool,
    pub(super) out_of_time: bool,
    pub(super) out_of_memory: bool,
    /// Sentences on how far a method got, and on proofs that were found but could not be used.
    pub(super) remarks: Vec<String>,
}

/// How a turn has ended.
pub(super) enum Ending {
    Answer(Outcome),
    /// An auxiliary task has refuted CR.
    NotConfluent,
    /// A sentence on why a proof cannot be used.
    Unusable(String),
    /// Another turn may do better.
    Unfinished,
    OutOfMemory,
    Hopeless,
}

pub(super) struct Progress {
    pub(super) schedule: Schedule,
    running: BTreeMap<Place, (Task, Cancellation)>,
    /// The running turns whose proof is with the checker.
    checking: BTreeSet<Place>,
    answer: Option<(Place, Outcome)>,
    is_not_confluent: bool,
    out_of_memory: bool,
    /// Both by the number of the task.
    tried: BTreeMap<usize, &'static str>,
    remarks: BTreeMap<usize, String>,
}

impl Progress {
    pub(super) fn new(schedule: Schedule) -> Self {
        Self {
            schedule,
            running: BTreeMap::new(),
            checking: BTreeSet::new(),
            answer: None,
            is_not_confluent: false,
            out_of_memory: false,
            tried: BTreeMap::new(),
            remarks: BTreeMap::new(),
        }
    }

    /// Starts the next turn, if it is `wanted` and could still give the answer.
    pub(super) fn start(&mut self, wanted: impl Fn(&Turn) -> bool) -> Option<(Turn, Cancellation)> {
        let is_in_time = |turn: &Turn| self.answer.as_ref().is_none_or(|it| turn.place < it.0);
        let turn = self.schedule.next_if(|turn| is_in_time(turn) && wanted(turn))?;
        let cancellation = Cancellation::new();
        self.running.insert(turn.place, (turn.task, cancellation.clone()));
        if !turn.task.is_auxiliary {
            self.tried.insert(turn.place.task, turn.task.method.name);
        }
        Some((turn, cancellation))
    }

    pub(super) fn begin_check(&mut self, place: Place) {
        self.checking.insert(place);
    }

    pub(super) fn end_check(&mut self, place: Place) {
        self.checking.remove(&place);
    }

    /// Whether the next turn is of use only if the checker refuses an earlier proof. That is rare,
    /// and on a large system the turn would take much memory from the check.
    pub(super) fn awaits_checker(&self) -> bool {
        self.schedule.next_place().is_some_and(|next| self.is_checking_before(next))
    }

    pub(super) fn is_checking_before(&self, place: Place) -> bool {
        self.checking.first().is_some_and(|&checked| checked < place)
    }

    pub(super) fn is_answered_before(&self, place: Place) -> bool {
        self.answer.as_ref().is_some_and(|&(answered, _)| answered < place)
    }

    pub(super) fn end(&mut self, mut turn: Turn, ending: Ending) {
        self.running.remove(&turn.place);
        self.remarks.extend(turn.memo.take_report().map(|report| (turn.place.task, report)));
        match ending {
            Ending::Answer(outcome) => {
                if self.answer.as_ref().is_none_or(|it| turn.place < it.0) {
                    self.answer = Some((turn.place, outcome));
                    self.cancel(|place, _| place > turn.place);
                }
            }
            Ending::NotConfluent => {
                self.is_not_confluent = true;
                self.drop_proofs_of_confluence();
            }
            Ending::Unusable(remark) => _ = self.remarks.insert(turn.place.task, remark),
            Ending::Unfinished if self.is_pointless(turn.task) => {}
            Ending::Unfinished => self.schedule.repeat(turn),
            Ending::OutOfMemory => self.out_of_memory = true,
            Ending::Hopeless => {}
        }
    }

    pub(super) fn has_answer(&self) -> bool {
        self.answer.is_some()
    }

    /// The answer, or else what was tried.
    pub(super) fn result(self) -> Result<Outcome, Tried> {
        self.answer.map(|(_, outcome)| outcome).ok_or_else(|| Tried {
            methods: self.tried.into_values().collect(),
            out_of_memory: self.out_of_memory,
            remarks: self.remarks.into_values().collect(),
            ..Tried::default()
        })
    }

    /// None of them could have succeeded, so it does not matter when they go.
    fn drop_proofs_of_confluence(&mut self) {
        self.schedule.drop_tasks(Task::is_about_confluence);
        self.cancel(|_, task| task.is_about_confluence());
    }

    /// An auxiliary task goes on only while there are proofs of CR that it could spare.
    fn is_pointless(&self, task: Task) -> bool {
        let mut others = self.schedule.tasks().chain(self.running.values().map(|it| it.0));
        let could_spare = |other: Task| other.is_about_confluence() && !other.is_auxiliary;
        task.is_about_confluence() && self.is_not_confluent
            || task.is_auxiliary && !others.any(could_spare)
    }

    fn cancel(&self, is_useless: impl Fn(Place, Task) -> bool) {
        for (&place, (task, cancellation)) in &self.running {
            if is_useless(place, *task) {
                cancellation.cancel();
            }
        }
    }
}
