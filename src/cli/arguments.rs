//! The arguments of every command. Scripts depend on them, so they may only grow.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::parser::ValueSource;
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand};
use clap_complete::Shell;
use itertools::Itertools;
use koblenz::advice::Pairs;
use koblenz::{Format, Outcome, Property};

use super::advise::{Complete, ListPairs, Normalise};
use super::batch::Batch;
use super::console::{self, Failure};
use super::formula::{Decide, Synthesise};
use super::limits::Limits;
use super::require::Require;
use super::source::Reading;

const AFTER_HELP: &str = "\
The first line of output is YES, NO or MAYBE (exit status 0), or ERROR (exit status 2).

Examples:
  koblenz problem.ari                        is the system confluent?
  koblenz --require YES problem.ari          the same, with exit status 1 unless it is
  koblenz -p UNC -t 10 problem.trs           has it unique normal forms? Stop after 10 s
  echo '(RULES a -> b  a -> c)' | koblenz    read the problem from stdin
  koblenz pairs problem.ari                  which rules clash, and what would mend them?
  koblenz --certificate proof problem.ari    keep a certificate,
  koblenz check problem.ari proof            and check it
  koblenz batch cops --out results.csv       run a folder of problems,
  koblenz report results.csv --out r.html    and make a page of the results";

/// Proves or disproves confluence and related properties of term rewrite systems.
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP, args_override_self = true)]
#[command(override_usage = "koblenz [OPTIONS] [FILE]\n       koblenz <COMMAND> ...")]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) command: Option<Command>,
    #[command(flatten)]
    pub(super) question: Question,
    /// Log progress and timings to stderr
    #[arg(short, long, global = true)]
    pub(super) verbose: bool,
}

#[derive(Args)]
pub(super) struct Question {
    /// The problem, in ARI, COPS or the plain format; - is stdin
    #[arg(default_value = "-")]
    pub(super) file: PathBuf,
    /// What to decide, in any letter case [default: CR, or COM for two systems]
    #[arg(short, long, ignore_case = true, value_parser = property())]
    pub(super) property: Option<Property>,
    #[command(flatten)]
    pub(super) limits: Limits,
    /// Print the answer without the explanation
    #[arg(short, long)]
    pub(super) quiet: bool,
    /// Print long lists in the explanation in full
    #[arg(long)]
    pub(super) full: bool,
    #[command(flatten)]
    pub(super) reading: Reading,
    #[command(flatten)]
    pub(super) require: Require,
    /// Print one JSON object in place of all other output
    #[arg(long)]
    pub(super) json: bool,
    /// Answer MAYBE for every system that is not ground
    #[arg(long)]
    pub(super) ground_only: bool,
    /// Run only this method (repeatable); --help lists them
    #[arg(long = "method", value_name = "NAME", value_parser = method())]
    pub(super) methods: Vec<String>,
    /// Write a certificate for `koblenz check`; - prints it after the first line
    #[arg(long, value_name = "FILE")]
    pub(super) certificate: Option<PathBuf>,
    /// Print a CPF 3 document after the first line; MAYBE if CPF cannot express the proof
    #[arg(long)]
    pub(super) cpf: bool,
    /// Give only answers whose certificate koblenz-verify can check
    #[arg(long)]
    pub(super) verifiable: bool,
    /// Draw the counterexample for Graphviz; - prints it after the first line
    #[arg(long, value_name = "FILE")]
    pub(super) dot: Option<PathBuf>,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// List the critical pairs that do not join, with their rules and a remedy
    Pairs(ListPairs),
    /// Rewrite a term to a normal form, and show the steps
    #[command(visible_alias = "normalize")]
    Normalise(Normalise),
    /// Turn rules or equations into a terminating and confluent system
    Complete(Complete),
    /// Check a certificate: CERTIFIED (exit status 0), REJECTED (1) or ERROR (2)
    Check {
        /// The problem; - is stdin
        file: PathBuf,
        /// What --certificate wrote; - is stdin
        certificate: PathBuf,
    },
    /// Print the format, class and size of problems
    Info {
        /// The problems; - is stdin
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Print a problem in ARI, COPS or the plain format
    Convert {
        /// The format to write
        #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = format())]
        to: Format,
        /// The problem; - is stdin
        #[arg(default_value = "-")]
        file: PathBuf,
        #[command(flatten)]
        reading: Reading,
    },
    /// Decide a first-order formula about a left-linear right-ground system
    Decide(Decide),
    /// Print a smallest system of which a first-order formula holds
    #[command(alias = "synthesize")]
    Synthesise(Synthesise),
    /// Run many problems, each in its own process, and write a table of results
    Batch(Batch),
    /// Make one web page from the results of batches
    Report {
        /// What `koblenz batch` wrote; shards are merged
        #[arg(required = true, value_name = "FILE.csv")]
        results: Vec<PathBuf>,
        /// The page to write; - is stdout
        #[arg(short, long, value_name = "FILE.html")]
        out: PathBuf,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example, for ~/.bashrc:\n  source <(koblenz completions bash)")]
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: Shell,
    },
}

impl Arguments {
    /// Reads the command line. Help and version end the run here.
    pub(super) fn read() -> Result<Self, Failure> {
        let usage = |error: clap::Error| match error.use_stderr() {
            true => {
                if std::env::args_os().any(|word| word == "--json") {
                    let is_pairs = std::env::args_os().nth(1).is_some_and(|word| word == "pairs");
                    console::use_json(if is_pairs {
                        Pairs::JSON_FORMAT
                    } else {
                        Outcome::JSON_FORMAT
                    });
                }
                Failure(error.to_string())
            }
            false => console::finish(0, &[&error.to_string()]),
        };
        let mut command = Self::command();
        let matches = command.try_get_matches_from_mut(std::env::args_os()).map_err(usage)?;
        if let Some(name) = matches.subcommand_name() {
            let given = |id: &str| matches.value_source(id) == Some(ValueSource::CommandLine);
            let mut arguments = command.get_arguments().filter(|each| !each.is_global_set());
            if let Some(stray) = arguments.find(|each| given(each.get_id().as_str())) {
                return Err(Failure::new(format!(
                    "'{stray}' cannot come before the command '{name}'\n\n\
                     Put the command first, or write ./{name} for a file of that name."
                )));
            }
        }
        Self::from_arg_matches(&matches).map_err(usage)
    }

    pub(super) fn completions(shell: Shell) -> String {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Self::command(), "koblenz", &mut script);
        String::from_utf8_lossy(&script).into_owned()
    }
}

pub(super) fn property() -> impl TypedValueParser<Value = Property> {
    PossibleValuesParser::new(Property::ALL.iter().map(|property| property.name()))
        .try_map(|name| Property::from_name(&name).ok_or("no such property"))
}

fn method() -> PossibleValuesParser {
    let methods = koblenz::methods().unique_by(|&(name, _)| name);
    PossibleValuesParser::new(methods.map(|(name, about)| PossibleValue::new(name).help(about)))
}

pub(super) fn format() -> impl TypedValueParser<Value = Format> {
    let named = |name: String| match &*name.to_ascii_lowercase() {
        "ari" => Format::Ari,
        "cops" => Format::Cops,
        _ => Format::Plain,
    };
    PossibleValuesParser::new(["ari", "cops", "rules"]).map(named)
}

/// A time limit. Only a written 0 gives zero, which stands for none.
pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(0.0) => Ok(Duration::ZERO),
        Ok(time) if time > 0.0 && time.is_finite() => {
            Ok(Duration::from_secs_f64(time.clamp(1e-6, 1e9)))
        }
        _ => Err("expected seconds, such as 60 or 0.5, or 0 for no limit"),
    }
}

pub(super) fn positive(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&number| number > 0).ok_or("expected a whole number from 1 up")
}
