//! The stream of tokens that a reader consumes.
//!
//! For a large text, threads run the lexer ahead of the reader. Of n threads each
//! takes every nth slice, and the reader visits them in turn, so the stream does
//! not depend on n.

use std::ops::Range;
use std::sync::mpsc::sync_channel;
use std::thread;

use super::error::Fault;
use super::lexer::Lexer;
use super::token::{Kind, Token};
use crate::goal::Format;

/// How the lexer's work is divided.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub(super) slice_length: usize,
    pub(super) threads: usize,
}

impl Plan {
    pub(super) fn for_length(length: usize) -> Self {
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        let threads = match (length >= 1 << 18).then(cores) {
            None | Some(1) => 0,
            // With more threads the reader cannot keep up.
            Some(cores) => cores.min(3),
        };
        Self { slice_length: 1 << 13, threads }
    }
}

type Slices<'a> = Box<dyn Iterator<Item = Vec<Token>> + 'a>;

pub(super) struct Tokens<'a> {
    pub(super) text: &'a str,
    /// The line comments that the stream has passed.
    pub(super) comments: Vec<String>,
    sources: Vec<Slices<'a>>,
    turn: usize,
    slice: std::vec::IntoIter<Token>,
    is_new_slice: bool,
    ahead: Token,
}

impl<'a> Tokens<'a> {
    /// Runs `read` on the tokens of `text`.
    pub(super) fn scope<T>(
        text: &'a str,
        format: Format,
        plan: Plan,
        read: impl FnOnce(Tokens<'a>) -> T,
    ) -> T {
        let lexer = Lexer::new(text, format, plan.slice_length);
        if plan.threads == 0 {
            return read(Self::new(text, vec![Box::new(lexer)]));
        }
        thread::scope(|scope| {
            let start = |index: usize| -> Slices<'a> {
                let share = || lexer.clone().skip(index).step_by(plan.threads);
                let (mut slices, (sender, receiver)) = (share(), sync_channel(64));
                let work = move || slices.try_for_each(|slice| sender.send(slice));
                match thread::Builder::new().spawn_scoped(scope, work) {
                    Ok(_) => Box::new(receiver.into_iter()),
                    Err(_) => Box::new(share()),
                }
            };
            read(Self::new(text, (0..plan.threads).map(start).collect()))
        })
    }

    fn new(text: &'a str, sources: Vec<Slices<'a>>) -> Self {
        let (slice, ahead) = (Vec::new().into_iter(), Token::new(Kind::End, 0..0));
        let mut tokens = Self {
            text,
            comments: Vec::new(),
            sources,
            turn: 0,
            slice,
            is_new_slice: false,
            ahead,
        };
        tokens.take();
        tokens
    }

    pub(super) fn peek(&self) -> Token {
        self.ahead
    }

    /// A look at the tokens to come, given once for each slice.
    #[inline]
    pub(super) fn preview(&mut self) -> Option<&[Token]> {
        std::mem::take(&mut self.is_new_slice).then_some(self.slice.as_slice())
    }

    /// The next token. After the last one come `End` tokens for ever.
    #[inline]
    pub(super) fn take(&mut self) -> Token {
        let next = match self.slice.next() {
            Some(token) if token.kind != Kind::Comment => token,
            other => self.pass_gap(other),
        };
        std::mem::replace(&mut self.ahead, next)
    }

    /// Takes the next token if it is of this kind.
    #[inline]
    pub(super) fn accept(&mut self, kind: Kind) -> Option<Token> {
        (self.ahead.kind == kind).then(|| self.take())
    }

    /// Takes the next token if it is spelt so.
    #[inline]
    pub(super) fn accept_word(&mut self, word: &str) -> bool {
        (self.ahead.text(self.text) == word).then(|| self.take()).is_some()
    }

    /// Takes the start of the next name, if that is `prefix`, and leaves the rest as a name.
    pub(super) fn accept_prefix(&mut self, prefix: &str) -> Option<Token> {
        let Range { start, end } = self.ahead.span();
        if self.ahead.kind != Kind::Name || !self.text[start..end].starts_with(prefix) {
            return None;
        }
        let cut = start + prefix.len();
        if cut == end {
            return Some(self.take());
        }
        self.ahead = Token::new(Kind::Name, cut..end);
        Some(Token::new(Kind::Name, start..cut))
    }

    #[inline]
    pub(super) fn expect(&mut self, kind: Kind, wanted: &str) -> Result<Token, Fault> {
        self.accept(kind).ok_or_else(|| self.ahead.expected(self.text, wanted))
    }

    /// Takes the `)` that matches `open`; `wanted` names all that could come here.
    #[inline]
    pub(super) fn close(&mut self, open: Token, wanted: &str) -> Result<Token, Fault> {
        self.accept(Kind::Close).ok_or_else(|| match self.ahead.kind {
            Kind::End => open.fault("this parenthesis is never closed").help("add the missing `)`"),
            _ => self.ahead.expected(self.text, wanted),
        })
    }

    pub(super) fn number(&mut self, wanted: &str) -> Result<(usize, Token), Fault> {
        let token = self.expect(Kind::Name, wanted)?;
        Ok((token.number(self.text, wanted)?, token))
    }

    /// Drops the tokens that start before `offset`.
    pub(super) fn skip_to(&mut self, offset: usize) {
        while !matches!(self.ahead.kind, Kind::End | Kind::Unread)
            && self.ahead.span().start < offset
        {
            self.take();
        }
    }

    /// Goes on past comments and the ends of slices.
    #[cold]
    fn pass_gap(&mut self, mut next: Option<Token>) -> Token {
        loop {
            match next {
                Some(token) if token.kind != Kind::Comment => return token,
                Some(comment) => {
                    let line = comment.text(self.text);
                    let line = line.strip_prefix("//").unwrap_or(&line[1..]);
                    self.comments.push(line.strip_prefix(' ').unwrap_or(line).trim_end().into());
                }
                None => {
                    let Some(slice) = self.sources[self.turn].next() else {
                        let end = self.text.trim_end().len();
                        return Token::new(Kind::End, end..end);
                    };
                    (self.slice, self.is_new_slice) = (slice.into_iter(), true);
                    self.turn = (self.turn + 1) % self.sources.len();
                }
            }
            next = self.slice.next();
        }
    }
}
