//! A transducer as an automaton on pairs of terms.
//!
//! Below a link its states are pairs of states of the two sides. Above, the two terms are the same,
//! and a few more states count the links in that context.

use fixedbitset::FixedBitSet;
use index_vec::{IndexVec, index_vec};
use itertools::iproduct;
use smallvec::smallvec;

use super::Transducer;
use super::side::{BITS_PER_TICK, Pattern, Shape, Side};
use crate::automata::tuples::{Arguments, Letter, Pairs, State, TupleAutomaton};
use crate::engine::{Attempt, Context};
use crate::goal::formula::Placement;
use crate::term::{Symbol, Variable};

/// A side with as few inclusions as give each argument and each linked state its terms.
struct Sparse {
    /// The first of the states that have the same terms by inclusions both ways.
    representative: IndexVec<Pattern, Pattern>,
    /// For each representative that is needed, the next narrower ones.
    narrower: IndexVec<Pattern, Vec<Pattern>>,
    /// Likewise the transitions that lead to it and to none of those.
    shapes: IndexVec<Pattern, Vec<Shape>>,
}

impl Sparse {
    fn of(context: &Context, side: &Side, linked: impl Iterator<Item = Pattern>) -> Attempt<Self> {
        let first_equal = |state: Pattern| {
            let equal = side.wider[state].ones().find(|&it| side.wider[it][state.index()]);
            equal.map_or(state, Pattern::new)
        };
        let representative: IndexVec<Pattern, _> = side.wider.indices().map(first_equal).collect();
        let arguments = side.shapes.iter().flat_map(|shape| shape.arguments.iter().copied());
        let needed: FixedBitSet =
            arguments.chain(linked).map(|it| representative[it].index()).collect();

        let narrowest = |mut states: FixedBitSet| -> Attempt<FixedBitSet> {
            states.intersect_with(&needed);
            for state in Vec::from_iter(states.ones()) {
                if states[state] {
                    context.spend(1 + side.len() / BITS_PER_TICK)?;
                    states.difference_with(&side.wider[state]);
                    states.insert(state);
                }
            }
            Ok(states)
        };
        let mut narrower = index_vec![Vec::new(); side.len()];
        for state in needed.ones() {
            let mut above = side.wider[state].clone();
            above.remove(state);
            narrowest(above)?.ones().for_each(|next| narrower[next].push(Pattern::new(state)));
        }
        let mut shapes = index_vec![Vec::new(); side.len()];
        for shape in &side.shapes {
            let arguments = shape.arguments.iter().map(|&it| representative[it]).collect();
            let renamed = Shape { arguments, ..*shape };
            for state in narrowest(side.wider[shape.result].clone())?.ones() {
                shapes[state].push(renamed.clone());
            }
        }
        Ok(Self { representative, narrower, shapes })
    }

    /// The roots that a term with this state may have. A term that has ended has none.
    fn roots(
        &self,
        state: Option<Pattern>,
    ) -> impl Iterator<Item = (Option<Symbol>, &[Pattern])> + Clone {
        let shapes = state.into_iter().flat_map(|state| &self.shapes[state]);
        let ended = state.is_none().then_some((None, &[][..]));
        shapes.map(|shape| (Some(shape.symbol), &shape.arguments[..])).chain(ended)
    }
}

impl Transducer {
    /// Accepts the pairs of terms that differ only at linked positions, placed as given.
    pub(crate) fn overlay(
        &self,
        context: &Context,
        symbols: &[Symbol],
        placement: Placement,
        tracks: [Variable; 2],
    ) -> Attempt<TupleAutomaton> {
        let sparse =
            |at: usize| Sparse::of(context, &self.sides[at], self.links.iter().map(|it| it[at]));
        let (left, right) = (sparse(0)?, sparse(1)?);
        let mut automaton = TupleAutomaton::empty(tracks.to_vec());
        let linked = add_contexts(context, &mut automaton, symbols, placement)?;

        let mut pairs = Pairs::new(automaton);
        for &[p, q] in &self.links {
            pairs.include(
                context,
                [Some(left.representative[p]), Some(right.representative[q])],
                linked,
            )?;
        }
        while let Some(([p, q], state)) = pairs.next_waiting() {
            for ((f, below_f), (g, below_g)) in iproduct!(left.roots(p), right.roots(q)) {
                pairs.add(context, Letter::from_iter([f, g]), [below_f, below_g], state)?;
            }
            for &below in p.into_iter().flat_map(|p| &left.narrower[p]) {
                pairs.include(context, [Some(below), q], state)?;
            }
            for &below in q.into_iter().flat_map(|q| &right.narrower[q]) {
                pairs.include(context, [p, Some(below)], state)?;
            }
        }
        Ok(pairs.automaton)
    }
}

/// Adds the states for the common context, and gives the one for pairs that are linked at the root.
fn add_contexts(
    context: &Context,
    automaton: &mut TupleAutomaton,
    symbols: &[Symbol],
    placement: Placement,
) -> Attempt<State> {
    let arity = |symbol| context.terms.signature().arity(symbol);
    let twice = |symbol| Letter::from_iter([Some(symbol); 2]);
    let same = automaton.new_state();
    for &symbol in symbols {
        automaton.add(twice(symbol), smallvec![same; arity(symbol)], same);
    }
    if placement.times.allows_none() {
        automaton.accepting.push(same);
    }
    if placement == Placement::FREELY {
        return Ok(same);
    }

    let [linked, linked_below, changed, sibling] = [(); 4].map(|()| automaton.new_state());
    automaton.inclusions.extend([(linked, changed), (linked_below, changed), (same, sibling)]);
    if placement.times.allows_several() {
        automaton.inclusions.push((changed, sibling));
    }
    for &symbol in symbols {
        context.hold_briefly(size_of::<State>().saturating_mul(arity(symbol).saturating_pow(2)))?;
        for place in 0..arity(symbol) {
            let mut arguments: Arguments = smallvec![sibling; arity(symbol)];
            arguments[place] = changed;
            automaton.add(twice(symbol), arguments, linked_below);
        }
    }
    for (state, is_root) in [(linked, true), (linked_below, false)] {
        if placement.place.allows(is_root) {
            automaton.accepting.push(state);
        }
    }
    Ok(linked)
}
