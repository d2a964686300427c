//! Church-Rosser modulo AC (after Peterson and Stickel 1981; Jouannaud and Kirchner 1986).
//!
//! Theorem. Let E make some symbols commutative, and some of those associative. Let R derive
//! the axioms of E and the rules S, which terminate modulo E. If S, with its extensions, joins
//! modulo E all its E-critical pairs and the sides of each rule of R, then R is confluent.
//!
//! S is found by completion, under one guessed order after another. With no axioms, S is an
//! ordinary complete system, and the critical pairs are those of Knuth and Bendix.

mod completion;
mod flat_terms;
mod guess;
mod matching;
mod order;
mod redundant;
mod system;
#[cfg(test)]
mod tests;
mod unify;

use fastrand::Rng;
use itertools::Itertools;

use completion::AcCompletion;
use flat_terms::FlatTerms;
use guess::Guesser;
use order::GuessedOrder;

use crate::engine::{Attempt, Bound, Context, GaveUp, require};
use crate::goal::{Confluence, Termination};
use crate::methods::modulo::derived::{DerivedRules, admit};
use crate::proof::modulo::{AcOrder, ModuloAc, Theory};
use crate::term::{Rule, Symbol, Variable};
use crate::termination;

/// The reducts among which an axiom is sought.
const AXIOM_SEARCH: usize = 300;
/// The orders that are tried. Most fail early, so their number can grow as the time does.
const GUESSES: Bound = Bound::new(4).times(4);

/// The system, and the laws of its symbols.
struct Setting {
    /// The goal's rules, in canonical form.
    rules: Vec<Rule>,
    symbols: Vec<Symbol>,
    theory: Theory,
    axioms: Vec<Rule>,
    derived: DerivedRules,
}

pub(super) fn modulo_ac(goal: Confluence, context: &mut Context) -> Attempt {
    let mut setting = Setting::new(goal, context)?;
    require(!setting.theory.is_empty())?;
    setting.run(context)
}

pub(super) fn completion(goal: Confluence, context: &mut Context) -> Attempt {
    let mut setting = Setting::new(goal, context)?;
    require(setting.theory.is_empty())?;
    setting.run(context)
}

impl Setting {
    fn new(goal: Confluence, context: &mut Context) -> Attempt<Self> {
        let rules = admit(goal, context)?;
        require(!rules.is_empty())?;
        let symbols = context.terms.symbols(rules.iter().flat_map(|rule| rule.sides()));
        let derived = DerivedRules::new(context.terms, &rules);
        let mut setting =
            Self { rules, symbols, theory: Theory::default(), axioms: Vec::new(), derived };
        for f in setting.symbols.clone() {
            if context.terms.signature().arity(f) == 2 {
                setting.find_laws(context, f)?;
            }
        }
        Ok(setting)
    }

    fn find_laws(&mut self, context: &mut Context, f: Symbol) -> Attempt<()> {
        let [x, y, z] = [0, 1, 2].map(|number| context.terms.variable(Variable::new(number)));
        let mut apply = |s, t| context.terms.apply(f, &[s, t]);
        let (xy, yz) = (apply(x, y), apply(y, z));
        let commutativity = Rule::new(xy, apply(y, x));
        let associativity = Rule::new(apply(xy, z), apply(x, yz));
        if !self.derived.derive(context, commutativity, AXIOM_SEARCH)? {
            return Ok(());
        }
        self.axioms.push(commutativity);
        if self.derived.derive(context, associativity, AXIOM_SEARCH)? {
            self.axioms.push(associativity);
            self.theory.ac.push(f);
        } else {
            self.theory.c.push(f);
        }
        Ok(())
    }

    /// Completes under one order after another.
    fn run(&mut self, context: &mut Context) -> Attempt {
        let mut tried = Vec::new();
        for turn in 0..GUESSES.at(context.effort) {
            // The third turn leaves the order to the termination prover.
            let order = if turn == 2 { None } else { Some(self.guess(context, turn)?) };
            if tried.contains(&order) {
                continue;
            }
            let before = self.derived.clone();
            let outcome = context.with_share(0.6, |context| {
                let store = FlatTerms::new(&self.theory, &context.budget);
                let completion = AcCompletion::new(store, &mut self.derived, order.as_ref());
                let rules = completion.run(context, &self.rules)?;
                Ok(self.conclude(context, rules, order.as_ref()))
            });
            match outcome {
                Ok(Ok(proof)) => return Ok(proof),
                Err(GaveUp::Hopeless) => return Err(GaveUp::Hopeless),
                _ => context.check()?,
            }
            self.derived = before;
            tried.push(order);
        }
        Err(GaveUp::Exhausted)
    }

    fn conclude(
        &self,
        context: &mut Context,
        terminating: Vec<Rule>,
        order: Option<&GuessedOrder>,
    ) -> Attempt {
        if context.cpf {
            return redundant::proof(context, &self.rules, self.derived.lemmas(), terminating);
        }
        let lemmas = self.derived.lemmas().behind(&[&terminating[..], &self.axioms].concat());
        let order = match order {
            Some(order) => order.to_proof(),
            None => AcOrder::Relative(termination::prove(
                context,
                Termination::relative(&terminating, &self.axioms),
            )?),
        };
        let axioms = self.theory.clone();
        Ok(ModuloAc { lemmas, axioms, terminating, order }.into())
    }

    fn guess(&self, context: &Context, turn: usize) -> Attempt<GuessedOrder> {
        let store = &mut FlatTerms::new(&self.theory, &context.budget);
        let flat = self.rules.iter().map(|&rule| store.import_rule(context.terms, rule));
        let mut rules: Vec<Rule> = flat.filter_ok(|rule| rule.lhs != rule.rhs).try_collect()?;
        let mut random = Rng::with_seed((turn as u64) << 8 | u64::from(context.effort));
        // The best order for the given rules need not be one in which completion ends.
        if turn >= GUESSES.at(0) {
            rules.retain(|_| random.u8(..3) > 0);
        }
        let signature = context.terms.signature();
        let symbols = &self.symbols;
        let by_weight = turn % 2 == 1 && self.theory.c.is_empty();
        Guesser { store, signature, symbols, rules: &rules, random }.guess(by_weight)
    }
}
