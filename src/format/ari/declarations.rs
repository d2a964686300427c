//! The `sort` and `fun` entries of an ARI file.

use super::Reader;
use crate::format::error::{Fault, Stop, clip};
use crate::format::token::{Kind, Token};
use crate::term::{Sort, SymbolType};

impl Reader<'_> {
    pub(super) fn sort_entry(&mut self, head: Token) -> Result<(), Fault> {
        if !self.sorted {
            return Err(head.fault("a plain system has no sorts").help("write `(format MSTRS)`"));
        }
        let name = self.name("the name of a sort")?;
        let (word, sorts) = (name.text(self.text), &mut self.builder.signature_mut().sorts);
        if sorts.find(word).is_some() {
            return Err(declared_twice(name, word));
        }
        sorts.intern(word);
        Ok(())
    }

    pub(super) fn function(&mut self) -> Result<(), Stop> {
        let name = self.name("the name of a function symbol")?;
        let (arity, sorts) = if self.sorted {
            let sorts = self.symbol_type()?;
            (sorts.arguments.len(), Some(sorts))
        } else {
            (self.tokens.number("an arity, as in `(fun f 2)`")?.0, None)
        };
        if !self.builder.declare(name, arity, sorts)? {
            return Err(declared_twice(name, name.text(self.text)).into());
        }
        self.symbol_attributes(name)
    }

    /// `S` or `(-> S1 ... Sn S)`.
    fn symbol_type(&mut self) -> Result<SymbolType, Fault> {
        let Some(open) = self.tokens.accept(Kind::Open) else {
            return Ok(SymbolType { arguments: Vec::new(), result: self.sort()? });
        };
        let arrow = self.tokens.take();
        if !matches!(arrow.text(self.text), "->" | "→") {
            return Err(arrow.expected(self.text, "`->`, as in `(fun f (-> A B))`"));
        }
        let (mut arguments, mut result) = (Vec::new(), self.sort()?);
        while self.tokens.peek().kind == Kind::Name {
            arguments.push(std::mem::replace(&mut result, self.sort()?));
        }
        self.tokens.close(open, "a sort or `)`")?;
        Ok(SymbolType { arguments, result })
    }

    fn sort(&mut self) -> Result<Sort, Fault> {
        let name = self.name("a sort")?;
        self.builder.signature().sorts.find(name.text(self.text)).ok_or_else(|| {
            let word = clip(name.text(self.text));
            let fault = name.fault(format!("the sort `{word}` is not declared"));
            fault.help(format!("add `(sort {word})` before this line"))
        })
    }
}

fn declared_twice(name: Token, word: &str) -> Fault {
    name.fault(format!("`{}` is declared twice", clip(word))).help("remove one declaration")
}
