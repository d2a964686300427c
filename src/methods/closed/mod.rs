//! Criteria on the shape of closed critical pairs, for left-linear systems.
//!
//! Each is a criterion for commutation, and proves confluence as commutation with oneself.

mod almost_closed;
mod diamonds;
mod orthogonal;
mod parallel_pairs;
mod simultaneous_pairs;
mod strongly_closed;

use crate::engine::{Answers, Attempt, Context, GaveUp, Kind, Method, Scale, search};
use crate::goal::{Commutation, Property};
use crate::proof::Proof;
use crate::proof::closed::{Closed, Closedness};
use crate::proof::closing::Closing;
use crate::proof::transform::Swap;

pub(crate) const METHODS: &[Method] = &[
    Method::new(
        "orthogonal",
        "left-linear, with only trivial critical pairs",
        search!(orthogonal::prove),
    )
    .answers(Answers::Yes, &[Property::Cr, Property::Com])
    .runs_as(Kind::Quick, 1)
    .scales_as(Scale::OnePass),
    Method::new(
        "diamonds",
        "for large linear systems: each critical pair closes by a step from each end",
        search!(diamonds::prove),
    )
    .runs_as(Kind::Quick, 4)
    .scales_as(Scale::LargeOnly)
    .without_cpf(),
    Method::new(
        "strongly-closed",
        "linear, with strongly closed critical pairs",
        search!(strongly_closed::prove),
    )
    .answers(Answers::Yes, &[Property::Cr, Property::Com])
    .runs_as(Kind::Quick, 1),
    Method::new(
        "parallel-closed",
        "almost parallel closed critical pairs",
        search!(almost_closed::parallel),
    )
    .answers(Answers::Yes, &[Property::Cr, Property::Com])
    .runs_as(Kind::Quick, 1),
    Method::new(
        "development-closed",
        "almost development closed critical pairs",
        search!(almost_closed::development),
    )
    .answers(Answers::Yes, &[Property::Cr, Property::Com])
    .runs_as(Kind::Quick, 1),
    Method::new(
        "parallel-pairs",
        "Toyama's and Gramlich's parallel critical pairs",
        search!(parallel_pairs::prove),
    )
    .answers(Answers::Yes, &[Property::Cr, Property::Com])
    .runs_as(Kind::Quick, 1),
    Method::new(
        "simultaneous-pairs",
        "Okui's simultaneous critical pairs",
        search!(simultaneous_pairs::prove),
    )
    .answers(Answers::Yes, &[Property::Cr, Property::Com])
    .runs_as(Kind::Quick, 1)
    .without_cpf(),
];

fn closed(criterion: Closedness, first: Vec<Closing>, second: Vec<Closing>) -> Proof {
    Closed { criterion, first, second }.into()
}

/// Tries a criterion, and for COM tries it again with the systems exchanged.
pub(super) fn either_way(
    goal: Commutation,
    context: &mut Context,
    criterion: impl Fn(Commutation, &mut Context) -> Attempt,
) -> Attempt {
    let first = match criterion(goal, context) {
        Err(why) if !goal.is_confluence() => why,
        result => return result,
    };
    match criterion(goal.swapped(), context) {
        Ok(proof) => Ok(Swap { proof }.into()),
        Err(GaveUp::Hopeless) => Err(first),
        Err(why) => Err(why),
    }
}
