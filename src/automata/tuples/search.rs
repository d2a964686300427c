//! Searches for one tuple in `A & ~B1 & ... & ~Bn`, and builds no automaton for it.
//!
//! Trees are built bottom-up. Of two with the same state in A, one is dropped if each B accepts it
//! wherever it accepts the other: the trees that are kept form an *antichain* (De Wulf, Doyen,
//! Henzinger, Raskin 2006). That is sound only for emptiness, never for an automaton used further.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::difference::{TICKS, each_choice};
use super::tester::{Panel, Summaries};
use super::{State, Tester, Transition, TupleAutomaton};
use crate::engine::{Attempt, Context};
use crate::term::{Term, Terms, id};

id! {
    /// A tree that the search has built. Its arguments have smaller numbers.
    Tree
}

/// Which trees are tried first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Preference {
    /// Those that the testers accept least. They drop the most others, so this is the faster.
    LeastAccepted,
    /// Those with the fewest symbols. The tuple that is found is a smallest one.
    Smallest,
}

struct Node<'a> {
    root: &'a Transition,
    below: SmallVec<[Tree; 4]>,
    summaries: Summaries,
    weight: u32,
    /// The number of symbols on all tracks.
    size: u32,
}

struct Search<'a> {
    panel: Panel<'a>,
    preference: Preference,
    trees: IndexVec<Tree, Node<'a>>,
    waiting: BinaryHeap<Reverse<([u32; 2], Tree, State)>>,
}

type Antichains = IndexVec<State, SmallVec<[Tree; 2]>>;

impl TupleAutomaton {
    /// A term for each track, if it accepts a tuple that no tester does. It must have all their tracks.
    pub(crate) fn search(
        &self,
        context: &mut Context,
        testers: &mut [Box<dyn Tester>],
        preference: Preference,
    ) -> Attempt<Option<Vec<Term>>> {
        let (uses, wider, is_accepting) = (self.uses(), self.wider(), self.acceptance());
        let panel = Panel::new(self, testers);
        let mut search =
            Search { panel, preference, trees: IndexVec::new(), waiting: BinaryHeap::new() };
        let mut kept: Antichains = self.table(SmallVec::new());
        for leaf in self.transitions.iter().filter(|it| it.arguments.is_empty()) {
            search.build(context, &kept, leaf, &[])?;
        }
        while let Some(Reverse((_, tree, state))) = search.waiting.pop() {
            context
                .budget
                .spend_holding(TICKS + kept[state].len(), || self.bytes() + search.bytes())?;
            if search.is_dropped(&kept[state], &search.trees[tree].summaries) {
                continue;
            }
            if is_accepting[state] && search.panel.all_reject(&search.trees[tree].summaries) {
                return Ok(Some(search.terms_of(context.terms, tree)));
            }
            if preference == Preference::LeastAccepted {
                kept[state]
                    .retain(|old| !search.is_dropped(&[tree], &search.trees[*old].summaries));
            }
            kept[state].push(tree);
            for &above in &wider[state] {
                if !search.is_dropped(&kept[above], &search.trees[tree].summaries) {
                    search.offer(tree, above);
                }
            }
            for &(number, place) in &uses[state] {
                let transition = &self.transitions[number];
                let build = |choice: &[Tree]| search.build(context, &kept, transition, choice);
                each_choice(&kept, &transition.arguments, (place, tree), build)?;
            }
        }
        Ok(None)
    }
}

impl<'a> Search<'a> {
    fn build(
        &mut self,
        context: &Context,
        kept: &Antichains,
        root: &'a Transition,
        below: &[Tree],
    ) -> Attempt<()> {
        context.budget.spend_holding(TICKS + kept[root.result].len(), || self.bytes())?;
        let arguments: SmallVec<[_; 4]> =
            below.iter().map(|&it| &self.trees[it].summaries).collect();
        let summaries = self.panel.step(context, &root.letter, &arguments)?;
        drop(arguments);
        if !self.is_dropped(&kept[root.result], &summaries) {
            let weight = self.panel.weight(&summaries) as u32;
            let sizes = below.iter().map(|&it| self.trees[it].size);
            let size = sizes.fold(root.letter.symbols().count() as u32, u32::saturating_add);
            let tree = self.trees.push(Node { root, below: below.into(), summaries, weight, size });
            self.offer(tree, root.result);
        }
        Ok(())
    }

    fn offer(&mut self, tree: Tree, state: State) {
        let Node { weight, size, .. } = self.trees[tree];
        let rank = match self.preference {
            Preference::LeastAccepted => [weight, size],
            Preference::Smallest => [size, weight],
        };
        self.waiting.push(Reverse((rank, tree, state)));
    }

    fn is_dropped(&self, kept: &[Tree], summaries: &Summaries) -> bool {
        kept.iter().any(|&other| self.panel.is_within(&self.trees[other].summaries, summaries))
    }

    fn bytes(&self) -> usize {
        2 * size_of::<Node>() * self.trees.len() + 32 * self.waiting.len() + self.panel.bytes()
    }

    /// Takes a tree apart into the terms on its tracks.
    fn terms_of(&self, terms: &mut Terms, top: Tree) -> Vec<Term> {
        let mut tuples: FxHashMap<Tree, Vec<Option<Term>>> = FxHashMap::default();
        let mut pending = vec![top];
        while let Some(&tree) = pending.last() {
            let Node { root, below, .. } = &self.trees[tree];
            if let Some(&missing) = below.iter().find(|it| !tuples.contains_key(it)) {
                pending.push(missing);
                continue;
            }
            let term_on = |track: usize| {
                let symbol = root.letter.symbol(track)?;
                let arguments: Vec<Term> = below.iter().map_while(|it| tuples[it][track]).collect();
                Some(terms.apply(symbol, &arguments))
            };
            let tuple = (0..root.letter.0.len()).map(term_on).collect();
            tuples.insert(tree, tuple);
            pending.pop();
        }
        tuples[&top].iter().flatten().copied().collect()
    }
}
