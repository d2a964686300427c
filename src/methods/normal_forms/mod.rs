//! NFP, UNC and UNR of systems with variables.
//!
//! Variables are normal forms, and a new symbol can destroy NFP and UNR. So every term here is
//! made of variables and of the problem's own symbols.

mod completion;
mod dead_ends;
mod few;
mod linearisation;
mod parts;
mod seeds;
#[cfg(test)]
mod tests;
mod witness;

use crate::engine::{Answers, Kind, Method, search};
use crate::goal::Property;

pub(crate) const METHODS: &[Method] = &[
    Method::new(
        "few-normal-forms",
        "steps lead to no normal form, or to finitely many",
        search!(few::prove),
    )
    .answers(Answers::Yes, &[Property::Nfp, Property::Unc, Property::Unr])
    .without_cpf(),
    Method::new(
        "conditional-linearisation",
        "weakly orthogonal once repeated variables are told apart",
        search!(linearisation::prove),
    )
    .answers(Answers::Yes, &[Property::Unc])
    .without_cpf(),
    Method::new(
        "normal-form-fork",
        "a term that rewrites to two normal forms",
        search!(witness::fork),
    )
    .answers(Answers::No, &[Property::Unr])
    .runs_as(Kind::Search, 2)
    .without_cpf(),
    Method::new(
        "normal-form-conversion",
        "a conversion between two normal forms",
        search!(witness::conversion),
    )
    .answers(Answers::No, &[Property::Unc])
    .runs_as(Kind::Search, 1)
    .without_cpf(),
    Method::new(
        "unreachable-normal-form",
        "a term that is convertible to a normal form and never reaches it",
        search!(witness::unreachable),
    )
    .answers(Answers::No, &[Property::Nfp])
    .runs_as(Kind::Search, 2)
    .without_cpf(),
    Method::new(
        "disjoint-parts",
        "split into parts that share no symbol, for NFP, UNC and UNR",
        search!(parts::prove),
    )
    .answers(Answers::Both, &[Property::Nfp, Property::Unc, Property::Unr])
    .runs_as(Kind::Recursive, 12)
    .splitting()
    .without_cpf(),
    Method::new(
        "dead-ends",
        "leave out the rules after which no normal form can be reached",
        search!(dead_ends::prove),
    )
    .answers(Answers::Yes, &[Property::Nfp, Property::Unc, Property::Unr])
    .runs_as(Kind::Recursive, 8)
    .without_cpf(),
    Method::new(
        "unc-completion",
        "completion that keeps the conversions and the normal forms",
        search!(completion::prove),
    )
    .answers(Answers::Both, &[Property::Unc])
    .runs_as(Kind::Recursive, 4)
    .without_cpf(),
];
