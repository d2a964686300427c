//! Rewriting with a fixed set of rules.
//!
//! The rules are indexed by their left sides, so a subterm is matched against few of them.

use std::sync::Arc;

use super::index::Index;
use super::{MAX_SIZE, matches};
use crate::engine::{Attempt, Context, GaveUp};
use crate::proof::{Conversion, Direction, Step};
use crate::term::{Occurrences, Rule, Substitution, Term, Terms};

/// The right side and the place of each rule, under its left side.
pub(super) type RuleIndex = Index<(Term, u32)>;

#[derive(Clone, Debug)]
pub(crate) struct Rewriter {
    pub(super) index: Arc<RuleIndex>,
}

impl Default for Rewriter {
    /// The rewriter with no rules.
    fn default() -> Self {
        Self::new(&Terms::default(), &[])
    }
}

impl Rewriter {
    /// A rule whose left side is a variable is left out.
    pub(crate) fn new(terms: &Terms, rules: &[Rule]) -> Self {
        let proper = rules.iter().zip(0..).filter(|(rule, _)| !terms.is_variable(rule.lhs));
        let entries = proper.map(|(rule, place)| (rule.lhs, (rule.rhs, place)));
        Self { index: Arc::new(Index::new(terms, entries.collect())) }
    }

    /// The rules that apply at the root of `term`.
    pub(crate) fn redexes<'a>(
        &'a self,
        terms: &'a Terms,
        term: Term,
    ) -> impl Iterator<Item = (Rule, Substitution)> + 'a {
        let candidates = self.index.matching(terms, term);
        candidates.filter_map(move |&(lhs, (rhs, _))| {
            Some((Rule::new(lhs, rhs), matches(terms, lhs, term)?))
        })
    }

    pub(crate) fn is_normal(&self, terms: &Terms, term: Term) -> bool {
        terms
            .subterms([term])
            .into_iter()
            .all(|subterm| self.redexes(terms, subterm).next().is_none())
    }

    /// All steps from `term`, outermost first.
    pub(crate) fn steps(&self, context: &mut Context, term: Term) -> Attempt<Vec<Step>> {
        self.first_steps(context, term, usize::MAX)
    }

    /// The leftmost outermost step from `term`, unless that is a normal form.
    pub(crate) fn first_step(&self, context: &mut Context, term: Term) -> Attempt<Option<Step>> {
        Ok(self.first_steps(context, term, 1)?.pop())
    }

    /// Rewrites leftmost outermost to a normal form, in at most `limit` steps.
    pub(crate) fn normalize(
        &self,
        context: &mut Context,
        term: Term,
        limit: usize,
    ) -> Attempt<Conversion> {
        let mut derivation = Conversion::at(term);
        while let Some(step) = self.first_step(context, derivation.end())? {
            if derivation.steps.len() == limit {
                return Err(GaveUp::Exhausted);
            }
            derivation.steps.push(step);
        }
        Ok(derivation)
    }

    fn first_steps(&self, context: &mut Context, term: Term, limit: usize) -> Attempt<Vec<Step>> {
        context.check()?;
        if context.terms.size(term) > MAX_SIZE {
            return self.is_normal(context.terms, term).then(Vec::new).ok_or(GaveUp::Exhausted);
        }
        let mut steps = Vec::new();
        let mut occurrences = Occurrences::of(term);
        let mut redexes = Vec::new();
        while let Some(subterm) = occurrences.next(context.terms).filter(|_| steps.len() < limit) {
            redexes.extend(self.redexes(context.terms, subterm).take(limit - steps.len()));
            for (rule, matcher) in redexes.drain(..) {
                if steps.len() % 32 == 31 {
                    context.check()?;
                }
                let contractum = context.terms.substitute(rule.rhs, &matcher);
                let position = occurrences.position();
                let result = context
                    .terms
                    .replace(term, position, contractum)
                    .expect("the position is the term's own");
                steps.push(Step {
                    direction: Direction::Forward,
                    result,
                    position: position.clone(),
                    rule,
                });
            }
        }
        Ok(steps)
    }
}
