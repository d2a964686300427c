//! The results file of a batch: CSV with a row for each file, property and tool.
//!
//! This is a stored format, which every later release must open. Each row ends with its
//! version. No cell holds a line break, so a row is whole exactly if that last cell is.

mod digest;
mod names;
mod sheet;
mod verdicts;

pub(super) use digest::{digest, file_digest, open_regular};
pub(super) use names::{Match, Name, matches};
pub(super) use sheet::{Line, Sheet};
pub(super) use verdicts::{Standing, standings};

use std::fmt;
use std::path::Path;

use koblenz::Property;

use super::console::Failure;

const FORMAT: &str = "koblenz-results-1";
const COLUMNS: [&str; 16] = [
    "file",
    "property",
    "answer",
    "seconds",
    "tool",
    "class",
    "method",
    "reason",
    "expected",
    "check",
    "proof",
    "certificate",
    "timeout",
    "problem",
    "settings",
    "format",
];
/// A table from elsewhere can be reported on if it has the first four.
const NEEDED: usize = 4;

/// What the column `tool` says of Koblenz.
pub(super) const OWN_TOOL: &str = "koblenz";

/// What the column `check` says of a certificate that was accepted, refused, or not judged in time.
pub(super) const CERTIFIED: &str = "CERTIFIED";
pub(super) const REJECTED: &str = "REJECTED";
pub(super) const UNCHECKED: &str = "UNCHECKED";

/// What came of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Reply {
    Yes,
    No,
    Maybe,
    Error,
}

impl Reply {
    pub(super) const ALL: [Self; 4] = [Self::Yes, Self::No, Self::Maybe, Self::Error];

    pub(super) fn from_word(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|reply| reply.to_string().eq_ignore_ascii_case(word))
    }

    pub(super) fn is_answer(self) -> bool {
        matches!(self, Self::Yes | Self::No)
    }
}

impl fmt::Display for Reply {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(["YES", "NO", "MAYBE", "ERROR"][*self as usize])
    }
}

/// One run. `docs/batch.md` describes the columns.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Row {
    pub(super) file: String,
    pub(super) property: Property,
    pub(super) answer: Reply,
    pub(super) seconds: f64,
    pub(super) tool: String,
    pub(super) class: String,
    pub(super) method: String,
    pub(super) reason: String,
    pub(super) expected: Option<Reply>,
    pub(super) check: String,
    pub(super) proof: String,
    pub(super) certificate: String,
    pub(super) timeout: String,
    pub(super) problem: String,
    pub(super) settings: String,
}

/// The first line of a results file, without its end.
pub(super) fn header() -> String {
    COLUMNS.join(",")
}

/// The rows of a results file, but for a last one that was cut short.
pub(super) fn read(path: &Path) -> Result<Vec<Row>, Failure> {
    rows(&open(path)?)
}

/// Like [`read`], for a file that is to be rewritten, so that it must hold nothing else.
pub(super) fn read_own(path: &Path) -> Result<Vec<Row>, Failure> {
    let sheet = open(path).ok().filter(|sheet| sheet.has_only(&COLUMNS));
    rows(&sheet.ok_or_else(|| {
        let cause = "this is not a results file as `koblenz batch` writes it, \
                     so it is not overwritten; choose another --out";
        Failure::at(path, cause)
    })?)
}

fn open(path: &Path) -> Result<Sheet, Failure> {
    Sheet::read(path, "the columns file, property, answer and seconds", |names| {
        COLUMNS[..NEEDED].iter().all(|column| names.iter().any(|name| name == column))
    })
}

fn rows(sheet: &Sheet) -> Result<Vec<Row>, Failure> {
    let torn = |line: &Line| {
        let format = line.cell("format");
        line.is_unfinished()
            && sheet.has("format")
            && format != FORMAT
            && FORMAT.starts_with(format)
    };
    sheet.lines().filter(|line| !torn(line)).map(|line| Row::from_line(&line)).collect()
}

impl Row {
    /// A row with its other cells empty.
    pub(super) fn new(file: String, property: Property, answer: Reply) -> Self {
        let [tool, class, method, reason, check, proof, certificate, timeout, problem, settings] =
            Default::default();
        let (seconds, expected) = (0.0, None);
        Self {
            file,
            property,
            answer,
            seconds,
            tool,
            class,
            method,
            reason,
            expected,
            check,
            proof,
            certificate,
            timeout,
            problem,
            settings,
        }
    }

    fn from_line(line: &Line) -> Result<Self, Failure> {
        if line.sheet.has("format") && line.cell("format") != FORMAT {
            let help = format!("{FORMAT}; the row is damaged, or a later Koblenz wrote it");
            return Err(line.fault("format", &help));
        }
        let text = |column| line.text(column).to_owned();
        let seconds = line.cell("seconds").replace(',', ".").parse().ok();
        Ok(Self {
            file: text("file"),
            property: line.property("property")?,
            answer: Reply::from_word(line.cell("answer"))
                .ok_or_else(|| line.fault("answer", "YES, NO, MAYBE or ERROR"))?,
            seconds: seconds
                .filter(|seconds| (0.0..1e10).contains(seconds))
                .ok_or_else(|| line.fault("seconds", "a time such as 0.25"))?,
            tool: if line.sheet.has("tool") { text("tool") } else { OWN_TOOL.into() },
            class: text("class"),
            method: text("method"),
            reason: text("reason"),
            expected: line.known_answer("expected")?,
            check: text("check"),
            proof: text("proof"),
            certificate: text("certificate"),
            timeout: text("timeout"),
            problem: text("problem"),
            settings: text("settings"),
        })
    }

    /// The row as a line of CSV, with its end.
    pub(super) fn to_line(&self) -> csv::Result<Vec<u8>> {
        let cells: [String; COLUMNS.len()] = [
            as_text(&self.file),
            self.property.to_string(),
            self.answer.to_string(),
            format!("{:.4}", self.seconds),
            as_text(&self.tool),
            as_text(&self.class),
            as_text(&self.method),
            as_text(&self.reason),
            self.expected.map(|answer| answer.to_string()).unwrap_or_default(),
            as_text(&self.check),
            as_text(&self.proof),
            as_text(&self.certificate),
            self.timeout.clone(),
            as_text(&self.problem),
            as_text(&self.settings),
            FORMAT.into(),
        ];
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(cells)?;
        Ok(writer.into_inner().map_err(|error| error.into_error())?)
    }
}

/// Puts `'` before what a spreadsheet would take for a formula, a number or a date.
fn as_text(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    let numeric = text.starts_with(|letter: char| letter.is_ascii_digit() || letter == '.')
        && text.chars().all(|letter| letter.is_ascii_digit() || ".,:/%+-eE ".contains(letter));
    let special =
        text.starts_with(|letter: char| "=+-@'".contains(letter) || letter.is_whitespace());
    if numeric || special { format!("'{text}") } else { text }
}
