//! Termination as the user's question: YES by the termination prover, and NO by a loop.

use crate::engine::{Answers, Attempt, Context, Kind, Method, search};
use crate::goal::{Property, Termination};
use crate::proof::termination::Terminates;
use crate::termination;

pub(crate) const METHODS: &[Method] = &[
    Method::new(
        "loop",
        "a term rewrites to one that contains an instance of it",
        search!(disprove),
    )
    .answers(Answers::No, &[Property::Sn])
    .without_cpf(),
    Method::new("termination", "orders on terms, and dependency pairs", search!(prove))
        .answers(Answers::Yes, &[Property::Sn])
        .runs_as(Kind::Search, 6)
        .without_cpf(),
];

fn prove(goal: Termination, context: &mut Context) -> Attempt {
    Ok(Terminates { termination: termination::prove(context, goal)? }.into())
}

fn disprove(goal: Termination, context: &mut Context) -> Attempt {
    Ok(termination::derive_loop(context, goal.strict)?.into())
}
