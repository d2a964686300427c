//! Matching modulo AC and C, by backtracking.
//!
//! Whatever leaves no choice is done first. Sums wait until then, and within sums the free
//! variables come last, as each could take any part of what is left.
//!
//! Cost: exponential in the size of the pattern, which also bounds the recursion.

use std::iter::repeat_n;

use itertools::Itertools;
use smallvec::SmallVec;

use super::flat_terms::{Arguments, FlatTerms, cancel};
use crate::engine::Attempt;
use crate::term::{Head, Substitution, Symbol, Term, Variable};

/// Patterns that have to share out the summands, each taking at least one.
#[derive(Clone)]
struct Sum {
    symbol: Symbol,
    patterns: Arguments,
    summands: Arguments,
}

/// What has been matched, and what is still to be.
#[derive(Clone, Default)]
struct PartialMatch {
    found: Substitution,
    pairs: SmallVec<[(Term, Term); 8]>,
    sums: SmallVec<[Sum; 1]>,
}

type Matcher = Attempt<Option<Substitution>>;

impl FlatTerms {
    /// A substitution that turns `pattern` into `term`, if there is one.
    pub(super) fn matcher(&mut self, pattern: Term, term: Term) -> Matcher {
        self.solve(PartialMatch { pairs: [(pattern, term)][..].into(), ..PartialMatch::default() })
    }

    fn solve(&mut self, mut state: PartialMatch) -> Matcher {
        self.tick()?;
        while let Some((pattern, term)) = state.pairs.pop() {
            let terms = &self.terms;
            let (patterns, arguments) = (terms.arguments(pattern), terms.arguments(term));
            match terms.head(pattern) {
                Head::Variable(x) if state.found.get(x).is_none() => state.found.bind(x, term),
                Head::Variable(x) if state.found.get(x) == Some(term) => {}
                _ if terms.is_ground(pattern) && pattern == term => {}
                Head::Symbol(symbol) if terms.root(term) == Some(symbol) => {
                    if self.is_associative(symbol) {
                        let (patterns, summands) = (patterns.into(), arguments.into());
                        state.sums.push(Sum { symbol, patterns, summands });
                        continue;
                    }
                    let crossed = self.is_commutative(symbol).then(|| {
                        let mut crossed = state.clone();
                        crossed.pairs.extend([0, 1].map(|i| (patterns[i], arguments[1 - i])));
                        crossed
                    });
                    state.pairs.extend(patterns.iter().copied().zip(arguments.iter().copied()));
                    if let Some(crossed) = crossed
                        && let Some(found) = self.solve(crossed)?
                    {
                        return Ok(Some(found));
                    }
                }
                _ => return Ok(None),
            }
        }
        self.share_out(state)
    }

    /// Gives one pattern of a sum its part, in every possible way.
    fn share_out(&mut self, mut state: PartialMatch) -> Matcher {
        if state.sums.iter().any(|sum| sum.patterns.len() > sum.summands.len()) {
            return Ok(None);
        }
        let is_free = |pattern| {
            self.terms.as_variable(pattern).is_some_and(|x: Variable| state.found.get(x).is_none())
        };
        let choices = state.sums.iter().enumerate().flat_map(|(place, sum)| {
            sum.patterns.iter().dedup_with_count().map(move |(times, &it)| (place, times, it))
        });
        let best = choices.max_by_key(|&(_, times, it)| (!is_free(it), times, self.terms.size(it)));
        let Some((place, times, pattern)) = best else { return Ok(Some(state.found)) };
        let is_free = is_free(pattern);
        let Sum { symbol, mut patterns, summands } = state.sums.swap_remove(place);
        patterns.retain(|other| *other != pattern);

        let counted = summands.iter().copied().dedup_with_count();
        let parts: Box<dyn Iterator<Item = Arguments>> = match self.terms.head(pattern) {
            _ if is_free && patterns.is_empty() => {
                let all = counted.flat_map(|(count, summand)| repeat_n(summand, count / times));
                Box::new([all.collect()].into_iter())
            }
            _ if is_free => {
                let amounts = counted.map(|(count, it)| (0..=count / times).map(move |n| (it, n)));
                let part =
                    |all: Vec<_>| all.into_iter().flat_map(|(it, n)| repeat_n(it, n)).collect();
                Box::new(amounts.multi_cartesian_product().map(part))
            }
            Head::Variable(x) => {
                Box::new(state.found.get(x).map(|value| self.summands(symbol, value)).into_iter())
            }
            head => {
                let fitting = counted.filter(|&(_, it)| self.terms.head(it) == head).collect_vec();
                Box::new(fitting.into_iter().map(|(_, summand)| [summand][..].into()))
            }
        };
        for part in parts {
            self.tick()?;
            let taken: Arguments = part.iter().flat_map(|&it| repeat_n(it, times)).collect();
            let [missing, summands] = cancel(&taken, &summands);
            if part.is_empty() || !missing.is_empty() || patterns.is_empty() != summands.is_empty()
            {
                continue;
            }
            let mut next = state.clone();
            next.pairs.push((pattern, self.apply(symbol, part)?));
            if !patterns.is_empty() {
                next.sums.push(Sum { symbol, patterns: patterns.clone(), summands });
            }
            if let Some(found) = self.solve(next)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}
