//! Problems, and one type for each kind of question about them.
//!
//! A method or a check names the kind of goal that it understands, and is never handed another.
//! So a new kind of rewriting gets a new type, and never a new field of an old one: the methods and
//! the checker would ignore the field alike, and agree on wrong answers. Only a proof step may turn
//! a goal into one of another kind.
//!
//! Invariant: each plain rule of a goal is well formed, and no left side is a variable.

mod arranged;
mod commutation;
mod conditional;
mod contents;
mod ends;
mod equational;
pub(crate) mod formula;
mod infeasibility;
mod joinability;
mod local;
mod origin;
mod plain;
mod problem;
mod property;
mod termination;
mod warning;

pub(crate) use commutation::Commutation;
pub(crate) use conditional::{Conditional, ConditionalSystem, ContextSensitive, SystemConfluence};
pub(crate) use contents::Contents;
pub(crate) use ends::Ends;
pub(crate) use equational::Equational;
pub(crate) use infeasibility::{Infeasibility, SystemQuestion};
pub(crate) use joinability::Joinability;
pub(crate) use local::LocalConfluence;
pub(crate) use origin::{Origin, Origins};
pub(crate) use plain::{Confluence, Plain};
pub use problem::{Class, Format, Problem};
pub use property::Property;
pub(crate) use termination::Termination;
pub use warning::Warning;

/// A goal of any kind. Only code that passes goals on needs this type.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Goal<'a> {
    Plain(Plain<'a>),
    /// Of two systems. Confluence is always `Plain`.
    Commutation(Commutation<'a>),
    Termination(Termination<'a>),
    LocalConfluence(LocalConfluence<'a>),
    Conditional(Conditional<'a>),
    ContextSensitive(ContextSensitive<'a>),
    Equational(Equational<'a>),
    Infeasibility(Infeasibility<'a>),
}

impl Goal<'_> {
    pub(crate) fn property(self) -> Property {
        match self {
            Self::Plain(goal) => goal.property,
            Self::Commutation(_) => Property::Com,
            Self::Termination(_) => Property::Sn,
            Self::LocalConfluence(_) => Property::Wcr,
            Self::Conditional(_) | Self::ContextSensitive(_) | Self::Equational(_) => Property::Cr,
            Self::Infeasibility(_) => Property::Inf,
        }
    }
}

/// A type of goal that a method or a proof step is about.
pub(crate) trait GoalKind<'a>: Copy {
    /// The same question as a value of this type, if it is of this kind.
    fn from_goal(goal: Goal<'a>) -> Option<Self>;
}
