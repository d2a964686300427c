//! The commands `pairs`, `normalise` and `complete`. The library does the work and the wording.

use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::Args;
use koblenz::advice::{self, Pairs, Setback};
use koblenz::{Detail, Options};
use serde_json::{Value, json};

use super::Ending;
use super::console::{self, Failure};
use super::inspect::name_of;
use super::last_words::LastWords;
use super::limits::Limits;
use super::progress::Progress;
use super::require::UNMET_STATUS;
use super::source::Reading;

#[derive(Args)]
#[command(after_help = "The exit status is 0 if all pairs join, 1 if not, and 2 for ERROR.")]
pub(super) struct ListPairs {
    /// The problem; - is stdin
    #[arg(default_value = "-")]
    file: PathBuf,
    /// List the pairs that join too
    #[arg(long)]
    all: bool,
    /// Print one JSON object in place of all other output
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Args)]
#[command(after_help = "The exit status is 0, or 1 for MAYBE, or 2 for ERROR.")]
pub(super) struct Normalise {
    /// The problem; - is stdin
    file: PathBuf,
    /// The term, written as in the problem
    #[arg(allow_hyphen_values = true)]
    term: String,
    /// List every step, however many there are
    #[arg(long)]
    full: bool,
    /// Print only the first line
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Args)]
#[command(after_help = "The exit status is 0, or 1 for MAYBE, or 2 for ERROR.")]
pub(super) struct Complete {
    /// The rules or equations; - is stdin
    #[arg(default_value = "-")]
    file: PathBuf,
    /// After a MAYBE, list all the rules that were found
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    reading: Reading,
}

pub(super) fn pairs(command: &ListPairs, start: Instant) -> Ending {
    let ListPairs { file, all, json, limits, reading } = command;
    let mut words = LastWords::maybe(UNMET_STATUS, false);
    if *json {
        console::use_json(Pairs::JSON_FORMAT);
        words = LastWords::json(UNMET_STATUS, &no_pairs(Vec::new()));
    }
    limits.enforce(start, words);
    let problem = reading.read(file)?;
    match advice::pairs(&problem, &limits.options(start)) {
        Ok(pairs) => {
            let text =
                if *json { pairs.json(*all) + "\n" } else { pairs.text(&name_of(file), *all) };
            console::finish(if pairs.all_join() { 0 } else { UNMET_STATUS }, &[&text])
        }
        Err(Setback::GaveUp(why)) if *json => {
            let mut object = no_pairs(problem.warnings().iter().map(ToString::to_string).collect());
            object["explanation"] = why.into();
            console::finish(UNMET_STATUS, &[&object.to_string(), "\n"])
        }
        Err(setback) => give_up(file, setback, false),
    }
}

/// There is no key `pairs`, so that no script takes this for a list of none.
fn no_pairs(warnings: Vec<String>) -> Value {
    json!({"format": Pairs::JSON_FORMAT, "answer": "MAYBE", "warnings": warnings})
}

pub(super) fn normalise(command: &Normalise, start: Instant) -> Ending {
    let Normalise { file, term, full, quiet, limits, reading } = command;
    limits.enforce(start, LastWords::maybe(UNMET_STATUS, *quiet));
    let problem = reading.read(file)?;
    match advice::normalise(&problem, term, &options(limits, *full, start)) {
        Ok(found) => {
            let steps = if *quiet { "" } else { &found.explanation };
            console::finish(0, &[&found.normal_form, "\n", steps])
        }
        Err(setback) => give_up(file, setback, *quiet),
    }
}

pub(super) fn complete(command: &Complete, start: Instant) -> Ending {
    let Complete { file, full, limits, reading } = command;
    limits.enforce(start, LastWords::maybe(UNMET_STATUS, false));
    let (problem, mut progress) = (reading.read(file)?, Progress::since(start));
    match advice::complete(&problem, &options(limits, *full, start), |news| progress.show(news)) {
        Ok(completion) => console::finish(0, &[&completion.text]),
        Err(setback) => give_up(file, setback, false),
    }
}

fn options(limits: &Limits, full: bool, start: Instant) -> Options {
    let mut options = limits.options(start);
    options.detail = if full { Detail::Full } else { Detail::Usual };
    options
}

fn give_up(file: &Path, setback: Setback, quiet: bool) -> Ending {
    match setback {
        Setback::GaveUp(_) if quiet => console::finish(UNMET_STATUS, &["MAYBE\n"]),
        Setback::GaveUp(why) => console::finish(UNMET_STATUS, &["MAYBE\n", why.trim_end(), "\n"]),
        Setback::BadTerm(error) => Err(Failure(error.render("<term>"))),
        misfit => Err(Failure::at(file, misfit)),
    }
}
