//! Reasons that describe the reducts of each end by terms: itself, a list, or a pattern.

use crate::proof::text::{record, row};
use crate::term::Term;

/// The ends are normal forms, and differ.
#[derive(Clone, Debug)]
pub(crate) struct NormalForms {}
row!(NormalForms, "distinct-normal-forms");

/// Disjoint sets, one for each end, that hold it and are closed under its rules.
#[derive(Clone, Debug)]
pub(crate) struct FiniteReducts {
    pub(crate) left: Vec<Term>,
    pub(crate) right: Vec<Term>,
}
record!(FiniteReducts, "finite-reducts", left = "left", right = "right");

/// The `tcap` of each end. One variable stands in every hole, and holes are unrelated.
#[derive(Clone, Debug)]
pub(crate) struct Caps {
    pub(crate) left: Term,
    pub(crate) right: Term,
}
row!(Caps, "caps", left, right);
