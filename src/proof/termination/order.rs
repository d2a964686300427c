//! Orders on terms, given by their parameters.
//!
//! The recursive path order (Dershowitz 1982; Kamin, Lévy 1980) compares root
//! symbols first. The Knuth-Bendix order (1970) compares weights first.

use super::Interpretation;
use crate::proof::text::{choice, row, words};
use crate::term::Symbol;

#[derive(Clone, Debug)]
pub(crate) enum Order {
    Path(PathOrder),
    KnuthBendix(KnuthBendixOrder),
    Interpretation(Interpretation),
}
choice!(Order, Path, KnuthBendix, Interpretation);

#[derive(Clone, Debug)]
pub(crate) struct PathOrder {
    pub(crate) ranks: Vec<Rank>,
}
row!(PathOrder, "path-order"; ranks);

/// A symbol's place in the precedence. Symbols of one level are equivalent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rank {
    pub(crate) symbol: Symbol,
    pub(crate) level: u64,
    pub(crate) status: Status,
}
row!(Rank, "rank", symbol, level, status);

/// How the arguments of equivalent symbols are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    FromLeft,
    FromRight,
    Multiset,
}
words!(Status, FromLeft = "left", FromRight = "right", Multiset = "multiset");

#[derive(Clone, Debug)]
pub(crate) struct KnuthBendixOrder {
    pub(crate) variable_weight: u64,
    pub(crate) weights: Vec<Weight>,
}
row!(KnuthBendixOrder, "knuth-bendix-order", variable_weight; weights);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Weight {
    pub(crate) symbol: Symbol,
    pub(crate) level: u64,
    pub(crate) weight: u64,
}
row!(Weight, "weight", symbol, level, weight);
