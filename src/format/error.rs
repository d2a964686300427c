//! Why a text was not read: the place, the text at fault and the likely fix.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::lines::{line_end, line_number, line_start};
use crate::goal::Warning;

/// How many characters of a name, and of its line on either side, a message shows.
const SHOWN: usize = 40;

/// Input that cannot be read, or is not a well-formed problem.
#[derive(Clone, Debug)]
pub struct ReadError {
    message: String,
    help: Option<String>,
    place: Option<Box<Place>>,
}

#[derive(Clone, Debug)]
struct Place {
    line: usize,
    column: usize,
    /// Part of the line, safe to print, and the text at fault within it.
    excerpt: String,
    span: Range<usize>,
}

impl ReadError {
    pub(crate) fn new(message: impl Into<String>, help: Option<&str>) -> Self {
        Self { message: message.into(), help: help.map(str::to_owned), place: None }
    }

    /// The line and the column of the text at fault, both counted from 1, if it has a place.
    pub fn place(&self) -> Option<(usize, usize)> {
        self.place.as_ref().map(|place| (place.line, place.column))
    }

    /// Several lines for a terminal: `file:line:column`, the text at fault, the likely fix.
    pub fn render(&self, file_name: &str) -> String {
        let at = self.place.as_ref().map(|place| format!(":{}:{}", place.line, place.column));
        let title = format!("{}{}: {}", harmless(file_name), at.unwrap_or_default(), self.message);
        let snippet = self.place.as_ref().map(|place| {
            Snippet::source(&place.excerpt)
                .line_start(place.line)
                .annotation(AnnotationKind::Primary.span(place.span.clone()))
        });
        let help = self.help.as_ref().map(|help| Level::HELP.message(help));
        let group = Group::with_title(Level::ERROR.primary_title(title));
        Renderer::plain().render(&[group.elements(snippet).elements(help)])
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(out, "line {}, column {}: ", place.line, place.column)?;
        }
        out.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(out, " ({help})"))
    }
}

impl std::error::Error for ReadError {}

impl Warning {
    /// One line for a terminal: `warning: file:line:column: message`.
    pub fn render(&self, file_name: &str) -> String {
        format!("warning: {}:{}:{}: {}", harmless(file_name), self.line, self.column, self.message)
    }
}

/// An error at a span of bytes. Lines are counted only when it is reported.
#[derive(Debug)]
pub(super) struct Fault(Box<(Range<usize>, ReadError)>);

impl Fault {
    #[cold]
    pub(super) fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self(Box::new((span, ReadError::new(message, None))))
    }

    pub(super) fn help(mut self, help: impl Into<String>) -> Self {
        self.0.1.help = Some(help.into());
        self
    }

    pub(super) fn locate(self, text: &str) -> ReadError {
        let (span, error) = *self.0;
        let start = line_start(text, span.start);
        let end = line_end(text, span.start);
        let (before, after) = (&text[start..span.start], &text[span.end.min(end)..end]);
        let mut excerpt = match before.char_indices().nth_back(SHOWN) {
            Some((at, _)) => format!("...{}", harmless(&before[at..])),
            None => harmless(before),
        };
        let from = excerpt.len();
        excerpt += &clip(&text[span.start..span.end.min(end)]);
        let marked = from..excerpt.len();
        excerpt += &clip(after);
        let (line, column) = (line_number(text, start), before.chars().count() + 1);
        ReadError { place: Some(Box::new(Place { line, column, excerpt, span: marked })), ..error }
    }
}

/// What ends reading early.
#[derive(Debug)]
pub(super) enum Stop {
    Malformed(Fault),
    /// A sentence on why the problem cannot be read.
    Unsupported(String),
}

impl Stop {
    /// `feature` continues "The problem ...".
    pub(super) fn unsupported(feature: &str) -> Self {
        Self::Unsupported(format!("The problem {feature}, which Koblenz does not support."))
    }

    /// `place` names the part of the file that sets the strategy.
    pub(super) fn strategy(name: &str, place: &str) -> Self {
        Self::Unsupported(format!(
            "The problem has a rewrite strategy ({}), which Koblenz does not support. \
             Remove {place} to ask about full rewriting, where the answer may differ.",
            clip(name).to_ascii_lowercase()
        ))
    }
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Malformed(fault)
    }
}

/// The start of some user's text, safe to print.
pub(super) fn clip(text: &str) -> String {
    match text.char_indices().nth(SHOWN) {
        Some((at, _)) => harmless(&text[..at]) + "...",
        None => harmless(text),
    }
}

/// `count` with a noun in the right number.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Replaces what a terminal would obey rather than show.
fn harmless(text: &str) -> String {
    let replace = |letter: char| match letter {
        '\t' => ' ',
        '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}' => '\u{fffd}',
        _ if letter.is_control() => '\u{fffd}',
        _ => letter,
    };
    text.chars().map(replace).collect()
}
