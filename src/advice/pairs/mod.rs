//! The critical pairs of a system, as a list for the person who has to mend it.
//!
//! `plain` finds those of plain rules, and `conditional` those under conditions or a replacement map.

mod blame;
mod closing_rules;
mod conditional;
mod plain;
mod report;

use std::fmt;

use super::setback::{Setback, conditional_system, plain_rules};
use super::written::warnings;
use crate::goal::Problem;
use crate::strategy::Options;

/// What is known of a critical pair. It prints as `joins`, `clash` or `open`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// Its ends have a common reduct whenever its conditions hold, which may be never.
    Joins,
    /// It is proved that they have none, so the system is not confluent.
    Clash,
    /// None was found, and there may be one.
    Open,
}

/// A rule of the user's, and where it stands.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Citation {
    /// The line on which it starts, from 1.
    pub line: usize,
    /// Its name, if it has one.
    pub name: Option<String>,
    /// The rule, as `left -> right`, and `if` before any conditions.
    pub rule: String,
}

/// A term to which two rules apply in overlapping places, and what becomes of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pair {
    /// The two rules, the earlier first. They are equal if a rule overlaps itself.
    pub rules: [Citation; 2],
    /// The most general term in which they overlap like this.
    pub peak: String,
    /// For each rule, the result of its step: in normal form, if one was found.
    pub ends: [String; 2],
    /// Whether the ends can meet.
    pub status: Status,
    /// A rule that would join the ends, as it can be added to the file.
    pub closing_rule: Option<String>,
    /// The conditions of both rules, each as `source == target`.
    pub conditions: Vec<String>,
    /// Whether it is proved that they never hold together. The pair then counts as joined.
    pub is_infeasible: bool,
    /// For a clash under conditions or a replacement map, an instance of the peak that shows it.
    pub instance: Option<String>,
}

/// The critical pairs of a system.
#[derive(Clone, Debug)]
pub struct Pairs {
    list: Vec<Pair>,
    /// The variables of closing rules that the file has yet to declare.
    undeclared: Vec<String>,
    /// What the pairs leave unsaid. Only plain rules have no such notes.
    notes: Vec<String>,
    warnings: Vec<String>,
}

/// Finds the critical pairs of a system, and tries to join each.
///
/// Of the options, only the limits count. Beyond a short search for each pair, the work is fixed, so
/// a pair may stay [`Status::Open`] long before the time is up.
///
/// # Errors
///
/// If the problem is not one system, or has a theory, or a limit is reached.
pub fn pairs(problem: &Problem, options: &Options) -> Result<Pairs, Setback> {
    let ((mut list, undeclared), notes) = match conditional_system(problem)? {
        Some(system) => {
            let list = conditional::find(problem, system, options)?;
            ((list, Vec::new()), conditional::notes(problem, system))
        }
        None => (plain::find(problem, plain_rules(problem, "pairs")?, options)?, Vec::new()),
    };
    blame::sort(&mut list);
    Ok(Pairs { list, undeclared, notes, warnings: warnings(problem) })
}

impl Pairs {
    /// Every pair, and an overlap at the root only once. Those that do not join come first, in
    /// groups by the rule that is most to blame.
    pub fn list(&self) -> &[Pair] {
        &self.list
    }

    /// The variables of closing rules that the file has yet to declare.
    pub fn undeclared_variables(&self) -> &[String] {
        &self.undeclared
    }

    /// Under conditions or a replacement map, sentences on what the pairs do not show.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Whether all pairs join. Plain rules are then locally confluent; others need not be.
    pub fn all_join(&self) -> bool {
        self.unjoined().is_empty()
    }

    fn is_plain(&self) -> bool {
        self.notes.is_empty()
    }

    fn unjoined(&self) -> &[Pair] {
        &self.list[..self.list.partition_point(|pair| pair.status != Status::Joins)]
    }
}

impl fmt::Display for Status {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(match self {
            Self::Joins => "joins",
            Self::Clash => "clash",
            Self::Open => "open",
        })
    }
}
