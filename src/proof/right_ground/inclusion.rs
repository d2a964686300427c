//! A property holds, as no pair of terms that its premise relates fails to join.

use super::{Facts, Mode, Side};
use crate::goal::Joinability;
use crate::proof::text::{record, row};
use crate::proof::{Argument, Verdict};
use crate::term::Term;

#[derive(Clone, Debug)]
pub(crate) struct Inclusion {
    /// Bounds joinability from below.
    pub(crate) derived: Vec<Facts>,
    /// Bounds the premise from above.
    pub(crate) closed: Vec<Facts>,
    pub(crate) samples: Vec<Samples>,
    pub(crate) pairs: Vec<Pairs>,
}
record!(
    Inclusion,
    "right-ground-inclusion",
    derived = "derived",
    closed = "closed",
    samples = "samples",
    pairs = "pairs"
);

/// Every term of a language of the premise joins with all that one of these terms joins with
/// by a step at the root, in every context.
#[derive(Clone, Debug)]
pub(crate) struct Samples {
    pub(crate) side: Side,
    pub(crate) language: (Mode, Term),
    pub(crate) terms: Vec<Term>,
}
row!(Samples, "samples", side, language; terms);

/// Likewise for the pairs from two languages that do not join.
#[derive(Clone, Debug)]
pub(crate) struct Pairs {
    pub(crate) left: (Mode, Term),
    pub(crate) right: (Mode, Term),
    pub(crate) pairs: Vec<(Term, Term)>,
}
row!(Pairs, "apart", left, right; pairs);

impl Argument for Inclusion {
    type Goal<'a> = Joinability<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
