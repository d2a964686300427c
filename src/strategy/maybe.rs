//! What a MAYBE says: the limit that was met, what was tried, and where to look next.

use itertools::Itertools;

use super::progress::Tried;
use super::{Options, Outcome, SOLVERS};
use crate::engine::{Attempt, Budget, Context, GaveUp, Limits};
use crate::goal::{Class, Goal, GoalKind, Joinability, Problem, Property};
use crate::present::{Prose, count};
use crate::proof::closing::CriticalPeak;
use crate::rewrite::{Rewriter, branches, join, peaks};
use crate::term::Terms;
use crate::term::meter::Ticks;

/// The work for finding critical pairs to show. It comes after the user's limit.
const HINT_TICKS: Ticks = 4_000_000;
/// Larger problems get no such hint.
const HINT_TERMS: usize = 100_000;
const JOIN_LIMIT: usize = 300;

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
    let hints = problem.terms.len() <= HINT_TERMS;
    let mut terms = if hints { problem.terms.clone() } else { Terms::default() };
    let open = hints.then(|| open_peaks(&mut terms, goal).ok()).flatten();
    let mut prose = Prose::new(&mut terms);
    prose.say(match tried {
        Tried { cancelled: true, .. } => "The run was cancelled.",
        Tried { out_of_time: true, .. } => "The time limit was reached.",
        Tried { out_of_memory: true, .. } => "The memory limit was reached.",
        _ if options.cpf => "No method found an answer that CPF can express.",
        _ => "No method found an answer.",
    });
    if class == Class::General {
        prose.say(format!("The system is neither ground nor left-linear and right-ground, and {} is undecidable in general.", goal.property()));
    }
    if problem.terms.signature().is_sorted()
        && !matches!(goal.property(), Property::Cr | Property::Gcr)
    {
        prose.say(format!("With sorts, {} can only be proved, not disproved.", goal.property()));
    }
    prose.say(match &tried.methods[..] {
        [] => format!("No method was tried for {}.", goal.property()),
        names => format!("Tried: {}.", names.iter().unique().join(", ")),
    });
    tried.remarks.iter().unique().chain(&problem.notes).for_each(|remark| prose.say(remark));
    if let Some(open) = open.as_ref().filter(|open| !open.is_empty()) {
        prose.say(format!("A short search could not join {}:", count(open.len(), "critical pair")));
        prose.list(open, |prose, peak| {
            let [left, right] = branches(peak);
            prose.display_conversion(&left.reversed().then(right));
        });
    } else if open.is_some() {
        prose.say("All critical pairs, if there are any, are joinable; that alone is not enough.");
    }
    Outcome::maybe(prose.finish())
}

/// The critical peaks whose ends have no common reduct nearby. There are none only if all join.
fn open_peaks(terms: &mut Terms, goal: Goal) -> Attempt<Vec<CriticalPeak>> {
    let goal = Joinability::from_goal(goal).ok_or(GaveUp::Hopeless)?;
    let budget = Budget::new(Limits::default(), 1 << 26).within(HINT_TICKS);
    let context = &mut Context::new(terms, budget, &SOLVERS);
    let mut open = Vec::new();
    let roles = [(goal.first, goal.second), (goal.second, goal.first)];
    for &(inner, outer) in &roles[..if goal.has_two_systems() { 2 } else { 1 }] {
        let rewriters = [outer, inner].map(|rules| Rewriter::new(context.terms, rules));
        for peak in peaks(context, inner, outer)? {
            if join(context, rewriters.each_ref(), [peak.left, peak.right], JOIN_LIMIT).is_err()
                && context.check().is_ok()
            {
                open.push(peak);
            }
        }
    }
    if open.is_empty() {
        context.check()?;
    }
    Ok(open
        .into_iter()
        .unique_by(|peak| (peak.source, peak.left.min(peak.right), peak.left.max(peak.right)))
        .collect())
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use crate::Property;
    use crate::testing::{ask, problem};

    #[test]
    fn the_hint_says_whether_the_critical_pairs_join() {
        for (rules, hint) in [
            ("f(x) -> a; f(x) -> x", "could not join"),
            ("f(x) -> a; f(x) -> g(x); g(x) -> a", "are joinable"),
        ] {
            let outcome = ask(&problem(rules), Property::Cr, "orthogonal", Duration::MAX);
            let said = outcome.explanation();
            assert!(said.contains("Tried: orthogonal.") && said.contains(hint), "{said}");
        }
    }
}
