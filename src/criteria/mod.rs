//! Criteria on the shape of closed critical pairs, for left-linear systems.
//!
//! Each is a criterion for commutation, and proves confluence as commutation with oneself.

mod almost_closed;
mod labelling;
mod orthogonal;
mod overlaps;
mod parallel_pairs;
mod roles;
mod simultaneous_pairs;
mod steps;
mod strongly_closed;
#[cfg(test)]
mod tests;
mod valley;

pub(crate) use overlaps::{ordinary_peaks, parallel_peaks, simultaneous_peaks};
pub(crate) use steps::{contract, step_between, variables_below_redexes};

use crate::method::{Answers, Attempt, Context, Kind, Method, require};
use crate::proof::Proof;
use crate::proof::criteria::{Closed, Closedness, Closing, Criterion};
use crate::rewrite::MAX_SIZE;
use crate::term::{Goal, Property};

const fn quick(
    name: &'static str,
    about: &'static str,
    run: fn(Goal, &mut Context) -> Attempt,
) -> Method {
    let (properties, answers) = (&[Property::Cr, Property::Com], Answers::Yes);
    Method { name, about, properties, answers, kind: Kind::Quick, cpf: true, share: 1, run }
}

pub(crate) const METHODS: &[Method] = &[
    quick("orthogonal", "left-linear, with only trivial critical pairs", orthogonal::prove),
    quick("strongly-closed", "linear, with strongly closed critical pairs", strongly_closed::prove),
    quick("parallel-closed", "almost parallel closed critical pairs", almost_closed::parallel),
    quick(
        "development-closed",
        "almost development closed critical pairs",
        almost_closed::development,
    ),
    quick(
        "parallel-pairs",
        "Toyama's and Gramlich's parallel critical pairs",
        parallel_pairs::prove,
    ),
    Method {
        cpf: false,
        ..quick(
            "simultaneous-pairs",
            "Okui's simultaneous critical pairs",
            simultaneous_pairs::prove,
        )
    },
    Method {
        share: 2,
        ..quick(
            "rule-labelling",
            "decreasing diagrams for linear rules",
            labelling::ordinary::linear,
        )
    },
    Method {
        share: 2,
        ..quick(
            "parallel-labelling",
            "decreasing diagrams for parallel critical pairs",
            labelling::parallel::prove,
        )
    },
    Method {
        kind: Kind::Search,
        share: 2,
        ..quick(
            "duplicating-labelling",
            "decreasing diagrams, if the duplicating rules terminate relative to the rest",
            labelling::ordinary::left_linear,
        )
    },
    Method {
        kind: Kind::Search,
        share: 4,
        ..quick(
            "compositional-labelling",
            "decreasing diagrams on top of a confluent part",
            labelling::compositional::prove,
        )
    },
    Method {
        properties: &[Property::Cr],
        kind: Kind::Recursive,
        share: 6,
        ..quick(
            "selective-labelling",
            "decreasing diagrams, for a choice among the rules and their shortcuts",
            labelling::selection::prove,
        )
    },
    Method {
        properties: &[Property::Com],
        cpf: false,
        ..quick(
            "empty-system",
            "a system with no rules commutes with any other",
            roles::empty_system,
        )
    },
    Method {
        properties: &[Property::Com],
        answers: Answers::Both,
        kind: Kind::Recursive,
        share: 32,
        ..quick(
            "same-systems",
            "commutation of a system with itself is confluence",
            roles::same_systems,
        )
    },
];

fn require_left_linear(context: &Context, goal: Goal) -> Attempt<()> {
    goal.all_rules().try_for_each(|rule| {
        context.check()?;
        require(context.terms.size(rule.lhs) <= MAX_SIZE && rule.is_left_linear(context.terms))
    })
}

/// How many peaks with several redexes this effort allows.
fn peak_limit(context: &Context) -> usize {
    200 << (2 * context.effort.min(5))
}

fn closed(criterion: Closedness, first: Vec<Closing>, second: Vec<Closing>) -> Proof {
    Criterion::Closed(Closed { criterion, first, second }).into()
}
