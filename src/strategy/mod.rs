//! The front end: classifies a problem, picks the methods, and gives them their turns.

mod formula;
mod known;
mod maybe;
mod options;
mod outcome;
mod pace;
mod portfolio;
mod progress;
mod schedule;
mod scrutiny;
mod size;
mod subgoal;
mod synthesis;
mod tasks;
mod teaching;
#[cfg(test)]
mod tests;
mod verifiable;

pub use formula::decide;
pub use options::Options;
pub use outcome::{Answer, Outcome};
pub(crate) use subgoal::SOLVERS;
pub use synthesis::{SearchSpace, Synthesis, synthesise};

use crate::engine::{Answers, Kind};
use crate::goal::{Class, Problem, Property};
use crate::present::Cpf;

/// A question that cannot be asked, such as COM of one system.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct QuestionError(String);

/// The name of each method, for [`Options::methods`], with a few words on it.
pub fn methods() -> impl Iterator<Item = (&'static str, &'static str)> {
    crate::methods::table().map(|method| (method.name, method.about))
}

/// Tries to prove or disprove that `problem` has `property`.
///
/// An answer is given only after [`check`](crate::check) has accepted its certificate. The exception
/// is that of a decider, if the rules have over 10,000 symbols or the certificate over 250,000 bytes.
///
/// The same arguments give the same outcome on any number of threads, unless a limit is reached.
///
/// # Errors
///
/// If the property does not fit the problem, or the options name an unknown method.
pub fn prove(
    problem: &Problem,
    property: Property,
    options: &Options,
) -> Result<Outcome, QuestionError> {
    if let Some(unknown) =
        options.methods.iter().find(|wanted| methods().all(|(name, _)| name != *wanted))
    {
        return Err(QuestionError(format!("there is no method named {unknown:?}")));
    }
    if let Some(reason) = problem.unanswered(property) {
        return Ok(Outcome::maybe(reason));
    }
    let (goal, class) = (problem.goal(property).map_err(QuestionError)?, problem.class());
    if options.ground_only && class != Class::Ground {
        return Ok(maybe::not_ground(problem));
    }
    if options.cpf && !matches!(property, Property::Cr | Property::Com | Property::Inf) {
        return Ok(Outcome::maybe(format!(
            "CPF 3 cannot express {property}; it knows only CR, COM and INF."
        )));
    }
    if options.cpf && problem.system().is_some_and(|system| !Cpf::knows(system)) {
        return Ok(Outcome::maybe(
            "CPF 3 knows only oriented conditions, and no replacement map.".into(),
        ));
    }
    if options.cpf
        && let Some(reason) = Cpf::unreadable_name(problem.terms.signature())
    {
        return Ok(Outcome::maybe(reason));
    }
    if options.verifiable
        && let Some(reason) = verifiable::obstacle(problem, goal)
    {
        return Ok(Outcome::maybe(reason));
    }

    // Only the disproofs of CR and GCR are known to respect sorts.
    let sorted =
        problem.terms.signature().is_sorted() && !matches!(property, Property::Cr | Property::Gcr);
    let answers = if sorted { Answers::Yes } else { Answers::Both };
    let up_to = if options.methods.is_empty() { Kind::Recursive } else { Kind::OnRequest };
    let mut tasks = tasks::for_goal(goal, answers, options.cpf, up_to);
    tasks.retain(|task| {
        options.methods.is_empty() || options.methods.iter().any(|name| name == task.method.name)
    });

    if options.methods.is_empty() {
        tasks.extend(tasks::auxiliary(property));
    }
    if options.verifiable {
        tasks.retain(verifiable::is_useful);
    }

    let mut outcome = portfolio::run(problem, goal, options, tasks)
        .unwrap_or_else(|tried| maybe::no_proof(problem, class, goal, options, &tried));
    teaching::improve(problem, class, goal, options, &mut outcome);
    Ok(outcome)
}
