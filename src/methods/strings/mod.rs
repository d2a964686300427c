//! Criteria for string rewriting, where each side of a rule is a word of unary symbols.

mod sweep;
mod windows;

use crate::engine::{Kind, Method, search};

pub(crate) const METHODS: &[Method] = &[
    Method::new(
        "string-windows",
        "for strings that keep their length: derived rules are complete on the long ones",
        search!(windows::prove),
    )
    .runs_as(Kind::Search, 2)
    .without_cpf(),
    Method::new(
        "sweep",
        "one pass rewrites convertible strings to the same",
        search!(sweep::prove),
    )
    .runs_as(Kind::Search, 2)
    .without_cpf(),
];
