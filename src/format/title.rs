//! Text above the first section, such as `Exercise 3`. It is skipped unless it may matter.

use std::ops::Range;

use super::cops;
use super::error::Fault;
use super::text::{first_word, has_arrow, is_blank, span};

/// A line or a parenthesis that starts with one of these is no mere title.
const DECLARATIONS: [&str; 9] =
    ["var", "vars", "variables", "sig", "signature", "fun", "format", "strategy", "theory"];

/// The first `(` that starts a line, or else the first `head` of a section.
/// A head that is not sure may be part of the title, as in "Exercise (problem 2)".
pub(super) fn end(text: &str, head: usize, is_sure: bool) -> usize {
    let searched = if is_sure { &text[..head] } else { text };
    let mut starts_line = true;
    for piece in searched.split_inclusive(['\n', '\r', '(']) {
        if starts_line && piece.trim_start_matches(is_blank) == "(" {
            return span(text, piece).end - 1;
        }
        starts_line = !piece.ends_with('(');
    }
    head
}

/// The place of a line of the title, unless it looks like a rule or a declaration.
pub(super) fn harmless_line(text: &str, line: &str) -> Result<Range<usize>, Fault> {
    let inner = line.trim_matches(|it: char| !it.is_alphanumeric() && it != ')');
    let declares = |part| DECLARATIONS.iter().any(|it| it.eq_ignore_ascii_case(first_word(part).0));
    let is_keyword = |word: &str| !word.contains(char::is_lowercase) && cops::is_keyword(word);
    if has_arrow(line)
        || inner.contains('=')
        || inner.split('(').any(declares)
        || inner.split(|it: char| !it.is_alphanumeric()).any(is_keyword)
    {
        let message =
            "this looks like a rule or a declaration, but stands before the first section";
        let help = "put it in its section; other text goes in `(COMMENT ...)` in COPS, and after `;` in ARI";
        return Err(Fault::new(span(text, line), message).help(help));
    }
    Ok(span(text, line))
}
