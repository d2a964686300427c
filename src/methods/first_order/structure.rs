//! The structure that a formula is about: the ground terms of some symbols, and their relations.
//!
//! No rule has a variable on both sides, or twice on one. So a step relates any instance of one side
//! to any instance of the other, also when it is read backwards, and each relation is a transducer.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::literal::{Literal, Value};
use crate::automata::transducer::Transducer;
use crate::engine::{Attempt, Context};
use crate::goal::formula::{Formula, Place, Placement, Sentence, Systems, TermRelation};
use crate::proof::Proof;
use crate::term::{Rule, Symbol, Terms, Variable, fresh_constant};

/// Two are needed for UNC, and enough for each property of terms with variables.
const FRESH_CONSTANTS: [&str; 2] = ["x", "y"];

pub(super) struct Structure<'a> {
    pub(super) sentence: &'a Sentence,
    systems: &'a [Vec<Rule>],
    pub(super) symbols: Vec<Symbol>,
    /// Whether there is a ground term at all.
    pub(super) is_inhabited: bool,
    transducers: FxHashMap<(TermRelation, Systems), Rc<Transducer>>,
    /// The parts of the sentence that have been evaluated, by their address.
    pub(super) values: FxHashMap<*const Formula, Value>,
    /// Likewise the deciders' proofs of named properties.
    pub(super) proofs: FxHashMap<*const Formula, Proof>,
    with_variables: Option<Box<Structure<'a>>>,
    variable_count: usize,
}

impl<'a> Structure<'a> {
    pub(super) fn new(terms: &Terms, sentence: &'a Sentence, systems: &'a [Vec<Rule>]) -> Self {
        Self::over(terms, terms.signature().declared().collect(), sentence, systems)
    }

    fn over(
        terms: &Terms,
        symbols: Vec<Symbol>,
        sentence: &'a Sentence,
        systems: &'a [Vec<Rule>],
    ) -> Self {
        Self {
            sentence,
            systems,
            is_inhabited: symbols.iter().any(|&symbol| terms.signature().arity(symbol) == 0),
            symbols,
            transducers: FxHashMap::default(),
            values: FxHashMap::default(),
            proofs: FxHashMap::default(),
            with_variables: None,
            variable_count: sentence.names.len(),
        }
    }

    /// The same rules on terms with variables, for which fresh constants stand.
    pub(super) fn with_variables(&mut self, terms: &mut Terms) -> &mut Self {
        self.with_variables.get_or_insert_with(|| {
            let constants = FRESH_CONSTANTS.map(|name| fresh_constant(terms, name));
            let fresh = constants.into_iter().filter_map(|constant| terms.root(constant));
            let symbols = self.symbols.iter().copied().chain(fresh).collect();
            Box::new(Self::over(terms, symbols, self.sentence, self.systems))
        })
    }

    pub(super) fn fresh_variable(&mut self) -> Variable {
        self.variable_count += 1;
        Variable::new(self.variable_count - 1)
    }

    pub(super) fn rules(&self, chosen: Systems) -> Vec<Rule> {
        let systems = self.systems.iter().zip(chosen.0).filter(|&(_, is_chosen)| is_chosen);
        systems.flat_map(|(rules, _)| rules).copied().unique().collect()
    }

    /// The atom that relates two distinct variables. `->!` is taken for `->*`.
    pub(super) fn related(
        &mut self,
        context: &Context,
        (relation, systems): (TermRelation, Systems),
        tracks: [Variable; 2],
    ) -> Attempt<Literal> {
        let placement = match relation {
            TermRelation::Steps(placement) => placement,
            TermRelation::EitherWay => Placement::ONCE,
            _ => Placement::FREELY,
        };
        Ok(Literal::transduced(self.transducer(context, relation, systems)?, placement, tracks))
    }

    /// What relates the terms at one position, where the relation has a step at the root.
    fn transducer(
        &mut self,
        context: &Context,
        relation: TermRelation,
        systems: Systems,
    ) -> Attempt<Rc<Transducer>> {
        const ONE_STEP: TermRelation = TermRelation::Parallel;
        const STEPS: TermRelation = TermRelation::Normalises;
        if let Some(known) = self.transducers.get(&(relation, systems)) {
            return Ok(known.clone());
        }
        let mut simpler = |relation| self.transducer(context, relation, systems);
        let transducer = match relation {
            TermRelation::Steps(placement) if !placement.times.allows_several() => {
                return simpler(ONE_STEP);
            }
            TermRelation::Steps(Placement { place: Place::Root, .. }) => {
                Rc::unwrap_or_clone(simpler(ONE_STEP)?).root_closure(context)?
            }
            TermRelation::Steps(_) => return simpler(STEPS),
            STEPS => Rc::unwrap_or_clone(simpler(ONE_STEP)?).closure(context)?,
            TermRelation::Convertible => {
                Rc::unwrap_or_clone(simpler(TermRelation::EitherWay)?).closure(context)?
            }
            TermRelation::Joinable => {
                let steps = simpler(STEPS)?;
                steps.then(context, &steps.inverse())?
            }
            TermRelation::Meetable => {
                let steps = simpler(STEPS)?;
                steps.inverse().then(context, &steps)?
            }
            ONE_STEP => Transducer::of(context, &self.symbols, &self.rules(systems))?,
            TermRelation::EitherWay => {
                let both_ways =
                    self.rules(systems).into_iter().flat_map(|rule| [rule, rule.reversed()]);
                Transducer::of(context, &self.symbols, &both_ways.collect_vec())?
            }
            TermRelation::Equal => Transducer::of(context, &self.symbols, &[])?,
        };
        Ok(self.transducers.entry((relation, systems)).or_insert(Rc::new(transducer)).clone())
    }
}
