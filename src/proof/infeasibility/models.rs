//! Interpretations in which the rules hold and the query fails.

use crate::proof::Direction;
use crate::proof::disproof::{Element, Operation};
use crate::proof::termination::Order;
use crate::proof::text::{record, row, words};
use crate::term::Symbol;

/// A finite algebra with a quasi-order in which no step goes up.
#[derive(Clone, Debug)]
pub(crate) struct FiniteModel {
    pub(crate) size: usize,
    pub(crate) operations: Vec<Operation>,
    /// The pairs of different elements of which the first is at least the second.
    pub(crate) order: Vec<(Element, Element)>,
}
record!(FiniteModel, "finite-model", size = "size", operations = "operations", order = "order");

/// What steps do to the value of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trend {
    Falling,
    Rising,
    Constant,
}
words!(Trend, Falling = ">=", Rising = "<=", Constant = "=");

/// Linear maps on the natural numbers. Each condition gives inequalities, which are added up.
#[derive(Clone, Debug)]
pub(crate) struct LinearModel {
    pub(crate) trend: Trend,
    pub(crate) maps: Vec<LinearMap>,
    /// For each rule, one sum for each inequality that the rule has to satisfy.
    pub(crate) rules: Vec<Vec<Sum>>,
    /// How often each inequality of the query is taken, for a sum that is absurd.
    pub(crate) query: Vec<u64>,
}
record!(
    LinearModel,
    "linear-model",
    trend = "trend",
    maps = "maps",
    rules = "rules",
    query = "query"
);

#[derive(Clone, Debug)]
pub(crate) struct LinearMap {
    pub(crate) symbol: Symbol,
    pub(crate) constant: u64,
    /// One for each argument.
    pub(crate) coefficients: Vec<u64>,
}
row!(LinearMap, "map", symbol, constant; coefficients);

/// A sum of the inequalities of a rule's conditions. It is absurd, or implies the rule's own.
#[derive(Clone, Debug)]
pub(crate) struct Sum {
    pub(crate) is_absurd: bool,
    pub(crate) multiples: Vec<u64>,
}
row!(Sum, "sum", is_absurd; multiples);

/// No rule increases, and the target of a condition is above its source. Backward, the reverse.
#[derive(Clone, Debug)]
pub(crate) struct CoRewritePair {
    pub(crate) condition: usize,
    pub(crate) direction: Direction,
    pub(crate) order: Order,
}
row!(CoRewritePair, "co-rewrite-pair", condition, direction, order);
