//! Tells the format of a text, and where a title above its first section ends.
//!
//! A text is COPS or ARI if it has the head of a section outside a comment, and otherwise plain.
//! The two hardly meet, since in the plain format no two names follow each other.

use std::ops::Range;

use super::cops;
use super::error::{Fault, clip};
use super::lexer::Lexer;
use super::lines::{line_end, line_start};
use super::plain::is_declaration;
use super::text::{code_lines, first_word, has_arrow, is_blank, lines, span, without_comment};
use super::title;
use super::token::Kind;
use crate::goal::Format;

const ARI_KEYWORDS: [&str; 4] = ["format", "fun", "sort", "rule"];

pub(super) struct Layout {
    pub(super) format: Format,
    /// The offset of the first section.
    pub(super) start: usize,
    /// The lines before it that are no comments of the format.
    pub(super) title: Vec<Range<usize>>,
}

/// The layout, unless the text holds only blanks and comments, or ends too early to tell.
pub(super) fn layout(text: &str) -> Result<Option<Layout>, Fault> {
    let start = match first_head(text) {
        Some(head) => title::end(text, head, is_reserved(first_word(&text[head + 1..]).0)),
        None if starts_like_sections(text) => 0,
        None => {
            let plain = Layout { format: Format::Plain, start: 0, title: Vec::new() };
            return Ok(code_lines(text).next().map(|_| plain));
        }
    };
    let Some(format) = sectioned_format(text, start)? else { return Ok(None) };
    let is_title =
        |line: &&str| !(line.is_empty() || format == Format::Ari && line.starts_with(';'));
    let title = lines(&text[..start]).filter(is_title).map(|line| title::harmless_line(text, line));
    Ok(Some(Layout { format, start, title: title.collect::<Result<_, _>>()? }))
}

/// Refuses a long text by its first block, if no way to go on can make that a problem.
pub(super) fn refuse_start(block: &str) -> Result<(), Fault> {
    let is_plain = layout(block)?.is_some_and(|layout| layout.format == Format::Plain);
    let mut rules = code_lines(block).filter(|line| !is_declaration(line));
    let Some(first) = rules.next().filter(|_| is_plain) else { return Ok(()) };
    let is_endless_name = first.len() == block.len() && first.chars().all(char::is_alphanumeric);
    let is_no_rule = rules.next().is_some() && !has_arrow(block) && !block.contains(['(', '=']);
    if is_endless_name || is_no_rule {
        let fault = Fault::new(span(block, first), "expected `(` and a section, or a rule");
        return Err(fault.help("a small problem is `a -> b`, or `(RULES a -> b)`"));
    }
    Ok(())
}

/// The offset of the first `(` that starts a section.
fn first_head(text: &str) -> Option<usize> {
    let mut comment_end = 0;
    memchr::memchr_iter(b'(', text.as_bytes()).find(|&at| {
        if at < comment_end
            || text[..at].ends_with(char::is_alphanumeric)
            || !is_head(&text[at + 1..])
        {
            return false;
        }
        let before = text[line_start(text, at)..at].trim_start_matches(is_blank);
        let code = without_comment(before);
        // In COPS `#` is a letter.
        let is_section = code.starts_with('(') && !has_arrow(code) && !code.contains('=');
        let is_comment = before.starts_with(';') || code.len() < before.len() && !is_section;
        if is_comment {
            comment_end = line_end(text, at);
        }
        !is_comment
    })
}

/// Whether the text after a `(` starts a section.
fn is_head(text: &str) -> bool {
    let (word, rest) = first_word(text);
    let is_keyword =
        || cops::is_keyword(word) || ARI_KEYWORDS.iter().any(|it| it.eq_ignore_ascii_case(word));
    is_reserved(word) && !rest.starts_with(['(', ',']) || name_follows(rest) && is_keyword()
}

/// Whether a word starts a section after any `(`, even with no name after it.
pub(super) fn is_reserved(word: &str) -> bool {
    word.eq_ignore_ascii_case("rules")
        || !word.contains(char::is_lowercase) && cops::is_keyword(word)
}

fn name_follows(rest: &str) -> bool {
    rest.starts_with(is_blank) && !first_word(rest).0.is_empty()
}

/// A misspelt or unfinished file of sections gets the errors of those formats.
fn starts_like_sections(text: &str) -> bool {
    let text = text.trim_start_matches(is_blank);
    text.starts_with(';') || text.strip_prefix('(').is_some_and(|it| name_follows(first_word(it).1))
}

/// Tells COPS from ARI by the `(` at `start` and the word after it, if the text gets that far.
fn sectioned_format(text: &str, start: usize) -> Result<Option<Format>, Fault> {
    let mut tokens = Lexer::new(text, Format::Ari, 64).starting_at(start).flatten();
    let mut next = || tokens.find(|token| token.kind != Kind::Comment);
    let Some(first) = next() else { return Ok(None) };
    if first.kind != Kind::Open {
        return Err(first.expected(text, "`(`").help(
            "after `;` comments comes `(format TRS)`; in the plain format a comment starts with `#`",
        ));
    }
    let Some(head) = next() else { return Ok(None) };
    match head.text(text) {
        _ if head.kind != Kind::Name => Err(head.expected(text, "`format`, `VAR` or `RULES`")),
        "fun" | "sort" | "rule" => Ok(Some(Format::Ari)),
        word if strsim::osa_distance(&clip(word).to_lowercase(), "format") <= 1 => {
            Ok(Some(Format::Ari))
        }
        _ => Ok(Some(Format::Cops)),
    }
}
