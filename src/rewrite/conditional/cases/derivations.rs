//! The calculus in which a fact says that its source rewrites to its target.
//!
//! A case may repeat an earlier one if a step at a root was used up in between, and no derivation
//! was copied. `docs/methods/infeasibility.md` has the theorem.

use itertools::Itertools;

use super::{Calculus, Search, State};
use crate::engine::{Attempt, Context};
use crate::goal::ConditionalSystem;
use crate::proof::Direction;
use crate::proof::infeasibility::{Case, Facts, Inference};
use crate::rewrite::conditional::rules::argument_pairs;
use crate::rewrite::conditional::{ConditionalRules, occurrences, split};
use crate::term::{Condition, Substitution, Term, Terms};

/// Refutes that one substitution makes each source rewrite to its target.
pub(crate) fn by_derivations(
    context: &mut Context,
    system: ConditionalSystem,
    known: Vec<Condition>,
) -> Attempt<Case> {
    let mut search = Search::new(Derivations(ConditionalRules::new(context.terms, system)));
    let state = State { facts: Facts { known, ends: None }, repeatable: 0..0, smaller: Vec::new() };
    let root = search.tidy(context, state)?;
    search.run(context, &root, None)
}

struct Derivations<'a>(ConditionalRules<'a>);

impl Derivations<'_> {
    /// Whether the last step at the root could lead to an instance of `target`.
    fn is_produced(&self, terms: &Terms, target: Term) -> bool {
        let mut results = self.0.system.rules.iter().map(|rule| terms.root(rule.rhs));
        results.any(|root| root.is_none() || root == terms.root(target))
    }

    /// Whether the variable side of the fact at `place` can be inlined with no loss.
    fn can_inline(&self, terms: &Terms, facts: &Facts, place: usize, side: usize) -> bool {
        let sides = facts.known[place].sides();
        let others = |side: usize| {
            let others = facts.known.iter().enumerate().filter(move |it| it.0 != place);
            others.map(move |it| it.1.sides()[side])
        };
        let rivals = others(side).chain([sides[1 - side]]);
        occurrences(terms, self.0.system, sides[side], rivals) == Some(0)
            && occurrences(terms, self.0.system, sides[side], others(1 - side)).is_some()
    }

    fn simplification(&self, terms: &Terms, facts: &Facts, place: usize) -> Option<Inference> {
        let Condition { source, target } = facts.known[place];
        let is_within = |variable, term| terms.subterms([term]).contains(&variable);
        let is_fixed = !terms.is_variable(source) && !self.0.is_defined(terms, source);
        if source == target || facts.known[..place].contains(&facts.known[place]) {
            Some(Inference::Forget(place))
        } else if self.can_inline(terms, facts, place, 1) {
            Some(Inference::Expand(place))
        } else if self.can_inline(terms, facts, place, 0) {
            Some(Inference::Reduce(place))
        } else if is_fixed && !(terms.is_variable(target) && is_within(target, source)) {
            Some(Inference::First(place))
        } else if terms.is_variable(source) && !terms.is_variable(target) {
            let is_forced = !self.is_produced(terms, target) && !is_within(source, target);
            is_forced.then_some(Inference::Last(place))
        } else {
            None
        }
    }

    /// Whether no rule fits the fact, and its two roots differ.
    fn is_stuck(&self, terms: &Terms, Condition { source, target }: Condition) -> bool {
        let mut rules = self.0.for_root(terms, source).iter();
        let differ = terms.root(source).zip(terms.root(target)).is_some_and(|(f, g)| f != g);
        differ && rules.all(|rule| self.0.clash(terms, argument_pairs(terms, source, rule.lhs)))
    }
}

impl Calculus for Derivations<'_> {
    fn tidying(&self, terms: &mut Terms, state: &State) -> Option<Inference> {
        let facts = &state.facts;
        let fails = |&fact: &Condition| {
            !self.0.is_defined(terms, fact.source) && self.is_stuck(terms, fact)
        };
        let failure = facts.known.iter().position(fails).map(Inference::First);
        failure
            .or_else(|| (0..facts.known.len()).find_map(|it| self.simplification(terms, facts, it)))
    }

    fn splits(&self, terms: &Terms, state: &State) -> Vec<Inference> {
        let known = &state.facts.known;
        if let Some(place) = known.iter().position(|&fact| self.is_stuck(terms, fact)) {
            return vec![Inference::First(place)];
        }
        let mut splits = Vec::new();
        for (place, fact) in known.iter().enumerate() {
            splits.extend((!terms.is_variable(fact.source)).then_some(Inference::First(place)));
            splits.extend((!terms.is_variable(fact.target)).then_some(Inference::Last(place)));
        }
        splits
    }

    fn infer(&self, terms: &mut Terms, state: &State, how: &Inference, depth: usize) -> Vec<State> {
        let (system, mut next) = (self.0.system, state.clone());
        match *how {
            Inference::First(place) | Inference::Last(place) => {
                let first = matches!(how, Inference::First(_));
                let direction = if first { Direction::Forward } else { Direction::Backward };
                let case = |(facts, has_step)| {
                    let end = if has_step { depth } else { state.repeatable.end };
                    State { facts, repeatable: state.repeatable.start..end, smaller: Vec::new() }
                };
                return split(terms, system, &state.facts, place, direction)
                    .into_iter()
                    .map(case)
                    .collect();
            }
            Inference::Expand(place) | Inference::Reduce(place) => {
                let (fact, known) = (next.facts.known.remove(place), &mut next.facts.known);
                let (variable, value, sides) = match how {
                    Inference::Expand(_) => (
                        fact.target,
                        fact.source,
                        known.iter_mut().map(|it| &mut it.source).collect_vec(),
                    ),
                    _ => (
                        fact.source,
                        fact.target,
                        known.iter_mut().map(|it| &mut it.target).collect(),
                    ),
                };
                if occurrences(terms, system, variable, sides.iter().map(|it| **it)) > Some(1) {
                    next.repeatable = depth..depth;
                }
                let binding: Substitution =
                    terms.as_variable(variable).map(|it| (it, value)).into_iter().collect();
                sides.into_iter().for_each(|side| *side = terms.substitute(*side, &binding));
            }
            Inference::Forget(place) => _ = next.facts.known.remove(place),
            _ => unreachable!("this calculus offers no other inference"),
        }
        vec![next]
    }

    fn may_repeat(&self, _: &State, _: &Inference, places: &[usize]) -> bool {
        places.iter().all_unique()
    }
}
