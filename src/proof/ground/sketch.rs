//! A counterexample to a property of a ground system, as much of it as a person wants to see.

use crate::proof::Direction;
use crate::term::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arrow {
    Step(Direction),
    /// Any number of steps.
    Steps(Direction),
    /// Any number of steps either way.
    Convertible,
}

#[derive(Clone, Debug)]
pub(crate) struct Chain {
    pub(crate) start: Term,
    pub(crate) links: Vec<(Arrow, Term)>,
}

/// What an end of the counterexample rewrites to.
#[derive(Clone, Debug)]
pub(crate) enum End {
    Normal,
    /// Itself and these.
    Finite(Vec<Term>),
    /// Too many terms to list.
    Regular,
}

#[derive(Clone, Debug)]
pub(crate) struct Sketch {
    /// The two branches of a fork, or one conversion.
    pub(crate) chains: Vec<Chain>,
    pub(crate) ends: [Term; 2],
    pub(crate) kinds: [End; 2],
}
