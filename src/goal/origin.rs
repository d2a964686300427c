//! Where each rule stands in its file, so that an answer can cite it.
//!
//! Cost: four bytes a rule, and its name if it has one. A look-up by rule is one pass over the
//! rules, which compares most of them by their sizes alone.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Problem;
use crate::term::{Condition, ConditionalRule, Head, Rule, Term, Terms};

/// The line on which a rule starts, counted from 1, and the name that the user gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin<'a> {
    pub(crate) line: usize,
    pub(crate) name: Option<&'a str>,
}

/// The origins of a list of rules.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origins {
    lines: Vec<u32>,
    /// The indices of the rules that have a name, ascending, each with the name's place in `text`.
    names: Vec<(usize, Range<usize>)>,
    text: String,
}

impl Origins {
    #[inline]
    pub(crate) fn push(&mut self, origin: Origin) {
        if let Some(name) = origin.name {
            let start = self.text.len();
            self.text += name;
            self.names.push((self.lines.len(), start..self.text.len()));
        }
        self.lines.push(origin.line as u32);
    }

    pub(crate) fn append(&mut self, other: &Origins) {
        (0..).map_while(|index| other.get(index)).for_each(|origin| self.push(origin));
    }

    pub(crate) fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    fn get(&self, index: usize) -> Option<Origin<'_>> {
        let line = *self.lines.get(index)? as usize;
        let named = self.names.binary_search_by_key(&index, |&(at, _)| at);
        Some(Origin { line, name: named.ok().map(|at| &self.text[self.names[at].1.clone()]) })
    }
}

impl Problem {
    /// The origin of the rule at `index`. The second system follows the first, and the equations
    /// for completion follow the rules.
    pub(crate) fn origin_at(&self, index: usize) -> Option<Origin<'_>> {
        self.origins.get(index)
    }

    /// The origin of `rule`, or else of the first rule that is a renaming of it.
    /// `terms` holds the problem's terms, and may hold more.
    pub(crate) fn origin(&self, terms: &Terms, rule: Rule) -> Option<Origin<'_>> {
        self.find_origin(terms, rule.sides(), &[])
    }

    /// Like [`Problem::origin`]. The conditions must agree too, in their order.
    pub(crate) fn conditional_origin(
        &self,
        terms: &Terms,
        rule: &ConditionalRule,
    ) -> Option<Origin<'_>> {
        self.find_origin(terms, [rule.lhs, rule.rhs], &rule.conditions)
    }

    fn find_origin(
        &self,
        terms: &Terms,
        sides: [Term; 2],
        conditions: &[Condition],
    ) -> Option<Origin<'_>> {
        let all = |sides: [Term; 2], conditions: &[Condition]| -> Vec<Term> {
            sides.into_iter().chain(conditions.iter().flat_map(|it| it.sides())).collect()
        };
        let outline = |sides: [Term; 2]| (terms.head(sides[0]), sides.map(|it| terms.size(it)));
        let is_renaming = |(other, theirs): ([Term; 2], &[Condition])| {
            (outline(other), theirs.len()) == (outline(sides), conditions.len())
                && are_variants(terms, all(sides, conditions), all(other, theirs))
        };
        let rules = || self.contents.rules_with_conditions();
        let same = rules().position(|rule| rule == (sides, conditions));
        self.origin_at(same.or_else(|| rules().position(is_renaming))?)
    }
}

/// Whether a renaming turns one list of terms into another of the same length.
fn are_variants(terms: &Terms, these: Vec<Term>, those: Vec<Term>) -> bool {
    let (mut forth, mut back) = (FxHashMap::default(), FxHashMap::default());
    let mut pending: Vec<_> = these.into_iter().zip(those).collect();
    while let Some((this, that)) = pending.pop() {
        // A renaming pairs the subterms one to one.
        match (forth.insert(this, that), back.insert(that, this)) {
            (None, None) => {}
            (Some(partner), _) if partner == that => continue,
            _ => return false,
        }
        match (terms.head(this), terms.head(that)) {
            (Head::Variable(_), Head::Variable(_)) => {}
            (one, other) if one == other => {
                let [these, those] = [this, that].map(|it| terms.arguments(it).iter().copied());
                pending.extend(these.zip(those));
            }
            _ => return false,
        }
    }
    true
}
