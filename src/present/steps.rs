//! The steps of a counterexample, one a line, each with the line and the name of its rule:
//!
//! ```text
//! 0 - (0 - 0) -> 0 - 0   line 5: x - 0 -> x
//!             -> -0      line 7 (negate): 0 - x -> -x
//! ```

use std::iter::successors;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Prose;
use crate::goal::Origin;
use crate::proof::text::Word;
use crate::proof::{Conversion, Direction, Step};
use crate::term::{Rule, Term, Terms};

/// A first term of more characters than this gets a line of its own.
const WIDEST_START: usize = 24;
/// Citations stand in one column, unless that would be further to the right than this.
const LAST_COLUMN: usize = 60;
/// The rule of a ground step is looked for down to this depth.
const DEEPEST_STEP: usize = 10_000;
/// So many lines of rules are named in a sentence.
const NAMED_LINES: usize = 8;

/// An arrow, the term that it leads to, and what it does.
pub(super) struct Link {
    pub(super) arrow: String,
    pub(super) term: Term,
    pub(super) by: By,
}

#[derive(Clone, Copy)]
pub(super) enum By {
    Rule(Rule),
    /// One step by a ground rule of the problem, from the first term to the second.
    GroundStep([Term; 2]),
    SeveralSteps,
}

impl<'a> Prose<'a> {
    /// Shows each conversion from its start.
    pub(crate) fn display_steps(&mut self, conversions: &[&Conversion]) {
        let link = |step: &Step| Link {
            arrow: step.direction.word().into(),
            term: step.result,
            by: By::Rule(step.rule),
        };
        let chains = conversions.iter().map(|it| (it.start, it.steps.iter().map(link).collect()));
        self.display_links(chains.collect());
    }

    /// Shows a fork as its two branches, and any other conversion as it is. Tells which it was.
    pub(crate) fn display_fork_or_steps(&mut self, conversion: &Conversion) -> bool {
        let rises = |step: &&Step| step.direction == Direction::Backward;
        let (up, down) =
            conversion.steps.split_at(conversion.steps.iter().take_while(rises).count());
        if down.iter().any(|step| rises(&step)) {
            self.display_steps(&[conversion]);
            return false;
        }
        let left = Conversion { start: conversion.start, steps: up.to_vec() }.reversed();
        self.display_steps(&[&left, &Conversion { start: left.start, steps: down.to_vec() }]);
        true
    }

    pub(super) fn display_links(&mut self, mut chains: Vec<(Term, Vec<Link>)>) {
        for (_, links) in &mut chains {
            let bridge = |arrow, last: &Link| Link { arrow, term: last.term, by: By::SeveralSteps };
            self.abridge(links, |link| &link.arrow, bridge);
        }
        self.find_ground_rules(chains.iter_mut().flat_map(|(_, links)| links).collect());
        let mut rows: Vec<(String, String)> = Vec::new();
        for (start, links) in chains {
            let mut lead = self.term(start);
            if links.is_empty() {
                rows.push((std::mem::take(&mut lead), "no step".into()));
            } else if lead.chars().count() > WIDEST_START {
                rows.push((std::mem::replace(&mut lead, " ".into()), String::new()));
            }
            for Link { arrow, term, by } in links {
                let citation =
                    if let By::Rule(rule) = by { self.cite(rule) } else { String::new() };
                rows.push((format!("{lead} {arrow} {}", self.term(term)), citation));
                lead = " ".repeat(lead.chars().count());
            }
        }
        let widths = rows.iter().filter(|row| !row.1.is_empty()).map(|row| row.0.chars().count());
        let column = widths.filter(|&width| width <= LAST_COLUMN).max().unwrap_or(0);
        for (step, citation) in rows {
            self.display(format!("{step:column$}    {citation}").trim_end());
        }
    }

    /// As in `line 7 (negate): 0 - x -> -x`. A rule that the proof has derived has no line.
    fn cite(&mut self, rule: Rule) -> String {
        let shown = self.rule(rule);
        match self.origin(rule).map(place) {
            Some(place) => format!("line {place}: {shown}"),
            None => format!("derived: {shown}"),
        }
    }

    /// As in `the rules on lines 4 and 9 (negate)`. They must be the problem's.
    pub(crate) fn rules_on_lines(&mut self, rules: &[Rule]) -> String {
        let origins = rules.iter().take(NAMED_LINES).filter_map(|&rule| self.origin(rule));
        let mut places = origins.sorted_by_key(|it| it.line).map(place).unique().collect_vec();
        let subject = if rules.len() == 1 { "the rule" } else { "the rules" };
        let noun = if places.len() == 1 { "line" } else { "lines" };
        places.extend((rules.len() > NAMED_LINES).then(|| "others".to_owned()));
        let last = places.pop().unwrap_or_default();
        let first = if places.is_empty() { String::new() } else { places.join(", ") + " and " };
        format!("{subject} on {noun} {first}{last}")
    }

    fn origin(&mut self, rule: Rule) -> Option<Origin<'a>> {
        *self.origins.entry(rule).or_insert_with(|| self.problem.origin(self.terms, rule))
    }

    /// Finds the rules of all ground steps in one pass over the problem, which may be huge.
    fn find_ground_rules(&mut self, links: Vec<&mut Link>) {
        let candidates = |terms: &Terms, link: &Link| match link.by {
            By::GroundStep([source, target]) => possible_rules(terms, source, target),
            _ => Vec::new(),
        };
        let wanted: FxHashSet<Rule> =
            links.iter().flat_map(|link| candidates(self.terms, link)).collect();
        if wanted.is_empty() {
            return;
        }
        let mut found = FxHashSet::default();
        let rules = self.problem.contents.plain().unwrap_or_default().iter().flatten();
        for (index, &rule) in rules.enumerate() {
            if wanted.contains(&rule) && found.insert(rule) {
                self.origins.insert(rule, self.problem.origin_at(index));
            }
        }
        for link in links {
            let rule = candidates(self.terms, link).into_iter().find(|rule| found.contains(rule));
            link.by = rule.map_or(link.by, By::Rule);
        }
    }
}

/// The line of a rule, with its name if it has one.
fn place(Origin { line, name }: Origin) -> String {
    name.map_or(line.to_string(), |name| format!("{line} ({name})"))
}

/// The ground rules that would take `source` to `target` in one step.
fn possible_rules(terms: &Terms, source: Term, target: Term) -> Vec<Rule> {
    let below = |&Rule { lhs, rhs }: &Rule| {
        let pairs = terms.arguments(lhs).iter().zip(terms.arguments(rhs));
        let (&lhs_part, &rhs_part) =
            pairs.filter(|(one, other)| one != other).exactly_one().ok()?;
        (terms.head(lhs) == terms.head(rhs)).then_some(Rule::new(lhs_part, rhs_part))
    };
    successors(Some(Rule::new(source, target)), below).take(DEEPEST_STEP).collect()
}
