//! The parts of a problem as a reader meets them, and the kind of problem that they add up to.
//!
//! Sections may come in any order, so the kind is known only at the end. No part is dropped: a
//! mixture that [`Contents`] has no variant for is unsupported.

use std::ops::Range;

use super::builder::Builder;
use super::error::{Fault, Stop, clip, counted};
use super::lexer::Token;
use super::lines::Lines;
use super::warnings;
use crate::goal::{Contents, Origin, Origins, Problem};
use crate::term::{
    Condition, ConditionType, ConditionalRule, Equation, Law, ReplacementMap, Rule, Theory,
};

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

    /// Conditions go with a map, or with a query. Any other feature of these must stand alone.
    fn refuse_mixtures(&self, builder: &Builder) -> Result<(), Stop> {
        const CONDITIONS: &str = "conditional rules";
        const MAP: &str = "a replacement map";
        const QUERY: &str = "an infeasibility query";
        const SORTS: &str = "sorts";
        const TWO: &str = "two systems";
        let features = [
            (self.condition_type.is_some(), CONDITIONS),
            (self.map.is_some(), MAP),
            (self.query.is_some(), QUERY),
            (!self.laws.is_empty() || !self.axioms.is_empty(), "an equational theory"),
            (!self.equations.0.is_empty(), "equations"),
            (builder.signature().is_sorted(), SORTS),
            (self.systems.len() > 1, TWO),
        ];
        let present: Vec<_> = features.iter().filter(|it| it.0).map(|it| it.1).collect();
        match present[..] {
            [] | [_] | [CONDITIONS, MAP | QUERY] | [SORTS, TWO] => Ok(()),
            _ => Err(Stop::unsupported(&format!("has {}", present.join(" together with ")))),
        }
    }

    fn contents(
        &mut self,
        mut systems: Vec<Vec<Rule>>,
        builder: &mut Builder,
    ) -> Result<Contents, Fault> {
        let map = self.map.take().map(|entries| self.resolve_map(entries, builder)).transpose()?;
        if let Some(query) = self.query.take() {
            let condition_type = self.condition_type.unwrap_or(ConditionType::Oriented);
            let rules = self.conditional_rules(&systems[0]);
            return Ok(Contents::Infeasibility { rules, condition_type, query });
        }
        if let Some(condition_type) = self.condition_type {
            let rules = self.conditional_rules(&systems[0]);
            return Ok(match map {
                Some(map) => Contents::ConditionalContextSensitive { rules, condition_type, map },
                None => Contents::Conditional { rules, condition_type },
            });
        }
        Ok(if let Some(map) = map {
            Contents::ContextSensitive { rules: systems.remove(0), map }
        } else if !self.laws.is_empty() || !self.axioms.is_empty() {
            Contents::Equational { rules: systems.remove(0), theory: self.theory(builder)? }
        } else if !self.equations.0.is_empty() {
            let equations = std::mem::take(&mut self.equations.0);
            Contents::Equations { rules: systems.remove(0), equations }
        } else {
            Contents::Plain(systems)
        })
    }

    fn conditional_rules(&mut self, rules: &[Rule]) -> Vec<ConditionalRule> {
        let mut rules: Vec<ConditionalRule> = rules.iter().map(|&rule| rule.into()).collect();
        for (index, conditions) in self.conditions.drain(..) {
            rules[index].conditions = conditions;
        }
        rules
    }

    fn resolve_map(
        &mut self,
        entries: Vec<MapEntry>,
        builder: &Builder,
    ) -> Result<ReplacementMap, Fault> {
        let (mut map, signature) = (ReplacementMap::default(), builder.signature());
        for (name, active) in entries {
            let word = clip(name.text(self.text));
            let Some(symbol) = signature.find(name.text(self.text)) else {
                let message = format!(
                    "the map's entry for `{word}` was skipped, since neither a rule nor SIG has that symbol"
                );
                self.warnings.push((name.span(), message));
                continue;
            };
            if map.listed(symbol).is_some() {
                let fault = name.fault(format!("`{word}` is in the replacement map twice"));
                return Err(fault.help("list all its active arguments in one entry"));
            }
            let arity = signature.arity(symbol);
            if let Some((number, at)) = active.iter().find(|it| !(1..=arity).contains(&it.0)) {
                let fault = at.fault(format!("`{word}` has no argument {number}"));
                return Err(
                    fault.help(format!("it has {}, counted from 1", counted(arity, "argument")))
                );
            }
            map.restrict(symbol, active.iter().map(|(number, _)| number - 1).collect());
        }
        Ok(map)
    }

    fn theory(&mut self, builder: &mut Builder) -> Result<Theory, Fault> {
        let mut laws = Vec::new();
        for &(name, law) in &self.laws {
            laws.push((builder.binary_symbol(name, law)?, law));
        }
        Ok(Theory::new(builder.terms_mut(), laws, std::mem::take(&mut self.axioms)))
    }
}
