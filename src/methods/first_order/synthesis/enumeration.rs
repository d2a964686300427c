//! Lists the left-linear right-ground systems of one size, each once up to renaming.
//!
//! A rule is a list of tokens, its two sides in prefix notation. New symbols are numbered in the
//! order of their first occurrence, and rules come in order of size. Of the orders that this leaves
//! open only the least is kept. As each prefix of a least list is least, the others are cut off early.
//!
//! The recursion is as deep as the size.

use super::Space;
use super::renaming::is_least;
use crate::engine::Attempt;

/// The size of the smallest rule.
const TWO_CONSTANTS: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Token {
    Symbol {
        number: usize,
        arity: usize,
    },
    /// Left sides are linear, so a variable needs no name.
    Variable,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct DraftRule {
    pub(super) system: usize,
    pub(super) tokens: Vec<Token>,
}

/// A system in the making.
pub(super) struct Draft {
    pub(super) rules: Vec<DraftRule>,
    pub(super) arities: Vec<usize>,
    /// So many symbols were given. They keep their names.
    pub(super) given: usize,
}

/// Tells whether to go on.
type Visit<'a> = &'a mut dyn FnMut(&Draft) -> Attempt<bool>;

struct Enumeration<'a> {
    space: Space,
    system_count: usize,
    /// Just so many symbols are to be added to the given ones.
    new_symbols: usize,
    draft: Draft,
    visit: Visit<'a>,
    is_wanted: bool,
}

/// What the rule that is being written still needs.
#[derive(Clone, Copy)]
struct Needs {
    /// Terms, the right side among them until the left side is whole.
    terms: usize,
    tokens: usize,
    is_on_left: bool,
}

pub(super) fn each_system(
    space: Space,
    system_count: usize,
    arities: Vec<usize>,
    visit: Visit,
) -> Attempt<()> {
    let draft = Draft { rules: Vec::new(), given: arities.len(), arities };
    let mut enumeration =
        Enumeration { space, system_count, new_symbols: 0, draft, visit, is_wanted: true };
    // Each new symbol occurs in a rule too. Of one size, the shortest rules come first.
    for new_symbols in (0..=space.new_symbols.min(space.size / 2)).rev() {
        enumeration.new_symbols = new_symbols;
        enumeration.add_rules()?;
    }
    Ok(())
}

impl Enumeration<'_> {
    fn missing_symbols(&self) -> usize {
        self.draft.given + self.new_symbols - self.draft.arities.len()
    }

    fn add_rules(&mut self) -> Attempt<()> {
        let sizes = || self.draft.rules.iter().map(|rule| rule.tokens.len());
        let room = self.space.size - self.new_symbols - sizes().sum::<usize>();
        if !self.is_wanted || room < self.missing_symbols() {
            return Ok(());
        }
        if room == 0 {
            self.is_wanted = (self.visit)(&self.draft)?;
            return Ok(());
        }
        let more_rules = self.space.most_rules - self.draft.rules.len();
        for size in sizes().next_back().unwrap_or(TWO_CONSTANTS)..=room {
            let fits =
                if size == room { more_rules >= 1 } else { more_rules >= 2 && 2 * size <= room };
            for system in (0..self.system_count).filter(|_| fits) {
                let mut rule = DraftRule { system, tokens: Vec::new() };
                self.add_tokens(&mut rule, Needs { terms: 2, tokens: size, is_on_left: true })?;
            }
        }
        Ok(())
    }

    fn add_tokens(&mut self, rule: &mut DraftRule, needs: Needs) -> Attempt<()> {
        if !self.is_wanted || needs.terms > needs.tokens || needs.terms == 0 && needs.tokens > 0 {
            return Ok(());
        }
        if needs.tokens == 0 {
            return self.finish(rule);
        }
        let known = self.draft.arities.len();
        if needs.is_on_left && !rule.tokens.is_empty() && !self.space.is_ground {
            self.add_token(rule, needs, Token::Variable)?;
        }
        for number in 0..known {
            self.add_token(
                rule,
                needs,
                Token::Symbol { number, arity: self.draft.arities[number] },
            )?;
        }
        if self.missing_symbols() > 0 {
            for arity in 0..=self.space.largest_arity.min(needs.tokens) {
                self.draft.arities.push(arity);
                self.add_token(rule, needs, Token::Symbol { number: known, arity })?;
                self.draft.arities.pop();
            }
        }
        Ok(())
    }

    fn add_token(&mut self, rule: &mut DraftRule, needs: Needs, token: Token) -> Attempt<()> {
        let arity = if let Token::Symbol { arity, .. } = token { arity } else { 0 };
        let terms = needs.terms - 1 + arity;
        rule.tokens.push(token);
        let rest =
            Needs { terms, tokens: needs.tokens - 1, is_on_left: needs.is_on_left && terms > 1 };
        self.add_tokens(rule, rest)?;
        rule.tokens.pop();
        Ok(())
    }

    fn finish(&mut self, rule: &DraftRule) -> Attempt<()> {
        if self.draft.rules.contains(rule) {
            return Ok(());
        }
        self.draft.rules.push(rule.clone());
        if is_least(&self.draft) {
            self.add_rules()?;
        }
        self.draft.rules.pop();
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use itertools::Itertools;

    use super::{Draft, Space, Token, each_system};

    /// The least spelling of a system, under every naming of its symbols.
    fn spelling(rules: &[Vec<Token>], symbols: usize) -> BTreeSet<Vec<Token>> {
        let under = |names: Vec<usize>| {
            let renamed = |&token: &Token| match token {
                Token::Symbol { number, arity } => Token::Symbol { number: names[number], arity },
                Token::Variable => token,
            };
            rules.iter().map(|rule| rule.iter().map(renamed).collect()).collect()
        };
        (0..symbols).permutations(symbols).map(under).min().unwrap()
    }

    fn is_rule(tokens: &[Token]) -> bool {
        let mut needed = 2;
        let mut is_on_left = true;
        tokens.iter().enumerate().all(|(place, &token)| {
            is_on_left &= needed > 1;
            let fits = needed > 0 && (token != Token::Variable || place > 0 && is_on_left);
            needed += if let Token::Symbol { arity, .. } = token { arity as i32 - 1 } else { -1 };
            fits
        }) && needed == 0
    }

    /// Every set of rules over every signature of up to three symbols.
    fn by_brute_force(size: usize) -> BTreeSet<BTreeSet<Vec<Token>>> {
        let mut systems = BTreeSet::new();
        for arities in (1..=3).flat_map(|count| (0..=2).combinations_with_replacement(count)) {
            let symbols =
                (0..).zip(&arities).map(|(number, &arity)| Token::Symbol { number, arity });
            let tokens = symbols.clone().chain([Token::Variable]).collect_vec();
            let length = size - arities.len();
            let words = (2..=length)
                .flat_map(|it| vec![tokens.clone(); it].into_iter().multi_cartesian_product());
            let all_rules = words.filter(|word| is_rule(word)).collect_vec();
            let mut sets: Vec<Vec<Vec<Token>>> = vec![Vec::new()];
            for rule in all_rules {
                let roomy = sets.iter().filter(|set| set.concat().len() + rule.len() <= length);
                sets.extend(
                    roomy.map(|set| [&set[..], std::slice::from_ref(&rule)].concat()).collect_vec(),
                );
            }
            sets.retain(|set| {
                set.concat().len() == length && symbols.clone().all(|it| set.concat().contains(&it))
            });
            systems.extend(sets.iter().map(|set| spelling(set, arities.len())));
        }
        systems
    }

    #[test]
    fn lists_each_system_once_up_to_renaming() {
        for size in 3..=8 {
            let space =
                Space { size, most_rules: 9, new_symbols: 3, largest_arity: 2, is_ground: false };
            let mut listed = Vec::new();
            let mut visit = |draft: &Draft| {
                let rules = draft.rules.iter().map(|rule| rule.tokens.clone()).collect_vec();
                listed.push(spelling(&rules, draft.arities.len()));
                Ok(true)
            };
            each_system(space, 1, Vec::new(), &mut visit).unwrap();
            listed.sort();
            assert_eq!(listed, Vec::from_iter(by_brute_force(size)), "size {size}");
        }
    }
}
