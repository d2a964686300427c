//! Copies of an index that ignore some positions of their patterns.
//!
//! Where a question has a variable, an index has to follow every symbol that a pattern has there.
//! So each `f(x,a_i)` would visit each `f(b_j,c)`. A copy that is *blind* at the first argument
//! goes straight on to the second. It offers all that the index would, as its patterns are more
//! general.
//!
//! Cost: a copy is built only after questions of its shape have wasted as much as that takes.

use rustc_hash::FxHashMap;

use super::{Occurrences, Position, Term, Terms};

/// A question that wastes less work than this is not noted.
const NEGLIGIBLE: usize = 256;
/// About the work of filing one pattern.
const FILING: usize = 32;
/// Each copy takes as much memory as the index.
const MAX_COPIES: usize = 8;
/// A larger question has no shape, as finding it would cost too much.
const MAX_SIZE: usize = 64;

/// The positions of the variables of a question.
type Shape = Vec<Position>;

pub(crate) struct BlindCopies<Index> {
    patterns: usize,
    wasted: FxHashMap<Shape, usize>,
    copies: FxHashMap<Shape, Index>,
}

impl<Index> BlindCopies<Index> {
    /// For an index of so many patterns.
    pub(crate) fn new(patterns: usize) -> Self {
        Self { patterns, wasted: FxHashMap::default(), copies: FxHashMap::default() }
    }

    /// The copy that is blind just where `question` has variables, if that has been built.
    pub(crate) fn suiting(&self, terms: &Terms, question: Term) -> Option<&Index> {
        if self.copies.is_empty() { None } else { self.copies.get(&shape(terms, question)?) }
    }

    /// Notes the work that `question` took in the index, and how many patterns it found.
    /// Gives the blind spots of a copy that is due.
    pub(crate) fn note(
        &mut self,
        terms: &Terms,
        question: Term,
        work: usize,
        found: usize,
    ) -> Option<Shape> {
        let waste = work.saturating_sub(FILING.saturating_mul(found));
        if waste < NEGLIGIBLE || self.copies.len() == MAX_COPIES {
            return None;
        }
        let shape = shape(terms, question)?;
        let wasted = self.wasted.entry(shape.clone()).or_default();
        *wasted += waste;
        (*wasted / FILING > self.patterns).then_some(shape)
    }

    pub(crate) fn add(&mut self, blind_spots: Shape, copy: Index) {
        self.copies.insert(blind_spots, copy);
    }
}

fn shape(terms: &Terms, question: Term) -> Option<Shape> {
    (terms.size(question) <= MAX_SIZE).then_some(())?;
    let (mut shape, mut occurrences) = (Shape::new(), Occurrences::of(question));
    while let Some(subterm) = occurrences.next(terms) {
        shape.extend(terms.is_variable(subterm).then(|| occurrences.position().clone()));
    }
    Some(shape)
}
