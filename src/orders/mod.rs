//! Reduction orders, and the search for one that orients given rules.

mod guess;
mod interpretation;
mod knuth_bendix_formula;
mod knuth_bendix_order;
mod memory;
mod orient;
mod path_order;

pub(crate) use guess::read_off;
pub(crate) use knuth_bendix_order::KnuthBendixParameters;
pub(crate) use orient::{Demand, GUESSES, Shape, interpret, searches};
