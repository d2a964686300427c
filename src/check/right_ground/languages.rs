//! The sets of terms that the premise's states stand for.
//!
//! A language is a union of shapes f(L1, ..., Ln): one for each state from which edges lead to
//! its state, or for all terms of a sort one for each symbol. Where terms need not be ground, a
//! variable stands for all terms, as it has no state and its root differs from every other.

use std::rc::Rc;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::Patterns;
use super::automaton::{State, reachable};
use super::valley::Valley;
use crate::check::plain::Universe;
use crate::check::{Checked, Checker, refuse};
use crate::proof::right_ground::{Mode, Side};
use crate::term::{Sort, Symbol, Term, id};

id! {
    /// A set of terms. Names that have the same shapes have the same number.
    Language
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Name {
    State(State),
    Any(Sort),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    State(State),
    /// With any arguments.
    Symbol(Symbol),
    Variable,
}

pub(super) struct Languages<'a> {
    universe: &'a Universe,
    patterns: Patterns,
    /// The premise's edges, reversed.
    sources: [FxHashMap<State, Vec<State>>; 2],
    by_name: FxHashMap<(Side, Name), Language>,
    by_shapes: FxHashMap<(Side, Rc<[Shape]>), Language>,
    pub(super) shapes: IndexVec<Language, Rc<[Shape]>>,
}

impl<'a> Languages<'a> {
    pub(super) fn new(universe: &'a Universe, premise: &Valley) -> Self {
        let sources = premise.automata.each_ref().map(|automaton| {
            let mut sources: FxHashMap<State, Vec<State>> = FxHashMap::default();
            for (&source, targets) in &automaton.edges {
                targets.iter().for_each(|&target| sources.entry(target).or_default().push(source));
            }
            sources
        });
        let patterns = Patterns::default();
        let by_name = FxHashMap::default();
        let by_shapes = FxHashMap::default();
        let shapes = IndexVec::new();
        Self { universe, patterns, sources, by_name, by_shapes, shapes }
    }

    /// The language that a certificate calls so.
    pub(super) fn read(
        &mut self,
        checker: &mut Checker,
        side: Side,
        (mode, term): (Mode, Term),
    ) -> Checked<Language> {
        let name = match mode {
            Mode::Any => Name::Any(self.universe.sort_of(checker, term)?),
            _ => Name::State((mode, self.patterns.of(checker, term)?)),
        };
        self.named(checker, side, name)
    }

    fn named(&mut self, checker: &mut Checker, side: Side, name: Name) -> Checked<Language> {
        if let Some(&known) = self.by_name.get(&(side, name)) {
            return Ok(known);
        }
        let shapes: Rc<[Shape]> = match name {
            Name::State(state) => {
                let sources = reachable(checker, &self.sources[side], &Rc::new([state].into()))?;
                sources.iter().copied().map(Shape::State).collect()
            }
            Name::Any(sort) if self.universe.ground => {
                let roots = self.universe.roots(checker)?.into_iter();
                roots
                    .filter(|root| root.1.result == sort)
                    .map(|root| Shape::Symbol(root.0))
                    .collect()
            }
            Name::Any(_) => [Shape::Variable].into(),
        };
        let entry = self.by_shapes.entry((side, shapes.clone()));
        let language = *entry.or_insert_with(|| self.shapes.push(shapes));
        self.by_name.insert((side, name), language);
        Ok(language)
    }

    /// The root of a shape and the languages of its arguments, unless it is a variable.
    pub(super) fn parts(
        &mut self,
        checker: &mut Checker,
        side: Side,
        shape: Shape,
    ) -> Checked<Option<(Symbol, Vec<Language>)>> {
        let root = match shape {
            Shape::Variable => return Ok(None),
            Shape::Symbol(symbol) => symbol,
            Shape::State((_, pattern)) => match checker.terms.root(pattern) {
                Some(root) => root,
                None => refuse!("right-ground: a variable is no state"),
            },
        };
        let mut arguments = Vec::new();
        for (place, sort) in self.universe.sorts(checker, root)?.arguments.into_iter().enumerate() {
            let mut name = Name::Any(sort);
            if let Shape::State((mode, pattern)) = shape
                && let argument = checker.terms.arguments(pattern)[place]
                && !checker.terms.is_variable(argument)
            {
                name = Name::State((mode, argument));
            }
            arguments.push(self.named(checker, side, name)?);
        }
        Ok(Some((root, arguments)))
    }
}
