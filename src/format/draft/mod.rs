//! The parts of a problem as a reader meets them.
//!
//! Sections may come in any order, so the kind of the problem is known only at the end.

mod kind;

use std::ops::Range;

use super::builder::Builder;
use super::error::Stop;
use super::lines::Lines;
use super::token::Token;
use super::warnings;
use crate::goal::{Origin, Origins, Problem};
use crate::term::{Condition, ConditionType, Equation, Law, Rule};

/// A symbol's name, and its active arguments as they were written, counted from 1.
pub(super) type MapEntry = (Token, Vec<(usize, Token)>);

pub(super) struct Draft<'a> {
    text: &'a str,
    lines: Lines<'a>,
    systems: Vec<(Vec<Rule>, Origins)>,
    /// For each rule that has conditions, its index and those conditions.
    conditions: Vec<(usize, Vec<Condition>)>,
    /// The equations that are to be completed.
    equations: (Vec<Equation>, Origins),
    pub(super) condition_type: Option<ConditionType>,
    /// The first sign of conditions, which need a type.
    pub(super) first_condition: Option<Token>,
    pub(super) map: Option<Vec<MapEntry>>,
    pub(super) laws: Vec<(Token, Law)>,
    /// The stated equations of the theory.
    pub(super) axioms: Vec<Equation>,
    pub(super) query: Option<Vec<Condition>>,
    pub(super) comments: Vec<String>,
    pub(super) notes: Vec<String>,
    pub(super) warnings: Vec<(Range<usize>, String)>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            lines: Lines::new(text),
            systems: vec![Default::default()],
            conditions: Vec::new(),
            equations: Default::default(),
            condition_type: None,
            first_condition: None,
            map: None,
            laws: Vec::new(),
            axioms: Vec::new(),
            query: None,
            comments: Vec::new(),
            notes: Vec::new(),
            warnings: Vec::new(),
        }
    }

    pub(super) fn system_count(&self) -> usize {
        self.systems.len()
    }

    pub(super) fn set_system_count(&mut self, count: usize) {
        self.systems.resize_with(count, Default::default);
    }

    /// The origin of a rule that starts at this token. Rules must come in the order of the text.
    #[inline]
    pub(super) fn origin(&mut self, start: Token, name: Option<&'a str>) -> Origin<'a> {
        Origin { line: self.lines.advance_to(start.span().start), name }
    }

    #[inline]
    pub(super) fn add_rule(
        &mut self,
        system: usize,
        rule: Rule,
        conditions: Vec<Condition>,
        origin: Origin,
    ) {
        let (rules, origins) = &mut self.systems[system];
        if !conditions.is_empty() {
            self.conditions.push((rules.len(), conditions));
        }
        rules.push(rule);
        origins.push(origin);
    }

    pub(super) fn add_equation(&mut self, equation: Equation, origin: Origin) {
        self.equations.0.push(equation);
        self.equations.1.push(origin);
    }

    pub(super) fn finish(mut self, mut builder: Builder) -> Result<Problem, Stop> {
        if let (None, Some(at)) = (self.condition_type, self.first_condition) {
            let message = "the conditions were read as oriented, since the file names no type";
            self.warnings.push((at.span(), message.into()));
            self.condition_type = Some(ConditionType::Oriented);
        }
        self.refuse_mixtures(&builder)?;
        if self.condition_type.is_none() && self.query.is_none() {
            builder.refuse_extra_variables()?;
        }
        let (systems, mut origins): (Vec<_>, Vec<_>) = self.systems.drain(..).unzip();
        let mut all_origins = origins.remove(0);
        origins.iter().chain([&self.equations.1]).for_each(|more| all_origins.append(more));
        let contents = self.contents(systems, &mut builder)?;
        self.warnings.extend(warnings::odd_names(&builder, &contents));
        Ok(Problem {
            format: builder.format,
            terms: builder.into_terms(),
            contents,
            origins: all_origins,
            comments: self.comments,
            notes: self.notes,
            warnings: warnings::locate(self.text, self.warnings),
        })
    }
}
