//! What a method is: it receives a goal, a budget and a way to pose subgoals, and gives a proof.

mod bound;
mod budget;
mod context;
mod heights;
mod limits;
mod memo;
mod method;
mod parts;
mod report;
pub(crate) mod sat;
mod shared_peaks;

pub(crate) use bound::Bound;
pub(crate) use budget::Budget;
pub(crate) use context::{Ask, Context, Solvers};
pub(crate) use heights::heights;
pub use limits::Cancellation;
pub(crate) use limits::Limits;
pub(crate) use memo::{Memo, Recollections, Spelling};
pub(crate) use method::{Answers, Kind, Method, Scale, Search, search};
pub(crate) use shared_peaks::SharedPeaks;

use crate::proof::Proof;

/// Why a method has no proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GaveUp {
    /// More work or effort would not help, so the method is not run again.
    Hopeless,
    /// The budget is spent, or the bounds of this effort were reached.
    Exhausted,
    /// The memory limit was reached.
    Memory,
}

pub(crate) type Attempt<T = Proof> = Result<T, GaveUp>;

/// Goes on only if a method's precondition holds.
pub(crate) fn require(condition: bool) -> Attempt<()> {
    if condition { Ok(()) } else { Err(GaveUp::Hopeless) }
}
