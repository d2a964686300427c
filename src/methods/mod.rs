//! The methods, by family. No family imports another: it uses the tools, or poses a subgoal.

mod closed;
mod conditional;
mod disproof;
pub(crate) mod first_order;
mod ground;
mod induction;
mod infeasibility;
mod labelling;
mod local;
mod modulo;
mod nonlinear;
mod normal_forms;
mod right_ground;
mod strings;
mod strong_normalisation;
mod terminating;
#[cfg(test)]
mod tests;
mod transform;

pub(crate) use conditional::{ConditionalFate, ExaminedOverlap, examine_overlaps};
pub(crate) use disproof::{refute_conversion, separate};
pub(crate) use local::{Examiner, Fate};

use crate::engine::Method;

/// Every method. Among those of one kind, the earlier runs first.
pub(crate) fn table() -> impl Iterator<Item = &'static Method> {
    [
        ground::METHODS,
        right_ground::METHODS,
        induction::METHODS,
        closed::METHODS,
        labelling::METHODS,
        terminating::METHODS,
        disproof::METHODS,
        normal_forms::METHODS,
        modulo::METHODS,
        strings::METHODS,
        nonlinear::METHODS,
        transform::METHODS,
        conditional::METHODS,
        infeasibility::METHODS,
        strong_normalisation::METHODS,
        local::METHODS,
    ]
    .into_iter()
    .flatten()
}
