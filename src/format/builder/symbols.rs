//! The ways in which a symbol enters the signature, and where each name is first used.

use std::borrow::Cow;

use super::Builder;
use crate::format::error::{Fault, clip};
use crate::format::token::Token;
use crate::term::{Fixity, Law, PREFIX_MARK, Symbol, SymbolType};

/// Symbols after so many get no warnings. Such a file is generated, and must be read fast.
const MOST_WATCHED: usize = 10_000;

impl Builder<'_> {
    /// Declares a symbol, and tells whether it is new. An old one must keep its type.
    pub(in crate::format) fn declare(
        &mut self,
        name: Token,
        arity: usize,
        sorts: Option<SymbolType>,
    ) -> Result<bool, Fault> {
        let (word, signature) = (name.text(self.text), self.terms.signature_mut());
        if signature.variables.find(word).is_some() {
            let message = format!("`{}` is declared after its use as a variable", clip(word));
            return Err(name.fault(message).help("declare all symbols before the first rule"));
        }
        let known = signature.len();
        let symbol = signature.declare(word, arity);
        if symbol.index() == known {
            signature.types.extend(sorts);
        } else if signature.arity(symbol) != arity || signature.types.get(symbol) != sorts.as_ref()
        {
            let message = format!("`{}` already has another arity or other sorts", clip(word));
            return Err(name.fault(message).help("give the two symbols different names"));
        }
        Ok(symbol.index() == known)
    }

    /// Adds a symbol that the file uses without declaring it.
    #[inline]
    pub(in crate::format) fn introduce(&mut self, name: Token, arity: usize) -> Symbol {
        let symbol = self.terms.signature_mut().declare(name.text(self.text), arity);
        if self.symbol_uses.len() < MOST_WATCHED {
            self.symbol_uses.push((symbol, name.span().start as u32));
        }
        symbol
    }

    /// The symbol of an operator of the plain format.
    pub(in crate::format) fn operator(&mut self, word: &str, fixity: Fixity) -> Symbol {
        let (name, arity): (Cow<str>, _) = match fixity {
            Fixity::Prefix => (format!("{word}{PREFIX_MARK}").into(), 1),
            _ => (word.into(), 2),
        };
        self.signature().find(&name).unwrap_or_else(|| {
            let signature = self.terms.signature_mut();
            let symbol = signature.declare(&name, arity);
            signature.operators.get_or_insert_default().insert(symbol, fixity);
            symbol
        })
    }

    /// The symbol that a theory gives this law.
    pub(in crate::format) fn binary_symbol(
        &mut self,
        name: Token,
        law: Law,
    ) -> Result<Symbol, Fault> {
        let word = name.text(self.text);
        if self.signature().variables.find(word).is_none() {
            let symbol = self.signature_mut().declare(word, 2);
            if self.signature().arity(symbol) == 2 {
                return Ok(symbol);
            }
        }
        Err(name.fault(format!(
            "`{}` cannot be {}: it is no symbol of arity 2",
            clip(word),
            law.name()
        )))
    }

    /// The name of each variable, with the offset of its first use.
    pub(in crate::format) fn variable_uses(&self) -> impl Iterator<Item = (&str, usize)> {
        let uses = self.variable_uses.iter_enumerated();
        uses.map(|(variable, &at)| (self.signature().variables.get(variable), at as usize))
    }

    pub(in crate::format) fn undeclared_symbol_uses(
        &self,
    ) -> impl Iterator<Item = (Symbol, usize)> {
        self.symbol_uses.iter().map(|&(symbol, at)| (symbol, at as usize))
    }
}
