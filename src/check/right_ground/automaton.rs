//! The tree automaton for the left terms of a valley, or for the right ones.
//!
//! The *type* of a term is the set of its states. The state f(p1, ..., pn) is *direct* for
//! f(t1, ..., tn) if each pi is a wildcard or, with the same mode, a state of ti. Edges lead
//! from the direct states to the others.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::{Checked, Checker};
use crate::proof::right_ground::Mode;
use crate::term::{Rule, Symbol, Term};

pub(super) type State = (Mode, Term);
pub(super) type States = Rc<BTreeSet<State>>;

#[derive(Default)]
pub(super) struct Automaton {
    pub(super) edges: FxHashMap<State, Vec<State>>,
    /// The states by their root, the place of their first argument that is no wildcard, and
    /// that argument's state. Each is also listed with `None` for the last.
    index: FxHashMap<(Symbol, Option<usize>, Option<State>), Vec<State>>,
    /// The types of terms. They are asked for only when all edges are there.
    types: FxHashMap<Term, States>,
}

impl Automaton {
    /// States for the parts of the left sides of `own`, and of the right sides of `other`.
    pub(super) fn new(checker: &mut Checker, own: &[Rule], other: &[Rule]) -> Checked<Self> {
        let terms = &checker.terms;
        let mut this = Self::default();
        let reaches = terms.subterms(own.iter().map(|rule| rule.lhs));
        let meets = terms.subterms(other.iter().map(|rule| rule.rhs));
        for (mode, patterns) in [(Mode::Reaches, reaches), (Mode::Meets, meets)] {
            for pattern in patterns {
                let Some(root) = terms.root(pattern) else { continue };
                let arguments = terms.arguments(pattern);
                let first = arguments.iter().position(|&argument| !terms.is_variable(argument));
                let keys =
                    first.map(|place| Some((mode, arguments[place]))).into_iter().chain([None]);
                keys.for_each(|key| {
                    this.index.entry((root, first, key)).or_default().push((mode, pattern))
                });
            }
        }
        checker.spend(10 * this.index.len()).map(|()| this)
    }

    fn listed(&self, root: Symbol, place: Option<usize>, argument: Option<State>) -> &[State] {
        self.index.get(&(root, place, argument)).map_or(&[], Vec::as_slice)
    }

    /// The candidates for direct states before any argument is read: those with wildcards only.
    pub(super) fn start(&self, root: Symbol) -> States {
        Rc::new(self.listed(root, None, None).iter().copied().collect())
    }

    /// The candidates after the argument at `place`, of this type or else a wildcard.
    pub(super) fn advance(
        &self,
        checker: &mut Checker,
        (root, place): (Symbol, usize),
        candidates: &States,
        argument: Option<&States>,
    ) -> Checked<States> {
        let fits = |&(mode, pattern): &State| {
            let wanted = checker.terms.arguments(pattern)[place];
            checker.terms.is_variable(wanted)
                || argument.is_none_or(|states| states.contains(&(mode, wanted)))
        };
        let keys: Vec<_> = match argument {
            Some(states) => states.iter().copied().map(Some).collect(),
            None => vec![None],
        };
        let new = keys.iter().flat_map(|&key| self.listed(root, Some(place), key)).copied();
        let next: BTreeSet<State> = candidates.iter().copied().filter(fits).chain(new).collect();
        checker.spend(1 + keys.len() + candidates.len() + next.len())?;
        Ok(Rc::new(next))
    }

    /// The direct states for arguments of these types.
    pub(super) fn direct(
        &self,
        checker: &mut Checker,
        root: Symbol,
        arguments: &[Option<States>],
    ) -> Checked<States> {
        arguments.iter().enumerate().try_fold(self.start(root), |candidates, (place, argument)| {
            self.advance(checker, (root, place), &candidates, argument.as_ref())
        })
    }

    /// The type of a term in which variables are no wildcards, and so have no state.
    pub(super) fn type_of(&mut self, checker: &mut Checker, term: Term) -> Checked<States> {
        let mut pending = vec![(term, false)];
        while let Some((next, ready)) = pending.pop() {
            checker.spend(1)?;
            let arguments = checker.terms.arguments(next).iter();
            if ready {
                let below: Vec<_> = arguments.map(|it| Some(self.types[it].clone())).collect();
                let direct =
                    checker.terms.root(next).map(|root| self.direct(checker, root, &below));
                let states =
                    reachable(checker, &self.edges, &direct.transpose()?.unwrap_or_default())?;
                self.types.insert(next, states);
            } else if !self.types.contains_key(&next) {
                pending.push((next, true));
                pending.extend(arguments.map(|&argument| (argument, false)));
            }
        }
        Ok(self.types[&term].clone())
    }
}

/// The states to which `edges` lead from `start`, these included.
pub(super) fn reachable(
    checker: &mut Checker,
    edges: &FxHashMap<State, Vec<State>>,
    start: &States,
) -> Checked<States> {
    let mut pending = Vec::from_iter(start.iter().copied());
    let mut found = FxHashSet::from_iter(start.iter().copied());
    while let Some(state) = pending.pop() {
        let targets = edges.get(&state).map_or(&[][..], Vec::as_slice);
        checker.spend(4 + targets.len())?;
        pending.extend(targets.iter().filter(|&&target| found.insert(target)));
    }
    Ok(Rc::new(found.into_iter().collect()))
}
