//! The premise's automata, read from the top as a grammar.
//!
//! A *language* is the set of terms that have some state, or all terms of a sort. It is a union
//! of *shapes* f(L1, ..., Ln), one for each state from which edges lead to that state. States
//! with the same shapes share a language, and only languages that a root step needs are built.

use index_vec::IndexVec;
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Valley;
use super::automaton::State;
use crate::engine::{Attempt, Context};
use crate::proof::right_ground::{Mode, Side};
use crate::rewrite::Universe;
use crate::term::{Sort, Symbol, Term, id};

id! {
    /// A set of left terms, or of right terms.
    Language
}
id! {
    /// The terms of a language that have one root symbol and one direct state.
    Shape
}

pub(super) struct Union {
    pub(super) side: Side,
    /// What a certificate calls it.
    pub(super) name: (Mode, Term),
    pub(super) shapes: Vec<Shape>,
    /// The shapes that it is an argument of.
    pub(super) users: Vec<Shape>,
}

pub(super) struct Product {
    pub(super) side: Side,
    /// `None` for a variable. Where any term may stand, a variable is the one that joins least.
    pub(super) root: Option<Symbol>,
    pub(super) arguments: Vec<Language>,
    /// The languages that it is part of.
    pub(super) owners: Vec<Language>,
}

#[derive(Default)]
pub(super) struct Grammar {
    pub(super) languages: IndexVec<Language, Union>,
    pub(super) shapes: IndexVec<Shape, Product>,
    /// The premise has a step at the root exactly between the terms of these pairs.
    pub(super) goals: Vec<[Language; 2]>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Name {
    State(State),
    Any(Sort),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Origin {
    State(State),
    Symbol(Symbol),
    Variable,
}

struct Builder<'a> {
    premise: &'a Valley,
    universe: &'a Universe,
    grammar: Grammar,
    /// The edges, reversed.
    sources: [IndexVec<State, Vec<State>>; 2],
    by_name: FxHashMap<(Side, Name), Language>,
    by_shapes: FxHashMap<Vec<Shape>, Language>,
    by_origin: FxHashMap<(Side, Origin), Shape>,
    origins: IndexVec<Shape, Origin>,
}

impl Grammar {
    pub(super) fn new(
        premise: &Valley,
        universe: &Universe,
        context: &mut Context,
    ) -> Attempt<Self> {
        let sources = premise.automata.each_ref().map(|automaton| {
            let mut sources: IndexVec<State, _> = vec![Vec::new(); automaton.edges.len()].into();
            for (source, edges) in automaton.edges.iter_enumerated() {
                edges.iter().for_each(|edge| sources[edge.target].push(source));
            }
            sources
        });
        let grammar = Self::default();
        let by_name = FxHashMap::default();
        let by_shapes = FxHashMap::default();
        let by_origin = FxHashMap::default();
        let origins = IndexVec::new();
        let mut builder =
            Builder { premise, universe, grammar, sources, by_name, by_shapes, by_origin, origins };
        let mut goals = Vec::new();
        for bridge in &premise.bridges {
            let [left, right] = Side::BOTH
                .map(|side| builder.language(side, Name::State(bridge.states[side]), context));
            goals.push([left?, right?]);
        }
        let mut next = Shape::new(0);
        while next < builder.origins.next_idx() {
            builder.add_arguments(next, context)?;
            next += 1;
        }
        Ok(Self { goals: goals.into_iter().unique().collect(), ..builder.grammar })
    }
}

impl Builder<'_> {
    fn language(&mut self, side: Side, name: Name, context: &mut Context) -> Attempt<Language> {
        if let Some(&known) = self.by_name.get(&(side, name)) {
            return Ok(known);
        }
        let (listed, origins) = match name {
            Name::State(state) => {
                let meaning = &self.premise.automata[side].meanings[state];
                ((meaning.mode, meaning.pattern), self.leading_to(side, state, context)?)
            }
            Name::Any(sort) => {
                let least = self.universe.least(sort).expect("no pattern left has an empty sort");
                let symbols = self.universe.roots(sort).iter().copied().map(Origin::Symbol);
                let variable = (!self.universe.ground).then_some(Origin::Variable);
                ((Mode::Any, least), symbols.chain(variable).collect())
            }
        };
        let shapes =
            origins.into_iter().map(|origin| self.shape(side, origin)).sorted().collect_vec();
        let next = self.grammar.languages.next_idx();
        let language = *self.by_shapes.entry(shapes.clone()).or_insert(next);
        self.by_name.insert((side, name), language);
        if language == next {
            context.hold(200 + 16 * shapes.len())?;
            shapes.iter().for_each(|&shape| self.grammar.shapes[shape].owners.push(language));
            self.grammar.languages.push(Union { side, name: listed, shapes, users: Vec::new() });
        }
        Ok(language)
    }

    fn leading_to(&self, side: Side, state: State, context: &mut Context) -> Attempt<Vec<Origin>> {
        let mut seen = FxHashSet::from_iter([state]);
        let mut found = vec![state];
        let mut done = 0;
        while let Some(&state) = found.get(done) {
            context.spend(10 + self.sources[side][state].len())?;
            found.extend(self.sources[side][state].iter().filter(|&&source| seen.insert(source)));
            done += 1;
        }
        Ok(found.into_iter().map(Origin::State).collect())
    }

    fn shape(&mut self, side: Side, origin: Origin) -> Shape {
        *self.by_origin.entry((side, origin)).or_insert_with(|| {
            let root = match origin {
                Origin::State(state) => Some(self.premise.automata[side].meanings[state].root),
                Origin::Symbol(symbol) => Some(symbol),
                Origin::Variable => None,
            };
            self.origins.push(origin);
            self.grammar.shapes.push(Product {
                side,
                root,
                arguments: Vec::new(),
                owners: Vec::new(),
            })
        })
    }

    fn add_arguments(&mut self, shape: Shape, context: &mut Context) -> Attempt<()> {
        let Product { side, root: Some(root), .. } = self.grammar.shapes[shape] else {
            return Ok(());
        };
        for place in 0..context.terms.signature().arity(root) {
            context.hold(16)?;
            let state = match self.origins[shape] {
                Origin::State(state) => {
                    self.premise.automata[side].meanings[state].arguments[place]
                }
                _ => None,
            };
            let any = Name::Any(self.universe.slot(context.terms.signature(), root, place));
            let language = self.language(side, state.map_or(any, Name::State), context)?;
            self.grammar.shapes[shape].arguments.push(language);
            let users = &mut self.grammar.languages[language].users;
            if users.last() != Some(&shape) {
                users.push(shape);
            }
        }
        context.hold(200)
    }
}
