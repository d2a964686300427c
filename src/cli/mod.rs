//! The command line: arguments in, text and an exit status out.
//!
//! No command returns. Each ends in [`console::finish`] or with a [`Failure`], so that
//! the first line is written once, and no time goes into freeing memory.

mod advise;
mod arguments;
mod batch;
mod check;
mod console;
mod destination;
mod formula;
mod inspect;
mod last_words;
mod limits;
mod memory;
mod progress;
mod prove;
mod report;
mod require;
mod results;
mod source;
mod watchdog;

pub(crate) use memory::Allocator;

use std::convert::Infallible;
use std::io::Write;
use std::time::Instant;

use arguments::{Arguments, Command};
use console::Failure;

/// What a command gives back: nothing but a failure.
type Ending = Result<Infallible, Failure>;

pub(crate) fn run() -> ! {
    let start = Instant::now();
    watchdog::catch_faults();
    memory::prepare();
    let Err(failure) = dispatch(start);
    console::fail(&failure, "")
}

fn dispatch(start: Instant) -> Ending {
    batch::serve_if_asked()?;
    let arguments = Arguments::read()?;
    start_logging(arguments.verbose, start);
    match arguments.command {
        None => prove::run(arguments.question, start),
        Some(Command::Pairs(command)) => advise::pairs(&command, start),
        Some(Command::Normalise(command)) => advise::normalise(&command, start),
        Some(Command::Complete(command)) => advise::complete(&command, start),
        Some(Command::Check { file, certificate }) => check::run(&file, &certificate),
        Some(Command::Info { files }) => inspect::info(&files),
        Some(Command::Convert { to, file, reading }) => inspect::convert(&file, to, reading),
        Some(Command::Decide(decide)) => decide.run(start),
        Some(Command::Synthesise(synthesise)) => synthesise.run(start),
        Some(Command::Batch(batch)) => batch::run(&batch),
        Some(Command::Report { results, out }) => {
            report::write(&results, &out)?;
            console::finish(0, &[])
        }
        Some(Command::Completions { shell }) => {
            console::finish(0, &[&Arguments::completions(shell)])
        }
    }
}

/// Logging is off unless the user asks, since nothing may come before the first line.
fn start_logging(verbose: bool, start: Instant) {
    let filters = std::env::var("RUST_LOG").unwrap_or_default();
    if verbose || !filters.is_empty() {
        env_logger::Builder::new()
            .filter_level(if verbose { log::LevelFilter::Info } else { log::LevelFilter::Off })
            .parse_filters(&filters)
            .format(move |out, record| {
                writeln!(out, "[{:.3}] {}", start.elapsed().as_secs_f64(), record.args())
            })
            .init();
    }
}
