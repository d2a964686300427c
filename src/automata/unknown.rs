//! A small tree automaton whose transitions are the unknowns of a formula (after Endrullis,
//! Zantema 2015). It need not be deterministic.
//!
//! In the terms that are run, a variable stands for the states whose bits its number has.
//! Cost: exponential in the arities, and in the occurrences of variables in a left side.

use std::collections::BTreeMap;

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::{quasi_order, related, trimmed, tuples};
use crate::engine::Attempt;
use crate::engine::sat::{Lit, Sat};
use crate::proof::disproof::{Automaton, State, Transition};
use crate::term::{Head, Occurrences, Position, Rule, Symbol, Term, Terms, Variable};

/// A literal for each state.
type States = Vec<Lit>;

/// Invariant: a transition to a state comes with one to each state that includes it.
pub(crate) struct UnknownAutomaton {
    size: usize,
    accepting: States,
    /// For each symbol, its tuples of arguments with their targets.
    transitions: BTreeMap<Symbol, Vec<(Vec<usize>, States)>>,
    /// For each state, those that include it. Only collapsing rules need any.
    wholes: Vec<States>,
    reached: FxHashMap<Term, States>,
}

impl UnknownAutomaton {
    /// A set of states must fit in the number of a variable.
    pub(crate) const MAX_STATES: usize = 24;

    /// One of `size` states over `symbols`, in which the right side of each rule reaches every state
    /// that its left side does. So its language is closed under the rules.
    pub(crate) fn closed_under(
        sat: &mut Sat,
        terms: &mut Terms,
        rules: &[Rule],
        symbols: &[Symbol],
        size: usize,
    ) -> Attempt<Self> {
        let wholes = match rules.iter().any(|rule| rule.is_collapsing(terms)) {
            true => quasi_order(sat, size),
            false => (0..size).map(|p| (0..size).map(|q| sat.constant(p == q)).collect()).collect(),
        };
        let mut transitions: BTreeMap<Symbol, Vec<_>> = BTreeMap::new();
        for &symbol in symbols {
            for tuple in tuples(size, terms.signature().arity(symbol)) {
                sat.check()?;
                let targets = (0..size).map(|_| sat.fresh()).collect_vec();
                for (p, q) in iproduct!(0..size, 0..size) {
                    sat.clause([!targets[p], !wholes[p][q], targets[q]]);
                }
                transitions.entry(symbol).or_default().push((tuple, targets));
            }
        }
        // Some state accepts, and it may as well be the first.
        let accepting =
            (0..size).map(|q| if q == 0 { sat.constant(true) } else { sat.fresh() }).collect();
        let mut automaton =
            Self { size, accepting, transitions, wholes, reached: FxHashMap::default() };
        let linear = rules.iter().all(|rule| rule.is_left_linear(terms));
        let intersections =
            if linear { Vec::new() } else { automaton.intersections(sat, &automaton)? };
        for &rule in rules {
            automaton.close(sat, terms, rule, &intersections)?;
        }
        Ok(automaton)
    }

    /// Tries every state at each occurrence of a variable on the left.
    fn close(
        &mut self,
        sat: &mut Sat,
        terms: &mut Terms,
        rule: Rule,
        intersections: &[States],
    ) -> Attempt<()> {
        let mut places = Vec::<(Variable, Position)>::new();
        let mut occurrences = Occurrences::of(rule.lhs);
        while let Some(subterm) = occurrences.next(terms) {
            places.extend(terms.as_variable(subterm).map(|x| (x, occurrences.position().clone())));
        }
        for tuple in tuples(self.size, places.len()) {
            let mut lhs = rule.lhs;
            let mut sets = BTreeMap::<Variable, usize>::new();
            let mut excuses = Vec::new();
            for ((variable, position), &state) in places.iter().zip(&tuple) {
                let leaf = terms.variable(Variable::new(1 << state));
                lhs = terms.replace(lhs, position, leaf).expect("the position is the term's own");
                let set = sets.entry(*variable).or_default();
                let others =
                    (0..self.size).filter(|&other| other != state && *set >> other & 1 == 1);
                excuses.extend(others.map(|other| !intersections[other][state]));
                *set |= 1 << state;
            }
            let binding =
                sets.into_iter().map(|(x, set)| (x, terms.variable(Variable::new(set)))).collect();
            let rhs = terms.substitute(rule.rhs, &binding);
            let (before, after) = (self.run(sat, terms, lhs)?, self.run(sat, terms, rhs)?);
            for (before, after) in before.into_iter().zip(after) {
                sat.clause(excuses.iter().copied().chain([!before, after]));
            }
        }
        Ok(())
    }

    fn run(&mut self, sat: &mut Sat, terms: &Terms, root: Term) -> Attempt<States> {
        for term in terms.subterms([root]) {
            if self.reached.contains_key(&term) {
                continue;
            }
            sat.check()?;
            // Each way to the states has a condition, and the states that it leads to.
            let ways: Vec<(Lit, &States)> = match terms.head(term) {
                Head::Variable(set) => {
                    let members = (0..self.size).filter(|state| set.index() >> state & 1 == 1);
                    members.map(|state| (sat.constant(true), &self.wholes[state])).collect()
                }
                Head::Symbol(symbol) => {
                    let below =
                        terms.arguments(term).iter().map(|it| &self.reached[it]).collect_vec();
                    let rows = self.transitions[&symbol].iter();
                    rows.map(|(tuple, targets)| {
                        (sat.and(tuple.iter().zip(&below).map(|(&q, it)| it[q])), targets)
                    })
                    .collect()
                }
            };
            let states = (0..self.size).map(|state| {
                let options = ways
                    .iter()
                    .map(|(condition, targets)| sat.and([*condition, targets[state]]))
                    .collect_vec();
                sat.or(options)
            });
            let states = states.collect();
            self.reached.insert(term, states);
        }
        Ok(self.reached[&root].clone())
    }

    /// A literal that holds if the ground `term` is accepted.
    pub(crate) fn accepts(&mut self, sat: &mut Sat, terms: &Terms, term: Term) -> Attempt<Lit> {
        let reached = self.run(sat, terms, term)?;
        let options =
            reached.into_iter().zip(&self.accepting).map(|(a, &b)| sat.and([a, b])).collect_vec();
        Ok(sat.or(options))
    }

    /// For each pair of states, a literal that holds if they share a term.
    fn intersections(&self, sat: &mut Sat, other: &Self) -> Attempt<Vec<States>> {
        let size = self.size;
        let intersections =
            (0..size).map(|_| (0..size).map(|_| sat.fresh()).collect_vec()).collect_vec();
        for (ours, theirs) in self.transitions.values().zip(other.transitions.values()) {
            for ((ps, our_targets), (qs, their_targets)) in iproduct!(ours, theirs) {
                sat.check()?;
                let below = sat.and(ps.iter().zip(qs).map(|(&p, &q)| intersections[p][q]));
                for (p, q) in iproduct!(0..size, 0..size) {
                    sat.clause([!below, !our_targets[p], !their_targets[q], intersections[p][q]]);
                }
            }
        }
        Ok(intersections)
    }

    /// Demands that no term is accepted by both. They must have the same size and symbols.
    pub(crate) fn require_disjoint(&self, sat: &mut Sat, other: &Self) -> Attempt<()> {
        let intersections = self.intersections(sat, other)?;
        for (p, q) in iproduct!(0..self.size, 0..self.size) {
            sat.clause([!self.accepting[p], !other.accepting[q], !intersections[p][q]]);
        }
        Ok(())
    }

    /// The automaton in the solution found last.
    pub(crate) fn decode(&self, sat: &Sat) -> Automaton {
        let chosen = |states: &States| {
            states.iter().positions(|&it| sat.value(it)).map(State::new).collect_vec()
        };
        let mut transitions = Vec::new();
        for (&symbol, rows) in &self.transitions {
            for (tuple, targets) in rows {
                let arguments = tuple.iter().copied().map(State::new).collect_vec();
                transitions.extend(chosen(targets).into_iter().map(|target| Transition {
                    target,
                    symbol,
                    arguments: arguments.clone(),
                }));
            }
        }
        let inclusions = related(sat, &self.wholes, State::new);
        trimmed(&Automaton { accepting: chosen(&self.accepting), transitions, inclusions })
    }
}
