//! The rules that a subterm may overlap.

use smallvec::SmallVec;

use super::{Rewriter, clash, wildcard};
use crate::term::{BlindCopies, Position, Rule, Term, Terms, meter};

type Places = SmallVec<[usize; 4]>;

pub(super) struct Partners<'a> {
    rules: &'a [Rule],
    /// Only the indexes of these are used.
    rewriter: Rewriter,
    copies: BlindCopies<Rewriter>,
}

impl<'a> Partners<'a> {
    /// `rewriter` must be that of `rules`.
    pub(super) fn new(rules: &'a [Rule], rewriter: &Rewriter) -> Self {
        Self { rules, rewriter: rewriter.clone(), copies: BlindCopies::new(rules.len()) }
    }

    /// The places of some rules, in order, among which are all whose left side unifies with `term`.
    pub(super) fn of(&mut self, terms: &mut Terms, term: Term) -> Places {
        let ask = |it: &Rewriter| {
            it.index.unifying(terms, term).map(|&(_, (_, place))| place as usize).collect()
        };
        if let Some(copy) = self.copies.suiting(terms, term) {
            return ask(copy);
        }
        let before = meter::reading();
        let mut places: Places = ask(&self.rewriter);
        // The index tests a leaf no further, so only this shows which work was wasted.
        if places.spilled() {
            places.retain(|&mut place| !clash(terms, self.rules[place].lhs, term));
        }
        let work = (meter::reading() - before) as usize;
        if let Some(blind_spots) = self.copies.note(terms, term, work, places.len()) {
            let copy = blind_copy(terms, self.rules, &blind_spots);
            self.copies.add(blind_spots, copy);
        }
        places
    }
}

fn blind_copy(terms: &mut Terms, rules: &[Rule], blind_spots: &[Position]) -> Rewriter {
    let general = |rule: &Rule| Rule::new(blinded(terms, rule.lhs, blind_spots), rule.rhs);
    let rules: Vec<Rule> = rules.iter().map(general).collect();
    Rewriter::new(terms, &rules)
}

/// `pattern` with a variable at each of the `blind_spots` that it has.
fn blinded(terms: &mut Terms, pattern: Term, blind_spots: &[Position]) -> Term {
    blind_spots.iter().fold(pattern, |pattern, spot| {
        let hole = wildcard(terms);
        terms.replace(pattern, spot, hole).unwrap_or(pattern)
    })
}
