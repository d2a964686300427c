//! The work and memory that an attempt may use.
//!
//! A budget ends at a reading of the [`meter`], as a deadline ends at a time of the clock. So a
//! copy of a budget draws on the same work, and a budget stays on the thread that made it.
//!
//! Invariant: once one copy has refused for want of work or time, all do.

use std::cell::Cell;
use std::rc::Rc;

use super::{Attempt, GaveUp, Limits};
use crate::term::meter::{self, Ticks};

/// The work between two looks at the limits. A look costs about a thousandth of this.
const BETWEEN_LOOKS: usize = 4_096;
/// What a question to the budget costs, with the step of a loop that asks it.
const QUESTION: usize = 24;

#[derive(Clone, Debug)]
pub(crate) struct Budget {
    limits: Rc<Limits>,
    /// The reading of the meter at which the work is used up.
    end: Ticks,
    /// Before this reading there is no need to look at `end` or at the limits.
    next_look: Cell<Ticks>,
    /// The bytes that the attempt may hold.
    pub(crate) memory: usize,
    /// The bytes of tables that the attempt has declared. They count at each look.
    pub(crate) held: usize,
}

impl Budget {
    /// Any amount of work, until the limits are reached.
    pub(crate) fn new(limits: Limits, memory: usize) -> Self {
        Self { limits: Rc::new(limits), end: Ticks::MAX, next_look: Cell::new(0), memory, held: 0 }
    }

    pub(crate) fn unlimited() -> Self {
        Self::new(Limits::default(), usize::MAX)
    }

    /// The part of this budget that ends within so many ticks from now.
    pub(crate) fn within(&self, ticks: Ticks) -> Self {
        let end = self.end.min(meter::reading().saturating_add(ticks));
        Self { end, next_look: Cell::new(self.next_look.get().min(end)), ..self.clone() }
    }

    /// Goes back to `whole`, of which this is a part, and keeps what the part has declared.
    pub(crate) fn widen(&mut self, whole: &Self) {
        self.end = whole.end;
    }

    pub(crate) fn remaining(&self) -> Ticks {
        self.end.saturating_sub(meter::reading())
    }

    /// Pays for work, and gives up if the budget is spent.
    #[inline]
    pub(crate) fn spend(&self, ticks: usize) -> Attempt<()> {
        self.spend_holding(ticks, || 0)
    }

    /// Gives up if the budget is spent, or if `bytes` more than those declared are too many.
    #[inline]
    pub(crate) fn afford(&self, bytes: usize) -> Attempt<()> {
        self.fits(bytes)?;
        self.spend(QUESTION)
    }

    /// Like `spend`, and now and then like `afford`.
    #[inline]
    pub(crate) fn spend_holding(&self, ticks: usize, bytes: impl Fn() -> usize) -> Attempt<()> {
        if meter::tick(ticks) < self.next_look.get() { Ok(()) } else { self.look(bytes()) }
    }

    #[inline]
    fn fits(&self, bytes: usize) -> Attempt<()> {
        if bytes.saturating_add(self.held) > self.memory { Err(GaveUp::Memory) } else { Ok(()) }
    }

    #[cold]
    fn look(&self, bytes: usize) -> Attempt<()> {
        self.fits(bytes)?;
        let now = meter::reading();
        if now >= self.end {
            return Err(GaveUp::Exhausted);
        }
        if self.limits.are_reached() {
            // This makes the next look of every copy due.
            meter::tick(BETWEEN_LOOKS);
            return Err(GaveUp::Exhausted);
        }
        self.next_look.set(self.end.min(now + BETWEEN_LOOKS as Ticks));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::{Budget, GaveUp, Limits};
    use crate::engine::Cancellation;

    fn steps_until_spent(budget: &Budget) -> usize {
        (0..).take_while(|_| budget.spend(1).is_ok()).count()
    }

    #[test]
    fn a_part_ends_at_its_tick_and_is_paid_from_the_whole() {
        let whole = Budget::unlimited().within(100_000);
        assert_eq!(steps_until_spent(&whole.within(30_000)), 29_999);
        assert_eq!(whole.remaining(), 70_000);
        assert_eq!(steps_until_spent(&whole.within(u64::MAX)), 69_999);
        assert_eq!(whole.spend(0), Err(GaveUp::Exhausted));
    }

    #[test]
    fn once_a_copy_has_seen_the_cancellation_all_refuse() {
        let cancellation = Cancellation::new();
        let first = Budget::new(Limits::new(None, Some(cancellation.clone())), usize::MAX);
        let second = first.clone();
        first.spend(1).unwrap();
        cancellation.cancel();
        assert_eq!([second.spend(0), first.spend(0)], [Err(GaveUp::Exhausted); 2]);
    }

    #[test]
    fn the_time_limit_may_be_none_at_all_or_beyond_the_clock() {
        let spend = |time| Budget::new(Limits::new(Some(time), None), usize::MAX).spend(1);
        assert_eq!([Duration::ZERO, Duration::MAX].map(spend), [Err(GaveUp::Exhausted), Ok(())]);
    }

    #[test]
    fn declared_bytes_count_with_the_others() {
        let mut budget = Budget::new(Limits::default(), 100);
        budget.held = 60;
        assert_eq!([budget.afford(40), budget.afford(41)], [Ok(()), Err(GaveUp::Memory)]);
    }
}
