//! `koblenz decide` and `koblenz synthesise`: first-order formulas about rewriting.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use koblenz::{Answer, Format, ReadError, SearchSpace};

use super::Ending;
use super::arguments::{format, positive};
use super::console::{self, Failure};
use super::last_words::LastWords;
use super::limits::Limits;
use super::progress::Progress;
use super::require::{Require, UNMET_STATUS};
use super::source::Reading;

/// What stands for a file's name in a message about the formula.
const SOURCE: &str = "formula";
/// The progress line is offered once for so many systems.
const BETWEEN_NEWS: u64 = 64;

#[derive(Args)]
#[command(after_help = "Examples:
  koblenz decide 'forall s (exists t (s ->! t))' problem.ari    has every term a normal form?
  koblenz decide 'WCR & ~CR' problem.ari")]
pub(super) struct Decide {
    /// A closed formula, in quotes
    #[arg(allow_hyphen_values = true)]
    formula: String,
    /// A left-linear right-ground problem; - is stdin
    #[arg(default_value = "-")]
    file: PathBuf,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    require: Require,
    #[command(flatten)]
    reading: Reading,
    /// Print the answer without the explanation
    #[arg(short, long)]
    quiet: bool,
}

#[derive(Args)]
#[command(
    after_help = "The size of a system counts the symbols and variables in its rules, and each new symbol
once more.

Example:
  koblenz synthesise 'WCR & ~CR' > exercise.ari"
)]
pub(super) struct Synthesise {
    /// A closed formula, in quotes
    formula: String,
    /// Only ground rules
    #[arg(long)]
    ground: bool,
    /// Print so many systems, with an empty line between two
    #[arg(short = 'n', long, value_name = "N", default_value = "1", value_parser = positive)]
    count: usize,
    /// The largest size to try
    #[arg(long, value_name = "N", default_value_t = SearchSpace::default().max_size)]
    max_size: usize,
    /// The most rules
    #[arg(long, value_name = "N")]
    max_rules: Option<usize>,
    /// The most symbols besides those named [default: any number, but none with --signature]
    #[arg(long, value_name = "N")]
    max_symbols: Option<usize>,
    /// The largest arity of those
    #[arg(long, value_name = "N", default_value_t = SearchSpace::default().max_arity)]
    max_arity: usize,
    /// The symbols, such as a/0,b/0,f/1
    #[arg(long, value_name = "NAME/ARITY", value_delimiter = ',', value_parser = symbol)]
    signature: Vec<(String, usize)>,
    /// The format to write
    #[arg(long, value_name = "FORMAT", default_value = "ari", ignore_case = true, value_parser = format())]
    to: Format,
    #[command(flatten)]
    limits: Limits,
}

impl Decide {
    pub(super) fn run(self, start: Instant) -> Ending {
        self.limits
            .enforce(start, LastWords::maybe(self.require.status(Answer::Maybe), self.quiet));
        let problem = self.reading.read(&self.file)?;
        let outcome = koblenz::decide(&problem, &self.formula, &self.limits.options(start))
            .map_err(malformed)?;
        let explanation = if self.quiet { "" } else { outcome.explanation() };
        console::finish(
            self.require.status(outcome.answer()),
            &[&format!("{}\n", outcome.answer()), explanation],
        )
    }
}

impl Synthesise {
    pub(super) fn run(self, start: Instant) -> Ending {
        self.limits.enforce(start, LastWords::maybe(UNMET_STATUS, false));
        let mut progress = Progress::since(start);
        let report = |size, tried| {
            if tried % BETWEEN_NEWS == 0 {
                progress.show(&format!("trying size {size}; {tried} systems so far"));
            }
        };
        let options = self.limits.options(start);
        let found = koblenz::synthesise(&self.formula, &self.space(), &options, report)
            .map_err(malformed)?;
        if found.problems().is_empty() {
            console::finish(UNMET_STATUS, &["MAYBE\n", found.explanation()]);
        }
        let texts: Result<Vec<String>, _> =
            found.problems().iter().map(|it| it.convert(self.to)).collect();
        let text = texts.map_err(Failure::new)?.join("\n");
        match found.explanation() {
            "" => console::finish(0, &[&text]),
            why_fewer => console::finish(UNMET_STATUS, &[&text, "\nMAYBE\n", why_fewer]),
        }
    }

    fn space(&self) -> SearchSpace {
        let mut space = SearchSpace::default();
        space.max_size = self.max_size;
        space.max_rules = self.max_rules;
        space.max_symbols = self.max_symbols.or((!self.signature.is_empty()).then_some(0));
        space.max_arity = self.max_arity;
        space.signature = self.signature.clone();
        space.ground = self.ground;
        space.count = self.count;
        space
    }
}

fn malformed(error: ReadError) -> Failure {
    Failure(error.render(SOURCE))
}

fn symbol(text: &str) -> Result<(String, usize), &'static str> {
    let (name, arity) =
        text.trim().rsplit_once('/').ok_or("expected a name and its arity, such as f/2")?;
    Ok((name.to_owned(), arity.parse().map_err(|_| "the arity must be a whole number")?))
}
