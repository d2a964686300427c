//! A large problem in the [`Arrangement`] that suits passes over all its rules.
//!
//! Certificates name symbols and write rules out, so most fit both forms alike. But some steps
//! list something for each rule in turn, and those must be made and checked on the given form.

use super::{Contents, Origins, Problem};
use crate::term::Arrangement;

/// So many rules fit into the processor's cache in any order.
const FEW_RULES: usize = 4_096;

impl Problem {
    /// The same problem with its rules and symbols in another order, if that pays.
    pub(crate) fn arranged_if_large(&self) -> Option<Problem> {
        (self.rule_count() > FEW_RULES).then(|| self.arranged())?
    }

    /// Only a single plain system can be arranged.
    pub(crate) fn arranged(&self) -> Option<Problem> {
        let [rules] = self.contents.plain()? else { return None };
        let Arrangement { terms, rules, places } = Arrangement::of(&self.terms, rules);
        let mut origins = Origins::default();
        for origin in places.iter().map_while(|place| self.origin_at(place.index())) {
            origins.push(origin);
        }
        Some(Problem {
            terms,
            contents: Contents::Plain(vec![rules]),
            format: self.format,
            comments: self.comments.clone(),
            origins,
            notes: self.notes.clone(),
            warnings: self.warnings.clone(),
        })
    }
}
