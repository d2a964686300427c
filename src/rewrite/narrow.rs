//! Narrowing: the ways to instantiate a term so that a subterm becomes an instance of a pattern.
//!
//! With left sides as patterns it finds steps from instances of the term, and with
//! right sides steps to them (after Hullot 1980).

use super::index::Index;
use super::{MAX_SIZE, unify};
use crate::engine::{Attempt, Context, require};
use crate::term::{Occurrences, Position, Substitution, Term, Terms};

/// Patterns, each with a value of the caller's. The caller keeps their variables apart from a term's.
pub(crate) struct Narrower<T>(Index<T>);

/// A most general unifier of a pattern and the subterm at `position`, which is no variable.
pub(crate) struct Narrowing<T> {
    pub(crate) position: Position,
    pub(crate) unifier: Substitution,
    pub(crate) value: T,
}

impl<T: Clone> Narrower<T> {
    pub(crate) fn new(terms: &Terms, patterns: Vec<(Term, T)>) -> Self {
        Self(Index::new(terms, patterns))
    }

    /// The narrowings at all positions, outermost first.
    pub(crate) fn anywhere(&self, context: &mut Context, term: Term) -> Attempt<Vec<Narrowing<T>>> {
        require(context.terms.size(term) <= MAX_SIZE)?;
        let mut found = Vec::new();
        let mut occurrences = Occurrences::of(term);
        while let Some(subterm) = occurrences.next(context.terms) {
            self.add(context, subterm, occurrences.position(), &mut found)?;
        }
        Ok(found)
    }

    pub(crate) fn at_root(&self, context: &mut Context, term: Term) -> Attempt<Vec<Narrowing<T>>> {
        let mut found = Vec::new();
        self.add(context, term, &Position::root(), &mut found).map(|()| found)
    }

    fn add(
        &self,
        context: &mut Context,
        subterm: Term,
        position: &Position,
        found: &mut Vec<Narrowing<T>>,
    ) -> Attempt<()> {
        if context.terms.is_variable(subterm) {
            return Ok(());
        }
        for (index, (pattern, value)) in self.0.unifying(context.terms, subterm).enumerate() {
            if index % 16 == 0 {
                let each = size_of::<Narrowing<T>>() + 4 * position.0.len();
                context.budget.afford(context.terms.bytes() + found.len() * each)?;
            }
            if let Some(unifier) = unify(context.terms, *pattern, subterm) {
                found.push(Narrowing { position: position.clone(), unifier, value: value.clone() });
            }
        }
        Ok(())
    }
}
