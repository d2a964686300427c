//! The VAR and SIG sections of a COPS file.

use super::{Reader, Section, comment};
use crate::format::error::{Fault, Stop, clip};
use crate::format::token::{Kind, Token};
use crate::term::SymbolType;

impl Reader<'_> {
    pub(super) fn variable_list(&mut self) -> Result<(), Stop> {
        let (variables, mut typed) = (self.variables.get_or_insert_default(), false);
        while let Some(name) = self.tokens.accept(Kind::Name) {
            let word = name.text(self.text);
            if self.builder.signature().find(word).is_some() {
                let fault = name.fault(format!("`{}` is already a function symbol", clip(word)));
                return Err(fault.help("move VAR before the rules, or rename the variable").into());
            }
            typed |= word.contains(':');
            variables.intern(word);
            self.tokens.accept(Kind::Comma);
        }
        if typed && matches!(self.tokens.peek().kind, Kind::Arrow | Kind::Open) {
            let functions = |(_, section)| Some(section) == Section::named("FUN");
            if comment::section_heads(self.text).any(functions) {
                return Err(Stop::unsupported("is higher-order"));
            }
        }
        Ok(())
    }

    /// Entries `(f 2)` or `(f A B -> C)`.
    pub(super) fn signature(&mut self) -> Result<(), Fault> {
        while let Some(open) = self.tokens.accept(Kind::Open) {
            self.builder.preload(&mut self.tokens);
            let name = self.tokens.expect(Kind::Name, "a function symbol")?;
            let word = name.text(self.text);
            if self.is_variable(word) {
                let fault = name.fault(format!("`{}` is in both VAR and SIG", clip(word)));
                return Err(fault.help("take it out of one of them"));
            }
            let (was_sorted, known) =
                (self.builder.signature().is_sorted(), self.builder.signature().len());
            let (arity, sorts) = self.arity_or_sorts()?;
            if known > 0 && sorts.is_some() != was_sorted {
                let fault = name.fault("some symbols have sorts, and others have none");
                return Err(fault.help("give sorts to all symbols, in a SIG before the rules"));
            }
            self.builder.declare(name, arity, sorts)?;
            self.tokens.close(open, "`)`")?;
            self.tokens.accept(Kind::Comma);
            self.has_signature = true;
        }
        Ok(())
    }

    fn arity_or_sorts(&mut self) -> Result<(usize, Option<SymbolType>), Fault> {
        let words: Vec<Token> = std::iter::from_fn(|| self.tokens.accept(Kind::Name)).collect();
        if self.tokens.accept(Kind::Arrow).is_none() {
            let wanted = "an arity as in `(f 2)`, or sorts as in `(f A B -> C)`";
            return match words[..] {
                [arity] => Ok((arity.number(self.text, wanted)?, None)),
                _ => Err(self.tokens.peek().expected(self.text, wanted)),
            };
        }
        let result = self.tokens.expect(Kind::Name, "a sort")?;
        let sorts = &mut self.builder.signature_mut().sorts;
        let arguments = words.iter().map(|word| sorts.intern(word.text(self.text))).collect();
        let result = sorts.intern(result.text(self.text));
        Ok((words.len(), Some(SymbolType { arguments, result })))
    }

    pub(super) fn is_variable(&self, word: &str) -> bool {
        self.variables.as_ref().is_some_and(|variables| variables.find(word).is_some())
    }
}
