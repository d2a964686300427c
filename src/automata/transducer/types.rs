//! A transducer as a deterministic tester of pairs of terms.
//!
//! The *type* of a term is the set of its states in one side. All that matters about a pair is its two
//! types, and whether the terms are the same but for linked positions. That takes 2n bits, where a
//! set of states of the overlay would take n².

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use index_vec::IndexVec;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Transducer;
use super::side::{BITS_PER_TICK, Shape};
use crate::automata::tuples::{Letter, Summary, Tester};
use crate::engine::{Attempt, Context};
use crate::goal::formula::Placement;
use crate::term::{Symbol, Variable, id};

id! {
    /// A set of states of one side.
    Type
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Pair {
    /// A term that has ended has no type.
    types: [Option<Type>; 2],
    is_same: bool,
    is_linked: bool,
    is_linked_below: bool,
}

/// What of a type bears on a context: its states that are arguments, and the links at its states.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Members {
    arguments: FixedBitSet,
    links: FixedBitSet,
    count: usize,
}

/// The types that have been met on one side.
struct Known {
    shapes: FxHashMap<Symbol, Vec<Shape>>,
    arguments: FixedBitSet,
    members: IndexVec<Type, Members>,
    types: FxHashMap<Members, Type>,
    steps: FxHashMap<(Symbol, SmallVec<[Type; 4]>), Type>,
}

pub(crate) struct Types {
    transducer: Rc<Transducer>,
    placement: Placement,
    tracks: [Variable; 2],
    known: [Known; 2],
    pairs: IndexVec<Summary, Pair>,
    summaries: FxHashMap<Pair, Summary>,
}

impl Types {
    pub(crate) fn of(
        transducer: Rc<Transducer>,
        placement: Placement,
        tracks: [Variable; 2],
    ) -> Self {
        let known = transducer.sides.each_ref().map(|side| Known {
            shapes: side.by_symbol(),
            arguments: side
                .shapes
                .iter()
                .flat_map(|it| &it.arguments)
                .map(|it| it.index())
                .collect(),
            members: IndexVec::new(),
            types: FxHashMap::default(),
            steps: FxHashMap::default(),
        });
        Self {
            transducer,
            placement,
            tracks,
            known,
            pairs: IndexVec::new(),
            summaries: FxHashMap::default(),
        }
    }

    fn type_of(
        &mut self,
        context: &Context,
        at: usize,
        root: Symbol,
        below: &[Summary],
    ) -> Attempt<Type> {
        let (side, known) = (&self.transducer.sides[at], &mut self.known[at]);
        let key = (root, below.iter().map_while(|&it| self.pairs[it].types[at]).collect());
        if let Some(&found) = known.steps.get(&key) {
            return Ok(found);
        }
        let mut states = FixedBitSet::with_capacity(side.len());
        for shape in known.shapes.get(&root).into_iter().flatten() {
            context.spend(1)?;
            let mut arguments = shape.arguments.iter().zip(&key.1);
            if arguments.all(|(state, &of)| known.members[of].arguments[state.index()]) {
                context.spend(side.len() / BITS_PER_TICK)?;
                states.union_with(&side.wider[shape.result]);
            }
        }
        let all_links = &self.transducer.links;
        context.spend(all_links.len())?;
        let mut links = FixedBitSet::with_capacity(all_links.len());
        links.extend((0..all_links.len()).filter(|&link| states[all_links[link][at].index()]));
        states.intersect_with(&known.arguments);
        let count = states.count_ones(..) + links.count_ones(..);
        let members = Members { arguments: states, links, count };
        let found =
            *known.types.entry(members).or_insert_with_key(|it| known.members.push(it.clone()));
        known.steps.insert(key, found);
        Ok(found)
    }

    fn members(&self, pair: Pair, at: usize) -> Option<&Members> {
        pair.types[at].map(|it| &self.known[at].members[it])
    }

    /// Whether the links in the arguments of one root are placed as they may be.
    fn is_linked_below(&self, below: &[Summary]) -> bool {
        let is_changed = |it: &Pair| it.is_linked || it.is_linked_below;
        let arguments = || below.iter().map(|&it| &self.pairs[it]);
        let different = arguments().filter(|it| !it.is_same).count();
        arguments().all(|it| it.is_same || is_changed(it))
            && arguments().any(is_changed)
            && (different <= 1 || self.placement.times.allows_several())
    }
}

impl Tester for Types {
    fn tracks(&self) -> &[Variable] {
        &self.tracks
    }

    fn step(&mut self, context: &Context, letter: Letter, below: &[Summary]) -> Attempt<Summary> {
        let mut types = [None; 2];
        for (at, found) in types.iter_mut().enumerate() {
            *found =
                letter.symbol(at).map(|root| self.type_of(context, at, root, below)).transpose()?;
        }
        let has_one_root = letter.symbol(0) == letter.symbol(1);
        let is_same = has_one_root && below.iter().all(|&it| self.pairs[it].is_same);
        let mut pair = Pair { types, is_same, is_linked: false, is_linked_below: false };
        let both = self.members(pair, 0).zip(self.members(pair, 1));
        let is_linked = both.is_some_and(|(left, right)| !left.links.is_disjoint(&right.links));
        if self.placement == Placement::FREELY {
            // Nothing is counted, so related terms are as good as equal ones.
            pair.is_same |= is_linked;
        } else {
            pair.is_linked = is_linked;
            pair.is_linked_below = has_one_root && self.is_linked_below(below);
        }
        Ok(*self.summaries.entry(pair).or_insert_with(|| self.pairs.push(pair)))
    }

    fn accepts(&self, summary: Summary) -> bool {
        let (pair, Placement { times, place }) = (self.pairs[summary], self.placement);
        pair.is_same && times.allows_none()
            || pair.is_linked && place.allows(true)
            || pair.is_linked_below && place.allows(false)
    }

    fn is_within(&self, one: Summary, other: Summary) -> bool {
        let (one, other) = (self.pairs[one], self.pairs[other]);
        let has_within = |at: usize| match self.members(one, at).zip(self.members(other, at)) {
            Some((few, many)) if one.types[at] != other.types[at] => {
                few.count < many.count
                    && few.links.is_subset(&many.links)
                    && few.arguments.is_subset(&many.arguments)
            }
            _ => true,
        };
        one.is_same <= other.is_same
            && one.is_linked <= other.is_linked
            && one.is_linked_below <= other.is_linked_below
            && has_within(0)
            && has_within(1)
    }

    fn weight(&self, summary: Summary) -> usize {
        let pair = self.pairs[summary];
        let flags = [pair.is_same, pair.is_linked, pair.is_linked_below].map(usize::from);
        let counts = [0, 1].map(|at| self.members(pair, at).map_or(0, |it| it.count));
        flags.iter().chain(&counts).sum()
    }

    fn bytes(&self) -> usize {
        let per_type = 200 + (self.transducer.links.len() + self.transducer.sides[0].len()) / 4;
        let known = self.known.iter().map(|it| per_type * it.members.len() + 64 * it.steps.len());
        known.sum::<usize>() + 64 * self.pairs.len()
    }
}
