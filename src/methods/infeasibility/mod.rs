//! Infeasibility: can some conditions ever hold together? `docs/methods/infeasibility.md` has
//! the theorems. The confluence criteria ask these methods about their conditional pairs.

mod finite_model;
mod ground;
mod linear_model;
mod reductions;
mod syntactic;

use crate::engine::{Answers, Kind, Method, Search, search};
use crate::goal::Property;

const INF: &[Property] = &[Property::Inf];

/// A method that proves infeasibility.
const fn refutation(name: &'static str, about: &'static str, search: Search) -> Method {
    Method::new(name, about, search).answers(Answers::Yes, INF)
}

pub(crate) const METHODS: &[Method] = &[
    refutation(
        "clashing-caps",
        "a condition's source and target differ where no rewriting reaches",
        search!(syntactic::by_caps),
    ),
    Method::new("narrowing", "a solution of the conditions", search!(syntactic::solve))
        .answers(Answers::No, INF)
        .runs_as(Kind::Quick, 4)
        .without_cpf(),
    refutation(
        "case-analysis",
        "cases on the steps that a solution would take, with induction",
        search!(syntactic::by_cases),
    )
    .runs_as(Kind::Quick, 1)
    .without_cpf(),
    Method::new(
        "ground-conditions",
        "decides a ground query about ground rules",
        search!(ground::decide),
    )
    .answers(Answers::Both, INF)
    .runs_as(Kind::Quick, 8)
    .without_cpf(),
    refutation(
        "finite-model",
        "a finite ordered algebra in which the rules hold and the query fails",
        search!(finite_model::refute),
    )
    .runs_as(Kind::Search, 3)
    .without_cpf(),
    refutation("linear-model", "likewise, with linear maps", search!(linear_model::refute))
        .runs_as(Kind::Search, 2)
        .without_cpf(),
    refutation(
        "co-rewrite-pair",
        "an order in which no rule increases, and a target is above its source",
        search!(reductions::by_order),
    )
    .runs_as(Kind::Search, 1),
    refutation(
        "approximation",
        "two terms of the query stay apart even in a plain system with more steps",
        search!(reductions::by_approximation),
    )
    .runs_as(Kind::Search, 3),
    refutation(
        "by-confluence",
        "the system is confluent, and the conditions contradict each other as equations",
        search!(reductions::by_confluence),
    )
    .runs_as(Kind::Recursive, 10)
    .without_cpf(),
    refutation(
        "equality-test",
        "completion shows that the sides of the query are not even convertible",
        search!(reductions::by_equality_test),
    )
    .runs_as(Kind::Search, 1)
    .without_cpf(),
    refutation(
        "unrelated-rules",
        "leaves out rules that share no root with the query or the rest, and asks again",
        search!(reductions::without_unrelated_rules),
    )
    .runs_as(Kind::Recursive, 12)
    .without_cpf(),
];
