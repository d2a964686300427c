//! What ends a run from outside: the user's time limit, and a cancellation.
//!
//! No other part of a search looks at the clock.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use web_time::Instant;

/// A way to stop a run from another thread. Clones share their state.
///
/// ```
/// use koblenz::{Answer, Cancellation, Options, Problem, Property};
///
/// let problem = Problem::parse("(VAR x) (RULES f(x) -> x)")?;
/// let cancellation = Cancellation::new();
/// let mut options = Options::default();
/// options.cancellation = Some(cancellation.clone());
///
/// std::thread::spawn(move || cancellation.cancel()).join().unwrap();
/// let outcome = koblenz::prove(&problem, Property::Cr, &options)?;
/// assert_eq!(outcome.answer(), Answer::Maybe);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// One that is not cancelled yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends every run that has this in its options, as its time limit would. It cannot be undone.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called on this or on a clone.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The default is no limit.
#[derive(Clone, Debug, Default)]
pub(crate) struct Limits {
    deadline: Option<Instant>,
    cancellations: Vec<Cancellation>,
}

impl Limits {
    /// The time counts from now. One that is too long for the clock is no limit.
    pub(crate) fn new(time: Option<Duration>, cancellation: Option<Cancellation>) -> Self {
        let deadline = time.and_then(|time| Instant::now().checked_add(time));
        Self { deadline, cancellations: Vec::from_iter(cancellation) }
    }

    /// These limits, and one more way to be cancelled.
    pub(crate) fn or(&self, cancellation: Cancellation) -> Self {
        let mut limits = self.clone();
        limits.cancellations.push(cancellation);
        limits
    }

    pub(crate) fn is_out_of_time(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.cancellations.iter().any(Cancellation::is_cancelled)
    }

    pub(crate) fn are_reached(&self) -> bool {
        self.is_cancelled() || self.is_out_of_time()
    }
}
