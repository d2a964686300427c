//! The last words of a run: its text, then its exit status.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::sync::OnceLock;

use serde_json::json;

use super::{progress, watchdog};

/// The exit status that goes with the first line ERROR.
pub(super) const ERROR_STATUS: i32 = 2;

/// With `--json`, the `format` of the object that stands in for all other output.
static JSON_FORMAT: OnceLock<&str> = OnceLock::new();

/// From now on, a failure too is written as a JSON object, of this format.
pub(super) fn use_json(format: &'static str) {
    JSON_FORMAT.get_or_init(|| format);
}

/// Lines for stderr, which follow the output of a run that has not failed.
static WARNINGS: OnceLock<String> = OnceLock::new();

/// A JSON object has its own key for them.
pub(super) fn warn_at_the_end(lines: String) {
    if JSON_FORMAT.get().is_none() {
        WARNINGS.get_or_init(|| lines);
    }
}

/// It takes no lock and allocates nothing.
pub(super) fn warnings() -> &'static str {
    WARNINGS.get().map_or("", String::as_str)
}

/// Why a command could not do its work, as it is shown on stderr.
#[derive(Debug)]
pub(super) struct Failure(pub(super) String);

impl Failure {
    pub(super) fn new(cause: impl Display) -> Self {
        Self(format!("error: {cause}"))
    }

    /// A failure that concerns a file.
    pub(super) fn at(path: &Path, cause: impl Display) -> Self {
        Self::new(format!("{}: {cause}", shown(path)))
    }

    /// Turns the error of an attempt to `action` a file into a failure.
    pub(super) fn io(action: &str, path: &Path) -> impl Fn(io::Error) -> Self {
        move |error| Self::new(format!("cannot {action} {}: {error}", shown(path)))
    }
}

/// Writes `texts` to stdout and exits. From here on no limit can add a second answer.
pub(super) fn finish(status: i32, texts: &[&str]) -> ! {
    match print(texts) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            watchdog::discard_files();
            note(Failure::new(format!("cannot write the output: {error}")).0);
            std::process::exit(ERROR_STATUS)
        }
        _ => {
            let _ = io::stderr().write_all(warnings().as_bytes());
            std::process::exit(status)
        }
    }
}

/// Writes ERROR and any `results` to stdout, then the cause to stderr, and exits.
pub(super) fn fail(failure: &Failure, results: &str) -> ! {
    watchdog::discard_files();
    // The cause and the exit status matter even if stdout is closed.
    let cause = failure.0.trim_end();
    if let Some(format) = JSON_FORMAT.get() {
        let object =
            json!({"format": format, "answer": "ERROR", "explanation": cause, "warnings": []});
        let _ = print(&[&object.to_string(), "\n"]);
    } else {
        let _ = print(&["ERROR\n", results]);
        note(cause);
    }
    std::process::exit(ERROR_STATUS)
}

/// Writes a line to stderr, if that is possible.
pub(super) fn note(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

fn print(texts: &[&str]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    watchdog::stand_down();
    progress::clear();
    texts.iter().try_for_each(|text| out.write_all(text.as_bytes()))?;
    out.flush()
}

/// A path on one line, with control characters and bytes that are not UTF-8 as escapes.
pub(super) fn shown(path: &Path) -> String {
    let mut text = String::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        for letter in chunk.valid().chars() {
            if letter.is_control() {
                text.extend(letter.escape_default())
            } else {
                text.push(letter)
            }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text
}

/// `count` with a noun in the right number.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
