//! Tree automata whose languages hold all reducts of the two ends.

use crate::proof::text::{numbered, record, row};
use crate::term::{Symbol, id};

id! {
    /// A state of a tree automaton. It stands for a set of ground terms, its language.
    State
}
numbered!(State);

/// `target` holds `symbol(t1,...,tn)` whenever each of `arguments` holds its `ti`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Transition {
    pub(crate) target: State,
    pub(crate) symbol: Symbol,
    pub(crate) arguments: Vec<State>,
}
row!(Transition, "to", target, symbol; arguments);

#[derive(Clone, Debug, Default)]
pub(crate) struct Automaton {
    pub(crate) accepting: Vec<State>,
    pub(crate) transitions: Vec<Transition>,
    /// Epsilon transitions: the second state holds all that the first does.
    pub(crate) inclusions: Vec<(State, State)>,
}
record!(
    Automaton,
    "automaton",
    accepting = "accepting",
    transitions = "transitions",
    inclusions = "inclusions"
);

/// Each automaton accepts its end and is closed under the end's rules. No term is accepted by both.
#[derive(Clone, Debug)]
pub(crate) struct Automata {
    pub(crate) left: Automaton,
    pub(crate) right: Automaton,
}
row!(Automata, "automata", left, right);

/// How CeTA is to see that a language is closed under rewriting.
pub(crate) enum Criterion {
    /// The right side of a rule reaches each state that the left side does.
    Compatible,
    /// It reaches a state that is related to that state.
    Related(Vec<(State, State)>),
    /// By its decision procedure.
    Decision,
}
