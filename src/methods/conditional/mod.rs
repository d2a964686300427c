//! Confluence of systems with conditions or a replacement map. The forks and the simplifications
//! serve both. `docs/methods/conditional.md` and `context-sensitive.md` have the theorems.

mod changes;
mod context_sensitive;
mod criteria;
mod dead_rules;
mod examine;
mod forks;
mod pairs;
mod reducts;
mod seeds;
mod simplify;
#[cfg(test)]
mod tests;

pub(crate) use examine::{ConditionalFate, ExaminedOverlap, examine_overlaps};

use crate::engine::{Answers, Kind, Method, search};
use crate::goal::Property;

const CR: &[Property] = &[Property::Cr];

pub(crate) const METHODS: &[Method] = &[
    Method::new(
        "almost-orthogonal",
        "left-linear conditional rules whose overlaps are trivial or infeasible",
        search!(criteria::almost_orthogonal),
    )
    .runs_as(Kind::Quick, 4),
    Method::new(
        "active-orthogonal",
        "left-linear rules under a replacement map that freeze no active variable, and do not overlap",
        search!(context_sensitive::orthogonal),
    )
    .without_cpf(),
    Method::new(
        "conditional-fork",
        "a fork with solved conditions, whose ends differ where no rewriting reaches",
        search!(forks::by_caps),
    )
    .answers(Answers::No, CR),
    Method::new(
        "quasi-decreasing",
        "conditional rules that terminate with their conditions, and whose pairs join",
        search!(criteria::quasi_decreasing),
    )
    .runs_as(Kind::Search, 6),
    Method::new(
        "extended-pairs",
        "rules that terminate under a replacement map, whose critical and variable pairs join",
        search!(context_sensitive::extended_pairs),
    )
    .runs_as(Kind::Search, 6)
    .without_cpf(),
    Method::new(
        "infeasible-join",
        "a fork with solved conditions, whose ends it is infeasible to join",
        search!(forks::by_infeasibility),
    )
    .answers(Answers::No, CR)
    .runs_as(Kind::Search, 4),
    Method::new(
        "simplify-conditions",
        "orients and inlines conditions, drops needless ones and dead rules, and asks again",
        search!(simplify::gently),
    )
    .answers(Answers::Both, CR)
    .runs_as(Kind::Recursive, 12),
    Method::new(
        "unfold-conditions",
        "likewise, and splits rules by the first step in a condition",
        search!(simplify::by_unfolding),
    )
    .answers(Answers::Both, CR)
    .runs_as(Kind::Recursive, 6)
    .without_cpf(),
    Method::new(
        "join-conditions",
        "reads semi-equational conditions as joins, and asks again",
        search!(simplify::as_joins),
    )
    .runs_as(Kind::Recursive, 8)
    .without_cpf(),
    Method::new(
        "unravelling",
        "turns conditional rules into plain ones, and asks again",
        search!(criteria::unravelling),
    )
    .runs_as(Kind::Recursive, 6),
];
