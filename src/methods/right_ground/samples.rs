//! For each language of the premise, the terms that join least.
//!
//! Invariant at the end, unless `truncated`: every term of a language or shape has all the
//! joinability states of one of its samples. Where normal forms are asked for, only they count.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::agenda::Agenda;
use super::antichain::{Offer, Policy, Sample};
use super::automaton::States;
use super::grammar::{Grammar, Language, Shape};
use super::{Valley, ValleyInclusion};
use crate::engine::{Attempt, Context};
use crate::proof::right_ground as proof;
use crate::proof::right_ground::Side;
use crate::term::{Symbol, Term, Variable};

/// `N` whole terms.
pub(super) type Whole<const N: usize> = Sample<[Term; N], N>;
/// The first arguments of `N` terms with one root, and their candidates for direct states.
pub(super) type Partial<const N: usize> = Sample<SmallVec<[[Term; N]; 3]>, N>;

pub(super) struct Samples<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) join: &'a mut Valley,
    pub(super) policy: Policy,
    pub(super) of_language: IndexVec<Language, Vec<Whole<1>>>,
    pub(super) of_shape: IndexVec<Shape, Vec<Whole<1>>>,
    /// Whether a sample was dropped for lack of room.
    pub(super) truncated: bool,
    normal: [bool; 2],
    /// The type for each set of direct states, or `None` if that is no normal form as it must be.
    closures: FxHashMap<(Side, States), Option<States>>,
}

impl<'a> Samples<'a> {
    pub(super) fn find(
        question: &ValleyInclusion,
        grammar: &'a Grammar,
        join: &'a mut Valley,
        policy: Policy,
        context: &mut Context,
    ) -> Attempt<Self> {
        let mut samples = Self {
            grammar,
            join,
            policy,
            of_language: vec![Vec::new(); grammar.languages.len()].into(),
            of_shape: vec![Vec::new(); grammar.shapes.len()].into(),
            truncated: false,
            normal: question.normal(),
            closures: FxHashMap::default(),
        };
        let mut agenda = Agenda::new();
        agenda
            .extend(grammar.shapes.indices().filter(|&it| grammar.shapes[it].arguments.is_empty()));
        while let Some(shape) = agenda.pop() {
            for new in samples.build(shape, context)? {
                let offer = policy.offer(&mut samples.of_shape[shape], new.clone(), context)?;
                if !samples.note(offer) {
                    continue;
                }
                for &owner in &grammar.shapes[shape].owners {
                    let offer =
                        policy.offer(&mut samples.of_language[owner], new.clone(), context)?;
                    if samples.note(offer) {
                        let users = &grammar.languages[owner].users;
                        context.hold(64).and(context.spend(4 * users.len()))?;
                        agenda.extend(users.iter().copied());
                    }
                }
            }
        }
        Ok(samples)
    }

    /// The terms of a shape that the present samples of its arguments give.
    fn build(&mut self, shape: Shape, context: &mut Context) -> Attempt<Vec<Whole<1>>> {
        let shape = &self.grammar.shapes[shape];
        let Some(root) = shape.root else {
            let variable = context.terms.variable(Variable::new(shape.side as usize));
            return Ok(vec![Sample { types: [States::default()], size: 1, terms: [variable] }]);
        };
        let sides = [shape.side];
        let mut partials = vec![self.start(sides, root)];
        for (place, &language) in shape.arguments.iter().enumerate() {
            let arguments = self.of_language[language].clone();
            let mut next = Vec::new();
            self.extend(sides, (root, place), &partials, &arguments, &mut next, context)?;
            partials = next;
        }
        self.finish(sides, root, &partials, context)
    }

    pub(super) fn start<const N: usize>(&self, sides: [Side; N], root: Symbol) -> Partial<N> {
        let types = sides.map(|side| self.join.automata[side].start(root));
        Sample { types, size: N, terms: SmallVec::new() }
    }

    /// Offers each of `partials` with each of `arguments` in the next place.
    pub(super) fn extend<const N: usize>(
        &mut self,
        sides: [Side; N],
        slot: (Symbol, usize),
        partials: &[Partial<N>],
        arguments: &[Whole<N>],
        extended: &mut Vec<Partial<N>>,
        context: &mut Context,
    ) -> Attempt<()> {
        for (partial, argument) in itertools::iproduct!(partials, arguments) {
            let mut next = partial.clone();
            for ((&side, states), argument) in
                sides.iter().zip(&mut next.types).zip(&argument.types)
            {
                *states =
                    self.join.automata[side].advance(slot, states, Some(argument), context)?;
            }
            next.terms.push(argument.terms);
            next.size = next.size.saturating_add(argument.size);
            context.spend(slot.1 / 8)?;
            self.note(self.policy.offer(extended, next, context)?);
        }
        Ok(())
    }

    /// The whole terms, but for those that should be normal forms and are not.
    pub(super) fn finish<const N: usize>(
        &mut self,
        sides: [Side; N],
        root: Symbol,
        partials: &[Partial<N>],
        context: &mut Context,
    ) -> Attempt<Vec<Whole<N>>> {
        let mut wholes = Vec::new();
        'partials: for partial in partials {
            let mut types = partial.types.clone();
            for (&side, states) in sides.iter().zip(&mut types) {
                let Some(closed) = self.close(side, states, context)? else { continue 'partials };
                *states = closed;
            }
            let terms = std::array::from_fn(|which| {
                let arguments: Vec<Term> = partial.terms.iter().map(|terms| terms[which]).collect();
                context.terms.apply(root, &arguments)
            });
            wholes.push(Sample { types, size: partial.size, terms });
        }
        Ok(wholes)
    }

    fn close(
        &mut self,
        side: Side,
        direct: &States,
        context: &mut Context,
    ) -> Attempt<Option<States>> {
        context.spend(10 + direct.len())?;
        let key = (side, direct.clone());
        if let Some(known) = self.closures.get(&key) {
            return Ok(known.clone());
        }
        let mut closed = None;
        if !(self.normal[side] && self.join.reaches_redex(side, direct)) {
            let states = closed.insert(self.join.automata[side].close(direct, context)?);
            context.hold(100 + size_of_val(&**states) + size_of_val(&**direct))?;
        }
        Ok(self.closures.entry(key).or_insert(closed).clone())
    }

    /// Records what became of an offer, and tells whether it was taken.
    pub(super) fn note(&mut self, offer: Offer) -> bool {
        self.truncated |= offer == Offer::NoRoom;
        offer == Offer::Taken
    }

    /// The samples for a certificate.
    pub(super) fn listed(&self) -> Vec<proof::Samples> {
        let languages = self.grammar.languages.iter().zip(&self.of_language);
        let listed = languages.map(|(language, samples)| proof::Samples {
            side: language.side,
            language: language.name,
            terms: samples.iter().map(|sample| sample.terms[0]).collect(),
        });
        listed.collect()
    }
}
