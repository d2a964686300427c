//! A valley: steps of the left side's arrows, then steps of the right side's taken backwards.
//!
//! A *fact* says that a state is direct for some instance of a part of a right side. For each
//! arrow l => r of the fact's side, it gives edges:
//!
//! - from `reaches l` to every state that is direct for r;
//! - on the other side, from `meets r` to `meets p`, if `reaches l` is direct for p.
//!
//! Edges give more facts, until nothing changes. Then a valley with a step at the root relates
//! two terms exactly if one has `reaches l` and the other `meets r`, for an arrow l => r of the
//! first one's side. Cost: polynomial.

use std::collections::hash_map::Entry;
use std::ops::Range;

use index_vec::IndexVec;
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::automaton::{Automaton, Edge, FactId, State, States};
use super::question::{Arrow, WILDCARD};
use crate::engine::{Attempt, Context};
use crate::proof::right_ground::{Facts, Mode, Side};
use crate::term::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Fact {
    pub(super) side: Side,
    pub(super) subject: Term,
    pub(super) state: State,
}

/// A step at the root from a left term with `states[0]` to a right term with `states[1]`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bridge {
    pub(super) states: [State; 2],
    pub(super) side: Side,
    pub(super) arrow: u32,
}

pub(super) struct Valley {
    pub(super) automata: [Automaton; 2],
    pub(super) arrows: [Vec<Arrow>; 2],
    pub(super) facts: IndexVec<FactId, Fact>,
    pub(super) bridges: Vec<Bridge>,
    known: FxHashSet<Fact>,
    /// Runs of facts about one subject, of which none needs another.
    batches: Vec<Range<FactId>>,
    by_subject: FxHashMap<(Side, Term), Vec<FactId>>,
    /// The bridges at each state, by their numbers.
    bridges_at: [IndexVec<State, Vec<u32>>; 2],
}

impl Valley {
    pub(super) fn saturate(arrows: [Vec<Arrow>; 2], context: &mut Context) -> Attempt<Self> {
        let [left, right] = &arrows;
        let automata =
            [Automaton::new(left, right, context)?, Automaton::new(right, left, context)?];
        let bridges_at = automata.each_ref().map(|it| vec![Vec::new(); it.meanings.len()].into());
        let facts = IndexVec::new();
        let bridges = Vec::new();
        let known = FxHashSet::default();
        let batches = Vec::new();
        let by_subject = FxHashMap::default();
        let mut valley =
            Self { automata, arrows, facts, bridges, known, batches, by_subject, bridges_at };
        Side::BOTH.into_iter().for_each(|side| valley.add_bridges(side));

        let subjects = valley
            .arrows
            .each_ref()
            .map(|arrows| context.terms.subterms(arrows.iter().map(|a| a.to)));
        loop {
            let before = valley.facts.len();
            for side in Side::BOTH {
                valley.learn(side, &subjects[side], context)?;
            }
            if valley.facts.len() == before {
                return Ok(valley);
            }
        }
    }

    fn add_bridges(&mut self, side: Side) {
        for (number, arrow) in (0..).zip(&self.arrows[side]) {
            let states = Side::BOTH.map(|end| {
                let (mode, pattern) =
                    if end == side { (Mode::Reaches, arrow.from) } else { (Mode::Meets, arrow.to) };
                self.automata[end].state(mode, pattern).expect("no side of a rule is a variable")
            });
            for end in Side::BOTH {
                self.bridges_at[end][states[end]].push(self.bridges.len() as u32);
            }
            self.bridges.push(Bridge { states, side, arrow: number });
        }
    }

    /// Adds the facts that follow at once about `subjects`, which come after their arguments.
    pub(super) fn learn(
        &mut self,
        side: Side,
        subjects: &[Term],
        context: &mut Context,
    ) -> Attempt<()> {
        let wildcard = context.terms.variable(WILDCARD);
        let mut types = FxHashMap::default();
        let mut held = 0;
        for &subject in subjects {
            let Some(root) = context.terms.root(subject) else { continue };
            let mut direct = self.automata[side].start(root);
            for (place, argument) in
                context.terms.arguments(subject).to_vec().into_iter().enumerate()
            {
                if let Entry::Vacant(unknown) = types.entry(argument) {
                    let states = self.type_of(side, argument, context)?;
                    held += size_of_val(&*states);
                    context.hold(size_of_val(&*states))?;
                    unknown.insert(states);
                }
                let states = (argument != wildcard).then(|| &*types[&argument]);
                direct = self.automata[side].advance((root, place), &direct, states, context)?;
            }
            context.spend(10 + direct.len())?;
            let start = self.facts.next_idx();
            direct
                .iter()
                .try_for_each(|&state| self.add(Fact { side, subject, state }, context))?;
            self.batches.extend(Some(start..self.facts.next_idx()).filter(|it| !it.is_empty()));
        }
        context.release(held);
        Ok(())
    }

    fn add(&mut self, new: Fact, context: &mut Context) -> Attempt<()> {
        if !self.known.insert(new) {
            return Ok(());
        }
        let Fact { side, subject, state } = new;
        let fact = self.facts.push(new);
        self.by_subject.entry((side, subject)).or_default().push(fact);
        let other = side.opposite();
        let mut edges = 0;
        // Any other subject is a term whose derivation is wanted, and gives no edges.
        if let Some(meets) = self.automata[other].state(Mode::Meets, subject) {
            for (from, at, target) in [(side, meets, state), (other, state, meets)] {
                for &number in &self.bridges_at[from.opposite()][at] {
                    let Bridge { states, side: owner, arrow } = self.bridges[number as usize];
                    if owner == side {
                        self.automata[from].edges[states[from]].push(Edge { target, fact, arrow });
                        edges += 1;
                    }
                }
            }
        }
        context.hold(100 + 2 * edges * size_of::<Edge>())
    }

    /// The facts about `subject`, oldest first.
    pub(super) fn about(&self, side: Side, subject: Term) -> &[FactId] {
        self.by_subject.get(&(side, subject)).map_or(&[], Vec::as_slice)
    }

    /// The type of a term that has been a subject.
    pub(super) fn type_of(
        &mut self,
        side: Side,
        term: Term,
        context: &mut Context,
    ) -> Attempt<States> {
        let direct =
            self.about(side, term).iter().map(|&fact| self.facts[fact].state).collect_vec();
        self.automata[side].close(&direct, context)
    }

    /// The root steps between a left term and a right term of these types.
    pub(super) fn between(&self, [left, right]: [&[State]; 2]) -> impl Iterator<Item = Bridge> {
        let numbers = left.iter().flat_map(|&state| &self.bridges_at[Side::Left][state]);
        let bridges = numbers.map(|&number| self.bridges[number as usize]);
        bridges.filter(|bridge| right.binary_search(&bridge.states[Side::Right]).is_ok())
    }

    /// Whether a term of this type rewrites to a redex.
    pub(super) fn reaches_redex(&self, side: Side, states: &[State]) -> bool {
        let mut numbers = states.iter().flat_map(|&state| &self.bridges_at[side][state]);
        numbers.any(|&number| self.bridges[number as usize].side == side)
    }

    /// The facts for a certificate, in the order of their discovery.
    pub(super) fn listed(&self) -> Vec<Facts> {
        let runs = self.batches.iter().map(|batch| &self.facts[batch.clone()].raw);
        let listed = runs.filter_map(|run| {
            let Fact { side, subject, .. } = run[0];
            self.automata[side.opposite()].state(Mode::Meets, subject)?;
            let meanings = run.iter().map(|fact| &self.automata[side].meanings[fact.state]);
            Some(Facts {
                side,
                subject,
                states: meanings.map(|it| (it.mode, it.pattern)).collect(),
            })
        });
        listed.collect()
    }
}
