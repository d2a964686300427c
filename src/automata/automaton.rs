//! A bottom-up tree automaton that can grow, and can be run on terms and on left sides.
//!
//! It need not be deterministic, and has epsilon transitions, here called *inclusions*.
//!
//! Invariant: `wholes` is the reflexive and transitive closure of the inclusions.
//! Cost: a run on a term looks at each transition of each of its distinct subterms' roots.

use fixedbitset::FixedBitSet;
use index_vec::IndexVec;
use itertools::{Itertools, iproduct};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::engine::{Attempt, Context, GaveUp};
use crate::proof::disproof::{Automaton, State, Transition};
use crate::term::{Head, Symbol, Term, Terms, Variable};

/// A left side may have this many runs for each state that the automaton may have.
const RUNS_PER_STATE: usize = 40;
/// The ticks for copying a binding, and for sorting it among the others.
const BINDING: usize = 12;

/// The states at the occurrences of some variables, sorted.
pub(super) type Binding = SmallVec<[(Variable, State); 4]>;

/// For each state of one automaton, the states of another that share a term with it.
pub(super) type Intersections = IndexVec<State, FixedBitSet>;

pub(crate) struct TreeAutomaton {
    description: Automaton,
    max_states: usize,
    present: FxHashSet<Transition>,
    by_symbol: FxHashMap<Symbol, Vec<Transition>>,
    /// For each state, those that include it.
    wholes: IndexVec<State, FixedBitSet>,
}

impl TreeAutomaton {
    /// An automaton with no state, which gives up once it needs more than `max_states`.
    pub(crate) fn new(max_states: usize) -> Self {
        Self {
            description: Automaton::default(),
            max_states,
            present: FxHashSet::default(),
            by_symbol: FxHashMap::default(),
            wholes: IndexVec::new(),
        }
    }

    /// The automaton as a proof has it.
    pub(crate) fn description(&self) -> &Automaton {
        &self.description
    }

    pub(crate) fn add_accepting(&mut self, state: State) {
        self.description.accepting.push(state);
    }

    pub(crate) fn add_state(&mut self) -> Attempt<State> {
        if self.wholes.len() == self.max_states {
            return Err(GaveUp::Exhausted);
        }
        let mut itself = FixedBitSet::with_capacity(self.max_states);
        itself.insert(self.wholes.len());
        Ok(self.wholes.push(itself))
    }

    pub(crate) fn add_transition(&mut self, transition: Transition) {
        if self.present.insert(transition.clone()) {
            self.by_symbol.entry(transition.symbol).or_default().push(transition.clone());
            self.description.transitions.push(transition);
        }
    }

    pub(crate) fn add_inclusion(&mut self, part: State, whole: State) {
        self.description.inclusions.push((part, whole));
        let above = self.wholes[whole].clone();
        self.wholes.iter_mut().filter(|it| it[part.index()]).for_each(|it| it.union_with(&above));
    }

    pub(crate) fn includes(&self, whole: State, part: State) -> bool {
        self.wholes[part][whole.index()]
    }

    pub(crate) fn transitions(&self, symbol: Symbol) -> &[Transition] {
        self.by_symbol.get(&symbol).map_or(&[], Vec::as_slice)
    }

    /// The states that the last of `subterms` reaches. Each must come after its arguments.
    pub(crate) fn states(
        &self,
        terms: &Terms,
        subterms: &[Term],
        binding: &Binding,
    ) -> FixedBitSet {
        let mut reached: FxHashMap<Term, FixedBitSet> = FxHashMap::default();
        for &term in subterms {
            let mut states = FixedBitSet::with_capacity(self.max_states);
            let add = |state: State| states.union_with(&self.wholes[state]);
            match terms.head(term) {
                Head::Variable(x) => {
                    binding.iter().filter(|it| it.0 == x).map(|it| it.1).for_each(add)
                }
                Head::Symbol(symbol) => {
                    let below: SmallVec<[_; 4]> =
                        terms.arguments(term).iter().map(|it| &reached[it]).collect();
                    let fits = |it: &&Transition| {
                        it.arguments.iter().zip(&below).all(|(q, set)| set[q.index()])
                    };
                    self.transitions(symbol).iter().filter(fits).map(|it| it.target).for_each(add);
                }
            }
            reached.insert(term, states);
        }
        subterms.last().and_then(|root| reached.remove(root)).unwrap_or_default()
    }

    /// The runs on the last of `subterms` that end with a transition. Only variables in `bound` are bound.
    pub(crate) fn runs(
        &self,
        context: &Context,
        subterms: &[Term],
        bound: &[Variable],
    ) -> Attempt<Vec<(Binding, State)>> {
        let terms = &*context.terms;
        let mut all: FxHashMap<Term, Vec<(Binding, State)>> = FxHashMap::default();
        for (term, symbol) in subterms.iter().filter_map(|&it| Some((it, terms.root(it)?))) {
            let mut runs = Vec::new();
            for (index, transition) in self.transitions(symbol).iter().enumerate() {
                if index % 32 == 0 {
                    context.check()?;
                }
                let mut bindings = vec![Binding::new()];
                for (argument, &state) in terms.arguments(term).iter().zip(&transition.arguments) {
                    if let Some(variable) = terms.as_variable(*argument) {
                        let entry = bound.contains(&variable).then_some((variable, state));
                        bindings.iter_mut().for_each(|binding| binding.extend(entry));
                        continue;
                    }
                    let below = all[argument].iter().filter(|it| self.includes(state, it.1));
                    let choices = below.map(|it| &it.0).dedup().collect_vec();
                    if runs.len() + bindings.len() * choices.len()
                        > RUNS_PER_STATE * self.max_states
                    {
                        return Err(GaveUp::Exhausted);
                    }
                    context
                        .spend(all[argument].len() + BINDING * bindings.len() * choices.len())?;
                    bindings = iproduct!(&bindings, choices)
                        .map(|(a, b)| a.iter().chain(b).copied().collect())
                        .collect();
                }
                for mut binding in bindings {
                    binding.sort_unstable();
                    binding.dedup();
                    runs.push((binding, transition.target));
                }
            }
            context.spend(BINDING * runs.len())?;
            runs.sort_unstable();
            runs.dedup();
            all.insert(term, runs);
        }
        Ok(subterms.last().and_then(|root| all.remove(root)).unwrap_or_default())
    }

    /// The inhabited states of the product automaton.
    pub(crate) fn intersections(&self, context: &Context, other: &Self) -> Attempt<Intersections> {
        let none = FixedBitSet::with_capacity(other.max_states);
        let mut intersections: Intersections = self.wholes.iter().map(|_| none.clone()).collect();
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for (index, ours) in self.description.transitions.iter().enumerate() {
                if index % 32 == 0 {
                    context.check()?;
                }
                for theirs in other.transitions(ours.symbol) {
                    let meet = |(&p, q): (&State, &State)| intersections[p][q.index()];
                    if !meet((&ours.target, &theirs.target))
                        && ours.arguments.iter().zip(&theirs.arguments).all(meet)
                    {
                        for whole in self.wholes[ours.target].ones() {
                            intersections[whole].union_with(&other.wholes[theirs.target]);
                        }
                        grew = true;
                    }
                }
            }
        }
        Ok(intersections)
    }

    /// Whether no term is accepted by both.
    pub(crate) fn is_disjoint_from(&self, context: &Context, other: &Self) -> Attempt<bool> {
        let intersections = self.intersections(context, other)?;
        let mut pairs = iproduct!(&self.description.accepting, &other.description.accepting);
        Ok(pairs.all(|(&p, q)| !intersections[p][q.index()]))
    }
}
