//! A numbered family of ways to choose the direction of an equation, for a full completion.
//!
//! Each has a reduction order: a Knuth-Bendix order, a lexicographic path order, or a Knuth-Bendix
//! order in which the greatest unary symbol weighs nothing. The inverse of a group needs one of the
//! last two. Every other steering also respects the directions that the user wrote.

use std::cmp::Ordering;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::NumberedOrder;
use crate::orders::KnuthBendixParameters;
use crate::proof::termination::{KnuthBendixOrder, Order, PathOrder, Rank, Status, Weight};
use crate::term::{Rule, Symbol, Term, Terms};

/// So many steerings in a row have the same seed: three orders, each with and without respect.
pub(super) const PER_SEED: u32 = 6;
/// Path orders with a seed below this go by arity, which suits most algebraic theories.
const SEEDS_BY_ARITY: u32 = 2;

pub(crate) struct Steering {
    /// Whether a rule keeps its direction, as long as the rules terminate.
    pub(super) respects_rules: bool,
    /// The greatest comes last.
    symbols: Vec<Symbol>,
    levels: FxHashMap<Symbol, usize>,
    /// `None` for a path order.
    weights: Option<FxHashMap<Symbol, u64>>,
}

impl Steering {
    /// The steering of this number for the symbols of `rules`. The first goes by size.
    pub(crate) fn new(terms: &Terms, rules: &[Rule], number: u32) -> Self {
        let seed = number / PER_SEED;
        let (numbered, arity) = (NumberedOrder(seed), |symbol| terms.signature().arity(symbol));
        let mut symbols = terms.symbols(rules.iter().flat_map(|rule| rule.sides()));
        // With the first seed, what the user mentions first is smallest, as `a < b < c`.
        if seed > 0 {
            symbols.sort_by(|&f, &g| numbered.precedence(f, g));
        }
        let weigh = |&symbol: &Symbol| (symbol, numbered.symbol_weight(symbol, arity(symbol)));
        let mut weights: Option<FxHashMap<_, _>> = Some(symbols.iter().map(weigh).collect());
        match number % PER_SEED / 2 {
            0 => {}
            1 => {
                weights = None;
                if seed < SEEDS_BY_ARITY {
                    symbols.sort_by_key(|&symbol| (arity(symbol) == 1, arity(symbol)));
                }
            }
            _ => {
                if let Some(place) = symbols.iter().rposition(|&symbol| arity(symbol) == 1) {
                    weights.iter_mut().for_each(|weights| _ = weights.insert(symbols[place], 0));
                    symbols[place..].rotate_left(1);
                }
            }
        }
        let levels = symbols.iter().copied().zip(0..).collect();
        Self { respects_rules: number.is_multiple_of(2), symbols, levels, weights }
    }

    /// Whether the rule decreases in the order.
    pub(crate) fn orients(&self, terms: &Terms, Rule { lhs, rhs }: Rule) -> bool {
        match self.weights {
            Some(_) => self.is_greater(terms, lhs, rhs),
            None => self.is_greater_on_paths(terms, lhs, rhs),
        }
    }

    /// The directions of an equation that are rules: the decreasing one first, or else the shrinking.
    pub(crate) fn directions(&self, terms: &Terms, equation: Rule) -> Vec<Rule> {
        let rules = [equation, equation.reversed()].into_iter();
        let rules = rules.filter(|rule| rule.is_well_formed(terms));
        rules.sorted_by_key(|&rule| (!self.orients(terms, rule), terms.size(rule.rhs))).collect()
    }

    /// The order as a proof of termination gives it.
    pub(super) fn order(&self) -> Order {
        let levels = self.symbols.iter().copied().zip(0..);
        let Some(weights) = &self.weights else {
            let rank = |(symbol, level)| Rank { symbol, level, status: Status::FromLeft };
            return Order::Path(PathOrder { ranks: levels.map(rank).collect() });
        };
        let weight = |(symbol, level)| Weight { symbol, level, weight: weights[&symbol] };
        Order::KnuthBendix(KnuthBendixOrder {
            variable_weight: 1,
            weights: levels.map(weight).collect(),
        })
    }

    /// The lexicographic path order. Compares all pairs of subterms, the smaller ones first.
    fn is_greater_on_paths(&self, terms: &Terms, left: Term, right: Term) -> bool {
        let mut greater: FxHashSet<(Term, Term)> = FxHashSet::default();
        for (s, t) in terms.subterms([left]).into_iter().cartesian_product(terms.subterms([right]))
        {
            let (ours, theirs) = (terms.arguments(s), terms.arguments(t));
            let by_argument = ours.iter().any(|&it| it == t || greater.contains(&(it, t)));
            let at_root = terms.root(s).zip(terms.root(t)).is_some_and(|(f, g)| {
                let mut arguments = ours.iter().copied().zip(theirs.iter().copied());
                let first_difference = arguments.find(|(a, b)| a != b);
                match self.precedence(f, g) {
                    Ordering::Equal => first_difference.is_some_and(|it| greater.contains(&it)),
                    decided => decided.is_gt(),
                }
            });
            if by_argument || at_root && theirs.iter().all(|&it| greater.contains(&(s, it))) {
                greater.insert((s, t));
            }
        }
        greater.contains(&(left, right))
    }
}

impl KnuthBendixParameters for Steering {
    fn symbol_weight(&self, symbol: Symbol, _: usize) -> u64 {
        self.weights.as_ref().map_or(1, |weights| weights[&symbol])
    }

    fn precedence(&self, f: Symbol, g: Symbol) -> Ordering {
        self.levels[&f].cmp(&self.levels[&g])
    }
}
