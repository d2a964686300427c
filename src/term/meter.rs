//! The meter: a clock that counts work, so that a run repeats on any machine and under any load.
//!
//! A *tick* is the work of one simple step, such as a look at the arguments of a term. The term
//! store, the SAT solver and each look at the budget tick by themselves. A loop that uses none of
//! them pays for its own steps.
//!
//! Each thread has a meter of its own, which never goes back. Only the difference between two
//! readings on one thread means anything.

use std::cell::Cell;

/// An amount of work, or a reading of the meter.
pub(crate) type Ticks = u64;

thread_local! {
    static READING: Cell<Ticks> = const { Cell::new(0) };
}

/// Counts work, and gives the new reading.
#[inline]
pub(crate) fn tick(ticks: usize) -> Ticks {
    READING.with(|reading| {
        reading.set(reading.get().wrapping_add(ticks as Ticks));
        reading.get()
    })
}

/// The work that this thread has done so far.
#[inline]
pub(crate) fn reading() -> Ticks {
    READING.get()
}
