//! Confluence of systems that have a reversible part, such as associativity and commutativity.
//!
//! The idea is the same throughout: among the steps that a system allows, find a way to take
//! convertible terms to the same result, up to steps that can be undone.

mod ac;
mod derived;
mod reversible;

use crate::engine::{Attempt, Context, Kind, Method, search};
use crate::goal::Confluence;
use crate::rewrite::from_both_ends;

pub(crate) const METHODS: &[Method] = &[
    Method::new(
        "modulo-ac",
        "Church-Rosser modulo associativity and commutativity",
        search!(ac::modulo_ac),
    )
    .runs_as(Kind::Search, 6)
    .without_cpf(),
    Method::new("completion", "a complete system of derived rules", search!(completion))
        .runs_as(Kind::Search, 4),
    Method::new(
        "reversible",
        "a terminating part and a reversible part",
        search!(reversible::prove),
    )
    .runs_as(Kind::Search, 3)
    .without_cpf(),
];

/// The result of an attempt that may fail on its own, unless the whole budget is spent.
fn unless_spent<T>(context: &Context, attempt: Attempt<T>) -> Attempt<Option<T>> {
    context.check().map(|()| attempt.ok())
}

fn completion(goal: Confluence, context: &mut Context) -> Attempt {
    derived::admit(goal, context)?;
    from_both_ends(goal, context, ac::completion)
}
