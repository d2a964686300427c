//! Text to tokens, with the pest grammars in `grammar/`, a slice at a time.
//!
//! Invariant: slices are cut only between tokens, so their tokens are the same
//! for any slice length, and slices can be given to different threads.

use std::ops::Range;
use std::thread;

use super::lines::line_start;
use super::text::without_comment;
use super::token::{Kind, Token};
use crate::goal::Format;

/// The bytes for one call of pest, few enough that its queue stays in the nearest cache.
const PEST_LENGTH: usize = 1 << 11;
/// The bytes of stack for a second try, many times what pest asks for.
const NEW_STACK: usize = 1 << 20;

mod cops {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/cops.pest"]
    #[grammar = "grammar/unicode.pest"]
    pub(super) struct Grammar;
}

mod ari {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/ari.pest"]
    #[grammar = "grammar/unicode.pest"]
    pub(super) struct Grammar;
}

mod plain {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/plain.pest"]
    #[grammar = "grammar/unicode.pest"]
    pub(super) struct Grammar;
}

/// The tokens of a text, slice by slice.
#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    format: Format,
    slice_length: usize,
    position: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, format: Format, slice_length: usize) -> Self {
        Self { text, format, slice_length, position: 0 }
    }

    pub(super) fn starting_at(self, position: usize) -> Self {
        Self { position, ..self }
    }

    /// Moves on to just before a blank or parenthesis that is not in a line comment.
    fn next_slice(&mut self) -> Option<Range<usize>> {
        let (bytes, start) = (self.text.as_bytes(), self.position);
        let find = |from: usize, stops: &[u8]| {
            let from = from.min(bytes.len());
            bytes[from..].iter().position(|b| stops.contains(b)).map_or(bytes.len(), |at| from + at)
        };
        self.position = match self.format {
            Format::Cops => find(start + self.slice_length, b" \t\r\n(),"),
            format => {
                let end = find(start + self.slice_length, b" \t\r\n()");
                let line = &self.text[start..end];
                let line = &line[line_start(line, line.len())..];
                let is_comment = match format {
                    Format::Plain => without_comment(line).len() < line.len(),
                    _ => line.contains(';'),
                };
                if is_comment { find(end, b"\r\n") } else { end }
            }
        };
        (start < self.position).then_some(start..self.position)
    }

    /// Pest stops if little stack is left, as under `ulimit -s 64`. A new thread has enough.
    fn tokens(&self, slice: Range<usize>) -> Vec<Token> {
        let on_new_stack = || {
            thread::scope(|scope| {
                let spawned = thread::Builder::new()
                    .stack_size(NEW_STACK)
                    .spawn_scoped(scope, || self.try_tokens(slice.clone()));
                spawned.ok()?.join().ok()?
            })
        };
        let tokens = self.try_tokens(slice.clone()).or_else(on_new_stack);
        tokens.unwrap_or_else(|| vec![Token::new(Kind::Unread, slice)])
    }

    /// The grammars match every text, so this fails only at one of pest's limits.
    fn try_tokens(&self, slice: Range<usize>) -> Option<Vec<Token>> {
        let cops_kind = |rule| match rule {
            cops::Rule::letters | cops::Rule::rare_letter => Kind::Name,
            cops::Rule::arrow => Kind::Arrow,
            _ => Kind::Stray,
        };
        let ari_kind = |rule| match rule {
            ari::Rule::letters | ari::Rule::rare_letter => Kind::Name,
            ari::Rule::comment => Kind::Comment,
            _ => Kind::Stray,
        };
        let plain_kind = |rule| match rule {
            plain::Rule::letters | plain::Rule::number | plain::Rule::rare_letter => Kind::Name,
            plain::Rule::arrow => Kind::Arrow,
            plain::Rule::operator => Kind::Operator,
            plain::Rule::variable => Kind::Variable,
            plain::Rule::comment => Kind::Comment,
            _ => Kind::Stray,
        };
        let mut tokens = Vec::with_capacity(slice.len().min(2 * self.slice_length) / 2);
        let (text, position) = (&self.text[..slice.end], slice.start);
        let mut parts = Lexer { text, position, slice_length: PEST_LENGTH, ..*self };
        while let Some(part) = parts.next_slice() {
            match self.format {
                Format::Cops => {
                    self.run::<cops::Grammar, _>(cops::Rule::tokens, cops_kind, part, &mut tokens)
                }
                Format::Ari => {
                    self.run::<ari::Grammar, _>(ari::Rule::tokens, ari_kind, part, &mut tokens)
                }
                Format::Plain => self.run::<plain::Grammar, _>(
                    plain::Rule::tokens,
                    plain_kind,
                    part,
                    &mut tokens,
                ),
            }?;
        }
        Some(tokens)
    }

    fn run<Grammar: pest::Parser<Rule>, Rule: pest::RuleType>(
        &self,
        top: Rule,
        kind: impl Fn(Rule) -> Kind,
        slice: Range<usize>,
        tokens: &mut Vec<Token>,
    ) -> Option<()> {
        let pairs = Grammar::parse(top, &self.text[slice.clone()]).ok()?;
        let mut done = slice.start;
        for boundary in pairs.tokens() {
            let (pest::Token::Start { rule, pos } | pest::Token::End { rule, pos }) = &boundary;
            let at = slice.start + pos.pos();
            if matches!(boundary, pest::Token::End { .. }) && *rule != top {
                join(tokens, Token::new(kind(*rule), done..at));
            } else {
                self.punctuation(done..at, tokens);
            }
            done = at;
        }
        Some(())
    }

    /// The tokens in a gap between pairs, which holds only punctuation and blanks.
    fn punctuation(&self, gap: Range<usize>, tokens: &mut Vec<Token>) {
        for (at, byte) in gap.clone().zip(&self.text.as_bytes()[gap]) {
            let kind = match byte {
                b'(' => Kind::Open,
                b')' => Kind::Close,
                b',' => Kind::Comma,
                b'\n' | b'\r' if self.format == Format::Plain => Kind::LineEnd,
                _ => continue,
            };
            tokens.push(Token::new(kind, at..at + 1));
        }
    }
}

/// Adds a token, or lengthens the name that it continues.
#[inline]
fn join(tokens: &mut Vec<Token>, next: Token) {
    match tokens.last_mut() {
        Some(last) if last.end == next.start && [last.kind, next.kind] == [Kind::Name; 2] => {
            last.end = next.end;
        }
        _ => tokens.push(next),
    }
}

impl Iterator for Lexer<'_> {
    type Item = Vec<Token>;

    fn next(&mut self) -> Option<Vec<Token>> {
        self.next_slice().map(|slice| self.tokens(slice))
    }

    /// Skipped slices are not parsed.
    fn nth(&mut self, skipped: usize) -> Option<Vec<Token>> {
        for _ in 0..skipped {
            self.next_slice()?;
        }
        self.next()
    }
}
