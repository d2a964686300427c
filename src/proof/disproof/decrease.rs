//! An interpretation in which the greater end can only grow, and the other only shrink.

use crate::proof::termination::Interpretation;
use crate::proof::text::{row, words};

#[derive(Clone, Copy, Debug)]
pub(crate) enum End {
    Left,
    Right,
}
words!(End, Left = "left", Right = "right");

#[derive(Clone, Debug)]
pub(crate) struct Decrease {
    pub(crate) greater: End,
    pub(crate) interpretation: Interpretation,
}
row!(Decrease, "decrease", greater, interpretation);
