//! Conditional steps, one a line, with the steps for each condition below them:
//!
//! ```text
//! max(0,0) -> 0              line 4: max(x,y) -> y if le(x,y) == true
//!   since le(0,0) -> true    line 1: le(0,y) -> true
//! ```

use itertools::Itertools;

use crate::present::Prose;
use crate::proof::conditional::ConditionalConversion;
use crate::proof::text::Word;
use crate::term::{Condition, ConditionType, ConditionalRule};

/// A first term of more characters than this gets a line of its own.
const WIDEST_START: usize = 32;
/// Citations stand in one column, unless that would be further to the right than this.
const LAST_COLUMN: usize = 60;

/// A line of steps, and the rule that it cites.
type Row = (String, String);

impl Prose<'_> {
    /// Shows each conversion from its start. A step from a source of `assumed` cites no rule.
    pub(crate) fn display_conditional_steps<'c>(
        &mut self,
        conversions: impl IntoIterator<Item = &'c ConditionalConversion>,
        assumed: &[Condition],
    ) {
        for conversion in conversions {
            let mut rows = Vec::new();
            self.add_rows(conversion, "", assumed, &mut rows);
            let widths =
                rows.iter().filter(|row| !row.1.is_empty()).map(|row| row.0.chars().count());
            let column = widths.filter(|&width| width <= LAST_COLUMN).max().unwrap_or(0);
            self.list(rows, |prose, (step, citation)| {
                prose.display(format!("{step:column$}    {citation}").trim_end());
            });
        }
    }

    fn add_rows(
        &mut self,
        conversion: &ConditionalConversion,
        prefix: &str,
        assumed: &[Condition],
        rows: &mut Vec<Row>,
    ) {
        let indent = " ".repeat(prefix.len() - prefix.trim_start().len());
        let start = self.term(conversion.start);
        let mut lead = format!("{prefix}{start}");
        if conversion.steps.is_empty() {
            return rows.push((format!("{lead} == {start}"), "no step".into()));
        }
        if start.chars().count() > WIDEST_START {
            rows.push((std::mem::replace(&mut lead, " ".repeat(prefix.len() + 1)), String::new()));
        }
        for step in &conversion.steps {
            let is_assumed = assumed.contains(&Condition::new(step.rule.lhs, step.rule.rhs));
            let citation =
                if is_assumed { "assumed".into() } else { self.cite_conditional(&step.rule) };
            let (arrow, result) = (step.direction.word(), self.term(step.result));
            rows.push((format!("{lead} {arrow} {result}"), citation));
            lead = " ".repeat(lead.chars().count());
            for (index, condition) in step.conditions.iter().enumerate() {
                let word = if index == 0 { "since" } else { "and" };
                self.add_rows(condition, &format!("{indent}  {word} "), assumed, rows);
            }
        }
    }

    /// As in `line 7 (negate): f(x) -> a if x == b`. A rule that the proof has made has no line.
    pub(crate) fn cite_conditional(&mut self, rule: &ConditionalRule) -> String {
        let shown = self.conditional_rule(rule);
        match self.problem.conditional_origin(self.terms, rule) {
            None => format!("derived: {shown}"),
            Some(origin) => {
                let name = origin.name.map(|name| format!(" ({name})")).unwrap_or_default();
                format!("line {}{name}: {shown}", origin.line)
            }
        }
    }

    pub(crate) fn conditional_rule(&mut self, rule: &ConditionalRule) -> String {
        let shown = format!("{} -> {}", self.term(rule.lhs), self.term(rule.rhs));
        shown + &self.proviso(&rule.conditions)
    }

    /// As in ` if x == b, y == c`, or nothing for no conditions.
    pub(crate) fn proviso(&mut self, conditions: &[Condition]) -> String {
        match conditions {
            [] => String::new(),
            _ => format!(" if {}", self.conditions(conditions, "==")),
        }
    }

    pub(crate) fn conditions(&mut self, conditions: &[Condition], sign: &str) -> String {
        let show =
            |it: &Condition| format!("{} {sign} {}", self.term(it.source), self.term(it.target));
        conditions.iter().map(show).join(", ")
    }

    pub(crate) fn display_conditional_rules<'r>(
        &mut self,
        rules: impl IntoIterator<Item = &'r ConditionalRule>,
    ) {
        self.list(rules, |prose, rule| {
            let line = prose.cite_conditional(rule);
            prose.display(line);
        });
    }
}

/// The sign for a condition that is read in this way.
pub(in crate::present) fn sign(reading: ConditionType) -> &'static str {
    match reading {
        ConditionType::Oriented => "->*",
        ConditionType::Join => "->* . *<-",
        ConditionType::SemiEquational => "<->*",
    }
}
