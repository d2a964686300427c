//! The critical pairs of a system, as a list for the person who has to mend it.
//!
//! `plain` finds those of plain rules. The data here, `blame` and `report` know no kind of rewriting.

mod blame;
mod closing_rules;
mod plain;
mod report;

use std::fmt;

use super::setback::{Setback, plain_rules};
use super::written::warnings;
use crate::goal::Problem;
use crate::strategy::Options;

/// What is known of a critical pair. It prints as `joins`, `clash` or `open`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// Its ends have a common reduct.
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
    /// The rule, as `left -> right`.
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
}

/// The critical pairs of a system.
#[derive(Clone, Debug)]
pub struct Pairs {
    list: Vec<Pair>,
    /// The variables of closing rules that the file has yet to declare.
    undeclared: Vec<String>,
    warnings: Vec<String>,
}

/// Finds the critical pairs of a system, and tries to join each.
///
/// Of the options, only the limits count. Beyond a short search for each pair, the work is fixed, so
/// a pair may stay [`Status::Open`] long before the time is up.
///
/// # Errors
///
/// If the problem is not one plain system, or a limit is reached.
pub fn pairs(problem: &Problem, options: &Options) -> Result<Pairs, Setback> {
    let (mut list, undeclared) = plain::find(problem, plain_rules(problem, "pairs")?, options)?;
    blame::sort(&mut list);
    Ok(Pairs { list, undeclared, warnings: warnings(problem) })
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

    /// Whether the system is proved to be locally confluent.
    pub fn all_join(&self) -> bool {
        self.unjoined().is_empty()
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
