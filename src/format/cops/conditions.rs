//! The parts of a COPS file that change the rewrite relation: conditions, replacement maps and
//! theories. And the query of an infeasibility problem, which is a list of conditions.

use super::Reader;
use crate::format::error::{Fault, Stop};
use crate::format::token::{Kind, Token};
use crate::term::{Condition, ConditionType, Equation, Law, Term};

impl Reader<'_> {
    pub(super) fn condition_type(&mut self) -> Result<(), Stop> {
        let name = self.tokens.take();
        let is_named = |it: &ConditionType| it.name().eq_ignore_ascii_case(name.text(self.text));
        let wanted = "`ORIENTED`, `JOIN` or `SEMI-EQUATIONAL`";
        let named = ConditionType::ALL.into_iter().find(is_named);
        self.settle_type(named.ok_or_else(|| name.expected(self.text, wanted))?)
    }

    fn settle_type(&mut self, condition_type: ConditionType) -> Result<(), Stop> {
        if *self.draft.condition_type.get_or_insert(condition_type) != condition_type {
            return Err(Stop::unsupported("has conditional rules of two types"));
        }
        Ok(())
    }

    /// `s == t, ...`, after the token `start`. WST writes `->` if oriented and `-><-` for join.
    pub(super) fn conditions(&mut self, start: Token) -> Result<Vec<Condition>, Stop> {
        if self.builder.signature().is_sorted() {
            return Err(Stop::unsupported("has conditions together with sorts"));
        }
        let (mut conditions, mut has_equals) = (Vec::new(), false);
        loop {
            self.term_before_equals()?;
            if self.tokens.accept_prefix("==").is_some() {
                has_equals = true;
                if start.kind == Kind::Stray {
                    self.draft.first_condition.get_or_insert(start);
                }
            } else if !has_equals && self.tokens.accept(Kind::Arrow).is_some() {
                let joins = self.tokens.accept_prefix("<-").is_some();
                self.settle_type(if joins {
                    ConditionType::Join
                } else {
                    ConditionType::Oriented
                })?;
            } else {
                let help = "write conditions as `| s == t, u == v`, with no comma after the last";
                return Err(self.tokens.peek().expected(self.text, "`==`").help(help).into());
            }
            let [source, target] = self.second_term()?;
            conditions.push(Condition::new(source, target));
            if self.tokens.accept(Kind::Comma).is_none() || self.tokens.peek().kind == Kind::Close {
                return Ok(conditions);
            }
        }
    }

    pub(super) fn query(&mut self, head: Token) -> Result<(), Stop> {
        if self.draft.query.is_some() {
            let help = "put all conditions of the query in one section, with commas between them";
            return Err(head.fault("a second query").help(help).into());
        }
        let is_empty = self.tokens.peek().kind == Kind::Close;
        self.draft.query = Some(if is_empty { Vec::new() } else { self.conditions(head)? });
        Ok(())
    }

    /// Entries `(f 1,2)` or `(f 1 2)`.
    pub(super) fn replacement_map(&mut self) -> Result<(), Fault> {
        let entries = self.draft.map.get_or_insert_default();
        while let Some(open) = self.tokens.accept(Kind::Open) {
            let name = self.tokens.expect(Kind::Name, "a function symbol")?;
            let mut active = Vec::new();
            while self.tokens.peek().kind == Kind::Name {
                active.push(self.tokens.number("the number of an argument")?);
                self.tokens.accept(Kind::Comma);
            }
            self.tokens.close(open, "the number of an argument, or `)`")?;
            self.tokens.accept(Kind::Comma);
            entries.push((name, active));
        }
        Ok(())
    }

    /// Entries `(AC f g)` and `(EQUATIONS s == t ...)`.
    pub(super) fn theory(&mut self) -> Result<(), Stop> {
        while let Some(open) = self.tokens.accept(Kind::Open) {
            let head = self.tokens.expect(Kind::Name, "`A`, `C`, `AC` or `EQUATIONS`")?;
            let is = |keyword: &str| head.text(self.text).eq_ignore_ascii_case(keyword);
            if is("EQUATIONS") {
                self.axioms()?;
            } else if let Some(law) = Law::ALL.into_iter().find(|law| is(law.name())) {
                while let Some(name) = self.tokens.accept(Kind::Name) {
                    self.draft.laws.push((name, law));
                    self.tokens.accept(Kind::Comma);
                }
            } else {
                return Err(Stop::unsupported(
                    "has an equational theory other than A, C, AC or EQUATIONS",
                ));
            }
            self.tokens.close(open, "`)`")?;
        }
        Ok(())
    }

    fn axioms(&mut self) -> Result<(), Fault> {
        while self.tokens.peek().kind == Kind::Name {
            self.term_before_equals()?;
            if self.tokens.accept_prefix("==").is_none() {
                let fault = self.tokens.peek().expected(self.text, "`==`");
                return Err(fault.help("write an equation as `f(x,y) == f(y,x)`"));
            }
            let [left, right] = self.second_term()?;
            self.draft.axioms.push(Equation::new(left, right));
            self.tokens.accept(Kind::Comma);
        }
        Ok(())
    }

    /// Since `=` is a letter, `x==a` comes as one name.
    fn term_before_equals(&mut self) -> Result<(), Fault> {
        let word = self.tokens.peek().text(self.text);
        let before = word.split_once("==").map(|(before, _)| before).filter(|it| !it.is_empty());
        let name = match before.and_then(|before| self.tokens.accept_prefix(before)) {
            Some(name) => name,
            None => self.tokens.expect(Kind::Name, "a term")?,
        };
        self.term(name)
    }

    /// Reads a term, and gives it with the one before.
    fn second_term(&mut self) -> Result<[Term; 2], Fault> {
        let name = self.tokens.expect(Kind::Name, "a term")?;
        self.term(name)?;
        Ok(self.builder.pair())
    }
}
