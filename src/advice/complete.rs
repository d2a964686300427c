//! Completes the user's rules or equations, has the result checked, and writes it as a problem.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::setback::{Effort, Setback, plain_rules};
use super::written::write_rule;
use crate::completion::{self, MAX_SIDE, Unfinished};
use crate::engine::GaveUp;
use crate::goal::{Contents, Problem};
use crate::present::{Prose, count};
use crate::rewrite::sides_within;
use crate::strategy::Options;
use crate::term::{Rule, Terms};

/// A reduced, terminating and confluent system, with the conversions of the problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Completion {
    /// The system as a problem, in the format of the given one. New rules are marked.
    pub text: String,
    /// Each rule as it stands in the text, and whether it is new. The given ones come first.
    pub rules: Vec<(String, bool)>,
}

/// Runs Knuth and Bendix's completion on the rules and equations of a problem, and finds the order.
///
/// `progress` is called often, with a few words on how the search is going. Of the options, only the
/// limits and the detail count.
///
/// # Errors
///
/// If the problem is not one system of plain rules and equations, or no run has ended with a
/// complete system. The text then names an equation that has no direction, if there is one.
pub fn complete(
    problem: &Problem,
    options: &Options,
    mut progress: impl FnMut(&str),
) -> Result<Completion, Setback> {
    let (rules, equations) = match &problem.contents {
        Contents::Equations { rules, equations } => (&rules[..], &equations[..]),
        _ => (plain_rules(problem, "complete")?, &[][..]),
    };
    let equations = equations.iter().map(|it| Rule::new(it.left, it.right)).collect_vec();
    let given = [rules, &equations].concat();
    if !given.iter().all(|&rule| sides_within(&problem.terms, rule, MAX_SIDE)) {
        return Err(Setback::GaveUp(format!(
            "A rule has a side of more than {MAX_SIDE} symbols, which is too many for completion."
        )));
    }
    let (effort, mut terms) = (Effort::of(options), problem.terms.clone());
    let report = &mut |order: u32, rules| {
        progress(&format!("completing with order {}, {}", order + 1, count(rules, "rule")))
    };
    let completed = match completion::complete(&mut effort.context(&mut terms), &given, report) {
        Ok(completed) => completed,
        Err(unfinished) => {
            let prose = Prose::about(problem, &mut terms, options.detail);
            return Err(Setback::GaveUp(explain(prose, &effort, &unfinished)));
        }
    };
    effort.confirm(&terms, |referee| referee.completion(&given, &completed))?;

    let (rules, old) = arrange(&mut terms, &given, &equations, &completed.rules);
    let text = problem.write_rules(&terms, &rules, |place| place >= old);
    let written = rules.iter().enumerate();
    let rules = written.map(|(place, &rule)| (write_rule(problem, &terms, rule), place >= old));
    Ok(Completion { text, rules: rules.collect() })
}

/// The rules that were given, in their order and with their variables, and then the new ones.
/// Also tells how many were given. An equation counts as given in both directions.
fn arrange(
    terms: &mut Terms,
    given: &[Rule],
    equations: &[Rule],
    rules: &[Rule],
) -> (Vec<Rule>, usize) {
    let first_equation = given.len() - equations.len();
    let reversed = equations.iter().map(|it| it.reversed()).zip(first_equation..);
    let mut originals: FxHashMap<Rule, (usize, Rule)> = FxHashMap::default();
    for (rule, place) in given.iter().copied().zip(0..).chain(reversed) {
        originals.entry(rule.canonical(terms)).or_insert((place, rule));
    }
    let (mut old, mut new) = (Vec::new(), Vec::new());
    for &rule in rules {
        match originals.get(&rule.canonical(terms)) {
            Some(&original) => old.push(original),
            None => new.push(rule),
        }
    }
    let count = old.len();
    (old.into_iter().sorted().map(|(_, rule)| rule).chain(new).collect(), count)
}

fn explain(mut prose: Prose, effort: &Effort, unfinished: &Unfinished) -> String {
    let why = if unfinished.is_out_of_memory { GaveUp::Memory } else { GaveUp::Exhausted };
    let limit = effort.limit(why);
    prose.say(limit.unwrap_or("No order that was tried gives a complete system."));
    let obstacle = unfinished.obstacle.map(|equation| equation.canonical(prose.terms));
    let reason = obstacle.and_then(|equation| why_no_rule(prose.terms, equation));
    // After a limit, the termination prover may only have lacked time.
    let unproved = "In neither direction was it shown to terminate with the other rules.";
    if let Some((equation, reason)) = obstacle.zip(reason.or(limit.is_none().then_some(unproved))) {
        let [left, right] = equation.sides().map(|side| prose.term(side));
        prose.say("This equation follows from the problem, and cannot be oriented:");
        prose.display(format!("{left} = {right}"));
        prose.say(reason);
    } else if !unfinished.rules.is_empty() {
        prose
            .say("Completion may go on for ever. With the first order, the rules began like this:");
        prose.display_rules(&unfinished.rules);
    }
    prose.finish()
}

/// Why no order at all can orient a canonical equation, if that is plain to see.
fn why_no_rule(terms: &mut Terms, equation: Rule) -> Option<&'static str> {
    if !equation.is_well_formed(terms) && !equation.reversed().is_well_formed(terms) {
        return Some(
            "In each direction, the left side is a variable or lacks one of the right side.",
        );
    }
    (equation.reversed().canonical(terms) == equation)
        .then_some("Its sides differ only in the names of variables, so as a rule it would loop.")
}
