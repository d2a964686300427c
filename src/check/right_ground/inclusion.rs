//! No two terms that the premise relates by a step at the root fail to join.
//!
//! A sample *covers* a term if the term has all of the sample's joinability states. By induction
//! on terms, the listed samples cover each language, and the listed pairs cover the pairs of two
//! languages that do not join. The check is the step of that induction.

use itertools::iproduct;
use rustc_hash::FxHashMap;

use super::ValleyInclusion;
use super::automaton::{State, States, reachable};
use super::languages::{Language, Languages, Shape};
use super::types::{Types, add_least, covers, product};
use super::valley::Valley;
use crate::check::{Checked, Checker, ensure, refuse};
use crate::proof::right_ground::{Inclusion, Mode, Side};
use crate::term::Symbol;

struct Invariant<'a> {
    normal: [bool; 2],
    join: Valley,
    languages: Languages<'a>,
    samples: FxHashMap<Language, Types<1>>,
    pairs: FxHashMap<[Language; 2], Types<2>>,
    /// What the samples of its arguments give for a shape.
    built: FxHashMap<(Side, Shape), Types<1>>,
}

pub(super) fn check(
    checker: &mut Checker,
    question: &ValleyInclusion,
    step: &Inclusion,
) -> Checked {
    let join = Valley::derived(checker, &question.join, &step.derived)?;
    let premise = Valley::closed(checker, &question.premise, &step.closed)?;
    let languages = Languages::new(&question.universe, &premise);
    let samples = FxHashMap::default();
    let pairs = FxHashMap::default();
    let built = FxHashMap::default();
    let mut invariant =
        Invariant { normal: question.normal, join, languages, samples, pairs, built };

    let mut sides = Vec::new();
    for listed in &step.samples {
        let language = invariant.languages.read(checker, listed.side, listed.language)?;
        let automaton = &mut invariant.join.automata[listed.side];
        let types = listed.terms.iter().map(|&term| Ok([automaton.type_of(checker, term)?]));
        invariant.samples.insert(language, types.collect::<Checked<_>>()?);
        sides.push((listed.side, language));
    }
    for listed in &step.pairs {
        let cell = invariant.cell(checker, [listed.left, listed.right])?;
        let types = listed.pairs.iter().map(|&pair| invariant.join.types(checker, pair.into()));
        invariant.pairs.insert(cell, types.collect::<Checked<_>>()?);
    }

    for (side, language) in sides {
        for &shape in invariant.languages.shapes[language].clone().iter() {
            let built = invariant.build(checker, side, shape)?;
            let covered = covers(checker, &invariant.samples[&language], &built)?;
            ensure!(covered, "right-ground: the samples of a language do not cover it");
        }
    }
    for cell in invariant.pairs.keys().copied().collect::<Vec<_>>() {
        invariant.check_cell(checker, cell)?;
    }
    for side in Side::BOTH {
        for rule in &question.premise[side] {
            let mut names = [(Mode::Meets, rule.rhs); 2];
            names[side] = (Mode::Reaches, rule.lhs);
            let cell = invariant.cell(checker, names)?;
            ensure!(
                invariant.pairs.get(&cell).is_some_and(Vec::is_empty),
                "right-ground: the terms on both sides of a step from {} may not join",
                checker.terms.show(rule.lhs)
            );
        }
    }
    Ok(())
}

impl Invariant<'_> {
    fn cell(&mut self, checker: &mut Checker, names: [State; 2]) -> Checked<[Language; 2]> {
        let left = self.languages.read(checker, Side::Left, names[0])?;
        Ok([left, self.languages.read(checker, Side::Right, names[1])?])
    }

    fn samples(&self, language: Language) -> Checked<&Types<1>> {
        let Some(samples) = self.samples.get(&language) else {
            refuse!("right-ground: a language has no list of samples");
        };
        Ok(samples)
    }

    /// Types that cover the terms of a shape.
    fn build(&mut self, checker: &mut Checker, side: Side, shape: Shape) -> Checked<Types<1>> {
        if let Some(known) = self.built.get(&(side, shape)) {
            return Ok(known.clone());
        }
        let Some((root, arguments)) = self.languages.parts(checker, side, shape)? else {
            return Ok(vec![[States::default()]]);
        };
        let mut partial = vec![[self.join.automata[side].start(root)]];
        for (place, &language) in arguments.iter().enumerate() {
            partial = self.extend(
                checker,
                [side],
                (root, place),
                &[(&partial, self.samples(language)?)],
            )?;
        }
        let built = self.finish(checker, [side], partial)?;
        self.built.insert((side, shape), built.clone());
        Ok(built)
    }

    fn check_cell(&mut self, checker: &mut Checker, cell: [Language; 2]) -> Checked {
        let all = product(checker, self.samples(cell[0])?, self.samples(cell[1])?)?;
        if self.unbridged(checker, all)?.is_empty() {
            return Ok(());
        }
        let [lefts, rights] = cell.map(|language| self.languages.shapes[language].clone());
        for (&left, &right) in iproduct!(lefts.iter(), rights.iter()) {
            let built =
                (self.build(checker, Side::Left, left)?, self.build(checker, Side::Right, right)?);
            let all = product(checker, &built.0, &built.1)?;
            let mut apart = self.unbridged(checker, all)?;
            if !apart.is_empty()
                && let Some((root, lefts)) = self.languages.parts(checker, Side::Left, left)?
                && let Some((other, rights)) = self.languages.parts(checker, Side::Right, right)?
                && root == other
            {
                apart = self.apart_below(checker, root, &lefts, &rights)?;
            }
            let covered = covers(checker, &self.pairs[&cell], &apart)?;
            ensure!(covered, "right-ground: the pairs of two languages do not cover those apart");
        }
        Ok(())
    }

    /// Types that cover the pairs with this root, and these arguments, that do not join.
    fn apart_below(
        &self,
        checker: &mut Checker,
        root: Symbol,
        lefts: &[Language],
        rights: &[Language],
    ) -> Checked<Types<2>> {
        // The first arguments, chosen freely; and chosen so that those in some place do not join.
        let mut free = vec![self.join.automata.each_ref().map(|automaton| automaton.start(root))];
        let mut apart = Vec::new();
        for (place, (&left, &right)) in lefts.iter().zip(rights).enumerate() {
            let any = product(checker, self.samples(left)?, self.samples(right)?)?;
            let Some(below) = self.pairs.get(&[left, right]) else {
                refuse!("right-ground: two languages have no list of pairs");
            };
            apart =
                self.extend(checker, Side::BOTH, (root, place), &[(&apart, &any), (&free, below)])?;
            free = self.extend(checker, Side::BOTH, (root, place), &[(&free, &any)])?;
        }
        let apart = self.finish(checker, Side::BOTH, apart)?;
        self.unbridged(checker, apart)
    }

    /// The least candidates for direct states after one more argument, for each of the choices.
    fn extend<const N: usize>(
        &self,
        checker: &mut Checker,
        sides: [Side; N],
        slot: (Symbol, usize),
        choices: &[(&Types<N>, &Types<N>)],
    ) -> Checked<Types<N>> {
        let mut least = Vec::new();
        for (partial, argument) in
            choices.iter().flat_map(|&(before, next)| iproduct!(before, next))
        {
            let mut next = partial.clone();
            for ((&side, states), argument) in sides.iter().zip(&mut next).zip(argument) {
                *states =
                    self.join.automata[side].advance(checker, slot, states, Some(argument))?;
            }
            add_least(checker, &mut least, next)?;
        }
        Ok(least)
    }

    /// The types for these direct states, but for those that should be normal forms and are not.
    fn finish<const N: usize>(
        &self,
        checker: &mut Checker,
        sides: [Side; N],
        mut types: Types<N>,
    ) -> Checked<Types<N>> {
        for (which, side) in sides.into_iter().enumerate() {
            let is_redex = |&state: &State| !self.join.steps(side, state).is_empty();
            types.retain(|direct| !(self.normal[side] && direct[which].iter().any(is_redex)));
            for states in &mut types {
                states[which] =
                    reachable(checker, &self.join.automata[side].edges, &states[which])?;
            }
        }
        Ok(types)
    }

    fn unbridged(&self, checker: &mut Checker, pairs: Types<2>) -> Checked<Types<2>> {
        let mut kept = Vec::new();
        for pair in pairs {
            if !self.join.bridges(checker, &pair)? {
                kept.push(pair);
            }
        }
        Ok(kept)
    }
}
