//! Criteria that need no left-linearity.

mod quasi_left_linear;
mod shapes;
mod weights;

use crate::engine::{Kind, Method, search};

pub(crate) const METHODS: &[Method] = &[
    Method::new(
        "simple-right-linear",
        "no overlaps, and no repeated variable occurs on a right side",
        search!(shapes::simple_right_linear),
    )
    .without_cpf(),
    Method::new(
        "weakly-shallow",
        "no overlaps, and defined symbols only at roots and in ground terms",
        search!(shapes::weakly_shallow),
    )
    .without_cpf(),
    Method::new(
        "depth-preserving",
        "no overlaps, and no rule moves a variable down",
        search!(shapes::depth_preserving),
    )
    .without_cpf(),
    Method::new(
        "shallow",
        "trivial overlaps, and variables only just below roots",
        search!(shapes::shallow),
    )
    .without_cpf(),
    Method::new(
        "quasi-left-linear",
        "repeated variables stand only for data whose rules terminate",
        search!(quasi_left_linear::prove),
    )
    .runs_as(Kind::Search, 2)
    .without_cpf(),
];
