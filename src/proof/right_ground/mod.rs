//! Proof steps for left-linear right-ground systems, and for ground confluence.
//!
//! The former speak of tree automata whose states are patterns: terms in which every variable is a
//! wildcard. A list of facts gives the automata their edges. It bounds a relation from below if
//! each fact follows from earlier ones, and from above if no further fact follows.

mod counterexample;
mod inclusion;

use std::ops::{Index, IndexMut};

pub(crate) use counterexample::{Counterexample, Derived, Link};
pub(crate) use inclusion::{Inclusion, Pairs, Samples};

use super::text::{row, words};
use crate::term::Term;

/// One of the two terms that a relation is about. It indexes pairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Left,
    Right,
}
words!(Side, Left = "left", Right = "right");

impl Side {
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

impl<T> Index<Side> for [T; 2] {
    type Output = T;

    fn index(&self, side: Side) -> &T {
        &self[side as usize]
    }
}

impl<T> IndexMut<Side> for [T; 2] {
    fn index_mut(&mut self, side: Side) -> &mut T {
        &mut self[side as usize]
    }
}

/// With a pattern, this names a set of terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Mode {
    /// Those that their side's steps take to an instance of it.
    Reaches,
    /// Those that the relation connects to an instance of it.
    Meets,
    /// All those of its sort.
    Any,
}
words!(Mode, Reaches = "reaches", Meets = "meets", Any = "any");

/// Some instance of `subject` has each of these states with no step at the root.
#[derive(Clone, Debug)]
pub(crate) struct Facts {
    pub(crate) side: Side,
    pub(crate) subject: Term,
    pub(crate) states: Vec<(Mode, Term)>,
}
row!(Facts, "facts", side, subject; states);
