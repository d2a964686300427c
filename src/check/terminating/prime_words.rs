//! The prime critical pairs of a string system, whose words are read from the root down.
//!
//! A step at the start of a word is set against just two others: the step by the shortest left
//! side at the start, and the one whose redex ends first among those that start later. Where
//! several end there, the shortest counts. `docs/methods/large.md` shows that this is enough.

use crate::check::plain::{Node, Trie};
use crate::check::{Checked, Checker};
use crate::term::{Rule, Symbol, Term, Terms, Variable};

/// The left sides that are being read, oldest first: where each started, and how far it has got.
type Open = Vec<(usize, Node)>;

/// Whether all sides are unary symbols over a variable.
pub(super) fn is_string_system(checker: &mut Checker, rules: &[Rule]) -> Checked<bool> {
    for side in rules.iter().flat_map(|rule| rule.sides()) {
        let length = letters(&checker.terms, side).len();
        checker.spend(length)?;
        if checker.terms.is_ground(side) || checker.terms.size(side) != length + 1 {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Gives the ends of each prime pair to `join`. Left sides may be equal up to renaming.
pub(super) fn each_pair(
    checker: &mut Checker,
    rules: &[Rule],
    mut join: impl FnMut(&mut Checker, [Term; 2]) -> Checked,
) -> Checked {
    let trie = Trie::reading(checker, rules, usize::MAX, None)?;
    let rule_at = |node| trie.first_rule(trie.child(node, None)?);
    for &outer in rules {
        let mut word = letters(&checker.terms, outer.lhs);
        let length = word.len();
        let mut peak = |checker: &mut Checker, word: &[Symbol], start, inner| {
            let left = rewritten(checker, word, start, inner)?;
            let right = rewritten(checker, word, 0, outer)?;
            join(checker, [left, right])
        };
        let mut node = Trie::ROOT;
        let shortest = word.iter().find_map(|&letter| {
            node = trie.child(node, Some(letter))?;
            rule_at(node)
        });
        if let Some(inner) = shortest.filter(|&inner| inner != outer) {
            peak(checker, &word, 0, inner)?;
        }

        // Depth first: a place in the word, the letter to put there, and what is open before it.
        let mut pending: Vec<(usize, Symbol, Open)> = Vec::new();
        pending.extend(word.get(1).map(|&second| (1, second, Open::new())));
        while let Some((place, letter, mut open)) = pending.pop() {
            checker.spend(5 + open.len())?;
            if place >= length {
                word.truncate(place);
                word.push(letter);
            }
            open.push((place, Trie::ROOT));
            let advance = |(start, node)| Some((start, trie.child(node, Some(letter))?));
            let open: Open = open.into_iter().filter_map(advance).collect();
            match open.iter().rev().find_map(|&(start, node)| Some((start, rule_at(node)?))) {
                Some((start, inner)) if start < length => peak(checker, &word, start, inner)?,
                Some(_) => {}
                None if place + 1 < length => pending.push((place + 1, word[place + 1], open)),
                None => {
                    // After any other letter, no later redex overlaps the outer one.
                    let overlapping = open.iter().filter(|&&(start, _)| start < length);
                    let children = overlapping.flat_map(|&(_, node)| trie.children(node));
                    let mut next: Vec<Symbol> = children.map(|&(letter, _)| letter).collect();
                    checker.spend(next.len() * (1 + open.len()))?;
                    next.sort_unstable();
                    next.dedup();
                    pending.extend(next.into_iter().map(|next| (place + 1, next, open.clone())));
                }
            }
        }
    }
    Ok(())
}

/// The unary symbols from the root down.
fn letters(terms: &Terms, mut term: Term) -> Vec<Symbol> {
    let mut letters = Vec::new();
    while let (Some(letter), &[below]) = (terms.root(term), terms.arguments(term)) {
        letters.push(letter);
        term = below;
    }
    letters
}

/// The result of applying `rule` after `start` letters of `word`.
fn rewritten(checker: &mut Checker, word: &[Symbol], start: usize, rule: Rule) -> Checked<Term> {
    let [lhs, rhs] = rule.sides().map(|side| letters(&checker.terms, side));
    let result = [&word[..start], &rhs, &word[start + lhs.len()..]].concat();
    checker.spend(5 * result.len() + lhs.len())?;
    let variable = checker.terms.variable(Variable::new(0));
    Ok(result.iter().rfold(variable, |below, &letter| checker.terms.apply(letter, &[below])))
}
