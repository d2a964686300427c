//! Interpretations of symbols as polynomial maps on vectors of natural numbers.
//!
//! Dimension 1 gives polynomial interpretations (Lankford 1979), and degree 1
//! gives matrix interpretations (Endrullis, Waldmann, Zantema 2008). One vector
//! is above another if its first component is greater and no other is smaller.

use crate::proof::text::row;
use crate::term::Symbol;

#[derive(Clone, Debug)]
pub(crate) struct Interpretation {
    pub(crate) dimension: usize,
    pub(crate) meanings: Vec<Meaning>,
}
row!(Interpretation, "interpretation", dimension; meanings);

/// For each component of the result, a sum of monomials.
#[derive(Clone, Debug)]
pub(crate) struct Meaning {
    pub(crate) symbol: Symbol,
    pub(crate) components: Vec<Vec<Monomial>>,
}
row!(Meaning, "map", symbol; components);

#[derive(Clone, Debug)]
pub(crate) struct Monomial {
    pub(crate) coefficient: u64,
    /// Each factor is an argument and a component of it, both counted from 1.
    pub(crate) factors: Vec<(usize, usize)>,
}
row!(Monomial, "*", coefficient; factors);
