//! Counterexamples to CR, GCR and COM: a fork, and a reason why its ends do not join.
//!
//! `forks` finds the candidates. Each method looks for one kind of reason.

mod algebra;
mod completion;
mod conversion;
mod ends;
mod explorer;
mod forks;
mod ground_instances;
mod interpretation;
mod reducts;
mod right_ground;
mod small_automata;

mod tcap;
mod templates;
#[cfg(test)]
mod tests;
mod usable;

pub(crate) use conversion::refute_conversion;
pub(crate) use ends::separate;

use crate::engine::{Answers, Kind, Method, Scale, search};
use crate::goal::Property;

/// What a fork can refute.
const REFUTED: &[Property] = &[Property::Cr, Property::Gcr, Property::Com];

pub(crate) const METHODS: &[Method] = &[
    Method::new(
        "distinct-normal-forms",
        "a fork whose ends are different normal forms",
        search!(reducts::by_normal_forms),
    )
    .answers(Answers::No, REFUTED),
    Method::new(
        "finite-reducts",
        "a fork whose ends have finitely many reducts, none in common",
        search!(reducts::by_finite_sets),
    )
    .answers(Answers::No, REFUTED)
    .runs_as(Kind::Search, 2),
    Method::new(
        "tcap",
        "a fork whose ends differ where no rewriting reaches",
        search!(tcap::disprove),
    )
    .answers(Answers::No, REFUTED)
    .runs_as(Kind::Quick, 1),
    Method::new(
        "pair-caps",
        "for large systems: tcap on the critical pairs themselves",
        search!(tcap::of_pairs),
    )
    .answers(Answers::No, &[Property::Cr])
    .scales_as(Scale::LargeOnly),
    Method::new(
        "usable-rules",
        "tcap, with only the rules that can apply to each end",
        search!(usable::disprove),
    )
    .answers(Answers::No, REFUTED)
    .runs_as(Kind::Search, 1),
    Method::new(
        "right-ground-approximation",
        "a fork that does not join even if variables on the right become any term",
        search!(right_ground::disprove),
    )
    .answers(Answers::No, REFUTED)
    .runs_as(Kind::Search, 1),
    Method::new(
        "automata-completion",
        "a fork whose ends have disjoint regular sets of reducts, by completion",
        search!(completion::disprove),
    )
    .answers(Answers::No, REFUTED)
    .runs_as(Kind::Search, 2),
    Method::new(
        "small-automata",
        "likewise, with small automata found by SAT",
        search!(small_automata::disprove),
    )
    .answers(Answers::No, REFUTED)
    .runs_as(Kind::Search, 2),
    Method::new(
        "ordered-algebra",
        "a fork whose ends a finite ordered algebra keeps apart, found by SAT",
        search!(algebra::disprove),
    )
    .answers(Answers::No, REFUTED)
    .runs_as(Kind::Search, 2),
    Method::new(
        "decreasing-ends",
        "a fork of which one end can only grow, and the smaller one only shrink",
        search!(interpretation::disprove),
    )
    .answers(Answers::No, REFUTED)
    .runs_as(Kind::Search, 1),
];
