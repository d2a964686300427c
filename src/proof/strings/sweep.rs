//! Proof steps for string rewriting, where each side of a rule is a *word*: a tower of
//! unary symbols, its letters, over a variable.

use crate::goal::Confluence;
use crate::proof::text::{record, row};
use crate::proof::{Argument, Conversion, Verdict};

/// A deterministic transducer that rewrites a word in one pass, from the root down.
/// Its states are words that it has read and not yet passed on; the first is the empty one.
#[derive(Clone, Debug)]
pub(crate) struct Sweep {
    pub(crate) moves: Vec<Move>,
}
record!(Sweep, "sweep", moves = "moves");

/// A derivation from a state and the next letter. So many letters of its end are
/// passed on, and the rest is the next state.
#[derive(Clone, Debug)]
pub(crate) struct Move {
    pub(crate) passed: usize,
    pub(crate) derivation: Conversion,
}
row!(Move, "move", passed, derivation);

impl Argument for Sweep {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
