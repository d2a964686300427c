//! Reads certificate text, in one pass and straight into the proof's types.
//!
//! Any text gives a value or an error with its line. Steps may nest only so
//! deep; terms are read without recursion; a shared term must be defined before
//! its use, so none is cyclic.

use std::borrow::Cow;
use std::fmt;

use itertools::Itertools;

use super::{Codec, Word};
use crate::term::{Symbol, Term, Terms, Variable};

/// How deep lists other than terms may nest. This bounds all recursion over proofs.
const MAX_DEPTH: usize = 400;

/// Where and why a text is no certificate.
#[derive(Clone, Debug)]
pub(crate) struct Malformed(Box<str>);

impl fmt::Display for Malformed {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

pub(crate) struct Reader<'a> {
    pub(crate) terms: &'a mut Terms,
    /// The terms `#1`, `#2` and so on.
    pub(crate) shared: Vec<Term>,
    text: &'a str,
    /// Always at the start of a token, or at the end.
    at: usize,
    depth: usize,
}

pub(super) fn ends_word(byte: u8) -> bool {
    byte <= b' ' || matches!(byte, b'(' | b')' | b'"' | b';')
}

impl<'a> Reader<'a> {
    pub(crate) fn new(text: &'a str, terms: &'a mut Terms) -> Self {
        let mut reader = Self { terms, shared: Vec::new(), text, at: 0, depth: 0 };
        reader.advance(0);
        reader
    }

    /// Reads `(` and `tag`, which may be empty.
    pub(crate) fn open(&mut self, tag: &str) -> Result<(), Malformed> {
        let start = self.at;
        if !self.eat(b'(') || !tag.is_empty() && self.word() != tag {
            self.at = start;
            return Err(self.unexpected(&format!("`({tag}`")));
        }
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            Err(self.error("the steps are nested too deeply"))
        } else {
            Ok(())
        }
    }

    pub(crate) fn close(&mut self) -> Result<(), Malformed> {
        self.depth -= 1;
        if self.eat(b')') { Ok(()) } else { Err(self.unexpected("`)`")) }
    }

    pub(crate) fn at_close(&self) -> bool {
        self.peek() == Some(b')')
    }

    pub(crate) fn at_end(&self) -> bool {
        self.peek().is_none()
    }

    pub(crate) fn field<T: Codec>(&mut self, name: &str) -> Result<T, Malformed> {
        self.open(name)?;
        let value = T::read_rest(self)?;
        self.close().map(|()| value)
    }

    /// The first word of the list that comes next.
    pub(crate) fn peek_tag(&mut self) -> Result<&'a str, Malformed> {
        let start = self.at;
        let tag = self.eat(b'(').then(|| self.word());
        self.at = start;
        tag.ok_or_else(|| self.unexpected("`(`"))
    }

    pub(crate) fn one_of<T: Word>(&mut self, values: &[T]) -> Result<T, Malformed> {
        let expected = || values.iter().map(|value| format!("`{}`", value.word())).join(" or ");
        self.parse(expected, |word| values.iter().copied().find(|value| value.word() == word))
    }

    pub(crate) fn number<T: std::str::FromStr>(&mut self) -> Result<T, Malformed> {
        self.parse(|| "a natural number in range".into(), |word| word.parse().ok())
    }

    pub(crate) fn boolean(&mut self) -> Result<bool, Malformed> {
        self.parse(|| "`true` or `false`".into(), |word| word.parse().ok())
    }

    pub(crate) fn symbol(&mut self) -> Result<Symbol, Malformed> {
        let name = self.name()?;
        let symbol = self.terms.signature().find(&name);
        symbol.ok_or_else(|| self.error(format!("the problem has no symbol `{}`", quote(&name))))
    }

    pub(crate) fn variable(&mut self) -> Result<Variable, Malformed> {
        if !self.eat(b'?') {
            return Err(self.unexpected("a variable"));
        }
        let name = self.name()?;
        let known = self.terms.signature().variables.find(&name);
        Ok(known.unwrap_or_else(|| self.terms.signature_mut().variables.intern(&name)))
    }

    pub(crate) fn term(&mut self) -> Result<Term, Malformed> {
        // Each open application, with the place in `done` where its arguments start.
        let (mut open, mut done): (Vec<(Symbol, usize)>, Vec<Term>) = Default::default();
        loop {
            let term = match (self.peek(), open.last()) {
                (Some(b'('), _) => {
                    self.advance(1);
                    open.push((self.symbol()?, done.len()));
                    continue;
                }
                (Some(b')'), Some(&(symbol, start))) => {
                    let term = self.application(symbol, &done[start..])?;
                    self.advance(1);
                    done.truncate(start);
                    open.pop();
                    term
                }
                (Some(b'?'), _) => self.variable().map(|variable| self.terms.variable(variable))?,
                (Some(b'#'), _) => self.reference().and_then(|index| {
                    let term = self.shared.get(index).copied();
                    term.ok_or_else(|| {
                        self.error(format!("#{} is not defined before this use", index + 1))
                    })
                })?,
                _ => self.symbol().and_then(|symbol| self.application(symbol, &[]))?,
            };
            if open.is_empty() {
                return Ok(term);
            }
            done.push(term);
        }
    }

    /// Reads `#n`, and gives n - 1.
    pub(crate) fn reference(&mut self) -> Result<usize, Malformed> {
        let index = |word: &str| word.strip_prefix('#')?.parse::<usize>().ok()?.checked_sub(1);
        self.parse(|| "a reference such as `#1`".into(), index)
    }

    fn application(&mut self, symbol: Symbol, arguments: &[Term]) -> Result<Term, Malformed> {
        let (name, arity) =
            (self.terms.signature().name(symbol), self.terms.signature().arity(symbol));
        if arguments.len() != arity {
            return Err(self.error(format!(
                "`{}` has arity {arity}, not {}",
                quote(name),
                arguments.len()
            )));
        }
        Ok(self.terms.apply(symbol, arguments))
    }

    pub(crate) fn name(&mut self) -> Result<Cow<'a, str>, Malformed> {
        if self.peek() != Some(b'"') {
            return self
                .parse(|| "a name".into(), |word| (!word.is_empty()).then_some(word.into()));
        }
        let (mut name, mut rest) = (String::new(), self.text[self.at + 1..].chars());
        while let Some(next) = rest.next() {
            match next {
                '"' => {
                    self.advance(self.text.len() - rest.as_str().len() - self.at);
                    return Ok(name.into());
                }
                '\\' => name.extend(rest.next()),
                _ => name.push(next),
            }
        }
        Err(self.error("this quote is never closed"))
    }

    fn parse<T>(
        &mut self,
        expected: impl Fn() -> String,
        value: impl Fn(&'a str) -> Option<T>,
    ) -> Result<T, Malformed> {
        let start = self.at;
        value(self.word()).ok_or_else(|| {
            self.at = start;
            self.unexpected(&expected())
        })
    }

    pub(crate) fn unexpected(&self, expected: &str) -> Malformed {
        match self.text[self.at..].split('\n').next().map(quote).filter(|found| !found.is_empty()) {
            Some(found) => self.error(format!("expected {expected}, found `{found}`")),
            None => self.error(format!("expected {expected}, but the certificate ends here")),
        }
    }

    pub(crate) fn error(&self, cause: impl fmt::Display) -> Malformed {
        let line = self.text[..self.at].matches('\n').count() + 1;
        Malformed(format!("line {line} of the certificate: {cause}").into())
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        if found {
            self.advance(1);
        }
        found
    }

    fn word(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        let word = &rest[..rest.bytes().position(ends_word).unwrap_or(rest.len())];
        self.advance(word.len());
        word
    }

    /// Moves on by `length` bytes, then past white space and comments.
    fn advance(&mut self, length: usize) {
        self.at += length;
        while let Some(byte) = self.peek() {
            match byte {
                b';' => {
                    self.at += self.text[self.at..].find('\n').unwrap_or(self.text.len() - self.at)
                }
                b' ' | b'\t' | b'\r' | b'\n' => self.at += 1,
                _ => break,
            }
        }
    }
}

/// The start of some text, safe to print.
fn quote(text: &str) -> String {
    text.chars().take(40).map(|c| if c.is_control() { '\u{fffd}' } else { c }).collect()
}
