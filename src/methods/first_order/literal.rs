//! The value of a formula: a set of tuples, or its complement.
//!
//! Negation only sets a flag, and an atom stays a transducer for as long as it can. Automata are
//! built for the positive literals of a conjunction; the negative ones become testers.

use std::rc::Rc;

use itertools::Itertools;

use crate::automata::transducer::{Transducer, Types};
use crate::automata::tuples::{Subsets, Tester, TupleAutomaton};
use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::formula::Placement;
use crate::term::{Symbol, Variable};

/// The automaton of an atom is not reduced beyond this size: few of its states are alike then.
const MAX_REDUCED: usize = 20_000;

#[derive(Clone, Debug)]
pub(super) enum Value {
    Truth(bool),
    Literal(Literal),
}

#[derive(Clone, Debug)]
pub(super) struct Literal {
    tuples: Tuples,
    pub(super) is_negated: bool,
}

#[derive(Clone, Debug)]
enum Tuples {
    Transduced { transducer: Rc<Transducer>, placement: Placement, tracks: [Variable; 2] },
    Accepted(Rc<TupleAutomaton>),
}

impl Value {
    pub(super) fn negated_if(self, condition: bool) -> Self {
        match self {
            Self::Truth(truth) => Self::Truth(truth != condition),
            Self::Literal(it) => {
                Self::Literal(Literal { is_negated: it.is_negated != condition, ..it })
            }
        }
    }

    /// The tuples that an automaton accepts.
    pub(super) fn of(context: &Context, automaton: TupleAutomaton) -> Attempt<Self> {
        let automaton = automaton.reduced(context)?;
        if automaton.accepting.is_empty() {
            return Ok(Self::Truth(false));
        }
        Ok(Self::Literal(Literal::accepted(automaton)))
    }
}

impl Literal {
    pub(super) fn transduced(
        transducer: Rc<Transducer>,
        placement: Placement,
        tracks: [Variable; 2],
    ) -> Self {
        Self { tuples: Tuples::Transduced { transducer, placement, tracks }, is_negated: false }
    }

    pub(super) fn accepted(automaton: TupleAutomaton) -> Self {
        Self { tuples: Tuples::Accepted(Rc::new(automaton)), is_negated: false }
    }

    pub(super) fn tracks(&self) -> &[Variable] {
        match &self.tuples {
            Tuples::Transduced { tracks, .. } => tracks,
            Tuples::Accepted(automaton) => &automaton.tracks,
        }
    }

    /// If this is a freely placed transducer between `variable` and another one, that other.
    pub(super) fn composable_at(&self, variable: Variable) -> Option<Variable> {
        match self.tuples {
            Tuples::Transduced { placement: Placement::FREELY, tracks, .. } if !self.is_negated => {
                tracks.into_iter().find(|&track| track != variable)
            }
            _ => None,
        }
    }

    /// `exists middle (self & next)`, for two literals that are composable there.
    pub(super) fn composed(
        &self,
        context: &Context,
        middle: Variable,
        next: &Self,
    ) -> Attempt<Self> {
        let (source, first) = self.towards(middle).ok_or(GaveUp::Hopeless)?;
        let (target, second) = next.towards(middle).ok_or(GaveUp::Hopeless)?;
        let transducer = first.then(context, &second.inverse())?;
        Ok(Self::transduced(Rc::new(transducer), Placement::FREELY, [source, target]))
    }

    /// The other variable, and the transducer from that to `end`.
    fn towards(&self, end: Variable) -> Option<(Variable, Rc<Transducer>)> {
        let Tuples::Transduced { transducer, tracks: [left, right], .. } = &self.tuples else {
            return None;
        };
        Some(if *right == end {
            (*left, transducer.clone())
        } else {
            (*right, transducer.inverse().into())
        })
    }

    /// The automaton of its tuples, whether it is negated or not.
    fn automaton(&self, context: &Context, symbols: &[Symbol]) -> Attempt<TupleAutomaton> {
        match &self.tuples {
            Tuples::Accepted(automaton) => Ok(TupleAutomaton::clone(automaton)),
            Tuples::Transduced { transducer, placement, tracks } => {
                let automaton = transducer.overlay(context, symbols, *placement, *tracks)?;
                if automaton.size() <= MAX_REDUCED {
                    automaton.reduced(context)
                } else {
                    Ok(automaton)
                }
            }
        }
    }

    fn tester(&self) -> Box<dyn Tester> {
        match &self.tuples {
            Tuples::Accepted(automaton) => Box::new(Subsets::of(automaton.clone())),
            Tuples::Transduced { transducer, placement, tracks } => {
                Box::new(Types::of(transducer.clone(), *placement, *tracks))
            }
        }
    }
}

pub(super) fn tracks_of<'a>(literals: impl IntoIterator<Item = &'a Literal>) -> Vec<Variable> {
    literals.into_iter().flat_map(Literal::tracks).copied().unique().collect()
}

/// A conjunction of literals: the tuples of `candidates` that no tester accepts.
pub(super) struct Conjunction {
    pub(super) candidates: TupleAutomaton,
    pub(super) testers: Vec<Box<dyn Tester>>,
}

impl Conjunction {
    pub(super) fn of(context: &Context, symbols: &[Symbol], literals: &[Literal]) -> Attempt<Self> {
        let (negative, positive): (Vec<_>, Vec<_>) = literals.iter().partition(|it| it.is_negated);
        let factors = positive.iter().map(|it| it.automaton(context, symbols)).try_collect()?;
        let candidates = product(context, symbols, factors, &tracks_of(literals))?;
        Ok(Self { candidates, testers: negative.into_iter().map(Literal::tester).collect() })
    }

    pub(super) fn automaton(mut self, context: &Context) -> Attempt<TupleAutomaton> {
        if self.testers.is_empty() {
            return Ok(self.candidates);
        }
        self.candidates.difference(context, &mut self.testers)
    }
}

/// The value of a conjunction. If all are negated, so is the result, and nothing is determinised.
pub(super) fn conjoin(
    context: &Context,
    symbols: &[Symbol],
    mut literals: Vec<Literal>,
) -> Attempt<Value> {
    if literals.len() < 2 {
        return Ok(literals.pop().map_or(Value::Truth(true), Value::Literal));
    }
    if !literals.iter().all(|literal| literal.is_negated) {
        return Value::of(
            context,
            Conjunction::of(context, symbols, &literals)?.automaton(context)?,
        );
    }
    let tracks = tracks_of(&literals);
    let mut union = TupleAutomaton::empty(tracks.clone());
    for literal in literals {
        let alone = literal.automaton(context, symbols)?;
        union = union.union(&product(context, symbols, vec![alone], &tracks)?);
    }
    Ok(Value::of(context, union)?.negated_if(true))
}

/// The product of `factors`, with any term on those of `tracks` that they lack.
fn product(
    context: &Context,
    symbols: &[Symbol],
    mut factors: Vec<TupleAutomaton>,
    tracks: &[Variable],
) -> Attempt<TupleAutomaton> {
    for &track in tracks {
        if !factors.iter().any(|factor| factor.tracks.contains(&track)) {
            factors.push(TupleAutomaton::all_terms(context.terms, symbols, track));
        }
    }
    let smallest = factors.iter().position_min_by_key(|it| it.size()).ok_or(GaveUp::Hopeless)?;
    let mut product = factors.swap_remove(smallest);
    // A factor that shares no track multiplies the size, so it comes as late as it can.
    let cost = |product: &TupleAutomaton, factor: &TupleAutomaton| {
        (!factor.tracks.iter().any(|track| product.tracks.contains(track)), factor.size())
    };
    while let Some(next) = factors.iter().position_min_by_key(|factor| cost(&product, factor)) {
        product = product.product(context, &factors.swap_remove(next))?;
        if !factors.is_empty() {
            product = product.reduced(context)?;
        }
    }
    Ok(product)
}
