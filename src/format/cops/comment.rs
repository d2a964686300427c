//! Free text in a COPS file: COMMENT sections, and WST's sections with any other head.
//!
//! A comment ends where its parentheses balance, if only sections follow. Otherwise
//! it runs to the file's last `)`, unless that would hide a section that counts.

use super::{Reader, SECTIONS, Section};
use crate::format::error::{Fault, clip};
use crate::format::lines::line_number;
use crate::format::text::{has_arrow, is_blank, matching_close};
use crate::format::token::Token;
use crate::format::warnings::MOST_WARNINGS;

/// How many remarks on sections a problem keeps.
const MOST_NOTES: usize = 3;

impl Reader<'_> {
    /// Reads from the offset `start` through the `)` that matches `open`.
    pub(super) fn comment(&mut self, open: Token, start: usize) -> Result<(), Fault> {
        let end = self.comment_end(open, start)?;
        let body = &self.text[start..end];
        if self.draft.warnings.len() <= MOST_WARNINGS
            && has_arrow(body)
            && let Some(at) = hidden_section(body)
        {
            let message = "this section was not read, since it lies in a comment";
            self.draft.warnings.push((start + at..start + at + 1, message.into()));
        }
        self.draft.comments.push(body.trim().to_owned());
        self.tokens.skip_to(end + 1);
        Ok(())
    }

    /// Takes a SIGNATURES section for a comment.
    pub(super) fn types(&mut self, open: Token, head: Token) -> Result<(), Fault> {
        if self.draft.notes.len() < MOST_NOTES {
            self.draft
                .notes
                .push("The section SIGNATURES was skipped, so the terms have no types.".into());
        }
        self.comment(open, head.span().start)
    }

    /// Takes a section for a comment, unless it looks like a slip of the pen.
    pub(super) fn unknown_section(&mut self, open: Token, head: Token) -> Result<(), Fault> {
        let (word, start) = (clip(head.text(self.text)), head.span().start);
        let unknown = || head.fault(format!("`{word}` is not a section"));
        if word.eq_ignore_ascii_case("format") {
            let help =
                "an ARI file starts with `(format ...)`, and only `;` comments come before it";
            return Err(head.fault("an ARI header follows other sections").help(help));
        }
        if let Some(keyword) = nearest_keyword(&word.to_ascii_uppercase()) {
            return Err(unknown().help(format!("did you mean `{keyword}`?")));
        }
        let body = &self.text[start..self.comment_end(open, start)?];
        if has_arrow(body) || body.contains("==") {
            return Err(unknown().help("put rules in `(RULES ...)`, and text in `(COMMENT ...)`"));
        }
        if self.draft.notes.len() < MOST_NOTES {
            self.draft.notes.push(format!("The section {word} was read as a comment."));
        }
        self.comment(open, start)
    }

    fn comment_end(&self, open: Token, start: usize) -> Result<usize, Fault> {
        let rest = &self.text[start..];
        let balanced = matching_close(rest);
        if let Some(end) = balanced.filter(|&end| sections_follow(&rest[end + 1..])) {
            return Ok(start + end);
        }
        let help = match (rest.trim_end().strip_suffix(')'), hidden_section(rest)) {
            (Some(body), None) => return Ok(start + body.len()),
            (_, Some(at)) => {
                let line = line_number(self.text, start + at);
                format!("balance them, so that it ends before the section at line {line}")
            }
            (None, None) => "end the comment with `)`, after all of its text".into(),
        };
        match balanced {
            // The comment is whole. The fault lies in what follows, and is reported there.
            Some(end) if !rest[end + 1..].trim_start().starts_with(['(', ')']) => Ok(start + end),
            _ => Err(open.fault("the parentheses of this comment do not match").help(help)),
        }
    }
}

/// Whether the text ends, or starts with a known section or a balanced one.
fn sections_follow(text: &str) -> bool {
    let mut rest = text;
    // A few are enough to tell, and many comments in a row still take linear time.
    for _ in 0..8 {
        rest = rest.trim_start_matches(is_blank);
        let Some(inside) = rest.strip_prefix('(') else { return rest.is_empty() };
        match section_at(inside).is_none().then(|| matching_close(inside)) {
            None => return true,
            Some(None) => return false,
            Some(Some(end)) => rest = &inside[end + 1..],
        }
    }
    true
}

/// The section whose keyword starts the text.
fn section_at(text: &str) -> Option<Section> {
    let text = text.trim_start();
    let end = text.find(|letter: char| !letter.is_ascii_alphabetic() && letter != '-');
    Section::named(&text[..end.unwrap_or(text.len())])
}

/// Each `(` that a keyword follows, with its offset.
pub(super) fn section_heads(text: &str) -> impl Iterator<Item = (usize, Section)> {
    text.match_indices('(').filter_map(|(at, _)| Some((at, section_at(&text[at + 1..])?)))
}

/// The offset of a section that bears on the answer. Prose such as "(problem 3)" is none.
fn hidden_section(text: &str) -> Option<usize> {
    let counts = |&(at, section): &(usize, Section)| match section {
        Section::Comment | Section::References | Section::Types => false,
        Section::Problem => text[at + 1..].starts_with("PROBLEM"),
        _ => true,
    };
    section_heads(text).find(counts).map(|(at, _)| at)
}

fn nearest_keyword(word: &str) -> Option<&'static str> {
    let keywords = SECTIONS.iter().filter(|(_, section)| *section != Section::References);
    keywords.map(|&(keyword, _)| keyword).find(|keyword| {
        word.starts_with(keyword) || strsim::osa_distance(word, keyword) <= 1 + keyword.len() / 7
    })
}
