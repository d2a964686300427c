//! Weights for the symbols under which no rule moves a variable down.
//!
//! The depth of an occurrence is the weight of the symbols above it. Each pair of occurrences of
//! a variable, one on the left and one on the right, gives a linear inequality. They are solved
//! by relaxation: while one fails, the symbols that would help it get heavier. That finds the
//! small weights that real systems need, and may miss others.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::engine::{Attempt, Context, GaveUp, require};
use crate::term::{Rule, Symbol, Term, Terms};

/// Open sides with more symbols than this are not looked into.
const MAX_SIDE: usize = 300;
const PASSES: usize = 200;

/// The weights that are not 1.
pub(super) fn find(context: &mut Context, rules: &[Rule]) -> Attempt<Vec<(Symbol, u32)>> {
    let inequalities = inequalities(context, rules)?;
    let mut weights: FxHashMap<Symbol, u32> = FxHashMap::default();
    for pass in 0..PASSES {
        context.check()?;
        let mut solved = true;
        for inequality in &inequalities {
            let weight = |symbol| i64::from(weights.get(symbol).copied().unwrap_or(1));
            if inequality.iter().map(|(symbol, times)| times * weight(symbol)).sum::<i64>() < 0 {
                let helpful = inequality.iter().filter(|(_, times)| *times > 0).collect_vec();
                require(!helpful.is_empty())?;
                *weights.entry(helpful[pass % helpful.len()].0).or_insert(1) += 1;
                solved = false;
            }
        }
        if solved {
            return Ok(weights.into_iter().sorted().collect());
        }
    }
    Err(GaveUp::Hopeless)
}

/// Each has how much more often a symbol is above the left occurrence than above the right one.
fn inequalities(context: &Context, rules: &[Rule]) -> Attempt<Vec<Vec<(Symbol, i64)>>> {
    let terms = &*context.terms;
    let mut inequalities = Vec::new();
    for rule in rules.iter().filter(|rule| !terms.is_ground(rule.rhs)) {
        require(rule.sides().iter().all(|&side| terms.size(side) <= MAX_SIDE))?;
        let right = paths(terms, rule.rhs);
        for (variable, above_left) in paths(terms, rule.lhs) {
            context.budget.afford(inequalities.len() * MAX_SIDE)?;
            for (_, above_right) in right.iter().filter(|(other, _)| *other == variable) {
                let left = above_left.iter().map(|&symbol| (symbol, 1));
                let both = left.chain(above_right.iter().map(|&symbol| (symbol, -1)));
                inequalities
                    .push(both.into_grouping_map().sum().into_iter().sorted().collect_vec());
            }
        }
    }
    Ok(inequalities.into_iter().unique().collect())
}

/// Each occurrence of a variable, with the symbols above it.
fn paths(terms: &Terms, root: Term) -> Vec<(Term, Vec<Symbol>)> {
    let mut pending = vec![(root, Vec::new())];
    let mut paths = Vec::new();
    while let Some((term, mut above)) = pending.pop() {
        match terms.root(term) {
            None => paths.push((term, above)),
            Some(symbol) => {
                above.push(symbol);
                pending.extend(terms.arguments(term).iter().map(|&below| (below, above.clone())));
            }
        }
    }
    paths
}
