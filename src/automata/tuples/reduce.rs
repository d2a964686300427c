//! Makes an automaton smaller by merging bisimilar states. The relation stays the same.
//!
//! States that are bisimilar *downwards* accept the same trees, and those that are so *upwards* are
//! accepted in the same contexts. For a deterministic automaton the second is minimisation.

use std::hash::Hash;

use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use super::trim::TICKS;
use super::{Arguments, State, Transition, TupleAutomaton};
use crate::engine::{Attempt, Context};

/// Inclusions hide bisimilar states. They are replaced by transitions if that makes at most this
/// many times as many, or no more than `FEW_TRANSITIONS`.
const GROWTH: usize = 3;
const FEW_TRANSITIONS: usize = 5_000;
/// A partition that needs more rounds is given up: long chains gain nothing from it.
const MAX_ROUNDS: usize = 40;

/// For each state, the number of its block.
type Partition = IndexVec<State, State>;

/// Numbers values in the order in which they are met.
struct Numbering<T>(FxHashMap<T, usize>);

impl<T: Hash + Eq> Numbering<T> {
    fn new() -> Self {
        Self(FxHashMap::default())
    }

    fn of(&mut self, value: T) -> usize {
        let next = self.0.len();
        *self.0.entry(value).or_insert(next)
    }
}

impl TupleAutomaton {
    pub(crate) fn reduced(self, context: &Context) -> Attempt<Self> {
        let mut automaton = self.trimmed(context)?;
        if let Some(plain) = automaton.without_inclusions(context)? {
            automaton = plain.trimmed(context)?;
        }
        let downwards = automaton.downwards(context)?;
        automaton.merge(context, downwards)?;
        let upwards = automaton.upwards(context)?;
        automaton.merge(context, upwards)?;
        Ok(automaton)
    }

    fn without_inclusions(&self, context: &Context) -> Attempt<Option<Self>> {
        if self.inclusions.is_empty() {
            return Ok(None);
        }
        let (wider, uses, is_accepting) = (self.wider(), self.uses(), self.acceptance());
        let most = FEW_TRANSITIONS.max(GROWTH * self.transitions.len());
        let mut plain = Self { transitions: Vec::new(), inclusions: Vec::new(), ..self.clone() };
        let mut visits = 0;
        for (state, arrivals) in self.arrivals().iter_enumerated() {
            let mut seen = FxHashSet::default();
            let mut pending = if arrivals.is_empty() { Vec::new() } else { vec![state] };
            while let Some(result) = pending.pop() {
                if !seen.insert(result) {
                    continue;
                }
                pending.extend(&wider[result]);
                if is_accepting[result] || !uses[result].is_empty() {
                    let copies = arrivals.iter().map(|&it| Transition { result, ..it.clone() });
                    plain.transitions.extend(copies);
                }
                context.spend(TICKS)?;
                visits += 1;
                if plain.transitions.len() > most || visits > GROWTH * most {
                    return Ok(None);
                }
            }
        }
        Ok(Some(plain))
    }

    /// States are alike if transitions and inclusions come to them from the same blocks.
    fn downwards(&self, context: &Context) -> Attempt<Option<Partition>> {
        self.refine(context, self.table(State::new(0)), |blocks, traits| {
            let mut sources = Numbering::new();
            for Transition { letter, arguments, result } in &self.transitions {
                let arguments: Arguments = arguments.iter().map(|&it| blocks[it]).collect();
                traits[*result].push((1 + sources.of((letter, arguments)), State::new(0)));
            }
            self.inclusions.iter().for_each(|&(from, to)| traits[to].push((0, blocks[from])));
        })
    }

    /// States are alike if, beside the same neighbours, they lead to the same blocks.
    fn upwards(&self, context: &Context) -> Attempt<Option<Partition>> {
        let mut holes = Numbering::new();
        let mut moves: Vec<_> = self.inclusions.iter().map(|&(from, to)| (from, 0, to)).collect();
        for Transition { letter, arguments, result } in &self.transitions {
            context.spend(TICKS * arguments.len() * arguments.len())?;
            for (place, &state) in arguments.iter().enumerate() {
                let hole = (letter, &arguments[..place], &arguments[place + 1..]);
                moves.push((state, 1 + holes.of(hole), *result));
            }
        }
        let by_acceptance = self.acceptance().iter().map(|&it| State::new(it.into())).collect();
        self.refine(context, by_acceptance, |blocks, traits| {
            moves.iter().for_each(|&(from, hole, to)| traits[from].push((hole, blocks[to])));
        })
    }

    /// Splits blocks until the states of each have the same traits.
    fn refine(
        &self,
        context: &Context,
        mut blocks: Partition,
        describe: impl Fn(&Partition, &mut IndexVec<State, Vec<(usize, State)>>),
    ) -> Attempt<Option<Partition>> {
        let mut count = 0;
        for _ in 0..MAX_ROUNDS {
            context.spend(3 * TICKS * self.size())?;
            let mut traits = self.table(Vec::new());
            describe(&blocks, &mut traits);
            let mut refined = Numbering::new();
            for (block, mut traits) in blocks.iter_mut().zip(traits) {
                traits.sort_unstable();
                traits.dedup();
                *block = State::new(refined.of((*block, traits)));
            }
            if refined.0.len() == count || refined.0.len() == self.state_count {
                return Ok(Some(blocks));
            }
            count = refined.0.len();
        }
        Ok(None)
    }

    fn merge(&mut self, context: &Context, blocks: Option<Partition>) -> Attempt<()> {
        if let Some(blocks) = blocks {
            let count = blocks.iter().max().map_or(0, |last| last.index() + 1);
            self.renumber(count, |state| blocks[state]);
        }
        self.remove_duplicates(context)
    }
}
