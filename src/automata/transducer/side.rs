//! The automaton for one of the two terms that a transducer relates.
//!
//! Its states start as the subterms of rules, with one state for all variables, and each accepts the
//! instances of its pattern. Only inclusions are added later.
//!
//! Cost: quadratic space, and for each operation cubic time, 64 steps at once.

use fixedbitset::FixedBitSet;
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::engine::{Attempt, Context};
use crate::term::{Symbol, Term, id};

id! {
    /// A state of a [`Side`].
    Pattern
}

/// One tick pays for a union of so many bits.
pub(super) const BITS_PER_TICK: usize = 512;

/// A transition `symbol(arguments) -> result`.
#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub(super) symbol: Symbol,
    pub(super) arguments: SmallVec<[Pattern; 4]>,
    pub(super) result: Pattern,
}

#[derive(Clone, Debug)]
pub(super) struct Side {
    pub(super) shapes: Vec<Shape>,
    /// For each state, those that its terms have too. Reflexive, and after `close` transitive.
    pub(super) wider: IndexVec<Pattern, FixedBitSet>,
}

impl Side {
    /// The automaton for the instances of `roots`, and the state of each.
    pub(super) fn of(
        context: &Context,
        symbols: &[Symbol],
        roots: Vec<Term>,
    ) -> Attempt<(Self, Vec<Pattern>)> {
        let terms = &*context.terms;
        let any = Pattern::new(0);
        let mut shapes = Vec::new();
        if !roots.iter().all(|&root| terms.is_ground(root)) {
            for &symbol in symbols {
                let arguments = smallvec![any; terms.signature().arity(symbol)];
                shapes.push(Shape { symbol, arguments, result: any });
            }
        }
        let mut states = FxHashMap::default();
        let mut by_shape = FxHashMap::default();
        for term in terms.subterms(roots.iter().copied()) {
            context.check()?;
            let Some(symbol) = terms.root(term) else {
                states.insert(term, any);
                continue;
            };
            let arguments: SmallVec<_> =
                terms.arguments(term).iter().map(|it| states[it]).collect();
            let result = Pattern::new(1 + by_shape.len());
            let state = *by_shape.entry((symbol, arguments.clone())).or_insert(result);
            if state == result {
                shapes.push(Shape { symbol, arguments, result });
            }
            states.insert(term, state);
        }
        let side = Self { shapes, wider: identity(context, 1 + by_shape.len())? };
        Ok((side, roots.iter().map(|root| states[root]).collect()))
    }

    pub(super) fn len(&self) -> usize {
        self.wider.len()
    }

    /// Both automata as one. The states of `other` come after those of this one.
    pub(super) fn beside(&self, context: &Context, other: &Self) -> Attempt<Self> {
        let offset = self.len();
        let mut wider = identity(context, offset + other.len())?;
        for (state, row) in self.wider.iter_enumerated() {
            wider[state].union_with(row);
        }
        for (state, row) in other.wider.iter_enumerated() {
            context.spend(row.len() / 4)?;
            wider[state + offset].extend(row.ones().map(|it| it + offset));
        }
        let moved = |shape: &Shape| Shape {
            symbol: shape.symbol,
            arguments: shape.arguments.iter().map(|&it| it + offset).collect(),
            result: shape.result + offset,
        };
        let shapes = self.shapes.iter().cloned().chain(other.shapes.iter().map(moved)).collect();
        Ok(Self { shapes, wider })
    }

    /// Gives the terms of `state` these states too, and tells whether one is new.
    pub(super) fn include(&mut self, state: Pattern, states: &FixedBitSet) -> bool {
        let is_new = !states.is_subset(&self.wider[state]);
        self.wider[state].union_with(states);
        is_new
    }

    /// Makes the inclusions transitive, by Warshall's algorithm.
    pub(super) fn close(&mut self, context: &Context) -> Attempt<()> {
        for middle in self.wider.indices() {
            let beyond = self.wider[middle].clone();
            let rows = self.wider.iter_mut().filter(|row| row[middle.index()]);
            let unions = rows.map(|row| row.union_with(&beyond)).count();
            context.spend(self.len() / 4 + unions * (1 + self.len() / BITS_PER_TICK))?;
        }
        Ok(())
    }

    pub(super) fn by_symbol(&self) -> FxHashMap<Symbol, Vec<Shape>> {
        let mut shapes = FxHashMap::<_, Vec<Shape>>::default();
        self.shapes.iter().for_each(|it| shapes.entry(it.symbol).or_default().push(it.clone()));
        shapes
    }

    /// For each of its states, those of `other` that accept one of the same terms.
    pub(super) fn common_terms(
        &self,
        context: &Context,
        other: &Self,
    ) -> Attempt<IndexVec<Pattern, FixedBitSet>> {
        context.hold_briefly(self.len().saturating_mul(other.len()) / 8)?;
        let partners = other.by_symbol();
        let union_ticks = 1 + other.len() / BITS_PER_TICK;
        let mut common = index_vec![FixedBitSet::with_capacity(other.len()); self.len()];
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for shape in &self.shapes {
                let mut found = common[shape.result].clone();
                let mut unions = 0;
                let partners = partners.get(&shape.symbol).map_or(&[][..], Vec::as_slice);
                for partner in partners {
                    let mut pairs = shape.arguments.iter().zip(&partner.arguments);
                    if !found[partner.result.index()] && pairs.all(|(&p, q)| common[p][q.index()]) {
                        found.union_with(&other.wider[partner.result]);
                        unions += 1;
                    }
                }
                if unions > 0 {
                    has_grown = true;
                    let wider = self.wider[shape.result].ones();
                    unions += wider.map(|state| common[state].union_with(&found)).count();
                }
                context.spend(4 + partners.len() + unions * union_ticks)?;
            }
        }
        Ok(common)
    }
}

fn identity(context: &Context, size: usize) -> Attempt<IndexVec<Pattern, FixedBitSet>> {
    // A formula keeps several tables of this size at once.
    context.hold_briefly(size.saturating_mul(size))?;
    let row = |state| {
        let mut row = FixedBitSet::with_capacity(size);
        row.insert(state);
        row
    };
    Ok((0..size).map(row).collect())
}
