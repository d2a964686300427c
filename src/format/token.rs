//! A token: its kind and its place in the text.

use std::ops::Range;

use super::decode::SIZE_LIMIT;
use super::error::{Fault, clip};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Open,
    Close,
    Comma,
    Arrow,
    Comment,
    /// Only the plain format has these three.
    Variable,
    Operator,
    LineEnd,
    Stray,
    /// Text that pest would not look at.
    Unread,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Token {
    pub(super) fn new(kind: Kind, span: Range<usize>) -> Self {
        Self { kind, start: span.start as u32, end: span.end as u32 }
    }

    pub(super) fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub(super) fn text(self, text: &str) -> &str {
        &text[self.span()]
    }

    /// The token as a decimal number. No arity in use can exceed the size limit.
    pub(super) fn number(self, text: &str, wanted: &str) -> Result<usize, Fault> {
        if !self.text(text).bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.expected(text, wanted));
        }
        let number = self.text(text).parse().ok().filter(|&number| number <= SIZE_LIMIT);
        number.ok_or_else(|| self.fault("this number is larger than the limit of 2^30"))
    }

    pub(super) fn fault(self, message: impl Into<String>) -> Fault {
        Fault::new(self.span(), message)
    }

    /// The error for finding this token in place of `wanted`.
    #[cold]
    pub(super) fn expected(self, text: &str, wanted: &str) -> Fault {
        if self.kind == Kind::Unread {
            let fault =
                self.fault("this text could not be read: the parser ran out of stack or calls");
            return fault.help("raise the limit on the stack, as with `ulimit -s 8192`");
        }
        let found = match self.text(text).chars().next() {
            Some(_) if self.kind == Kind::LineEnd => "the end of the line".into(),
            None => "the end of the input".into(),
            Some(letter) if self.kind == Kind::Stray && !letter.is_ascii_graphic() => {
                format!("the invisible character U+{:04X}", u32::from(letter))
            }
            Some(_) => format!("`{}`", clip(self.text(text))),
        };
        self.fault(format!("expected {wanted}, found {found}"))
    }
}
