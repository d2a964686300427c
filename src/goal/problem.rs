//! A problem as read from a file, and the class that it falls in.

use std::fmt;

use super::{
    Commutation, ConditionalSystem, Contents, Equational, Goal, Infeasibility, LocalConfluence,
    Origins, Plain, Property, SystemConfluence, Termination, Warning,
};
use crate::term::{ConditionType, Rule, Terms};

/// The syntax of a problem file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// CoCo's format up to 2023, and the WST format that it comes from.
    Cops,
    /// CoCo's format from 2024.
    Ari,
    /// Rules as people type them: one a line, with infix operators.
    Plain,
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
    /// With a strategy, relative rules, higher-order terms or the like.
    Unsupported,
    /// With conditional rules.
    Conditional,
    /// With a replacement map, and with or without conditions.
    ContextSensitive,
    /// A system with a query, of which INF is asked.
    Infeasibility,
    /// Rewriting modulo a theory.
    Equational,
    /// With equations that completion has yet to orient.
    Equations,
}

/// One rewrite system, or two for commutation, with their signature.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) terms: Terms,
    pub(crate) contents: Contents,
    pub(crate) format: Format,
    pub(crate) comments: Vec<String>,
    pub(crate) origins: Origins,
    /// Sentences on how the file was read, for the explanation.
    pub(crate) notes: Vec<String>,
    pub(crate) warnings: Vec<Warning>,
}

impl Problem {
    /// The format that the problem was written in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The readings that the user may not have meant, in the order of the text; ten at most.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The smallest class that holds the problem.
    pub fn class(&self) -> Class {
        match &self.contents {
            Contents::Plain(systems) => Class::of(&self.terms, systems.iter().flatten().copied()),
            Contents::Conditional { .. } => Class::Conditional,
            Contents::ContextSensitive { .. } | Contents::ConditionalContextSensitive { .. } => {
                Class::ContextSensitive
            }
            Contents::Infeasibility { .. } => Class::Infeasibility,
            Contents::Equational { .. } => Class::Equational,
            Contents::Equations { .. } => Class::Equations,
            Contents::Unsupported(_) => Class::Unsupported,
        }
    }

    /// COM for two systems, INF for a system with a query, and CR for any other.
    pub fn default_property(&self) -> Property {
        match &self.contents {
            Contents::Plain(systems) if systems.len() == 2 => Property::Com,
            Contents::Infeasibility { .. } => Property::Inf,
            _ => Property::Cr,
        }
    }

    /// How many symbols and variables the file writes out.
    pub(crate) fn written_size(&self) -> usize {
        self.contents.written_terms().map(|term| self.terms.size(term)).sum()
    }

    /// A sentence on why no question about the problem gets an answer, if that is so.
    pub(crate) fn unsupported(&self) -> Option<String> {
        match &self.contents {
            Contents::Unsupported(reason) => Some(reason.clone()),
            Contents::Equational { .. } if self.terms.signature().is_sorted() => {
                Some("Koblenz does not support sorts with a theory.".into())
            }
            Contents::Equational { rules, theory } => {
                let all = Equational { rules, equations: theory.equations() }.as_rules();
                let illegal = all.into_iter().find(|rule| !rule.is_well_formed(&self.terms))?;
                Some(format!(
                    "Koblenz does not support this theory. Each equation must be a rule in both \
                     directions, and {} is none.",
                    self.terms.show_rule(illegal)
                ))
            }
            _ if self.system().is_some() && self.terms.signature().is_sorted() => {
                Some("Koblenz does not support sorts with conditions or a replacement map.".into())
            }
            _ => None,
        }
    }

    /// Likewise for the question about `property`, where others may get one.
    pub(crate) fn unanswered(&self, property: Property) -> Option<String> {
        let answered = self.default_property();
        let has_one_question = self.system().is_some() || self.contents.theory().is_some();
        let is_other = has_one_question && ![answered, Property::Inf].contains(&property);
        let other = || {
            let class = self.class();
            format!(
                "Koblenz does not support {property} for the class {class}, but only {answered}."
            )
        };
        self.unsupported().or_else(|| is_other.then(other))
    }

    /// The rewrite relation of a problem with conditions, a replacement map or a query.
    pub(crate) fn system(&self) -> Option<ConditionalSystem<'_>> {
        let (Contents::Conditional { rules, .. }
        | Contents::ContextSensitive { rules, .. }
        | Contents::ConditionalContextSensitive { rules, .. }
        | Contents::Infeasibility { rules, .. }) = &self.contents
        else {
            return None;
        };
        let condition_type = self.contents.condition_type().unwrap_or(ConditionType::Oriented);
        Some(ConditionalSystem { rules, condition_type, map: self.contents.map() })
    }

    /// The question whether the problem has `property`, or why that cannot be asked.
    pub(crate) fn goal(&self, property: Property) -> Result<Goal<'_>, String> {
        match (self.system(), self.contents.query(), property) {
            (Some(system), Some(query), Property::Inf) => {
                return Ok(Infeasibility::of(system, query).into());
            }
            (_, _, Property::Inf) => {
                return Err("INF is a property of a query, and this problem has none".into());
            }
            (Some(system), None, Property::Cr) => return Ok(SystemConfluence { system }.into()),
            _ => {}
        }
        let systems = match &self.contents {
            Contents::Plain(systems) => systems,
            Contents::Equational { rules, theory } if property == Property::Cr => {
                return Ok(Equational { rules, equations: theory.equations() }.into());
            }
            Contents::Equations { .. } => {
                return Err(format!(
                    "{property} is a property of rules, and this problem has equations; \
                     `koblenz complete` turns them into rules, or write `->` for `=`"
                ));
            }
            _ => return Err(format!("{property} cannot be asked of the class {}", self.class())),
        };
        match (&systems[..], property) {
            ([first, second], Property::Com) => Ok(Commutation::of(first, second).into()),
            ([_], Property::Com) => {
                Err("COM is a property of two systems, and this problem has one".into())
            }
            ([rules], Property::Sn) => Ok(Termination::of(rules).into()),
            ([rules], Property::Wcr) => Ok(LocalConfluence::of(rules).into()),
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
            Class::Conditional => "conditional",
            Class::ContextSensitive => "context-sensitive",
            Class::Infeasibility => "infeasibility",
            Class::Equational => "equational",
            Class::Equations => "equations",
        })
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(match self {
            Format::Cops => "COPS",
            Format::Ari => "ARI",
            Format::Plain => "plain",
        })
    }
}
