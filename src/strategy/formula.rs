//! Answers a first-order formula about a problem.

use super::{Options, Outcome, SOLVERS};
use crate::engine::{Budget, Context, GaveUp, Limits};
use crate::format::{ReadError, Vocabulary, read_formula};
use crate::goal::Problem;
use crate::methods::first_order;
use crate::present::Prose;
use crate::term::{Rule, Terms};

/// Decides whether a first-order formula about rewriting holds of a left-linear right-ground system.
///
/// Any other problem gets MAYBE, and so does a formula that is too hard for the limits in `options`.
/// The answer has no certificate.
///
/// ```
/// use koblenz::{Answer, Options, Problem};
///
/// let problem = Problem::parse("(RULES a -> b  a -> c)")?;
/// let outcome = koblenz::decide(&problem, "forall s (exists t (s ->! t))", &Options::default())?;
/// assert_eq!(outcome.answer(), Answer::Yes);
/// # Ok::<(), koblenz::ReadError>(())
/// ```
///
/// # Errors
///
/// If the formula is malformed, has a free variable, or names a symbol that the problem lacks.
pub fn decide(problem: &Problem, formula: &str, options: &Options) -> Result<Outcome, ReadError> {
    let Some(systems) = problem.contents.plain() else {
        let class = problem.class();
        return Ok(Outcome::maybe(format!(
            "Formulas are decided only for plain rules, and this problem is of the class `{class}`."
        )));
    };
    let mut terms = problem.terms.clone();
    let vocabulary = Vocabulary { systems: systems.len(), declares_symbols: false };
    let sentence = read_formula(formula, &mut terms, vocabulary)?;
    if let Some(reason) = outside_the_class(problem, systems) {
        return Ok(Outcome::maybe(reason));
    }
    let decision = match first_order::decide(&sentence, systems, &mut context(&mut terms, options))
    {
        Ok(decision) => decision,
        Err(why) => return Ok(Outcome::maybe(limit_met(why, options).into())),
    };
    let mut prose = Prose::about(problem, &mut terms, options.detail);
    decision.explain(&mut prose);
    problem.notes.iter().for_each(|note| prose.say(note));
    Ok(Outcome::uncertified(decision.holds, "first-order", prose.finish()))
}

pub(super) fn context<'a>(terms: &'a mut Terms, options: &Options) -> Context<'a> {
    let limits = Limits::new(options.timeout, options.cancellation.clone());
    // An automaton is not alone in memory: others wait for their turn.
    let memory = options.memory.map_or(usize::MAX, |bytes| bytes / 2);
    Context::new(terms, Budget::new(limits, memory), &SOLVERS)
}

pub(super) fn limit_met(why: GaveUp, options: &Options) -> &'static str {
    match why {
        GaveUp::Memory => "The memory limit was reached.",
        GaveUp::Exhausted if options.cancellation.as_ref().is_some_and(|it| it.is_cancelled()) => {
            "The run was cancelled."
        }
        GaveUp::Exhausted => "The time limit was reached.",
        GaveUp::Hopeless => "No answer could be confirmed; -v says more. Please report this.",
    }
}

fn outside_the_class(problem: &Problem, systems: &[Vec<Rule>]) -> Option<String> {
    let terms = &problem.terms;
    if terms.signature().is_sorted() {
        return Some("Formulas are decided only for problems without sorts.".into());
    }
    let flaw = |(index, rule): (usize, &Rule)| match rule {
        _ if !terms.is_ground(rule.rhs) => Some((index, *rule, "has a variable on its right side")),
        _ if !rule.is_left_linear(terms) => {
            Some((index, *rule, "repeats a variable on its left side"))
        }
        _ => None,
    };
    let (index, rule, flaw) = systems.iter().flatten().enumerate().find_map(flaw)?;
    let place = problem.origin_at(index).map(|origin| format!(" on line {}", origin.line));
    Some(format!(
        "Formulas are decided only for left-linear right-ground systems.\n\
         The rule{} {flaw}:\n\n  {}",
        place.unwrap_or_default(),
        terms.show_rule(rule)
    ))
}
