//! The reason for each derived fact, in four bytes.
//!
//! A fact relates two nodes, but does not store them: whoever holds a fact knows its
//! ends. Reasons that are costly to record are found again when a proof needs them.
//!
//! The paper has no counterpart, as its procedures give no reasons.

use crate::proof::ground::Node;

/// Why one node leads to another. The lowest bit says that it is read backwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Fact(u32);

#[derive(Clone, Copy, Debug)]
pub(super) enum Reason {
    /// The two nodes are one.
    Same,
    /// They are the sides of a rule.
    Rule,
    /// The first leads to this node, and that to the second.
    Via(Fact, Node, Fact),
    /// They are applications, and their arguments lead to each other.
    Inside(Fact, Fact),
    /// The congruence closure has merged them.
    Convertible,
    /// The joinability relation holds them.
    Joinable,
    /// There is a path among this many of the first edges of the rewrite closure.
    Reachable(u32),
}

impl Fact {
    pub(super) const SAME: Fact = Fact(0);
    pub(super) const RULE: Fact = Fact(2);
    pub(super) const CONVERTIBLE: Fact = Fact(4);
    pub(super) const JOINABLE: Fact = Fact(6);
    /// The arguments are convertible.
    pub(super) const CONGRUENT: Fact = Fact(8);

    pub(super) fn reversed(self) -> Fact {
        if self == Self::SAME { self } else { Fact(self.0 ^ 1) }
    }

    pub(super) fn is_reversed(self) -> bool {
        self.0 & 1 == 1
    }
}

pub(super) struct Facts(Vec<Reason>);

impl Facts {
    pub(super) fn new() -> Self {
        let congruent = Reason::Inside(Fact::CONVERTIBLE, Fact::CONVERTIBLE);
        Self(vec![Reason::Same, Reason::Rule, Reason::Convertible, Reason::Joinable, congruent])
    }

    /// The reason of `fact` read forwards.
    pub(super) fn reason(&self, fact: Fact) -> Reason {
        self.0[fact.0 as usize / 2]
    }

    pub(super) fn add(&mut self, reason: Reason) -> Fact {
        self.0.push(reason);
        Fact(2 * (self.0.len() as u32 - 1))
    }

    pub(super) fn via(&mut self, first: Fact, middle: Node, second: Fact) -> Fact {
        match (first, second) {
            (Fact::SAME, only) | (only, Fact::SAME) => only,
            _ => self.add(Reason::Via(first, middle, second)),
        }
    }

    pub(super) fn inside(&mut self, left: Fact, right: Fact) -> Fact {
        match (left, right) {
            (Fact::SAME, Fact::SAME) => Fact::SAME,
            _ => self.add(Reason::Inside(left, right)),
        }
    }
}

/// A fact with its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    pub(super) from: Node,
    pub(super) to: Node,
    pub(super) fact: Fact,
}

impl Edge {
    pub(super) fn new(from: Node, to: Node, fact: Fact) -> Self {
        Self { from, to, fact: if from == to { Fact::SAME } else { fact } }
    }

    pub(super) fn at(node: Node) -> Self {
        Self::new(node, node, Fact::SAME)
    }

    pub(super) fn rule(&(lhs, rhs): &(Node, Node)) -> Self {
        Self::new(lhs, rhs, Fact::RULE)
    }

    pub(super) fn reversed(self) -> Self {
        Self::new(self.to, self.from, self.fact.reversed())
    }

    /// This edge followed by `next`, which starts where this one ends.
    pub(super) fn then(self, next: Edge, facts: &mut Facts) -> Self {
        debug_assert_eq!(self.to, next.from);
        Self::new(self.from, next.to, facts.via(self.fact, self.to, next.fact))
    }
}
