//! Searches for a refutation by cases, in either of two calculi.
//!
//! Each node is tidied by the inferences that do not branch. Then the split with the fewest open
//! cases is tried, and in later passes others too. The search deepens step by step.

mod derivations;
mod equations;

use std::ops::Range;

use itertools::Itertools;

pub(crate) use derivations::by_derivations;
pub(crate) use equations::by_equations;

use super::facts::terms_of;
use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::proof::infeasibility::{Case, Facts, Inference};
use crate::rewrite::matches;
use crate::term::{Condition, Substitution, Term, Terms};

/// The depth of cases, and how many splits are tried at each, in the passes of one search.
const PASSES: [(usize, usize); 9] =
    [(1, 9), (3, 1), (2, 4), (6, 1), (4, 2), (12, 1), (6, 3), (40, 1), (12, 3)];
/// The nodes that one pass may split.
const NODES: Bound = Bound::new(30).times(3).until(7);
/// Tidying can go on for ever, as with `f(x) ->* x`.
const MAX_TIDYING: usize = 400;
/// Cases with more facts or larger terms are given up.
const MAX_FACTS: usize = 40;
const MAX_TERM: usize = 1_000;
/// The attempts to match a fact, in one search for a repetition.
const MATCHES: usize = 300;

#[derive(Clone)]
struct State {
    facts: Facts,
    /// The depths of the cases above that may be repeated.
    repeatable: Range<usize>,
    /// For each equation, whether it is smaller than the one that the induction is about.
    smaller: Vec<bool>,
}

trait Calculus {
    /// An inference with at most one case that makes the facts simpler.
    fn tidying(&self, terms: &mut Terms, state: &State) -> Option<Inference>;

    fn splits(&self, terms: &Terms, state: &State) -> Vec<Inference>;

    /// The cases of an inference, where `depth` cases lie above them.
    fn infer(&self, terms: &mut Terms, state: &State, how: &Inference, depth: usize) -> Vec<State>;

    /// Whether the facts at `places`, an instance of an earlier case, may be said to repeat it.
    fn may_repeat(&self, state: &State, earlier: &Inference, places: &[usize]) -> bool;
}

#[derive(Clone)]
struct Node {
    tidying: Vec<Inference>,
    state: State,
    /// An inference that leaves no case.
    closed: Option<Inference>,
}

struct Search<C> {
    calculus: C,
    above: Vec<(Facts, Inference)>,
    nodes_left: usize,
    width: usize,
}

impl<C: Calculus> Search<C> {
    fn new(calculus: C) -> Self {
        Self { calculus, above: Vec::new(), nodes_left: 0, width: 1 }
    }

    /// Runs the passes. If `first` is given, the root is split by it.
    fn run(
        &mut self,
        context: &mut Context,
        root: &Node,
        first: Option<Inference>,
    ) -> Attempt<Case> {
        for (depth, width) in PASSES {
            (self.nodes_left, self.width) = (NODES.at(context.effort), width);
            self.above.clear();
            if let Some(case) = self.refute(context, root, first.clone(), depth)? {
                return Ok(case);
            }
        }
        Err(GaveUp::Exhausted)
    }

    /// `Hopeless` if no fact is left in some case: then the root has a solution, or may have.
    fn refute(
        &mut self,
        context: &mut Context,
        node: &Node,
        first: Option<Inference>,
        depth: usize,
    ) -> Attempt<Option<Case>> {
        let facts = &node.state.facts;
        let case = |inference, cases| {
            Some(Case { tidying: node.tidying.clone(), facts: facts.clone(), inference, cases })
        };
        if let Some(inference) = node.closed.clone() {
            return Ok(case(inference, Vec::new()));
        }
        if facts.known.is_empty() {
            return Err(GaveUp::Hopeless);
        }
        if depth == 0 || self.nodes_left == 0 || is_too_large(context.terms, facts) {
            return Ok(None);
        }
        self.nodes_left -= 1;
        let splits =
            first.map_or_else(|| self.calculus.splits(context.terms, &node.state), |it| vec![it]);
        let mut options = Vec::new();
        for split in splits {
            self.above.push((facts.clone(), split.clone()));
            let states = self.calculus.infer(context.terms, &node.state, &split, self.above.len());
            let nodes =
                states.into_iter().map(|it| self.tidy(context, it)).collect::<Attempt<Vec<_>>>()?;
            self.above.pop();
            options.push((burden(context.terms, &nodes), split, nodes));
        }
        options.sort_by_key(|option| option.0);
        for (_, split, nodes) in options.into_iter().take(self.width) {
            self.above.push((facts.clone(), split.clone()));
            let cases =
                nodes.iter().map(|it| self.refute(context, it, None, depth - 1).transpose());
            let cases = cases.collect::<Option<Attempt<Vec<_>>>>().transpose()?;
            self.above.pop();
            if let Some(cases) = cases {
                return Ok(case(split, cases));
            }
        }
        Ok(None)
    }

    fn tidy(&self, context: &mut Context, state: State) -> Attempt<Node> {
        let mut node = Node { tidying: Vec::new(), state, closed: None };
        while node.tidying.len() < MAX_TIDYING && !is_too_large(context.terms, &node.state.facts) {
            context.spend(20 * node.state.facts.known.len() + 20)?;
            let Some(next) = self.calculus.tidying(context.terms, &node.state) else { break };
            let Some(state) =
                self.calculus.infer(context.terms, &node.state, &next, self.above.len()).pop()
            else {
                return Ok(Node { closed: Some(next), ..node });
            };
            node.state = state;
            node.tidying.push(next);
        }
        node.closed = node.state.repeatable.clone().find_map(|depth| {
            let (earlier, inference) = &self.above[depth];
            let accept =
                |places: &[usize]| self.calculus.may_repeat(&node.state, inference, places);
            let places = embedding(context.terms, &earlier.known, &node.state.facts.known, accept)?;
            Some(Inference::Repeat(depth, places))
        });
        Ok(node)
    }
}

fn is_too_large(terms: &Terms, facts: &Facts) -> bool {
    facts.known.len() > MAX_FACTS || terms_of(facts).any(|term| terms.size(term) > MAX_TERM)
}

/// The number of open cases, and then their size.
fn burden(terms: &Terms, nodes: &[Node]) -> (usize, usize) {
    let open = || nodes.iter().filter(|node| node.closed.is_none());
    let sizes = open().flat_map(|node| terms_of(&node.state.facts)).map(|term| terms.size(term));
    (open().count(), sizes.sum())
}

/// Places of `facts` that hold one instance of all the `patterns`.
fn embedding(
    terms: &Terms,
    patterns: &[Condition],
    facts: &[Condition],
    accept: impl Fn(&[usize]) -> bool,
) -> Option<Vec<usize>> {
    let mut pending = vec![(Vec::new(), Substitution::default())];
    for _ in 0..MATCHES {
        let (places, matcher) = pending.pop()?;
        let Some(pattern) = patterns.get(places.len()) else {
            if accept(&places) {
                return Some(places);
            }
            continue;
        };
        for (place, fact) in facts.iter().enumerate() {
            if let Some(wider) = extended(terms, &matcher, pattern.sides(), fact.sides()) {
                pending.push((places.iter().copied().chain([place]).collect_vec(), wider));
            }
        }
    }
    None
}

fn extended(
    terms: &Terms,
    matcher: &Substitution,
    patterns: [Term; 2],
    sides: [Term; 2],
) -> Option<Substitution> {
    let parts = [matches(terms, patterns[0], sides[0])?, matches(terms, patterns[1], sides[1])?];
    let mut wider = matcher.clone();
    for (variable, value) in parts.iter().flat_map(Substitution::iter) {
        wider.get(variable).is_none_or(|earlier| earlier == value).then_some(())?;
        wider.bind(variable, value);
    }
    Some(wider)
}
