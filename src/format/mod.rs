//! The COPS and ARI formats, in and out.
//!
//! Bytes become text in `decode`, and text becomes tokens in `lexer` and `tokens`.
//! The readers `cops` and `ari` know the layout of a file, and leave terms and
//! rules, with all checks on them, to `builder`.

mod ari;
mod builder;
mod cops;
mod decode;
mod draft;
mod error;
mod lexer;
mod lines;
mod summary;
mod term;
#[cfg(test)]
mod tests;
mod tokens;
mod warnings;
mod write;

use std::io::Read;

use builder::Builder;
use cops::Sides;
use draft::Draft;
pub use error::ReadError;
use error::{Fault, Stop};
use lexer::{Kind, Lexer};
use tokens::{Plan, Tokens};
pub use write::ConvertError;

use crate::goal::{Contents, Format, Origins, Problem};
use crate::term::Terms;

impl Problem {
    /// Reads a problem in COPS or ARI format, whichever the text is in.
    ///
    /// A problem with a strategy, relative rules or the like is no error: its class is
    /// [`Class::Unsupported`](crate::Class::Unsupported).
    ///
    /// ```
    /// let problem = koblenz::Problem::parse("(VAR x) (RULES f(x) -> a  f(b) -> b)")?;
    /// assert_eq!(problem.rule_count(), 2);
    /// # Ok::<(), koblenz::ReadError>(())
    /// ```
    pub fn parse(text: &str) -> Result<Problem, ReadError> {
        parse(text, Plan::for_length(text.len()))
    }

    /// Like [`Problem::parse`], for up to 1 GiB in UTF-8, UTF-16 or Latin-1.
    ///
    /// Input that is binary, or does not start like a problem, is refused early.
    pub fn read(input: impl Read) -> Result<Problem, ReadError> {
        Self::parse(&decode::text(input, decode::SIZE_LIMIT)?)
    }
}

fn parse(text: &str, plan: Plan) -> Result<Problem, ReadError> {
    if text.len() > decode::SIZE_LIMIT {
        return Err(decode::too_large());
    }
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let format = detect(text).and_then(|format| format.ok_or_else(|| no_problem(text)));
    let format = format.map_err(|fault| fault.locate(text))?;
    let (builder, draft) = (|| Builder::new(text, format), || Draft::new(text));
    let mut outcome = Tokens::scope(text, format, plan, |tokens| match format {
        Format::Cops => cops::read(tokens, builder(), draft(), Sides::Terms),
        Format::Ari => ari::read(tokens, builder(), draft()),
    });
    if format == Format::Cops && matches!(outcome, Err(Stop::Malformed(_))) {
        let words = |tokens| cops::read(tokens, builder(), draft(), Sides::Words);
        match Tokens::scope(text, format, plan, words) {
            Err(Stop::Malformed(_)) => {}
            as_words => outcome = as_words,
        }
    }
    match outcome {
        Ok(problem) => Ok(problem),
        Err(Stop::Malformed(fault)) => Err(fault.locate(text)),
        Err(Stop::Unsupported(reason)) => Ok(Problem {
            terms: Terms::default(),
            contents: Contents::Unsupported(reason),
            format,
            comments: Vec::new(),
            origins: Origins::default(),
            notes: Vec::new(),
            warnings: Vec::new(),
        }),
    }
}

/// Tells the format from the first `(` and the word after it, if the text gets that far.
fn detect(text: &str) -> Result<Option<Format>, Fault> {
    let mut tokens = Lexer::new(text, Format::Ari, 64).flatten();
    let mut next = || tokens.find(|token| token.kind != Kind::Comment);
    let Some(first) = next() else { return Ok(None) };
    if first.kind != Kind::Open {
        return Err(first.expected(text, "`(`").help(
            "a problem starts with `(format TRS)`, `(VAR` or `(RULES`; \
             put other text after `;` in ARI, or in `(COMMENT ...)` in COPS",
        ));
    }
    let Some(head) = next() else { return Ok(None) };
    match head.text(text) {
        _ if head.kind != Kind::Name => Err(head.expected(text, "`format`, `VAR` or `RULES`")),
        "fun" | "sort" | "rule" => Ok(Some(Format::Ari)),
        word if strsim::osa_distance(&error::clip(word).to_lowercase(), "format") <= 1 => {
            Ok(Some(Format::Ari))
        }
        _ => Ok(Some(Format::Cops)),
    }
}

fn no_problem(text: &str) -> Fault {
    let end = text.trim_end().len();
    let message = if end == 0 { "the input is empty" } else { "the input ends before any rules" };
    Fault::new(end..end, message).help("a small problem is `(RULES a -> b  a -> c)`")
}
