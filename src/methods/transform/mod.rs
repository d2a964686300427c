//! Methods that change or split a system, and ask again.

mod candidates;
mod derived;
mod redundant;
mod roles;
mod sorts;
mod theory;
mod variant;

use crate::engine::{Answers, Kind, Method, search};
use crate::goal::Property;

pub(crate) const METHODS: &[Method] = &[
    Method::new(
        "empty-system",
        "a system with no rules commutes with any other",
        search!(roles::empty_system),
    )
    .answers(Answers::Yes, &[Property::Com])
    .runs_as(Kind::Quick, 1)
    .without_cpf(),
    Method::new(
        "same-systems",
        "commutation of a system with itself is confluence",
        search!(roles::same_systems),
    )
    .answers(Answers::Both, &[Property::Com])
    .runs_as(Kind::Recursive, 32),
    Method::new(
        "sorts",
        "split the system by its signature and by sorts",
        search!(sorts::many_sorted),
    )
    .answers(Answers::Both, &[Property::Cr])
    .runs_as(Kind::Recursive, 32)
    .splitting(),
    Method::new(
        "ordered-sorts",
        "split the system further by sorts with an order",
        search!(sorts::order_sorted),
    )
    .runs_as(Kind::Recursive, 4)
    .without_cpf(),
    Method::new(
        "equations-as-rules",
        "add the equations of a theory as rules in both directions, and ask again",
        search!(theory::prove),
    )
    .answers(Answers::Both, &[Property::Cr])
    .runs_as(Kind::Recursive, 64)
    .without_cpf(),
    Method::new(
        "derived-completion",
        "complete the system with rules that are its own derivations",
        search!(derived::prove),
    )
    .runs_as(Kind::Recursive, 6),
    Method::new(
        "redundant-rules",
        "add rules that are derivations, and remove rules that are conversions",
        search!(redundant::prove),
    )
    .answers(Answers::Both, &[Property::Cr, Property::Com])
    .runs_as(Kind::Recursive, 8),
];
