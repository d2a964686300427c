//! The tuples that have infinitely many partners.
//!
//! Within the positions of a given tuple a partner has only finitely many shapes. So there are
//! infinitely many exactly if, in some accepting run, the partner sticks out with a state that
//! accepts infinitely many trees: one on or above a cycle.

use index_vec::IndexVec;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Arguments, State, Transition, TupleAutomaton};
use crate::engine::{Attempt, Context};
use crate::term::Variable;

impl TupleAutomaton {
    /// Whether it accepts infinitely many tuples.
    pub(crate) fn accepts_infinitely_many(self, context: &Context) -> Attempt<bool> {
        let automaton = self.trimmed(context)?;
        let is_infinite = automaton.infinite_states();
        Ok(automaton.accepting.iter().any(|&state| is_infinite[state]))
    }

    /// Accepts what stands on the other tracks beside infinitely many terms on that of `partner`.
    pub(crate) fn with_infinitely_many(
        self,
        context: &Context,
        partner: Variable,
    ) -> Attempt<Self> {
        let mut automaton = self.trimmed(context)?;
        let is_infinite = automaton.infinite_states();
        let others: Vec<_> = automaton.tracks.iter().copied().filter(|&it| it != partner).collect();
        let places = automaton.places(&others);

        // Each state gets a marked copy, for the runs in which the partner has stuck out so.
        let count = automaton.state_count;
        let marked = |state: State| state + count;
        let mut marks = Vec::new();
        for Transition { letter, arguments, result } in &automaton.transitions {
            context.budget.afford(2 * size_of_val(&marks[..]))?;
            let letter_of_others = letter.on(&places);
            if letter_of_others.is_padding() {
                continue;
            }
            let mut add = |arguments: Arguments| {
                marks.push(Transition {
                    letter: letter.clone(),
                    arguments,
                    result: marked(*result),
                });
            };
            let shared = letter_of_others.arity(context.terms.signature());
            if arguments[shared..].iter().any(|&state| is_infinite[state]) {
                add(arguments.clone());
            }
            for place in 0..shared {
                let mut arguments = arguments.clone();
                arguments[place] = marked(arguments[place]);
                add(arguments);
            }
        }
        automaton.state_count *= 2;
        automaton.transitions.extend(marks);
        let copies = automaton.inclusions.iter().map(|&(from, to)| (marked(from), marked(to)));
        automaton.inclusions.extend(Vec::from_iter(copies));
        automaton.accepting.iter_mut().for_each(|state| *state = marked(*state));
        automaton.without(context, &[partner])
    }

    /// Which states accept infinitely many trees. The automaton must be trimmed.
    fn infinite_states(&self) -> IndexVec<State, bool> {
        let node = |state: State| NodeIndex::new(state.index());
        let mut graph = DiGraph::<(), bool>::new();
        (0..self.state_count).for_each(|_| _ = graph.add_node(()));
        // An edge says whether the tree grows along it.
        for Transition { arguments, result, .. } in &self.transitions {
            graph.extend_with_edges(arguments.iter().map(|&it| (node(it), node(*result), true)));
        }
        graph.extend_with_edges(
            self.inclusions.iter().map(|&(from, to)| (node(from), node(to), false)),
        );

        let mut component = vec![0; self.state_count];
        for (number, members) in kosaraju_scc(&graph).into_iter().enumerate() {
            members.into_iter().for_each(|member| component[member.index()] = number);
        }
        let growing = graph.raw_edges().iter().filter(|edge| edge.weight);
        let cyclic =
            growing.filter(|it| component[it.source().index()] == component[it.target().index()]);
        let mut pending: Vec<NodeIndex> = cyclic.map(|edge| edge.target()).collect();
        let mut is_infinite = self.table(false);
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut is_infinite[next.index()], true) {
                pending.extend(graph.neighbors(next));
            }
        }
        is_infinite
    }
}
