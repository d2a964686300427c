//! The work done. Counting it keeps bounds independent of the clock.

use super::{Attempt, Context, GaveUp};
use crate::term::Terms;

/// The budget is consulted after this many simple operations.
const INTERVAL: usize = 10_000;

pub(crate) struct Work<'a, 'b> {
    context: &'a mut Context<'b>,
    done: usize,
    next_check: usize,
    limit: usize,
    /// An estimate of the bytes held outside the term store.
    held: usize,
}

impl<'a, 'b> Work<'a, 'b> {
    pub(crate) fn new(context: &'a mut Context<'b>) -> Self {
        Self { context, done: 0, next_check: 0, limit: usize::MAX, held: 0 }
    }

    pub(crate) fn terms(&mut self) -> &mut Terms {
        self.context.terms
    }

    pub(crate) fn done(&self) -> usize {
        self.done
    }

    /// Pays for about `steps` simple operations.
    pub(crate) fn spend(&mut self, steps: usize) -> Attempt<()> {
        self.done = self.done.saturating_add(steps);
        if self.done < self.next_check {
            return Ok(());
        } else if self.done > self.limit {
            return Err(GaveUp::Exhausted);
        }
        self.context.budget.afford(self.context.terms.bytes() + self.held)?;
        self.next_check = self.done.saturating_add(INTERVAL);
        Ok(())
    }

    /// Pays for `bytes` that stay in use.
    pub(crate) fn hold(&mut self, bytes: usize) -> Attempt<()> {
        self.held += bytes;
        self.spend(bytes / 8)
    }

    pub(crate) fn release(&mut self, bytes: usize) {
        self.held -= bytes;
    }

    /// Pays for `bytes` that are in use for a moment.
    pub(crate) fn borrow(&mut self, bytes: usize) -> Attempt<()> {
        let paid = self.hold(bytes).and(self.spend(5));
        self.release(bytes);
        paid
    }

    /// Runs `task`, which gives up after about `steps` operations.
    pub(crate) fn at_most<T>(&mut self, steps: usize, task: impl FnOnce(&mut Self) -> T) -> T {
        let inner = self.limit.min(self.done.saturating_add(steps));
        let outer = std::mem::replace(&mut self.limit, inner);
        let result = task(self);
        self.limit = outer;
        result
    }
}
