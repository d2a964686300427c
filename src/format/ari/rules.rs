//! The `rule` entries of an ARI file, and their terms.

use super::Reader;
use crate::format::error::{Fault, Stop, clip};
use crate::format::token::{Kind, Token};

const RULE_FORM: &str = "write a rule as `(rule (f x y) (g x))`";

impl Reader<'_> {
    pub(super) fn rule(&mut self, open: Token) -> Result<(), Stop> {
        let first = self.tokens.peek();
        self.term(open)?;
        let second = self.tokens.peek();
        self.builder.start_right_side();
        self.term(open)?;
        let (rule, origin) = (self.builder.rule(first)?, self.draft.origin(open, None));
        let (mut index, mut conditions) = (None, Vec::new());
        while !matches!(self.tokens.peek().kind, Kind::Close | Kind::End) {
            let extra = self.tokens.take();
            match extra.text(self.text) {
                ":index" if index.is_none() => index = Some(self.index()?),
                ":cost" if self.tokens.number("a cost")?.0 > 0 => {}
                ":cost" => return Err(Stop::unsupported("has relative rules (cost 0)")),
                ":guard" => return Err(Stop::unsupported("has logically constrained rules")),
                "(" if self.tokens.peek().text(self.text) == "=" => {
                    self.draft.first_condition.get_or_insert(extra);
                    conditions.push(self.condition(extra)?);
                }
                _ if second.text(self.text) == "->" => {
                    return Err(second.fault("an ARI rule has no arrow").help(RULE_FORM).into());
                }
                _ => {
                    let fault = extra.expected(self.text, "`)` after the two sides of the rule");
                    return Err(fault.help(RULE_FORM).into());
                }
            }
        }
        self.draft.add_rule(index.unwrap_or(0), rule, conditions, origin);
        Ok(())
    }

    fn index(&mut self) -> Result<usize, Fault> {
        let (index, at) = self.tokens.number("the index of a system")?;
        if !(1..=self.draft.system_count()).contains(&index) {
            let fault = at.fault(format!("there is no system {index}"));
            return Err(fault.help("`(format TRS :number 2)` has the systems 1 and 2"));
        }
        Ok(index - 1)
    }

    pub(super) fn term(&mut self, rule: Token) -> Result<(), Fault> {
        loop {
            let applied = self.tokens.accept(Kind::Open).is_some();
            if self.tokens.peek().kind == Kind::End {
                self.tokens.close(rule, "a term")?;
            }
            let name = self.name(if applied { "a function symbol" } else { "a term" })?;
            match self.builder.signature().find(name.text(self.text)) {
                Some(symbol) if !applied => self.builder.constant(name, symbol)?,
                Some(symbol) if self.builder.signature().arity(symbol) > 0 => {
                    self.builder.open(name, symbol)?
                }
                None if !applied => self.builder.variable(name)?,
                found => return Err(self.not_applicable(name, found.is_some())),
            }
            while self.builder.innermost().is_some() && self.tokens.accept(Kind::Close).is_some() {
                self.builder.close()?;
            }
            if self.builder.innermost().is_none() {
                return Ok(());
            }
        }
    }

    #[cold]
    fn not_applicable(&self, name: Token, declared: bool) -> Fault {
        let word = clip(name.text(self.text));
        let (message, help) = if declared {
            ("has arity 0, but stands after `(`", "write a constant without parentheses".into())
        } else if word == "rule" {
            ("starts inside another rule", "add the missing `)` to the rule before".into())
        } else {
            let help = format!("declare it before the rules with `(fun {word} ...)`");
            ("is not declared, so it is a variable and takes no arguments", help)
        };
        name.fault(format!("`{word}` {message}")).help(help)
    }

    /// A name that is not an attribute.
    #[inline]
    pub(super) fn name(&mut self, wanted: &str) -> Result<Token, Fault> {
        self.builder.preload(&mut self.tokens);
        let name = self.tokens.expect(Kind::Name, wanted)?;
        if name.text(self.text).starts_with(':') {
            let help = "only attributes start with a colon; put such a name in bars, as in `|:|`";
            return Err(name.expected(self.text, wanted).help(help));
        }
        Ok(name)
    }
}
