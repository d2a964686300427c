//! Critical peaks, straight from their definition.

use std::cell::RefCell;

use super::Trie;
use super::trie::Offered;
use crate::check::{Checked, Checker};
use crate::term::{BlindCopies, Occurrences, Position, Rule, Term, Variable};

/// `left <- source -> right`, by `inner` at `position` and by `outer` at the root.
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
    rules: &'a [Rule],
    pub(in crate::check) trie: Trie<'a>,
    /// Any of these tries would do for any question. Some are just quicker.
    copies: RefCell<BlindCopies<Trie<'a>>>,
    /// No outer rule has this variable or a later one.
    first: Variable,
}

impl InnerRules<'_> {
    /// Some of the rules, among which are all whose left side has a common instance with `term`.
    fn may_unify(&self, checker: &mut Checker, term: Term) -> Checked<Offered> {
        let mut copies = self.copies.borrow_mut();
        if let Some(copy) = copies.suiting(&checker.terms, term) {
            return copy.may_unify(checker, term);
        }
        let before = checker.work_left();
        let offered = self.trie.may_unify(checker, term)?;
        let work = before - checker.work_left();
        if let Some(blind_spots) = copies.note(&checker.terms, term, work, offered.len()) {
            let copy = Trie::masked(checker, self.rules, term)?;
            copies.add(blind_spots, copy);
        }
        Ok(offered)
    }
}

impl Checker {
    /// All overlaps of a rule of `inner` into a rule of `outer`, trivial ones included.
    /// They are in canonical form.
    pub(in crate::check) fn peaks(&mut self, inner: &[Rule], outer: &[Rule]) -> Checked<Vec<Peak>> {
        let inner = self.inner_rules(inner, outer)?;
        let mut peaks = Vec::new();
        for &outer in outer {
            for peak in self.peaks_with(&inner, outer, |_| true)? {
                peaks.push(self.in_canonical_form(peak));
            }
        }
        Ok(peaks)
    }

    /// The peak with its terms in canonical form, as the tuple `[source, left, right]`.
    /// Peaks that differ by a renaming then share what is noted of their terms.
    pub(in crate::check) fn in_canonical_form(&mut self, peak: Peak) -> Peak {
        let [source, left, right] = self.terms.canonical([peak.source, peak.left, peak.right]);
        Peak { source, left, right, ..peak }
    }

    pub(in crate::check) fn inner_rules<'a>(
        &mut self,
        inner: &'a [Rule],
        outer: &[Rule],
    ) -> Checked<InnerRules<'a>> {
        let first = self.terms.variable_above(outer.iter().flat_map(|rule| rule.sides()));
        let copies = RefCell::new(BlindCopies::new(inner.len()));
        Ok(InnerRules { rules: inner, trie: Trie::of(self, inner)?, copies, first })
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
            for inner in rules.may_unify(self, subterm)? {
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
                self.spend(100)?;
                peaks.push(Peak { source, left, right, position, inner, outer });
            }
        }
        Ok(peaks)
    }
}
