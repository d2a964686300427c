//! The recursive path order as a formula (Schneider-Kamp et al. 2007).
//!
//! Each symbol has a level, and a status: its arguments are compared from the
//! left, from the right, or as a multiset.
//!
//! Cost: a table of all pairs of a subterm of the left side and one of the right.

use std::collections::BTreeMap;

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::orient::{Comparison, Template};
use crate::engine::sat::{Lit, Number, Sat};
use crate::engine::{Attempt, require};
use crate::proof::termination::{Order, PathOrder, Rank, Status};
use crate::term::{Rule, Symbol, Term, Terms};

/// The largest table for one rule.
const MAX_PAIRS: usize = 1 << 20;
/// Symbols with more arguments compare them from the left.
const MAX_ARITY: usize = 8;

struct Parameters {
    level: Number,
    from_right: Lit,
    multiset: Lit,
}

#[derive(Default)]
pub(super) struct Precedence {
    symbols: BTreeMap<Symbol, Parameters>,
    roots: FxHashMap<(Symbol, Symbol), Comparison>,
    known: FxHashMap<(Term, Term), Comparison>,
}

/// The bits that give each of so many symbols a level of its own.
pub(super) fn level_width(symbols: usize) -> usize {
    symbols.next_power_of_two().trailing_zeros() as usize
}

impl Precedence {
    pub(super) fn unknown(sat: &mut Sat, terms: &Terms, symbols: &[Symbol]) -> Attempt<Self> {
        let mut precedence = Self::default();
        for &symbol in symbols {
            sat.check()?;
            let level = sat.fresh_number(level_width(symbols.len()));
            let [from_right, multiset] = match terms.signature().arity(symbol) {
                2..=MAX_ARITY => [sat.fresh(), sat.fresh()],
                _ => [sat.constant(false); 2],
            };
            sat.clause([!from_right, !multiset]);
            precedence.symbols.insert(symbol, Parameters { level, from_right, multiset });
        }
        Ok(precedence)
    }

    /// Puts the root of each left side at or above the symbols of its right side.
    pub(super) fn of_calls(sat: &Sat, terms: &Terms, symbols: &[Symbol], rules: &[Rule]) -> Self {
        let mut calls = DiGraph::<Symbol, ()>::default();
        let nodes: FxHashMap<_, _> = symbols.iter().map(|&it| (it, calls.add_node(it))).collect();
        for (caller, rule) in rules.iter().filter_map(|rule| Some((terms.root(rule.lhs)?, rule))) {
            for called in terms.symbols([rule.rhs]) {
                calls.add_edge(nodes[&caller], nodes[&called], ());
            }
        }
        let mut precedence = Self::default();
        let no = sat.constant(false);
        for (level, group) in (0..).zip(kosaraju_scc(&calls)) {
            let parameters =
                || Parameters { level: sat.number(level), from_right: no, multiset: no };
            precedence.symbols.extend(group.iter().map(|&node| (calls[node], parameters())));
        }
        precedence
    }

    /// Compares two terms, given the comparisons for their arguments.
    fn pair(&mut self, sat: &mut Sat, terms: &Terms, s: Term, t: Term) -> Comparison {
        if s == t {
            return Comparison { strict: sat.constant(false), weak: sat.constant(true) };
        }
        let inside = sat.or(terms.arguments(s).iter().map(|&it| self.known[&(it, t)].weak));
        let by_subterm = Comparison { strict: inside, weak: inside };
        let (Some(f), Some(g)) = (terms.root(s), terms.root(t)) else { return by_subterm };
        let above = sat.and(terms.arguments(t).iter().map(|&it| self.known[&(s, it)].strict));
        if sat.known(inside) == Some(true) || sat.known(above) == Some(false) {
            return by_subterm;
        }
        let roots = *self.roots.entry((f, g)).or_insert_with(|| {
            let (f, g) = (&self.symbols[&f].level, &self.symbols[&g].level);
            Comparison { strict: sat.greater(f, g), weak: sat.at_least(f, g) }
        });
        let arguments = match (sat.known(roots.strict), sat.known(roots.weak)) {
            (Some(true), _) | (_, Some(false)) => roots,
            _ => self.arguments(sat, [f, g], [s, t].map(|term| terms.arguments(term))),
        };
        let mut conclude = |by_arguments| {
            let decided = sat.or([roots.strict, by_arguments]);
            let by_root = sat.and([above, roots.weak, decided]);
            sat.or([inside, by_root])
        };
        let strict = conclude(arguments.strict);
        let weak =
            if arguments.weak == arguments.strict { strict } else { conclude(arguments.weak) };
        Comparison { strict, weak }
    }

    /// Compares argument lists by the status of their symbols, which has to be the same.
    fn arguments(&self, sat: &mut Sat, roots: [Symbol; 2], lists: [&[Term]; 2]) -> Comparison {
        let [f, g] = roots.map(|root| &self.symbols[&root]);
        let [left, right] = lists;
        let from_left = sat.and([!f.from_right, !f.multiset, !g.from_right, !g.multiset]);
        let mut cases: SmallVec<[_; 3]> = SmallVec::new();
        cases.push((from_left, self.lexicographic(sat, left.iter(), right.iter())));
        let from_right = sat.and([f.from_right, g.from_right]);
        if sat.known(from_right).is_none() {
            cases
                .push((from_right, self.lexicographic(sat, left.iter().rev(), right.iter().rev())));
            cases.push((sat.and([f.multiset, g.multiset]), self.multisets(sat, left, right)));
        }
        let [strict, weak] = [true, false].map(|strictly| {
            let holds = |(case, it): &(Lit, Comparison)| {
                sat.and([*case, if strictly { it.strict } else { it.weak }])
            };
            let holding: SmallVec<[Lit; 3]> = cases.iter().map(holds).collect();
            sat.or(holding)
        });
        Comparison { strict, weak }
    }

    fn lexicographic<'a, I>(&self, sat: &mut Sat, left: I, right: I) -> Comparison
    where
        I: DoubleEndedIterator<Item = &'a Term> + ExactSizeIterator,
    {
        let strict = sat.constant(left.len() > right.len());
        let end = Comparison { strict, weak: sat.constant(left.len() >= right.len()) };
        left.zip(right).rfold(end, |rest, (&s, &t)| {
            // A strict decrease is a weak one, so "strict, or weak and the rest" is a majority.
            let Comparison { strict, weak } = self.known[&(s, t)];
            let [strict, weak] = [rest.strict, rest.weak].map(|it| sat.majority(strict, weak, it));
            Comparison { strict, weak }
        })
    }

    /// Each right member is covered by a left one. That is either above all
    /// that it covers, or equivalent to the only one.
    fn multisets(&self, sat: &mut Sat, left: &[Term], right: &[Term]) -> Comparison {
        let weak = sat.fresh();
        let mut above_all = Vec::new();
        let mut covers = vec![vec![!weak]; right.len()];
        for &s in left {
            let above = sat.fresh();
            let row = right.iter().map(|_| sat.fresh()).collect_vec();
            for (index, &t) in right.iter().enumerate() {
                let pair = self.known[&(s, t)];
                let chosen = row[index];
                sat.clause([!chosen, pair.weak]);
                sat.clause([!chosen, !above, pair.strict]);
                row[..index].iter().for_each(|&other| sat.clause([!chosen, !other, above]));
                covers[index].push(chosen);
            }
            above_all.push(above);
        }
        covers.into_iter().for_each(|choices| sat.clause(choices));
        let some_above = sat.or(above_all);
        Comparison { strict: sat.and([weak, some_above]), weak }
    }
}

impl Template for Precedence {
    fn compare(&mut self, sat: &mut Sat, terms: &Terms, rule: Rule) -> Attempt<Comparison> {
        let [left, right] = rule.sides().map(|side| terms.subterms([side]));
        require(left.len().saturating_mul(right.len()) <= MAX_PAIRS)?;
        if self.known.len() > MAX_PAIRS {
            self.known.clear();
        }
        for (index, (&s, &t)) in left.iter().cartesian_product(&right).enumerate() {
            if index % 64 == 0 {
                sat.check()?;
            }
            if !self.known.contains_key(&(s, t)) {
                let comparison = self.pair(sat, terms, s, t);
                self.known.insert((s, t), comparison);
            }
        }
        Ok(self.known[&(rule.lhs, rule.rhs)])
    }

    fn decode(&self, sat: &Sat) -> Order {
        let rank = |(&symbol, it): (&Symbol, &Parameters)| {
            let status = match (sat.value(it.from_right), sat.value(it.multiset)) {
                (true, _) => Status::FromRight,
                (_, true) => Status::Multiset,
                _ => Status::FromLeft,
            };
            Rank { symbol, level: sat.number_value(&it.level), status }
        };
        Order::Path(PathOrder { ranks: self.symbols.iter().map(rank).collect() })
    }
}
