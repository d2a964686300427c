//! Answers one question: reads the problem, asks the library, writes the files, then the answer.
//!
//! The files come first, so that a YES or NO on stdout means that they are complete.

use std::path::Path;
use std::time::Instant;

use koblenz::{Answer, Class, Detail, Options, Outcome, Problem, Property, Warning};
use serde_json::{Value, json};

use super::Ending;
use super::arguments::Question;
use super::console::{self, Failure};
use super::destination::Destination;
use super::last_words::LastWords;

/// A batch learns the method from the line of this module's log that has these words.
pub(super) const ANSWERED_BY: &str = "answered by ";
pub(super) const LOG_TARGET: &str = module_path!();

pub(super) fn run(question: Question, start: Instant) -> Ending {
    if question.json {
        console::use_json(Outcome::JSON_FORMAT);
    }
    question.limits.enforce(start, last_words(&question, question.property, &[]));

    let [certificate, dot] = destinations(&question)?;
    let problem = question.reading.read(&question.file)?;
    let property = question.property.unwrap_or(problem.default_property());
    last_words(&question, Some(property), problem.warnings()).install();
    let outcome = koblenz::prove(&problem, property, &options(&question, &problem, start))
        .map_err(|error| Failure::at(&question.file, error))?;
    outcome.method().inspect(|method| log::info!("{ANSWERED_BY}{method}"));

    // The document that is printed, with its key in JSON.
    let mut document = outcome.cpf().map(|text| ("cpf", text));
    let undrawn = dot.is_some() && outcome.dot().is_none();
    let files = [("certificate", certificate, outcome.certificate()), ("dot", dot, outcome.dot())];
    for (key, destination, text) in files {
        match destination.zip(text) {
            Some((Destination::Stdout, text)) => document = Some((key, text)),
            Some((destination, text)) => destination.write(text)?,
            None => {}
        }
    }
    let status = question.require.status(outcome.answer());
    if question.json {
        let object = with_document(outcome.json(&problem, property), document);
        console::finish(status, &[&object, "\n"]);
    }
    let first_line = format!("{}\n", outcome.answer());
    match document {
        Some((_, document)) => console::finish(status, &[&first_line, document]),
        None if question.quiet => console::finish(status, &[&first_line]),
        None => {
            let remark = if undrawn { why_undrawn(&outcome) } else { "" };
            console::finish(status, &[&first_line, outcome.explanation(), remark])
        }
    }
}

/// The property is not known until the problem is read, unless the user has named it.
fn last_words(question: &Question, property: Option<Property>, warnings: &[Warning]) -> LastWords {
    let status = question.require.status(Answer::Maybe);
    if !question.json {
        return LastWords::maybe(status, question.quiet);
    }
    let object = json!({
        "format": Outcome::JSON_FORMAT,
        "answer": "MAYBE",
        "property": property.map(Property::name),
        "method": null,
        "warnings": warnings.iter().map(ToString::to_string).collect::<Vec<_>>(),
    });
    LastWords::json(status, &object)
}

fn with_document(object: String, document: Option<(&str, &str)>) -> String {
    let Some((key, text)) = document else { return object };
    let mut object: Value = serde_json::from_str(&object).expect("the library writes JSON");
    object[key] = text.into();
    object.to_string()
}

/// Where the certificate and the drawing go. What an earlier run left there is removed.
fn destinations(question: &Question) -> Result<[Option<Destination>; 2], Failure> {
    let prepare = |path: &Path| Destination::prepare(path, std::slice::from_ref(&question.file));
    let [certificate, dot] =
        [&question.certificate, &question.dot].map(|path| path.as_deref().map(prepare).transpose());
    let both = [certificate?, dot?];
    let printed = both.iter().filter(|each| matches!(each, Some(Destination::Stdout))).count();
    if printed + usize::from(question.cpf) > 1 {
        return Err(Failure::new(
            "only one of --cpf, --certificate and --dot can print after the first line; \
             give the others a file",
        ));
    }
    match &both {
        [Some(Destination::File(one)), Some(Destination::File(other))] if one == other => {
            Err(Failure::at(one, "--certificate and --dot need different files"))
        }
        _ => Ok(both),
    }
}

fn options(question: &Question, problem: &Problem, start: Instant) -> Options {
    // Looking up the default limit takes as long as deciding a small ground system.
    let modest = problem.rule_count() < 1000 && problem.class() == Class::Ground;
    let limits = &question.limits;
    let mut options = if modest { limits.modest_options(start) } else { limits.options(start) };
    options.ground_only = question.ground_only;
    options.methods = question.methods.clone();
    options.certificate = question.certificate.is_some();
    options.cpf = question.cpf;
    options.verifiable = question.verifiable;
    if question.full {
        options.detail = Detail::Full;
    } else if question.quiet && !question.json {
        options.detail = Detail::Least;
    }
    options
}

fn why_undrawn(outcome: &Outcome) -> &'static str {
    match outcome.answer() {
        Answer::No => "\nNo diagram was written: this disproof has no counterexample to draw.\n",
        _ => "\nNo diagram was written: only a NO has a counterexample to draw.\n",
    }
}
