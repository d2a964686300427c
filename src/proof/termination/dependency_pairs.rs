//! Proofs of termination by dependency pairs (Arts, Giesl 2000; Hirokawa, Middeldorp 2004).

use super::Order;
use crate::proof::text::{choice, record, row};
use crate::term::{Rule, Symbol};

#[derive(Clone, Debug)]
pub(crate) struct DependencyPairs {
    /// Defined symbols, each with the symbol that stands for it at the root of a pair.
    pub(crate) marks: Vec<(Symbol, Symbol)>,
    pub(crate) components: Vec<Component>,
}
record!(DependencyPairs, "dependency-pairs", marks = "marks", components = "components");

/// No pair can follow one of a later component. Without a reduction, nor one of its own.
#[derive(Clone, Debug)]
pub(crate) struct Component {
    pub(crate) pairs: Vec<Rule>,
    pub(crate) reduction: Option<Reduction>,
}
row!(Component, "component", pairs; reduction);

/// No pair increases `measure`, and `removed` decrease it. The others fall into `components`.
#[derive(Clone, Debug)]
pub(crate) struct Reduction {
    pub(crate) measure: Measure,
    pub(crate) removed: Vec<Rule>,
    pub(crate) components: Vec<Component>,
}
row!(Reduction, "reduce", measure, removed; components);

#[derive(Clone, Debug)]
pub(crate) enum Measure {
    Projection(Projection),
    Order(ReductionPair),
}
choice!(Measure, Projection, Order);

/// For each root an argument, counted from 1. Those are compared as subterms.
#[derive(Clone, Debug)]
pub(crate) struct Projection {
    pub(crate) arguments: Vec<(Symbol, usize)>,
}
row!(Projection, "projection"; arguments);

/// An order, in which the rules that can apply between two pairs do not increase.
#[derive(Clone, Debug)]
pub(crate) struct ReductionPair {
    pub(crate) order: Order,
    pub(crate) usable: Vec<Rule>,
}
record!(ReductionPair, "reduction-pair", order = "order", usable = "usable");
