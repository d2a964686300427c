//! First-order formulas about rewriting. `docs/formulas.md` has the language.
//!
//! The reader leaves only `~`, `&`, `<=>` and `exists`, and spells out each predicate.
//!
//! Invariant: each quantifier binds variables of its own, and no variable is free.

use rustc_hash::FxHashMap;

use super::Property;
use crate::term::{Term, Variable};

/// A closed formula, with the names of its variables.
#[derive(Debug)]
pub(crate) struct Sentence {
    pub(crate) formula: Formula,
    /// The variables are numbered from 0 without gaps.
    pub(crate) names: FxHashMap<Variable, String>,
    /// Whether it speaks of a second system.
    pub(crate) has_two_systems: bool,
}

#[derive(Debug)]
pub(crate) enum Formula {
    Atom(Atom),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Iff(Box<[Formula; 2]>),
    Exists(Box<Quantified>),
    /// There are infinitely many values of `partner` for which the body holds.
    Infinite {
        partner: Variable,
        body: Box<Formula>,
    },
    /// A predicate of a term, such as `NF(s)`, as it was written and as it is defined.
    Predicate {
        text: String,
        definition: Box<Formula>,
    },
    Property(Box<NamedProperty>),
}

#[derive(Debug)]
pub(crate) struct Quantified {
    pub(crate) variables: Vec<Variable>,
    pub(crate) body: Formula,
    /// Whether the user wrote `forall`, so that a solution is a counterexample.
    pub(crate) was_universal: bool,
}

/// A property of whole systems, such as `WCR`.
#[derive(Debug)]
pub(crate) struct NamedProperty {
    pub(crate) text: String,
    pub(crate) definition: Formula,
    /// Whether it concerns terms with variables, for which two fresh constants stand.
    pub(crate) is_about_open_terms: bool,
    /// The same question for a decider, about the first of these systems or for COM about both.
    pub(crate) decided: Option<(Property, [Systems; 2])>,
}

/// `operands[0]` is related to `operands[1]`.
#[derive(Debug)]
pub(crate) struct Atom {
    pub(crate) text: String,
    pub(crate) relation: TermRelation,
    pub(crate) systems: Systems,
    pub(crate) operands: [Operand; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    Variable(Variable),
    Ground(Term),
}

/// Which of the problem's two systems give their rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Systems(pub(crate) [bool; 2]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TermRelation {
    Steps(Placement),
    Parallel,
    /// `->!`
    Normalises,
    /// `<->`
    EitherWay,
    Convertible,
    Joinable,
    Meetable,
    Equal,
}

/// How often something happens in a term, and where.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Placement {
    pub(crate) times: Times,
    pub(crate) place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Times {
    Once,
    AtMostOnce,
    AtLeastOnce,
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Place {
    Anywhere,
    Root,
    BelowRoot,
}

impl Placement {
    pub(crate) const ONCE: Self = Self { times: Times::Once, place: Place::Anywhere };
    pub(crate) const FREELY: Self = Self { times: Times::Any, place: Place::Anywhere };
}

impl Times {
    pub(crate) fn allows_none(self) -> bool {
        matches!(self, Self::AtMostOnce | Self::Any)
    }

    pub(crate) fn allows_several(self) -> bool {
        matches!(self, Self::AtLeastOnce | Self::Any)
    }
}

impl Place {
    pub(crate) fn allows(self, is_root: bool) -> bool {
        self != if is_root { Self::BelowRoot } else { Self::Root }
    }
}

impl Formula {
    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Not(inner) => *inner,
            _ => Self::Not(Box::new(self)),
        }
    }
}
