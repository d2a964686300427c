//! Reads a table as a spreadsheet saves it.
//!
//! It may be in UTF-8, UTF-16 or Latin-1, with commas, tabs or semicolons, any line ends,
//! titles above the header, empty rows, and column names in any letter case.

use std::io::Read;
use std::path::{Path, PathBuf};

use csv::StringRecord;
use itertools::Itertools;
use koblenz::Property;

use super::Reply;
use crate::cli::console::Failure;
use crate::cli::inspect;

const SIZE_LIMIT: u64 = 1 << 28;
/// How far down the header may be.
const TITLE_ROWS: usize = 50;

pub(in crate::cli) struct Sheet {
    path: PathBuf,
    /// The names of the columns, in lower case.
    names: Vec<String>,
    /// Whether there is text above the header.
    titled: bool,
    records: Vec<StringRecord>,
    ends_in_line_break: bool,
}

/// A row below the header.
pub(in crate::cli) struct Line<'a> {
    pub(super) sheet: &'a Sheet,
    index: usize,
}

impl Sheet {
    /// Reads the rows below the first one that passes `is_header`, which `wanted` describes.
    pub(in crate::cli) fn read(
        path: &Path,
        wanted: &str,
        is_header: impl Fn(&[String]) -> bool,
    ) -> Result<Self, Failure> {
        let mut bytes = Vec::new();
        let mut input = inspect::open(path)?.take(SIZE_LIMIT);
        input.read_to_end(&mut bytes).map_err(Failure::io("read", path))?;
        if input.limit() == 0 {
            return Err(Failure::at(path, "a table may have up to 256 MiB"));
        }
        let text = decode(&bytes).replace("\r\n", "\n").replace('\r', "\n");
        for delimiter in *b",\t;" {
            let mut reader = csv::ReaderBuilder::new();
            reader.delimiter(delimiter).has_headers(false).flexible(true);
            let records = reader.from_reader(text.as_bytes()).into_records().flatten();
            let mut records =
                records.filter(|record| record.iter().any(|cell| !cell.trim().is_empty()));
            let names = |record: StringRecord| -> Vec<String> {
                record.iter().map(|name| name.trim().to_lowercase()).collect()
            };
            let mut candidates = records.by_ref().take(TITLE_ROWS).map(names).enumerate();
            if let Some((titles, names)) = candidates.find(|(_, names)| is_header(names)) {
                return Ok(Self {
                    path: path.to_owned(),
                    titled: titles > 0,
                    // Joined files repeat their header.
                    records: records.filter(|record| *record != names).collect(),
                    names,
                    ends_in_line_break: text.ends_with('\n'),
                });
            }
        }
        Err(Failure::at(path, format!("expected CSV or TSV with a header that names {wanted}")))
    }

    pub(in crate::cli) fn has(&self, column: &str) -> bool {
        self.column(column).is_some()
    }

    /// Whether the file holds these columns and nothing else.
    pub(super) fn has_only(&self, columns: &[&str]) -> bool {
        let narrow = self.records.iter().all(|record| record.len() <= columns.len());
        self.names == columns && narrow && !self.titled
    }

    pub(in crate::cli) fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        (0..self.records.len()).map(|index| Line { sheet: self, index })
    }

    fn column(&self, column: &str) -> Option<usize> {
        self.names.iter().position(|name| name.eq_ignore_ascii_case(column))
    }
}

impl<'a> Line<'a> {
    fn raw(&self, column: &str) -> &'a str {
        let record = &self.sheet.records[self.index];
        self.sheet.column(column).and_then(|at| record.get(at)).unwrap_or_default()
    }

    /// A cell without the blanks around it. A missing one is empty.
    pub(in crate::cli) fn cell(&self, column: &str) -> &'a str {
        self.raw(column).trim()
    }

    /// A cell without the `'` that marks it as text.
    pub(in crate::cli) fn text(&self, column: &str) -> &'a str {
        self.raw(column).strip_prefix('\'').unwrap_or(self.raw(column))
    }

    pub(in crate::cli) fn property(&self, column: &str) -> Result<Property, Failure> {
        let any = || format!("one of {}", Property::ALL.iter().join(", "));
        Property::from_name(self.cell(column)).ok_or_else(|| self.fault(column, &any()))
    }

    /// YES or NO, or nothing if the cell says that the answer is not known.
    pub(in crate::cli) fn known_answer(&self, column: &str) -> Result<Option<Reply>, Failure> {
        match self.cell(column).to_lowercase().as_str() {
            "yes" | "true" => Ok(Some(Reply::Yes)),
            "no" | "false" => Ok(Some(Reply::No)),
            "" | "?" | "-" | "maybe" | "error" | "timeout" | "unknown" | "open" | "n/a" | "na" => {
                Ok(None)
            }
            _ => Err(self.fault(column, "YES, NO, or ? for an unknown answer")),
        }
    }

    /// Whether this is the last line, and has no line end.
    pub(super) fn is_unfinished(&self) -> bool {
        self.index + 1 == self.sheet.records.len() && !self.sheet.ends_in_line_break
    }

    /// A failure that names the line, the cell and what was `expected` in it.
    pub(in crate::cli) fn fault(&self, column: &str, expected: &str) -> Failure {
        let line = self.sheet.records[self.index].position().map_or(0, csv::Position::line);
        let found: String = self.cell(column).chars().take(60).collect();
        let cause = format!("line {line}, column {column}: found {found:?}, expected {expected}");
        Failure::at(&self.sheet.path, cause)
    }
}

fn decode(bytes: &[u8]) -> String {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => {
            let chunks = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).utf8_chunks();
            let letters = chunks.flat_map(|chunk| {
                chunk.valid().chars().chain(chunk.invalid().iter().copied().map(char::from))
            });
            letters.collect()
        }
    }
}
