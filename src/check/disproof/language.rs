//! What a tree automaton accepts: the states of a term, and the states that share a term.

use std::collections::BTreeSet;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::{Checked, Checker, ensure};
use crate::proof::disproof::{Automaton, State, Transition};
use crate::term::{Head, Symbol, Term, Variable};

/// For some variables, states that hold the variable's value.
pub(super) type Binding = BTreeSet<(Variable, State)>;

/// An automaton, arranged for look-up.
pub(super) struct Language<'a> {
    pub(super) automaton: &'a Automaton,
    by_symbol: FxHashMap<Symbol, Vec<&'a Transition>>,
    /// By a state among the arguments, and then by symbol and place.
    by_argument: FxHashMap<State, FxHashMap<(Symbol, usize), Vec<&'a Transition>>>,
    wholes: FxHashMap<State, Vec<State>>,
}

impl<'a> Language<'a> {
    pub(super) fn of(checker: &Checker, automaton: &'a Automaton) -> Checked<Self> {
        let by_symbol = FxHashMap::default();
        let by_argument = FxHashMap::default();
        let wholes = FxHashMap::default();
        let mut language = Self { automaton, by_symbol, by_argument, wholes };
        for transition @ Transition { symbol, arguments, .. } in &automaton.transitions {
            let signature = checker.terms.signature();
            ensure!(
                arguments.len() == signature.arity(*symbol),
                "automata: a transition does not fit the arity of `{}`",
                signature.name(*symbol)
            );
            language.by_symbol.entry(*symbol).or_default().push(transition);
            for (place, &state) in arguments.iter().enumerate() {
                let uses = language.by_argument.entry(state).or_default();
                uses.entry((*symbol, place)).or_default().push(transition);
            }
        }
        for &(part, whole) in &automaton.inclusions {
            language.wholes.entry(part).or_default().push(whole);
        }
        Ok(language)
    }

    pub(super) fn transitions(&self, symbol: Symbol) -> &[&'a Transition] {
        self.by_symbol.get(&symbol).map_or(&[], Vec::as_slice)
    }

    fn wholes(&self, part: State) -> impl Iterator<Item = State> {
        self.wholes.get(&part).into_iter().flatten().copied()
    }

    /// These states, and all that include one of them.
    pub(super) fn upward(
        &self,
        checker: &mut Checker,
        mut pending: Vec<State>,
    ) -> Checked<FxHashSet<State>> {
        let mut found = FxHashSet::default();
        while let Some(state) = pending.pop() {
            checker.spend(2)?;
            if found.insert(state) {
                pending.extend(self.wholes(state));
            }
        }
        Ok(found)
    }

    /// States that hold every instance of `root` which respects `binding`.
    pub(super) fn states(
        &self,
        checker: &mut Checker,
        root: Term,
        binding: &Binding,
    ) -> Checked<FxHashSet<State>> {
        let mut states: FxHashMap<Term, FxHashSet<State>> = FxHashMap::default();
        for term in checker.terms.subterms([root]) {
            let direct = match checker.terms.head(term) {
                Head::Variable(x) => {
                    checker.spend(binding.len())?;
                    binding.iter().filter(|it| it.0 == x).map(|it| it.1).collect()
                }
                Head::Symbol(symbol) => {
                    let below =
                        checker.terms.arguments(term).iter().map(|it| &states[it]).collect_vec();
                    checker.spend((1 + self.transitions(symbol).len()) * (1 + below.len()))?;
                    let fits = |it: &&&Transition| {
                        it.arguments.iter().zip(&below).all(|(state, set)| set.contains(state))
                    };
                    self.transitions(symbol).iter().filter(fits).map(|it| it.target).collect()
                }
            };
            states.insert(term, self.upward(checker, direct)?);
        }
        Ok(states.remove(&root).unwrap_or_default())
    }

    /// The pairs of a state of this automaton and one of `other` that hold a common term.
    pub(super) fn meetings(
        &self,
        checker: &mut Checker,
        other: &Self,
    ) -> Checked<FxHashSet<(State, State)>> {
        let mut found = FxHashSet::default();
        let mut pending = Vec::new();
        for constant in self.automaton.transitions.iter().filter(|it| it.arguments.is_empty()) {
            checker.spend(10 * other.transitions(constant.symbol).len())?;
            pending.extend(
                other.transitions(constant.symbol).iter().map(|it| (constant.target, it.target)),
            );
        }
        while let Some((p, q)) = pending.pop() {
            if !found.insert((p, q)) {
                continue;
            }
            let waiting = pending.len();
            pending.extend(self.wholes(p).map(|p| (p, q)).chain(other.wholes(q).map(|q| (p, q))));
            checker.spend(20 + 4 * (pending.len() - waiting))?;
            for (place, ours) in self.by_argument.get(&p).into_iter().flatten() {
                checker.spend(1)?;
                let theirs = other.by_argument.get(&q).and_then(|uses| uses.get(place));
                for (b, a) in theirs.into_iter().flatten().cartesian_product(ours) {
                    checker.spend(4 * a.arguments.len())?;
                    if a.arguments.iter().zip(&b.arguments).all(|(&p, &q)| found.contains(&(p, q)))
                    {
                        pending.push((a.target, b.target));
                    }
                }
            }
        }
        Ok(found)
    }
}
