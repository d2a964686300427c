//! The rules that a subterm may overlap.

use smallvec::SmallVec;

use super::{Index, clash, wildcard};
use crate::term::{BlindCopies, Position, Rule, Term, Terms, meter};

type Places = SmallVec<[usize; 4]>;

pub(super) struct Partners<'a> {
    rules: &'a [Rule],
    /// The places of the rules, by their left sides.
    index: Index<usize>,
    copies: BlindCopies<Index<usize>>,
}

impl<'a> Partners<'a> {
    /// A rule whose left side is a variable is left out.
    pub(super) fn new(terms: &mut Terms, rules: &'a [Rule]) -> Self {
        Self { rules, index: index(terms, rules, &[]), copies: BlindCopies::new(rules.len()) }
    }

    /// The places of some rules, in order, among which are all whose left side unifies with `term`.
    pub(super) fn of(&mut self, terms: &mut Terms, term: Term) -> Places {
        let ask = |index: &Index<usize>| index.unifying(terms, term).map(|it| it.1).collect();
        if let Some(copy) = self.copies.suiting(terms, term) {
            return ask(copy);
        }
        let before = meter::reading();
        let mut places: Places = ask(&self.index);
        // The index tests a leaf no further, so only this shows which work was wasted.
        if places.spilled() {
            places.retain(|&mut place| !clash(terms, self.rules[place].lhs, term));
        }
        let work = (meter::reading() - before) as usize;
        if let Some(blind_spots) = self.copies.note(terms, term, work, places.len()) {
            let copy = index(terms, self.rules, &blind_spots);
            self.copies.add(blind_spots, copy);
        }
        places
    }
}

fn index(terms: &mut Terms, rules: &[Rule], blind_spots: &[Position]) -> Index<usize> {
    let mut entries = Vec::with_capacity(rules.len());
    for (place, rule) in rules.iter().enumerate() {
        if !terms.is_variable(rule.lhs) {
            entries.push((blinded(terms, rule.lhs, blind_spots), place));
        }
    }
    Index::new(terms, entries)
}

/// `pattern` with a variable at each of the `blind_spots` that it has.
fn blinded(terms: &mut Terms, pattern: Term, blind_spots: &[Position]) -> Term {
    blind_spots.iter().fold(pattern, |pattern, spot| {
        let hole = wildcard(terms);
        terms.replace(pattern, spot, hole).unwrap_or(pattern)
    })
}
