//! Proof steps. Criteria on the shape of closed critical pairs.

mod closed;
mod closing;
mod labelling;
mod roles;

pub(crate) use closed::{Closed, Closedness, Orthogonal};
pub(crate) use closing::{Closing, CriticalPeak, Gait, Redex};
pub(crate) use labelling::{Label, Labelled, Labellings, ParallelLabelling, RuleLabelling};
pub(crate) use roles::{EmptySystem, SameSystems, Swap};

use super::Proof;

type Written = Result<(), super::Inexpressible>;

#[derive(Clone, Debug)]
pub(crate) enum Criterion {
    Orthogonal(Orthogonal),
    Closed(Closed),
    RuleLabelling(RuleLabelling),
    ParallelLabelling(ParallelLabelling),
    Swap(Swap),
    SameSystems(SameSystems),
    EmptySystem(EmptySystem),
}
super::arguments!(
    Criterion,
    Orthogonal,
    Closed,
    RuleLabelling,
    ParallelLabelling,
    Swap,
    SameSystems,
    EmptySystem
);

impl From<Criterion> for Proof {
    fn from(criterion: Criterion) -> Self {
        Self::Criterion(Box::new(criterion))
    }
}
