//! Builds terms and rules from names and nesting, and checks them: arities, sorts
//! and the conditions on variables.
//!
//! Unfinished terms lie on a stack, so depth costs no recursion.

mod checks;
mod rules;
mod symbols;

use index_vec::{IndexVec, index_vec};

use super::error::Fault;
use super::token::{Kind, Token};
use super::tokens::Tokens;
use crate::goal::Format;
use crate::term::{Signature, Sort, Symbol, Term, Terms, Variable};

/// The arity of a symbol whose first argument list is still open.
pub(super) const UNKNOWN_ARITY: usize = u32::MAX as usize;

/// A term whose arguments are still being read.
struct Frame {
    name: Token,
    symbol: Symbol,
    /// Where its arguments start among the finished terms.
    start: u32,
}

pub(super) struct Builder<'a> {
    pub(super) text: &'a str,
    pub(super) format: Format,
    terms: Terms,
    frames: Vec<Frame>,
    /// The left side, once it is read, and then the arguments of the frames.
    finished: Vec<Term>,
    pairs_done: usize,
    is_on_left: bool,
    /// Spares each ground rule a look at its left side, which is a cache miss.
    has_variable_on_left: bool,
    /// For each variable, the last pair that has it on the left, and its sort there.
    bound: IndexVec<Variable, (usize, Option<Sort>)>,
    /// The first variable of this pair's right side that its left side lacks.
    unbound: Option<Token>,
    /// The first such variable in a rule. Only a conditional system may have one.
    extra_variable: Option<Token>,
    /// Where each variable first occurs, and each symbol that is not declared.
    variable_uses: IndexVec<Variable, u32>,
    symbol_uses: Vec<(Symbol, u32)>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(text: &'a str, format: Format) -> Self {
        Self::extending(text, format, Terms::default())
    }

    /// A builder that knows the names of `terms`.
    pub(super) fn extending(text: &'a str, format: Format, terms: Terms) -> Self {
        let variables = terms.signature().variables.len();
        Self {
            text,
            format,
            terms,
            frames: Vec::new(),
            finished: Vec::new(),
            pairs_done: 0,
            is_on_left: true,
            has_variable_on_left: false,
            bound: index_vec![(usize::MAX, None); variables],
            unbound: None,
            extra_variable: None,
            variable_uses: index_vec![0; variables],
            symbol_uses: Vec::new(),
        }
    }

    pub(super) fn terms(&self) -> &Terms {
        &self.terms
    }

    pub(super) fn terms_mut(&mut self) -> &mut Terms {
        &mut self.terms
    }

    pub(super) fn into_terms(self) -> Terms {
        self.terms
    }

    /// The one term that was read, if nothing follows it.
    pub(super) fn into_term(self, tokens: &mut Tokens) -> Result<(Terms, Term), Fault> {
        tokens.expect(Kind::End, "the end of the term")?;
        Ok((self.terms, self.finished[0]))
    }

    pub(super) fn signature(&self) -> &Signature {
        self.terms.signature()
    }

    pub(super) fn signature_mut(&mut self) -> &mut Signature {
        self.terms.signature_mut()
    }

    /// The name of the innermost unfinished term.
    pub(super) fn innermost(&self) -> Option<Token> {
        self.frames.last().map(|frame| frame.name)
    }

    /// Looks the coming names up all at once, if there are too many for the cache.
    /// This changes nothing but the speed.
    #[inline]
    pub(super) fn preload(&self, tokens: &mut Tokens) {
        if let Some(coming) = tokens.preview()
            && self.signature().len() > 1 << 13
        {
            let names = coming.iter().filter(|token| token.kind == Kind::Name);
            self.terms.preload(names.map(|name| name.text(self.text)));
        }
    }

    #[inline]
    pub(super) fn constant(&mut self, name: Token, symbol: Symbol) -> Result<(), Fault> {
        self.check_sort(name, symbol)?;
        self.check_arity(name, symbol, 0)?;
        self.finished.push(self.terms.apply(symbol, &[]));
        Ok(())
    }

    /// Starts a term with arguments.
    #[inline]
    pub(super) fn open(&mut self, name: Token, symbol: Symbol) -> Result<(), Fault> {
        self.check_sort(name, symbol)?;
        self.frames.push(Frame { name, symbol, start: self.finished.len() as u32 });
        Ok(())
    }

    /// Ends the innermost unfinished term.
    #[inline]
    pub(super) fn close(&mut self) -> Result<(), Fault> {
        let Some(Frame { name, symbol, start }) = self.frames.pop() else { return Ok(()) };
        self.apply(name, symbol, self.finished.len() - start as usize)
    }

    /// Makes the last `count` finished terms the arguments of a symbol.
    #[inline]
    pub(super) fn apply(&mut self, name: Token, symbol: Symbol, count: usize) -> Result<(), Fault> {
        self.check_arity(name, symbol, count)?;
        let start = self.finished.len() - count;
        let term = self.terms.apply(symbol, &self.finished[start..]);
        self.finished.truncate(start);
        self.finished.push(term);
        Ok(())
    }
}
