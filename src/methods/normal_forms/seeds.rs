//! The terms from which a counterexample may start.
//!
//! The critical sources of forks come first. Then the derived ones take turns with all terms, as a
//! counterexample may need a symbol that only stops a rule from applying.

use crate::engine::{Attempt, Context, GaveUp};
use crate::rewrite::{AllTerms, Graph, Rewriter, Sources};
use crate::term::{Rule, Term};

pub(super) struct Seeds {
    sources: Sources,
    graph: Graph,
    all: AllTerms,
    /// Whether the last seed was a source, with no critical one left.
    is_turn_of_all: bool,
}

impl Seeds {
    /// Sources are derived from the terms that `stepper` reaches.
    pub(super) fn new(context: &mut Context, rules: &[Rule], stepper: &Rewriter) -> Attempt<Self> {
        Ok(Self {
            sources: Sources::new(context, rules)?,
            graph: Graph::of(stepper.clone()),
            all: AllTerms::new(context.terms),
            is_turn_of_all: false,
        })
    }

    /// `Hopeless` for orthogonal rules, which have all three properties.
    pub(super) fn next(&mut self, context: &mut Context) -> Attempt<Term> {
        if std::mem::take(&mut self.is_turn_of_all)
            && let Some(term) = self.all.next(context)?
        {
            return Ok(term);
        }
        match self.sources.next(context, std::slice::from_mut(&mut self.graph)) {
            Ok((source, has_critical)) => {
                self.is_turn_of_all = !has_critical;
                Ok(source)
            }
            Err(GaveUp::Exhausted) => self.all.next(context)?.ok_or(GaveUp::Exhausted),
            Err(why) => Err(why),
        }
    }
}
