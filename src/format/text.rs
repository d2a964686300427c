//! Quick looks at raw text, for what must be known before or beside the tokens.

use std::ops::Range;

pub(super) fn has_arrow(text: &str) -> bool {
    text.contains("->") || text.contains(['→', '⟶'])
}

pub(super) fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{200b}' | '\u{feff}')
}

/// The lines, without blanks at their ends.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).map(|line| line.trim_matches(is_blank))
}

/// The lines that hold more than a comment of the plain format, without that comment.
pub(super) fn code_lines(text: &str) -> impl Iterator<Item = &str> {
    lines(text).map(without_comment).filter(|line| !line.is_empty())
}

pub(super) fn without_comment(line: &str) -> &str {
    &line[..[line.find('#'), line.find("//")].into_iter().flatten().min().unwrap_or(line.len())]
}

/// The letters and digits after any blanks, and the rest.
pub(super) fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches(is_blank);
    let rest = text.trim_start_matches(|it: char| it.is_alphanumeric() || it == '_' || it == '\'');
    text.split_at(text.len() - rest.len())
}

/// The offset of the first `)` that closes nothing.
pub(super) fn matching_close(text: &str) -> Option<usize> {
    let mut depth = 0_i64;
    text.bytes().position(|byte| {
        depth += i64::from(byte == b'(') - i64::from(byte == b')');
        depth < 0
    })
}

/// Where `part`, which is a slice of `text`, lies in it.
pub(super) fn span(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}
