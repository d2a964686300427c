//! A problem as read from a file, and the class that it falls in.

use std::fmt;

use super::{Commutation, Goal, Plain, Property};
use crate::term::{Rule, Terms};

/// The syntax of a problem file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// CoCo's format up to 2023, and the WST format that it comes from.
    Cops,
    /// CoCo's format from 2024.
    Ari,
}

/// The smallest class that holds a problem. It decides which methods apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// No rule has a variable.
    Ground,
    /// No right side has a variable, and no left side repeats one.
    RightGround,
    /// Any other first-order system.
    General,
    /// Not plain rewriting: with conditions, a strategy or the like.
    Unsupported,
}

/// One rewrite system, or two for commutation, with their signature.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) terms: Terms,
    /// One or two systems of well-formed rules.
    pub(crate) systems: Vec<Vec<Rule>>,
    pub(crate) format: Format,
    pub(crate) comments: Vec<String>,
    /// Sentences on readings that may surprise the user.
    pub(crate) notes: Vec<String>,
    /// A sentence on why this is not plain rewriting. If set, the rules mean nothing.
    pub(crate) unsupported: Option<String>,
}

impl Problem {
    /// The format that the problem was written in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The smallest class that holds the problem.
    pub fn class(&self) -> Class {
        if self.unsupported.is_some() {
            return Class::Unsupported;
        }
        Class::of(&self.terms, self.systems.iter().flatten().copied())
    }

    /// COM for two systems, and CR for one.
    pub fn default_property(&self) -> Property {
        if self.systems.len() == 2 { Property::Com } else { Property::Cr }
    }

    /// The question whether the problem has `property`, or why that cannot be asked.
    pub(crate) fn goal(&self, property: Property) -> Result<Goal<'_>, String> {
        match (&self.systems[..], property) {
            ([first, second], Property::Com) => Ok(Commutation::of(first, second).into()),
            ([_], Property::Com) => {
                Err("COM is a property of two systems, and this problem has one".into())
            }
            ([rules], _) => Ok(Plain::new(property, rules).into()),
            _ => Err(format!(
                "{property} is a property of one system, and this problem has two; ask for COM"
            )),
        }
    }
}

impl Class {
    pub(crate) fn of(terms: &Terms, rules: impl IntoIterator<Item = Rule>) -> Class {
        let mut class = Class::Ground;
        for rule in rules.into_iter().filter(|rule| !rule.is_ground(terms)) {
            if !terms.is_ground(rule.rhs) || !rule.is_left_linear(terms) {
                return Class::General;
            }
            class = Class::RightGround;
        }
        class
    }
}

impl fmt::Display for Class {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(match self {
            Class::Ground => "ground",
            Class::RightGround => "right-ground",
            Class::General => "general",
            Class::Unsupported => "unsupported",
        })
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(match self {
            Format::Cops => "COPS",
            Format::Ari => "ARI",
        })
    }
}
