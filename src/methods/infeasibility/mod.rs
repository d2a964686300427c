//! Infeasibility: can some conditions ever hold together? `docs/methods/infeasibility.md` has
//! the theorems. The confluence criteria ask these methods about their conditional pairs.

mod syntactic;

use crate::engine::{Answers, Kind, Method, Search, search};
use crate::goal::Property;

/// A method that proves infeasibility, and has no CPF form.
const fn refutation(name: &'static str, about: &'static str, search: Search) -> Method {
    Method::new(name, about, search).answers(Answers::Yes, &[Property::Inf]).without_cpf()
}

pub(crate) const METHODS: &[Method] = &[
    Method::new(
        "clashing-caps",
        "a condition's source and target differ where no rewriting reaches",
        search!(syntactic::by_caps),
    )
    .answers(Answers::Yes, &[Property::Inf]),
    refutation("narrowing", "a solution of the conditions", search!(syntactic::solve))
        .answers(Answers::No, &[Property::Inf]),
    refutation(
        "case-analysis",
        "cases on the steps that a solution would take, with induction",
        search!(syntactic::by_cases),
    )
    .runs_as(Kind::Quick, 2),
];
