//! A finite algebra with a quasi-order for each end, in which rewriting never goes up.

use crate::proof::text::{numbered, record, row};
use crate::term::{Symbol, id};

id! {
    /// An element of a finite algebra.
    Element
}
numbered!(Element);

/// The values of a symbol, for its tuples of arguments in lexicographic order.
#[derive(Clone, Debug)]
pub(crate) struct Operation {
    pub(crate) symbol: Symbol,
    pub(crate) values: Vec<Element>,
}
row!(Operation, "operation", symbol; values);

/// No element is at or below the first end in the order `left`, and the second in `right`.
#[derive(Clone, Debug)]
pub(crate) struct Algebra {
    pub(crate) size: usize,
    pub(crate) operations: Vec<Operation>,
    /// The pairs of different elements of which the first is at least the second.
    pub(crate) left: Vec<(Element, Element)>,
    pub(crate) right: Vec<(Element, Element)>,
}
record!(
    Algebra,
    "algebra",
    size = "size",
    operations = "operations",
    left = "left",
    right = "right"
);
