//! Terms with operators, read by Dijkstra's shunting yard.
//!
//! Finished terms lie on the builder's stack, and what waits for them on the reader's, so depth
//! costs no recursion. Invariant: above the last open parenthesis, each pending operator binds
//! tighter than the one below it.

use super::{KEYWORD, Reader};
use crate::format::builder::UNKNOWN_ARITY;
use crate::format::error::{Fault, clip};
use crate::format::token::{Kind, Token};
use crate::term::{Fixity, Symbol};

#[derive(Clone, Copy)]
pub(super) enum Pending {
    Operator { name: Token, symbol: Symbol, fixity: Fixity },
    Group { open: Token },
    Call { open: Token, name: Token, symbol: Symbol, commas: usize },
}

/// In a condition `==` ends a term. Elsewhere it is an operator like any other.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Until {
    Arrow,
    Equals,
}

/// Other operators are kept out, since `%x` or `@x` is more likely meant as a variable.
pub(in crate::format) fn is_prefix_operator(operator: &str) -> bool {
    matches!(operator, "-" | "!" | "~" | "+" | "++" | "*" | "&") || !operator.is_ascii()
}

impl Reader<'_> {
    pub(super) fn term(&mut self, until: Until) -> Result<(), Fault> {
        loop {
            while !self.operand()? {}
            while self.depth > 0 && self.peek().kind == Kind::Close {
                self.close()?;
            }
            let next = self.peek();
            let ends_term =
                |word| word == "=" || word == "==" && until == Until::Equals && self.depth == 0;
            match next.kind {
                Kind::Operator if !ends_term(next.text(self.text)) => self.infix()?,
                _ if self.depth == 0 => return self.reduce(),
                Kind::Comma => self.comma()?,
                _ => return Err(self.unclosed(next, "an operator, `,` or `)`")),
            }
        }
    }

    /// The next token. A line goes on while a parenthesis is open.
    #[inline]
    fn peek(&mut self) -> Token {
        while self.depth > 0 && self.tokens.accept(Kind::LineEnd).is_some() {}
        self.tokens.peek()
    }

    /// Reads the start of an operand, and tells whether that is all of it.
    #[inline]
    fn operand(&mut self) -> Result<bool, Fault> {
        self.builder.preload(&mut self.tokens);
        let token = self.peek();
        self.tokens.take();
        match token.kind {
            Kind::Name | Kind::Variable => return self.name(token),
            Kind::Operator => self.prefix(token)?,
            Kind::Open => {
                self.depth += 1;
                self.pending.push(Pending::Group { open: token });
            }
            Kind::End if self.depth > 0 => return Err(self.unclosed(token, "a term")),
            _ => return Err(self.no_term(token)),
        }
        Ok(false)
    }

    #[inline]
    fn name(&mut self, name: Token) -> Result<bool, Fault> {
        let word = name.text(self.text);
        let known = self.builder.signature().find(word);
        let is_variable =
            known.is_none() && (name.kind == Kind::Variable || self.variables.contains(word));
        self.peek();
        let open = self.tokens.accept(Kind::Open);
        if is_variable {
            if open.is_some() {
                let fault =
                    name.fault(format!("`{}` is a variable, and takes no arguments", clip(word)));
                return Err(fault.help(self.builder.as_symbol("function symbol", word)));
            }
            return self.builder.variable(name).map(|()| true);
        }
        let symbol = match known {
            Some(symbol) => symbol,
            None if word == KEYWORD => return Err(self.no_term(name)),
            None => self.builder.introduce(name, UNKNOWN_ARITY),
        };
        match open.filter(|_| self.tokens.accept(Kind::Close).is_none()) {
            None => self.builder.constant(name, symbol).map(|()| true),
            Some(open) => {
                self.depth += 1;
                self.pending.push(Pending::Call { open, name, symbol, commas: 0 });
                Ok(false)
            }
        }
    }

    /// One that is infix too must touch its operand, so that `x + * y` is refused.
    fn prefix(&mut self, name: Token) -> Result<(), Fault> {
        let word = name.text(self.text);
        let touches = self.tokens.peek().span().start == name.span().end;
        if !is_prefix_operator(word) || word.starts_with(['+', '*', '&']) && !touches {
            return Err(self.no_term(name));
        }
        let symbol = self.builder.operator(word, Fixity::Prefix);
        self.pending.push(Pending::Operator { name, symbol, fixity: Fixity::Prefix });
        Ok(())
    }

    fn infix(&mut self) -> Result<(), Fault> {
        let name = self.tokens.take();
        let fixity = Fixity::infix(name.text(self.text));
        while let Some(&Pending::Operator { name: before, fixity: earlier, .. }) =
            self.pending.last()
        {
            match earlier.groups_before(fixity) {
                Some(true) => self.apply_operator()?,
                Some(false) => break,
                None => return Err(self.ambiguous(before, name)),
            }
        }
        let symbol = self.builder.operator(name.text(self.text), fixity);
        self.pending.push(Pending::Operator { name, symbol, fixity });
        Ok(())
    }

    fn comma(&mut self) -> Result<(), Fault> {
        self.reduce()?;
        let comma = self.tokens.take();
        let Some(Pending::Call { commas, .. }) = self.pending.last_mut() else {
            let help = "only a name takes a list of arguments; write `x + y`, not `+(x, y)`";
            return Err(comma.expected(self.text, "an operator or `)`").help(help));
        };
        *commas += 1;
        Ok(())
    }

    fn close(&mut self) -> Result<(), Fault> {
        self.reduce()?;
        self.tokens.take();
        self.depth -= 1;
        match self.pending.pop() {
            Some(Pending::Call { name, symbol, commas, .. }) => {
                self.builder.apply(name, symbol, commas + 1)
            }
            _ => Ok(()),
        }
    }

    /// Applies all operators since the last open parenthesis.
    #[inline]
    fn reduce(&mut self) -> Result<(), Fault> {
        while let Some(Pending::Operator { .. }) = self.pending.last() {
            self.apply_operator()?;
        }
        Ok(())
    }

    fn apply_operator(&mut self) -> Result<(), Fault> {
        let Some(Pending::Operator { name, symbol, fixity }) = self.pending.pop() else {
            return Ok(());
        };
        self.builder.apply(name, symbol, if fixity == Fixity::Prefix { 1 } else { 2 })
    }
}
