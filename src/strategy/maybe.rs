//! What a MAYBE says: the limit that was met, what is known, and what is missing.

use itertools::Itertools;

use super::progress::Tried;
use super::{Options, Outcome, known};
use crate::goal::{Class, Goal, Problem, Property};
use crate::present::{Detail, Prose};
use crate::term::Terms;

/// Larger problems get no hints.
const HINT_TERMS: usize = 100_000;
/// More methods than this are named only on request.
const NAMED_METHODS: usize = 6;

pub(super) fn not_ground(problem: &Problem) -> Outcome {
    let rule = problem
        .contents
        .plain()
        .unwrap_or_default()
        .iter()
        .flatten()
        .copied()
        .find(|rule| !rule.is_ground(&problem.terms));
    let shown = rule.map(|rule| problem.terms.show_rule(rule)).unwrap_or_default();
    Outcome::maybe(format!(
        "The system is not ground, and only ground systems were asked for. This rule has a variable:\n\n  {shown}"
    ))
}

pub(super) fn no_proof(
    problem: &Problem,
    class: Class,
    goal: Goal,
    options: &Options,
    tried: &Tried,
) -> Outcome {
    let hints = problem.terms.len() <= HINT_TERMS && options.detail != Detail::Least;
    let mut terms = if hints { problem.terms.clone() } else { Terms::default() };
    let mut prose = Prose::about(problem, &mut terms, options.detail);
    prose.say(match tried {
        Tried { cancelled: true, .. } => "The run was cancelled.",
        Tried { out_of_time: true, .. } => "The time limit was reached.",
        Tried { out_of_memory: true, .. } => "The memory limit was reached.",
        _ if options.cpf => "No method found an answer that CPF can express.",
        _ if options.verifiable => "No method found an answer that koblenz-verify covers.",
        _ => "No method found an answer.",
    });
    if problem.terms.signature().is_sorted()
        && !matches!(goal.property(), Property::Cr | Property::Gcr)
    {
        prose.say(format!("With sorts, {} can only be proved, not disproved.", goal.property()));
    }
    tried.remarks.iter().unique().for_each(|remark| prose.say(remark));
    if hints {
        known::say(&mut prose, goal);
    }
    let (property, names) = (goal.property(), tried.methods.iter().unique().collect_vec());
    let is_few = names.len() <= NAMED_METHODS || options.detail == Detail::Full;
    prose.say(match names.len() {
        0 => format!("No method was tried for {property}."),
        _ if is_few => format!("Tried: {}.", names.iter().join(", ")),
        many => format!("{many} methods were tried; --full names them."),
    });
    if class == Class::General {
        prose.say(format!(
            "For rules like these {property} is undecidable, so no prover settles every case."
        ));
    }
    Outcome::maybe(prose.finish())
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use crate::Property;
    use crate::testing::{ask, problem};

    #[test]
    fn the_hint_says_whether_the_critical_pairs_join() {
        for (rules, hint) in [
            (
                "f(x) -> a; f(x) -> x",
                "could not join the one critical pair:\n\n  x <- f(x) -> a    by the rules on line 1",
            ),
            ("f(x,x) -> a; c -> g(c)", "no left side repeated a variable"),
            ("f(x,x) -> a; c -> g(c)", "but there is a loop"),
            (
                "f(x) -> a; f(x) -> g(x); g(x) -> a",
                "The one critical pair joins.\nThe system terminates too",
            ),
        ] {
            let outcome = ask(&problem(rules), Property::Cr, "orthogonal", Duration::MAX);
            let said = outcome.explanation();
            assert!(said.contains("Tried: orthogonal.") && said.contains(hint), "{said}");
        }
    }
}
