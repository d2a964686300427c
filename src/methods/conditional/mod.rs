//! Confluence of conditional systems. `docs/methods/conditional.md` has the theorems.
//!
//! The forks also serve systems with a replacement map.

mod forks;
mod reducts;
mod seeds;

use crate::engine::{Answers, Kind, Method, search};
use crate::goal::Property;

pub(crate) const METHODS: &[Method] = &[
    Method::new(
        "conditional-fork",
        "a fork with solved conditions, whose ends differ where no rewriting reaches",
        search!(forks::by_caps),
    )
    .answers(Answers::No, &[Property::Cr]),
    Method::new(
        "infeasible-join",
        "a fork with solved conditions, whose ends it is infeasible to join",
        search!(forks::by_infeasibility),
    )
    .answers(Answers::No, &[Property::Cr])
    .runs_as(Kind::Search, 4),
];
