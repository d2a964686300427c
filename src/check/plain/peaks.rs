//! Critical peaks, straight from their definition.

use itertools::Itertools;

use crate::check::{Checked, Checker};
use crate::term::{Occurrences, Position, Rule, Term};

/// `left <- source -> right`, by `inner` at `position` and by `outer` at the root.
/// The three terms are in canonical form, as the tuple `[source, left, right]`.
#[derive(Clone, Debug)]
pub(in crate::check) struct Peak {
    pub(in crate::check) source: Term,
    pub(in crate::check) left: Term,
    pub(in crate::check) right: Term,
    pub(in crate::check) position: Position,
    pub(in crate::check) inner: Rule,
    pub(in crate::check) outer: Rule,
}

impl Checker {
    /// All overlaps of a rule of `inner` into a rule of `outer`, trivial ones included.
    pub(in crate::check) fn peaks(&mut self, inner: &[Rule], outer: &[Rule]) -> Checked<Vec<Peak>> {
        let first = self.terms.variable_above(outer.iter().flat_map(|rule| rule.sides()));
        let copies = inner.iter().map(|&rule| {
            (self.terms.head(rule.lhs), (rule, rule.renamed_from(&mut self.terms, first)))
        });
        let by_root = copies.into_group_map();
        let mut peaks = Vec::new();
        for &outer in outer {
            let mut occurrences = Occurrences::of(outer.lhs);
            while let Some(subterm) = occurrences.next(&self.terms) {
                self.spend(5)?;
                // Left sides are no variables, so this also skips the variable positions.
                for &(inner, copy) in by_root.get(&self.terms.head(subterm)).into_iter().flatten() {
                    if self.clash(copy.lhs, subterm)? {
                        continue;
                    }
                    let Some(unifier) = self.unify(&[(copy.lhs, subterm)])? else { continue };
                    let position = occurrences.position().clone();
                    let source = self.instance(outer.lhs, &unifier)?;
                    let right = self.instance(outer.rhs, &unifier)?;
                    let contractum = self.instance(copy.rhs, &unifier)?;
                    let left = self
                        .terms
                        .replace(source, &position, contractum)
                        .expect("instances keep positions");
                    let [source, left, right] = self.terms.canonical([source, left, right]);
                    self.spend(100)?;
                    peaks.push(Peak { source, left, right, position, inner, outer });
                }
            }
        }
        Ok(peaks)
    }
}
