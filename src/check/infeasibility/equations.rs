//! Reasoning by cases about equations, where rewriting is confluent.
//!
//! Let S be a confluent set of instances of the rules, in which the conditions of each hold by
//! earlier ones. An equation says that its sides are convertible by S, and so have a valley.
//! Either it has no step at a root, or one side has a first. This splits the equation.
//!
//! Weigh an equation by its smallest valley, conditions included, where the arguments of each side
//! may be exchanged for convertible terms. What follows a step at a root weighs less, as do
//! oriented and join conditions of that step, and changes below the roots keep the weight.
//! Only the nearest induction may be repeated, so no other's weight has to be kept low.

use itertools::Itertools;

use super::facts::{fact_at, renamed, subsumes, terms_of};
use crate::check::{Checked, Checker, ensure, refuse};
use crate::goal::Conditional;
use crate::proof::infeasibility::{Case, Facts, Inference};
use crate::term::{Condition, ConditionType, Term};

/// Refuses unless each solution of the equations, in any such S, makes the ends convertible.
/// With no ends that means that there is none.
pub(in crate::check) fn by_equations(
    checker: &mut Checker,
    system: Conditional,
    facts: Facts,
    case: &Case,
) -> Checked {
    let state = State { is_lighter: vec![false; facts.known.len()], facts };
    Scope { system, depth: 0, induction: None }.proves(checker, state, case)
}

#[derive(Clone)]
struct State {
    facts: Facts,
    /// For each equation, whether it weighs less than the one that the induction is about.
    is_lighter: Vec<bool>,
}

#[derive(Clone, Copy)]
struct Scope<'a> {
    system: Conditional<'a>,
    depth: usize,
    /// The depth of the nearest induction, its facts, and the place of its equation.
    induction: Option<(usize, &'a Facts, usize)>,
}

impl<'a> Scope<'a> {
    fn proves(mut self, checker: &mut Checker, mut state: State, case: &'a Case) -> Checked {
        for inference in &case.tidying {
            let Ok(only) = self.infer(checker, state, inference)?.into_iter().exactly_one() else {
                refuse!("cases: a tidying inference does not have exactly one case");
            };
            state = only;
        }
        subsumes(checker, &case.facts, &state.facts)?;
        state.facts = case.facts.clone();
        let states = if let Inference::Induct(place) = case.inference {
            ensure!(case.facts.ends.is_none(), "cases: an induction has to end in contradictions");
            self.induction = Some((self.depth, &case.facts, place));
            state.is_lighter.fill(false);
            self.split(checker, &state, place, true)?
        } else {
            self.infer(checker, state, &case.inference)?
        };
        ensure!(states.len() <= case.cases.len(), "cases: a case is missing");
        self.depth += 1;
        states
            .into_iter()
            .zip(&case.cases)
            .try_for_each(|(it, case)| self.proves(checker, it, case))
    }

    fn infer(
        self,
        checker: &mut Checker,
        mut state: State,
        how: &Inference,
    ) -> Checked<Vec<State>> {
        checker.look_through(terms_of(&state.facts))?;
        match *how {
            Inference::Equal => {
                let are_equal = state.facts.ends.is_some_and(|it| it.source == it.target);
                ensure!(are_equal, "cases: the ends are not the same term");
                return Ok(Vec::new());
            }
            Inference::Repeat(depth, ref places) => {
                let Some((_, earlier, place)) = self.induction.filter(|it| it.0 == depth) else {
                    refuse!("cases: only the nearest induction may be repeated");
                };
                let known = places.iter().map(|&it| fact_at(&state.facts, it));
                let known = known.collect::<Checked<_>>()?;
                subsumes(checker, earlier, &Facts { known, ends: None })?;
                let is_lighter = places.get(place).is_some_and(|&it| state.is_lighter[it]);
                ensure!(is_lighter, "cases: the repeated case need not have shorter derivations");
                return Ok(Vec::new());
            }
            Inference::Split(place) => {
                let is_light = state.is_lighter.get(place) == Some(&true);
                return self.split(checker, &state, place, is_light);
            }
            Inference::Flip(place) => {
                let fact = fact_at(&state.facts, place)?;
                state.facts.known[place] = Condition::new(fact.target, fact.source);
            }
            Inference::Forget(place) => _ = state.take(place)?,
            Inference::Expand(place) => {
                let (fact, _) = state.take(place)?;
                state.replace(checker, [fact.target, fact.source]);
            }
            Inference::Reduce(place) | Inference::Replace(place) => {
                let (fact, is_lighter) = state.take(place)?;
                state.replace(checker, fact.sides());
                if let Inference::Replace(_) = how {
                    state.facts.known.insert(place, fact);
                    state.is_lighter.insert(place, is_lighter);
                }
            }
            _ => refuse!("cases: this inference is not about equations"),
        }
        Ok(vec![state])
    }

    fn split(
        self,
        checker: &mut Checker,
        state: &State,
        place: usize,
        is_light: bool,
    ) -> Checked<Vec<State>> {
        let Condition { source, target } = fact_at(&state.facts, place)?;
        ensure!(
            !checker.terms.is_variable(source) && !checker.terms.is_variable(target),
            "cases: a variable cannot be split"
        );
        let arguments = |checker: &Checker, s: Term, t: Term| {
            let pairs = checker.terms.arguments(s).iter().zip(checker.terms.arguments(t));
            let pairs = pairs.map(|(&s, &t)| (Condition::new(s, t), false)).collect_vec();
            (checker.terms.root(s) == checker.terms.root(t)).then_some(pairs)
        };
        let mut cases = arguments(checker, source, target).into_iter().collect_vec();
        let are_valleys = self.system.condition_type != ConditionType::SemiEquational;
        for (side, other) in [(source, target), (target, source)] {
            for rule in self.system.rules {
                let rule = renamed(checker, rule, &state.facts)?;
                let Some(mut parts) = arguments(checker, side, rule.lhs) else { continue };
                parts.extend(rule.conditions.iter().map(|&it| (it, is_light && are_valleys)));
                parts.push((Condition::new(rule.rhs, other), is_light));
                cases.push(parts);
            }
        }
        let case = |parts: Vec<(Condition, bool)>| {
            let mut case = state.clone();
            case.facts.known.splice(place..=place, parts.iter().map(|it| it.0));
            case.is_lighter.splice(place..=place, parts.iter().map(|it| it.1));
            case
        };
        Ok(cases.into_iter().map(case).collect())
    }
}

impl State {
    fn take(&mut self, place: usize) -> Checked<(Condition, bool)> {
        fact_at(&self.facts, place)?;
        Ok((self.facts.known.remove(place), self.is_lighter.remove(place)))
    }

    fn replace(&mut self, checker: &mut Checker, [old, new]: [Term; 2]) {
        for (fact, is_lighter) in self.facts.known.iter().zip(&mut self.is_lighter) {
            *is_lighter &= fact.source != old && fact.target != old;
        }
        let mut image = |side| checker.terms.map(side, |_, it| (it == old).then_some(new));
        for fact in self.facts.known.iter_mut().chain(&mut self.facts.ends) {
            *fact = Condition::new(image(fact.source), image(fact.target));
        }
    }
}
