//! The COPS, ARI and plain formats, in and out.
//!
//! Bytes become text in `decode`, `detect` tells its format, and it becomes tokens in `lexer` and
//! `tokens`. The readers `cops`, `ari` and `plain` know the layout of a file. They leave terms and
//! rules, with all checks on them, to `builder`, and the kind of the problem to `draft`.

mod ari;
mod builder;
mod cops;
mod decode;
mod detect;
mod draft;
mod error;
mod formula;
mod lexer;
mod lines;
mod plain;
mod summary;
mod term;
#[cfg(test)]
mod tests;
mod text;
mod title;
mod token;
mod tokens;
mod warnings;
mod write;

use std::io::Read;

use builder::Builder;
use cops::Sides;
use detect::Layout;
use draft::Draft;
pub use error::ReadError;
use error::{Fault, Stop};
pub(crate) use formula::{Vocabulary, read_formula};
use tokens::{Plan, Tokens};
pub use write::ConvertError;

use crate::goal::{Contents, Format, Origins, Problem};
use crate::term::Terms;

impl Problem {
    /// Reads a problem in COPS, ARI or the plain format, whichever the text is in.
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
    let layout = detect::layout(text).and_then(|layout| layout.ok_or_else(|| no_problem(text)));
    let layout = layout.map_err(|fault| fault.locate(text))?;
    let format = layout.format;
    let mut outcome = read(text, &layout, plan, Sides::Terms);
    if format == Format::Cops && matches!(outcome, Err(Stop::Malformed(_))) {
        match read(text, &layout, plan, Sides::Words) {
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

fn read(text: &str, layout: &Layout, plan: Plan, sides: Sides) -> Result<Problem, Stop> {
    let (builder, mut draft) = (Builder::new(text, layout.format), Draft::new(text));
    if let Some(first) = layout.title.first() {
        let message = "the text before the first section was skipped as a title";
        draft.warnings.push((first.clone(), message.into()));
        draft.comments.extend(layout.title.iter().map(|line| text[line.clone()].to_owned()));
    }
    Tokens::scope(text, layout.format, plan, |mut tokens| {
        tokens.skip_to(layout.start);
        match layout.format {
            Format::Cops => cops::read(tokens, builder, draft, sides),
            Format::Ari => ari::read(tokens, builder, draft),
            Format::Plain => plain::read(tokens, builder, draft),
        }
    })
}

fn no_problem(text: &str) -> Fault {
    let end = text.trim_end().len();
    let message = if end == 0 { "the input is empty" } else { "the input ends before any rules" };
    Fault::new(end..end, message)
        .help("a small problem is `x + 0 -> x`, or `(RULES a -> b  a -> c)`")
}
