//! The right-ground over-approximation: forget that a left side repeats a variable,
//! and let a variable on the right stand for any term.
//!
//! Theorem. The approximation rewrites more, so terms that do not join in it do not
//! join at all; and joinability in it is decidable, as its sets of reducts are regular
//! (after Brainerd 1969). For left-linear right-ground rules nothing is lost.
//!
//! The automaton has a state for each subterm of the end and of the right sides,
//! which holds that subterm's reducts.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::ends::Frozen;
use super::explorer::Wanted;
use super::forks::Forks;
use crate::automata::saturation::{Cause, Meetings, Reachability};
use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::{Ends, Joinability};
use crate::proof::closing::Redex;
use crate::proof::disproof::{Apart, Automata, Automaton, State, Transition};
use crate::proof::{Conversion, Step};
use crate::rewrite::step_at;
use crate::term::{Position, Rule, Term, Terms};

/// How many forks are decided together at effort 0. Each effort has three times as many.
const FORKS: usize = 20;

pub(super) fn disprove(goal: Joinability, context: &mut Context) -> Attempt {
    let mut forks = Forks::new(context, goal, Wanted::Any)?;
    let candidates = forks.smallest(context, 0.6, FORKS * 3_usize.pow(context.effort.min(4)))?;
    let frozen = candidates.iter().map(|it| Frozen::of(context.terms, it.ends)).collect_vec();
    let [left, right] = [0, 1].map(|side| frozen.iter().map(|it| it.ends[side]).collect_vec());
    let approximation = Approximation::new(context, [goal.second, goal.first], [&left, &right])?;
    for (fork, frozen) in candidates.into_iter().zip(frozen) {
        if let Some(reason) = approximation.apart(context.terms, frozen.ends) {
            return forks.disproof(context, fork, frozen.explained_by(reason));
        }
    }
    Err(GaveUp::Exhausted)
}

/// The reason for ground ends, if it applies.
pub(super) fn apart(context: &mut Context, ends: Ends) -> Attempt<Option<Apart>> {
    Ok(Approximation::of(context, ends)?.apart(context.terms, ends.terms))
}

/// Which of some ground terms join in the approximations of two systems.
pub(super) struct Approximation {
    sides: [Reachability; 2],
    meetings: Meetings,
}

/// What is left to do in building a valley.
enum Task {
    /// Rewrite the subterms of both branches at a position to a common reduct.
    Join([Term; 2]),
    /// Rewrite the subterm of this branch to an instance of the pattern.
    Reach(usize, [Term; 2]),
    /// Apply the rule in this branch.
    Contract(usize, Rule),
}

impl Approximation {
    pub(super) fn of(context: &mut Context, ends: Ends) -> Attempt<Self> {
        Self::new(context, ends.systems, [&ends.terms[..1], &ends.terms[1..]])
    }

    /// For pairs of one of `starts[0]`, rewritten by `systems[0]`, and one of `starts[1]`.
    fn new(context: &mut Context, systems: [&[Rule]; 2], starts: [&[Term]; 2]) -> Attempt<Self> {
        let left = Reachability::of(context, systems[0], starts[0])?;
        let right = Reachability::of(context, systems[1], starts[1])?;
        let meetings = Meetings::between(context, [&left.side, &right.side])?;
        Ok(Self { sides: [left, right], meetings })
    }

    /// Why the ends do not join, unless they do.
    pub(super) fn apart(&self, terms: &Terms, ends: [Term; 2]) -> Option<Apart> {
        (!self.meetings.causes.contains_key(&ends)).then(|| {
            let [left, right] = [0, 1].map(|at| automaton(terms, &self.sides[at], ends[at]));
            Apart::Automata(Box::new(Automata { left, right }))
        })
    }

    /// Derivations from ends that join to a common reduct. The approximation must be exact.
    pub(super) fn valley(
        &self,
        context: &mut Context,
        ends: [Term; 2],
    ) -> Attempt<[Conversion; 2]> {
        let mut branches = ends.map(Conversion::at);
        let mut tasks = vec![(Task::Join(ends), Position::root())];
        let mut bytes = 0;
        while let Some((task, position)) = tasks.pop() {
            bytes += size_of::<Step>() + 4 * position.0.len();
            context.budget.afford(bytes + context.terms.bytes())?;
            let (pair, cause, branch) = match task {
                Task::Join(pair) => (pair, self.meetings.causes[&pair], None),
                Task::Reach(at, pair) => (pair, self.sides[at].redexes.causes[&pair], Some(at)),
                Task::Contract(at, rule) => {
                    let step =
                        step_at(context.terms, branches[at].end(), &Redex { position, rule });
                    branches[at].steps.push(step.ok_or(GaveUp::Hopeless)?);
                    continue;
                }
            };
            let same_kind = |pair| branch.map_or(Task::Join(pair), |at| Task::Reach(at, pair));
            match cause {
                _ if pair[0] == pair[1] => {}
                Cause::Arguments => {
                    let [left, right] = pair.map(|term| context.terms.arguments(term));
                    for (index, (&s, &t)) in (0..).zip(left.iter().zip(right)) {
                        tasks.push((
                            same_kind([s, t]),
                            position.join(&Position([index][..].into())),
                        ));
                    }
                }
                Cause::Jump(side, jump) => {
                    let at = branch.unwrap_or(side);
                    let mut after = pair;
                    after[side] = jump.blurred.rhs;
                    let redex = Task::Reach(at, [pair[side], jump.blurred.lhs]);
                    let in_reverse = [same_kind(after), Task::Contract(at, jump.rule), redex];
                    tasks.extend(in_reverse.map(|task| (task, position.clone())));
                }
            }
        }
        Ok(branches)
    }
}

/// The states that `end` depends on. That of the wildcard includes all the others.
fn automaton(terms: &Terms, reachability: &Reachability, end: Term) -> Automaton {
    let jumps = reachability.side.jumps_to.iter();
    let targets =
        jumps.flat_map(|(&to, all)| all.iter().map(move |it| (it.0, to))).into_group_map();
    let mut automaton = Automaton { accepting: vec![State::new(0)], ..Automaton::default() };
    let mut order = vec![end];
    let mut states = FxHashMap::from_iter([(end, State::new(0))]);
    for target in (0..).map(State::new) {
        let Some(&term) = order.get(target.index()) else { break };
        let Some(symbol) = terms.root(term) else { continue };
        let mut state = |&term: &Term| {
            *states.entry(term).or_insert_with(|| {
                order.push(term);
                State::new(order.len() - 1)
            })
        };
        let arguments = terms.arguments(term).iter().map(&mut state).collect();
        automaton.transitions.push(Transition { target, symbol, arguments });
        let parts = targets.get(&term).into_iter().flatten().sorted().dedup().map(state);
        automaton
            .inclusions
            .extend(parts.filter(|&part| part != target).map(|part| (part, target)));
    }
    if let Some(any) = order.iter().position(|&term| terms.is_variable(term)) {
        let others = (0..order.len()).filter(|&other| other != any);
        automaton.inclusions.extend(others.map(|other| (State::new(other), State::new(any))));
    }
    automaton
}
