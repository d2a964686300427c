//! Critical peaks, straight from their definition.

use super::Trie;
use crate::check::{Checked, Checker};
use crate::term::{Occurrences, Position, Rule, Term, Variable};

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

/// Rules that are ready to be laid over some outer ones.
pub(in crate::check) struct InnerRules<'a> {
    pub(in crate::check) trie: Trie<'a>,
    /// No outer rule has this variable or a later one.
    first: Variable,
}

impl Checker {
    /// All overlaps of a rule of `inner` into a rule of `outer`, trivial ones included.
    pub(in crate::check) fn peaks(&mut self, inner: &[Rule], outer: &[Rule]) -> Checked<Vec<Peak>> {
        let inner = self.inner_rules(inner, outer)?;
        let mut peaks = Vec::new();
        for &outer in outer {
            peaks.extend(self.peaks_with(&inner, outer, |_| true)?);
        }
        Ok(peaks)
    }

    pub(in crate::check) fn inner_rules<'a>(
        &mut self,
        inner: &'a [Rule],
        outer: &[Rule],
    ) -> Checked<InnerRules<'a>> {
        let first = self.terms.variable_above(outer.iter().flat_map(|rule| rule.sides()));
        Ok(InnerRules { trie: Trie::of(self, inner)?, first })
    }

    /// The overlaps into one of the outer rules. At the root, only those of rules that are `wanted`.
    pub(in crate::check) fn peaks_with(
        &mut self,
        rules: &InnerRules,
        outer: Rule,
        wanted: impl Fn(Rule) -> bool,
    ) -> Checked<Vec<Peak>> {
        let mut peaks = Vec::new();
        let mut occurrences = Occurrences::of(outer.lhs);
        while let Some(subterm) = occurrences.next(&self.terms) {
            self.spend(5)?;
            if self.terms.is_variable(subterm) {
                continue;
            }
            for inner in rules.trie.may_unify(self, subterm)? {
                if occurrences.position().is_root() && !wanted(inner)
                    || self.clash(inner.lhs, subterm)?
                {
                    continue;
                }
                let renaming = self.terms.renaming(inner.sides(), rules.first);
                let lhs = self.instance(inner.lhs, &renaming)?;
                let Some(unifier) = self.unify(&[(lhs, subterm)])? else { continue };
                let position = occurrences.position().clone();
                let source = self.instance(outer.lhs, &unifier)?;
                let right = self.instance(outer.rhs, &unifier)?;
                let rhs = self.instance(inner.rhs, &renaming)?;
                let contractum = self.instance(rhs, &unifier)?;
                let left = self
                    .terms
                    .replace(source, &position, contractum)
                    .expect("instances keep positions");
                let [source, left, right] = self.terms.canonical([source, left, right]);
                self.spend(100)?;
                peaks.push(Peak { source, left, right, position, inner, outer });
            }
        }
        Ok(peaks)
    }
}
