//! Methods that change or split a system and ask again, and criteria that need no left-linearity.

mod attachment;
mod candidates;
pub(crate) mod completion;
mod derived;
pub(crate) mod lemmas;
pub(crate) mod neighbourhood;
mod nonlinear;
mod quasi_left_linear;
mod redundant;
mod sorts;
#[cfg(test)]
mod tests;
mod variant;

use crate::method::{Answers, Attempt, Context, Kind, Method};
use crate::term::{Goal, Property};

const fn criterion(
    name: &'static str,
    about: &'static str,
    run: fn(Goal, &mut Context) -> Attempt,
) -> Method {
    let (properties, answers) = (&[Property::Cr], Answers::Yes);
    Method { name, about, properties, answers, kind: Kind::Quick, cpf: false, share: 2, run }
}

pub(crate) const METHODS: &[Method] = &[
    criterion(
        "simple-right-linear",
        "no overlaps, and no repeated variable occurs on a right side",
        nonlinear::simple_right_linear,
    ),
    criterion(
        "weakly-shallow",
        "no overlaps, and defined symbols only at roots and in ground terms",
        nonlinear::weakly_shallow,
    ),
    criterion(
        "depth-preserving",
        "no overlaps, and no rule moves a variable down",
        nonlinear::depth_preserving,
    ),
    criterion(
        "shallow",
        "trivial overlaps, and variables only just below roots",
        nonlinear::shallow,
    ),
    Method {
        kind: Kind::Search,
        ..criterion(
            "quasi-left-linear",
            "repeated variables stand only for data whose rules terminate",
            quasi_left_linear::prove,
        )
    },
    Method {
        name: "sorts",
        about: "split the system by its signature and by sorts",
        properties: &[Property::Cr],
        answers: Answers::Both,
        kind: Kind::Recursive,
        cpf: true,
        share: 8,
        run: sorts::many_sorted,
    },
    Method {
        name: "ordered-sorts",
        about: "split the system further by sorts with an order",
        properties: &[Property::Cr],
        answers: Answers::Yes,
        kind: Kind::Recursive,
        cpf: false,
        share: 4,
        run: sorts::order_sorted,
    },
    Method {
        name: "derived-completion",
        about: "complete the system with rules that are its own derivations",
        properties: &[Property::Cr],
        answers: Answers::Yes,
        kind: Kind::Recursive,
        cpf: true,
        share: 6,
        run: derived::prove,
    },
    Method {
        name: "redundant-rules",
        about: "add rules that are derivations, and remove rules that are conversions",
        properties: &[Property::Cr, Property::Com],
        answers: Answers::Both,
        kind: Kind::Recursive,
        cpf: true,
        share: 8,
        run: redundant::prove,
    },
];
