//! The calculus in which a fact says that two terms are convertible, by steps that are confluent.
//!
//! Equals may be put for equals, and an equation splits by the first step at a root on the way to
//! a common reduct. Induction is on the length of that way, for one equation at the root of the
//! search. `docs/methods/infeasibility.md` has the theorem.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Calculus, Node, Search, State};
use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::goal::ConditionalSystem;
use crate::proof::infeasibility::{Case, Facts, Inference};
use crate::rewrite::conditional::rules::argument_pairs;
use crate::rewrite::conditional::{ConditionalRules, terms_of};
use crate::term::{Condition, ConditionType, Term, Terms};

/// The most equations that an induction is about. Other facts would not recur.
const HYPOTHESES: Bound = Bound::new(2).plus(1).paced(1, 2).until(4);
/// The inductions that are tried.
const INDUCTIONS: Bound = Bound::new(12).times(2).until(5);

/// Shows that the equations contradict each other, or make the ends convertible.
pub(crate) fn by_equations(
    context: &mut Context,
    system: ConditionalSystem,
    facts: Facts,
) -> Attempt<Case> {
    let mut search = Search::new(Equations(ConditionalRules::new(context.terms, system)));
    let smaller = vec![false; facts.known.len()];
    let root = search.tidy(context, State { facts, repeatable: 0..0, smaller })?;
    match context.with_share(0.3, |context| search.run(context, &root, None)) {
        Err(GaveUp::Exhausted) => {}
        result => return result,
    }
    let sizes = 1..=HYPOTHESES.at(context.effort);
    let subsets = sizes.flat_map(|size| (0..root.state.facts.known.len()).combinations(size));
    let mut inductions = Vec::new();
    for kept in subsets.take(INDUCTIONS.at(context.effort)) {
        let special = restricted(&root, &kept);
        let general = search.calculus.generalised(context.terms, &special);
        for node in [general, special].into_iter().dedup_by(|a, b| a.state.facts == b.state.facts) {
            let splits = search.calculus.splits(context.terms, &node.state).into_iter();
            let places = splits
                .filter_map(|it| if let Inference::Split(place) = it { Some(place) } else { None });
            inductions.extend(places.map(|place| (node.clone(), Inference::Induct(place))));
        }
    }
    for (done, (node, induction)) in inductions.iter().enumerate() {
        let share = (2.0 / (inductions.len() - done) as f64).min(1.0);
        match context
            .with_share(share, |context| search.run(context, node, Some(induction.clone())))
        {
            Ok(case) => return Ok(case),
            Err(_) => context.check()?,
        }
    }
    Err(GaveUp::Exhausted)
}

/// The node with only the facts at these places, and no ends.
fn restricted(root: &Node, kept: &[usize]) -> Node {
    let mut node = root.clone();
    for place in (0..root.state.facts.known.len()).rev().filter(|place| !kept.contains(place)) {
        node.tidying.push(Inference::Forget(place));
        node.state.facts.known.remove(place);
        node.state.smaller.remove(place);
    }
    node.state.facts.ends = None;
    node
}

struct Equations<'a>(ConditionalRules<'a>);

impl Equations<'_> {
    /// Puts variables for the calls below the roots, and the same one for equal calls.
    fn generalised(&self, terms: &mut Terms, node: &Node) -> Node {
        let (mut node, mut names) = (node.clone(), FxHashMap::default());
        let first = terms.variable_above(terms_of(&node.state.facts));
        for fact in &mut node.state.facts.known {
            let [source, target] = fact.sides().map(|side| {
                terms.map(side, |terms, subterm| {
                    let next = first + names.len();
                    let is_call = subterm != side && self.0.is_defined(terms, subterm);
                    is_call.then(|| *names.entry(subterm).or_insert_with(|| terms.variable(next)))
                })
            });
            *fact = Condition::new(source, target);
        }
        node
    }

    fn simplification(&self, terms: &Terms, facts: &Facts, place: usize) -> Option<Inference> {
        let Condition { source, target } = facts.known[place];
        let is_free = |variable, other| {
            terms.is_variable(variable) && !terms.subterms([other]).contains(&variable)
        };
        let is_fixed = |side| !terms.is_variable(side) && !self.0.is_defined(terms, side);
        let recurs = || {
            let others = facts.known.iter().enumerate().filter(|it| it.0 != place).map(|it| it.1);
            terms.subterms(others.chain(&facts.ends).flat_map(|it| it.sides())).contains(&source)
        };
        let is_simpler =
            || self.0.is_constructor_term(terms, target) || terms.size(target) < terms.size(source);
        if source == target {
            Some(Inference::Forget(place))
        } else if is_free(target, source) {
            Some(Inference::Expand(place))
        } else if is_free(source, target) {
            Some(Inference::Reduce(place))
        } else if is_fixed(source) && is_fixed(target) {
            Some(Inference::Split(place))
        } else if is_fixed(source) && self.0.is_defined(terms, target) {
            Some(Inference::Flip(place))
        } else {
            let replaces = self.0.is_defined(terms, source) && is_simpler() && recurs();
            replaces.then_some(Inference::Replace(place))
        }
    }

    /// The cases of an equation. What a step at a root leaves is smaller if `is_small`.
    fn split(&self, terms: &mut Terms, state: &State, place: usize, is_small: bool) -> Vec<State> {
        let Condition { source, target } = state.facts.known[place];
        let first = terms.variable_above(terms_of(&state.facts));
        let arguments = |terms: &Terms, s, t| {
            argument_pairs(terms, s, t).map(|(s, t)| (Condition::new(s, t), false)).collect_vec()
        };
        let mut cases = Vec::new();
        if terms.root(source) == terms.root(target) {
            cases.push(arguments(terms, source, target));
        }
        let are_valleys = self.0.system.condition_type != ConditionType::SemiEquational;
        for (side, other) in [(source, target), (target, source)] {
            for rule in self.0.for_root(terms, side) {
                let rule = rule.renamed_from(terms, first);
                let mut parts = arguments(terms, side, rule.lhs);
                parts.extend(rule.conditions.iter().map(|&it| (it, is_small && are_valleys)));
                parts.push((Condition::new(rule.rhs, other), is_small));
                cases.push(parts);
            }
        }
        let case = |parts: Vec<(Condition, bool)>| {
            let mut case = state.clone();
            case.facts.known.splice(place..=place, parts.iter().map(|it| it.0));
            case.smaller.splice(place..=place, parts.iter().map(|it| it.1));
            case
        };
        cases.into_iter().map(case).collect()
    }
}

impl Calculus for Equations<'_> {
    fn tidying(&self, terms: &mut Terms, state: &State) -> Option<Inference> {
        let facts = &state.facts;
        if facts.ends.is_some_and(|ends| ends.source == ends.target) {
            return Some(Inference::Equal);
        }
        (0..facts.known.len()).find_map(|place| self.simplification(terms, facts, place))
    }

    fn splits(&self, terms: &Terms, state: &State) -> Vec<Inference> {
        let is_split = |fact: &Condition| !fact.sides().iter().any(|&it| terms.is_variable(it));
        state.facts.known.iter().positions(is_split).map(Inference::Split).collect()
    }

    fn infer(&self, terms: &mut Terms, state: &State, how: &Inference, depth: usize) -> Vec<State> {
        let mut next = state.clone();
        match *how {
            Inference::Equal => return Vec::new(),
            Inference::Split(place) => {
                return self.split(terms, state, place, state.smaller[place]);
            }
            Inference::Induct(place) => {
                next.smaller.fill(false);
                next.repeatable = depth - 1..depth;
                return self.split(terms, &next, place, true);
            }
            Inference::Flip(place) => {
                let fact = &mut next.facts.known[place];
                *fact = Condition::new(fact.target, fact.source);
            }
            Inference::Replace(place) => {
                replace(terms, &mut next, state.facts.known[place].sides());
                next.facts.known[place] = state.facts.known[place];
                next.smaller[place] = state.smaller[place];
            }
            Inference::Forget(place) | Inference::Expand(place) | Inference::Reduce(place) => {
                let Condition { source, target } = next.facts.known.remove(place);
                next.smaller.remove(place);
                match how {
                    Inference::Expand(_) => replace(terms, &mut next, [target, source]),
                    Inference::Reduce(_) => replace(terms, &mut next, [source, target]),
                    _ => {}
                }
            }
            _ => unreachable!("this calculus offers no other inference"),
        }
        vec![next]
    }

    fn may_repeat(&self, state: &State, earlier: &Inference, places: &[usize]) -> bool {
        matches!(*earlier, Inference::Induct(place) if state.smaller[places[place]])
    }
}

/// Puts `new` for `old` everywhere. An equation that loses a whole side may become larger.
fn replace(terms: &mut Terms, state: &mut State, [old, new]: [Term; 2]) {
    for (fact, is_smaller) in state.facts.known.iter().zip(&mut state.smaller) {
        *is_smaller &= !fact.sides().contains(&old);
    }
    for fact in state.facts.known.iter_mut().chain(&mut state.facts.ends) {
        let [source, target] =
            fact.sides().map(|it| terms.map(it, |_, it| (it == old).then_some(new)));
        *fact = Condition::new(source, target);
    }
}
