//! Counts work, so that the clock is read only now and then.

use crate::engine::{Attempt, Budget, GaveUp};

/// The steps between two looks at the budget.
const INTERVAL: usize = 1 << 14;

pub(super) struct Meter {
    budget: Budget,
    steps: usize,
    next_look: usize,
    /// The step at which a trial ends.
    limit: usize,
    /// The memory of the tables that can outgrow the input.
    pub(super) bytes: usize,
}

impl Meter {
    pub(super) fn new(budget: Budget) -> Self {
        Self { budget, steps: 0, next_look: INTERVAL, limit: usize::MAX, bytes: 0 }
    }

    #[inline]
    pub(super) fn tick(&mut self, steps: usize) -> Attempt<()> {
        self.steps += steps;
        if self.steps < self.next_look { Ok(()) } else { self.look() }
    }

    fn look(&mut self) -> Attempt<()> {
        self.next_look = self.limit.min(self.steps + INTERVAL);
        if self.steps >= self.limit {
            Err(GaveUp::Exhausted)
        } else {
            self.budget.afford(self.bytes)
        }
    }

    /// Lets the work from here to `end_trial` fail after `steps`.
    pub(super) fn start_trial(&mut self, steps: usize) {
        self.limit = self.steps.saturating_add(steps);
        self.next_look = self.next_look.min(self.limit);
    }

    pub(super) fn end_trial(&mut self) {
        self.limit = usize::MAX;
    }
}
