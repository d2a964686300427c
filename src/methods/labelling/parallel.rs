//! Rule labelling with parallel critical pairs (after Zankl, Felgenhauer, Middeldorp 2015;
//! Shintani, Hirokawa 2022).
//!
//! Theorem. Left-linear systems R and S commute if all parallel critical peaks between them are
//! decreasing. Here k is the largest label of the peak's parallel step, and `=>` is a parallel step.
//! Each variable that `<=` puts in place of a redex occurs in the peak's source at or below a
//! redex of its parallel step. For R = S that is confluence.

use super::{Freedom, PeaksToLabel};
use crate::engine::{Attempt, Context};
use crate::goal::Commutation;
use crate::proof::closing::Relation;
use crate::proof::labelling::ParallelLabelling;

pub(super) fn prove(goal: Commutation, context: &mut Context) -> Attempt {
    let labellings = PeaksToLabel::of(context, goal, Relation::Parallel)?.decreasing(
        context,
        goal,
        Freedom::ALL,
    )?;
    Ok(ParallelLabelling { labellings, base: None }.into())
}
