//! The RULES section of a COPS file: `term -> term`, with or without commas between.

use super::Reader;
use crate::format::builder::UNKNOWN_ARITY;
use crate::format::error::{Fault, Stop, clip};
use crate::format::token::{Kind, Token};
use crate::goal::Format;
use crate::term::Symbol;

impl Reader<'_> {
    pub(super) fn rules(&mut self) -> Result<(), Stop> {
        if self.commutation {
            if self.rule_sections == 2 {
                return Err(Stop::unsupported("has more than two systems"));
            }
            self.draft.set_system_count(self.rule_sections + 1);
        }
        self.rule_sections += 1;
        if self.strings.is_some() {
            let rules = self.string_rules()?;
            self.strings.get_or_insert_default().extend(rules);
            return Ok(());
        }
        while !matches!(self.tokens.peek().kind, Kind::Close | Kind::End) {
            self.rule()?;
            self.tokens.accept(Kind::Comma);
        }
        if self.commutation {
            self.earlier_variables = self.variables.take();
            self.has_signature = false;
        }
        Ok(())
    }

    fn rule(&mut self) -> Result<(), Stop> {
        let start = self.tokens.expect(Kind::Name, "a rule or `)`")?;
        self.term(start)?;
        let arrow = self.tokens.expect(Kind::Arrow, "`->`").map_err(|fault| {
            fault.help(
                "write a rule as `f(x,a) -> g(x)`, each symbol before its arguments; \
                 infix operators and names for rules need the plain format, and rules on words need commas between them",
            )
        })?;
        let first = self.tokens.expect(Kind::Name, "the right side of the rule")?;
        // `->=(a,b)` can only be an arrow and a term with the root `=`.
        if first.span().start == arrow.span().end
            && let Some(rest) = first.text(self.text).strip_prefix('=')
            && !(rest.is_empty() && self.tokens.peek().kind == Kind::Open)
        {
            return Err(Stop::unsupported("has relative rules (->=)"));
        }
        self.builder.start_right_side();
        self.term(first)?;
        let (rule, origin) = (self.builder.rule(start)?, self.draft.origin(start, None));
        let next = self.tokens.peek();
        let mut conditions = Vec::new();
        if next.kind == Kind::Stray && next.text(self.text) == "|" {
            self.tokens.take();
            conditions = self.conditions(next)?;
        }
        self.draft.add_rule(self.draft.system_count() - 1, rule, conditions, origin);
        Ok(())
    }

    /// Reads the term that starts with `name`.
    pub(super) fn term(&mut self, mut name: Token) -> Result<(), Fault> {
        loop {
            self.builder.preload(&mut self.tokens);
            let applied = self.tokens.accept(Kind::Open).is_some();
            let complete = !applied || self.tokens.accept(Kind::Close).is_some();
            match self.symbol(name, if complete { 0 } else { UNKNOWN_ARITY })? {
                Some(symbol) if complete => self.builder.constant(name, symbol)?,
                Some(symbol) => self.builder.open(name, symbol)?,
                None if applied => return Err(self.applied_variable(name)),
                None => self.builder.variable(name)?,
            }
            if complete && self.close_terms()? {
                return Ok(());
            }
            name = self.tokens.expect(Kind::Name, "a term")?;
        }
    }

    /// Takes `)` up to the next comma, and tells whether the whole term is finished.
    fn close_terms(&mut self) -> Result<bool, Fault> {
        while let Some(above) = self.builder.innermost() {
            let token = self.tokens.take();
            match token.kind {
                Kind::Comma => return Ok(false),
                Kind::Close => self.builder.close()?,
                _ => {
                    let above = clip(above.text(self.text));
                    let help = format!(
                        "put commas between the arguments of `{above}`, and `)` after them"
                    );
                    return Err(token.expected(self.text, "`,` or `)`").help(help));
                }
            }
        }
        Ok(true)
    }

    /// The symbol that a name stands for, unless it is a variable.
    #[inline]
    fn symbol(&mut self, name: Token, arity: usize) -> Result<Option<Symbol>, Fault> {
        let (word, signature) = (name.text(self.text), self.builder.signature());
        if let Some(symbol) = signature.find(word) {
            return Ok(Some(symbol));
        }
        if signature.is_sorted() || self.builder.format == Format::Ari || self.is_variable(word) {
            return Ok(None);
        }
        if self.has_signature {
            let fault = name.fault(format!("`{}` is declared in neither VAR nor SIG", clip(word)));
            return Err(fault.help("with a SIG section, every name must be in one of them"));
        }
        if let Some(earlier) = &self.earlier_variables
            && earlier.find(word).is_some()
            && (self.variables.is_none() || signature.variables.find(word).is_some())
        {
            let fault =
                name.fault(format!("`{}` is a variable only in the first system", clip(word)));
            return Err(fault.help("each system has its own VAR: list it there, or rename it"));
        }
        Ok(Some(self.builder.introduce(name, arity)))
    }

    #[cold]
    fn applied_variable(&self, name: Token) -> Fault {
        let sorted = self.builder.signature().is_sorted();
        let fix = match self.builder.format {
            Format::Ari => "declare it with `(fun ...)`",
            _ if sorted => "declare it in SIG",
            _ => "take it out of VAR",
        };
        let word = clip(name.text(self.text));
        let fault = name.fault(format!("`{word}` is a variable, and takes no arguments"));
        fault.help(format!("if it is a function symbol, {fix}"))
    }
}
