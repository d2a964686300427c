//! Bounds on a valley: steps of the left rules, then steps of the right rules taken backwards.
//!
//! A fact says that a state is direct for a part p of a right side. With a rule l -> r of its
//! side it gives an edge from `reaches l` to that state if p is r; and on the other side an edge
//! from `meets r` to `meets p` if that state is `reaches l`.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Patterns;
use super::automaton::{Automaton, State, States, reachable};
use crate::check::{Checked, Checker, ensure, refuse};
use crate::proof::right_ground::{Facts, Mode, Side};
use crate::term::{Rule, Term};

pub(super) struct Valley {
    pub(super) automata: [Automaton; 2],
    /// For each side, the right sides that each left side has, and the reverse.
    rights: [FxHashMap<Term, Vec<Term>>; 2],
    lefts: [FxHashMap<Term, Vec<Term>>; 2],
    /// The states that are said to be direct. Every part of a right side has an entry.
    facts: [FxHashMap<Term, States>; 2],
    patterns: Patterns,
    /// The types of such parts, when last asked for. Later facts may have made them larger.
    types: FxHashMap<(Side, Term), States>,
}

impl Valley {
    /// A bound from below: each fact must follow from those before it.
    pub(super) fn derived(
        checker: &mut Checker,
        rules: &[Vec<Rule>; 2],
        list: &[Facts],
    ) -> Checked<Self> {
        let mut valley = Self::new(checker, rules)?;
        for facts in list {
            let (subject, states) = valley.read(checker, facts)?;
            if !states.is_subset(&*valley.direct(checker, facts.side, subject)?) {
                for &argument in checker.terms.arguments(subject) {
                    valley.types.remove(&(facts.side, argument));
                }
            }
            ensure!(
                states.is_subset(&*valley.direct(checker, facts.side, subject)?),
                "right-ground: a fact about {} does not follow from earlier ones",
                checker.terms.show(facts.subject)
            );
            valley.add(checker, facts.side, subject, &states)?;
        }
        Ok(valley)
    }

    /// A bound from above: no further fact may follow.
    pub(super) fn closed(
        checker: &mut Checker,
        rules: &[Vec<Rule>; 2],
        list: &[Facts],
    ) -> Checked<Self> {
        let mut valley = Self::new(checker, rules)?;
        for facts in list {
            let (subject, states) = valley.read(checker, facts)?;
            valley.add(checker, facts.side, subject, &states)?;
        }
        for side in Side::BOTH {
            for (subject, states) in valley.facts[side].clone() {
                ensure!(
                    valley.direct(checker, side, subject)?.is_subset(&states),
                    "right-ground: the facts about {} are not closed",
                    checker.terms.show(subject)
                );
            }
        }
        Ok(valley)
    }

    fn new(checker: &mut Checker, rules: &[Vec<Rule>; 2]) -> Checked<Self> {
        let [left, right] = rules;
        let automata =
            [Automaton::new(checker, left, right)?, Automaton::new(checker, right, left)?];
        let grouped = |ends: fn(&Rule) -> (Term, Term)| {
            rules
                .each_ref()
                .map(|rules| rules.iter().map(ends).into_group_map().into_iter().collect())
        };
        let facts = rules.each_ref().map(|rules| {
            let parts = checker.terms.subterms(rules.iter().map(|rule| rule.rhs));
            parts.into_iter().map(|part| (part, States::default())).collect()
        });
        let (rights, lefts) = (grouped(|it| (it.lhs, it.rhs)), grouped(|it| (it.rhs, it.lhs)));
        Ok(Self {
            automata,
            rights,
            lefts,
            facts,
            patterns: Patterns::default(),
            types: FxHashMap::default(),
        })
    }

    fn read(&mut self, checker: &mut Checker, facts: &Facts) -> Checked<(Term, States)> {
        let subject = self.patterns.of(checker, facts.subject)?;
        if !self.facts[facts.side].contains_key(&subject) {
            refuse!(
                "right-ground: {} is no part of a right side",
                checker.terms.show(facts.subject)
            );
        }
        let states =
            facts.states.iter().map(|&(mode, term)| Ok((mode, self.patterns.of(checker, term)?)));
        Ok((subject, Rc::new(states.collect::<Checked<_>>()?)))
    }

    fn add(
        &mut self,
        checker: &mut Checker,
        side: Side,
        subject: Term,
        states: &States,
    ) -> Checked {
        Rc::make_mut(self.facts[side].entry(subject).or_default()).extend(states.iter());
        for &state in states.iter() {
            for &lhs in self.lefts[side].get(&subject).into_iter().flatten() {
                checker.spend(10)?;
                self.automata[side].edges.entry((Mode::Reaches, lhs)).or_default().push(state);
            }
            for rhs in self.steps(side, state).to_vec() {
                checker.spend(10)?;
                let edges = &mut self.automata[side.opposite()].edges;
                edges.entry((Mode::Meets, rhs)).or_default().push((Mode::Meets, subject));
            }
        }
        Ok(())
    }

    /// The states that the present facts make direct for a part of a right side.
    fn direct(&mut self, checker: &mut Checker, side: Side, subject: Term) -> Checked<States> {
        let Some(root) = checker.terms.root(subject) else { return Ok(States::default()) };
        let automaton = &self.automata[side];
        let mut types = Vec::new();
        for argument in checker.terms.arguments(subject).to_vec() {
            let states = match self.types.entry((side, argument)) {
                Entry::Occupied(known) => known.get().clone(),
                Entry::Vacant(place) => {
                    let direct = &self.facts[side][&argument];
                    place.insert(reachable(checker, &automaton.edges, direct)?).clone()
                }
            };
            types.push(Some(states).filter(|_| !checker.terms.is_variable(argument)));
        }
        automaton.direct(checker, root, &types)
    }

    /// The right sides that a term with this state rewrites to by a step at the root.
    pub(super) fn steps(&self, side: Side, (mode, pattern): State) -> &[Term] {
        self.rights[side].get(&pattern).filter(|_| mode == Mode::Reaches).map_or(&[], Vec::as_slice)
    }

    /// Whether a valley with a step at the root relates terms of these types.
    pub(super) fn bridges(&self, checker: &mut Checker, types: &[States; 2]) -> Checked<bool> {
        for side in Side::BOTH {
            for &state in types[side].iter() {
                let rights = self.steps(side, state);
                checker.spend(1 + rights.len())?;
                if rights.iter().any(|&rhs| types[side.opposite()].contains(&(Mode::Meets, rhs))) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    pub(super) fn types(
        &mut self,
        checker: &mut Checker,
        terms: [Term; 2],
    ) -> Checked<[States; 2]> {
        let [left, right] = &mut self.automata;
        Ok([left.type_of(checker, terms[0])?, right.type_of(checker, terms[1])?])
    }
}
