//! The time and memory that an attempt may use.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::{Attempt, GaveUp};

/// Stands in for no time limit.
const TEN_YEARS: Duration = Duration::from_secs(10 * 365 * 86_400);

#[derive(Clone, Debug)]
pub(crate) struct Budget {
    deadline: Instant,
    /// Shared by all parts of a budget, so that one answer stops every search.
    cancelled: Arc<AtomicBool>,
    /// The bytes that one attempt may hold.
    pub(crate) memory: usize,
    /// The threads that one attempt may use.
    pub(crate) threads: usize,
}

impl Budget {
    pub(crate) fn new(time: Option<Duration>, memory: usize, threads: usize) -> Self {
        let deadline = Instant::now() + time.unwrap_or(TEN_YEARS).min(TEN_YEARS);
        Self { deadline, cancelled: Arc::default(), memory, threads }
    }

    /// The part of this budget that ends within `time`.
    pub(crate) fn within(&self, time: Duration) -> Self {
        Self { deadline: self.deadline.min(Instant::now() + time.min(TEN_YEARS)), ..self.clone() }
    }

    pub(crate) fn remaining(&self) -> Duration {
        self.deadline.saturating_duration_since(Instant::now())
    }

    pub(crate) fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed) || Instant::now() >= self.deadline
    }

    /// Gives up if time has run out, or if `bytes` is more than an attempt may hold.
    pub(crate) fn afford(&self, bytes: usize) -> Attempt<()> {
        match (bytes > self.memory, self.is_spent()) {
            (true, _) => Err(GaveUp::Memory),
            (_, true) => Err(GaveUp::Exhausted),
            _ => Ok(()),
        }
    }
}
