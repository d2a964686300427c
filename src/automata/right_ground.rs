//! The right-ground approximation of a system, in which each variable is a wildcard for any term.
//!
//! Its sets of descendants are regular, so joinability in it is decidable (after Brainerd 1969).
//! It rewrites more than the system does. For left-linear right-ground rules nothing is lost.
//!
//! The automaton of a term has a state for each of its subterms and of those of the right sides,
//! which holds that subterm's descendants. `saturation` finds the inclusions between them.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::saturation::{Cause, Meetings, Reachability};
use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::Ends;
use crate::proof::closing::Redex;
use crate::proof::disproof::{Automaton, State, Transition};
use crate::proof::{Conversion, Step};
use crate::rewrite::step_at;
use crate::term::{Position, Rule, Term, Terms};

/// Which of some ground terms join in the approximations of two systems.
pub(crate) struct RightGround {
    sides: [Reachability; 2],
    meetings: Meetings,
}

/// What is left to do in building a valley.
enum Construction {
    /// Rewrite the subterms of both branches at a position to a common reduct.
    Join([Term; 2]),
    /// Rewrite the subterm of this branch to an instance of the pattern.
    Reach(usize, [Term; 2]),
    /// Apply the rule in this branch.
    Contract(usize, Rule),
}

impl RightGround {
    pub(crate) fn of(context: &mut Context, ends: Ends) -> Attempt<Self> {
        Self::new(context, ends.systems, [&ends.terms[..1], &ends.terms[1..]])
    }

    /// For pairs of one of `starts[0]`, rewritten by `systems[0]`, and one of `starts[1]`.
    pub(crate) fn new(
        context: &mut Context,
        systems: [&[Rule]; 2],
        starts: [&[Term]; 2],
    ) -> Attempt<Self> {
        let left = Reachability::of(context, systems[0], starts[0])?;
        let right = Reachability::of(context, systems[1], starts[1])?;
        let meetings = Meetings::between(context, [&left.side, &right.side])?;
        Ok(Self { sides: [left, right], meetings })
    }

    /// Whether two of the starts, one of each side, have a common descendant.
    pub(crate) fn joins(&self, ends: [Term; 2]) -> bool {
        self.meetings.causes.contains_key(&ends)
    }

    /// The automaton for the descendants of a start of this side.
    pub(crate) fn descendants(&self, terms: &Terms, side: usize, start: Term) -> Automaton {
        automaton(terms, &self.sides[side], start)
    }

    /// Derivations from ends that join to a common reduct. The approximation must be exact.
    pub(crate) fn valley(
        &self,
        context: &mut Context,
        ends: [Term; 2],
    ) -> Attempt<[Conversion; 2]> {
        let mut branches = ends.map(Conversion::at);
        let mut pending = vec![(Construction::Join(ends), Position::root())];
        let mut bytes = 0;
        while let Some((next, position)) = pending.pop() {
            bytes += size_of::<Step>() + 4 * position.0.len();
            context.budget.afford(bytes + context.terms.bytes())?;
            let (pair, cause, branch) = match next {
                Construction::Join(pair) => (pair, self.meetings.causes[&pair], None),
                Construction::Reach(at, pair) => {
                    (pair, self.sides[at].redexes.causes[&pair], Some(at))
                }
                Construction::Contract(at, rule) => {
                    let step =
                        step_at(context.terms, branches[at].end(), &Redex { position, rule });
                    branches[at].steps.push(step.ok_or(GaveUp::Hopeless)?);
                    continue;
                }
            };
            let same_kind =
                |pair| branch.map_or(Construction::Join(pair), |at| Construction::Reach(at, pair));
            match cause {
                _ if pair[0] == pair[1] => {}
                Cause::Arguments => {
                    let [left, right] = pair.map(|term| context.terms.arguments(term));
                    for (index, (&s, &t)) in (0..).zip(left.iter().zip(right)) {
                        pending.push((
                            same_kind([s, t]),
                            position.join(&Position([index][..].into())),
                        ));
                    }
                }
                Cause::Jump(side, jump) => {
                    let at = branch.unwrap_or(side);
                    let mut after = pair;
                    after[side] = jump.blurred.rhs;
                    let redex = Construction::Reach(at, [pair[side], jump.blurred.lhs]);
                    let in_reverse =
                        [same_kind(after), Construction::Contract(at, jump.rule), redex];
                    pending.extend(in_reverse.map(|next| (next, position.clone())));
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
