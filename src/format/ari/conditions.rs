//! The parts of an ARI file that change the rewrite relation: conditions, replacement maps and
//! theories. And the query of an infeasibility problem, which is a list of conditions.

use super::Reader;
use crate::format::error::{Fault, Stop};
use crate::format::token::{Kind, Token};
use crate::term::{Condition, ConditionType, Law};

impl Reader<'_> {
    /// The word after the name of a conditional format.
    pub(super) fn condition_type(&mut self, format: Token) -> Result<(), Fault> {
        let name = self.tokens.peek();
        if name.kind != Kind::Name || name.text(self.text).starts_with(':') {
            self.draft.first_condition = Some(format);
            return Ok(());
        }
        self.tokens.take();
        let is_named = |it: &ConditionType| it.name().eq_ignore_ascii_case(name.text(self.text));
        let wanted = "`oriented`, `join` or `semi-equational`";
        let named = ConditionType::ALL.into_iter().find(is_named);
        self.draft.condition_type = Some(named.ok_or_else(|| name.expected(self.text, wanted))?);
        Ok(())
    }

    /// `(= s t)`, after its parenthesis `open`.
    pub(super) fn condition(&mut self, open: Token) -> Result<Condition, Stop> {
        if self.sorted {
            return Err(Stop::unsupported("has conditions together with sorts"));
        }
        let equals = self.tokens.take();
        if equals.text(self.text) != "=" {
            return Err(equals.expected(self.text, "`=`, as in `(= (f x) a)`").into());
        }
        self.term(open)?;
        self.term(open)?;
        self.tokens.close(open, "`)` after the two sides of the condition")?;
        let [source, target] = self.builder.pair();
        Ok(Condition::new(source, target))
    }

    pub(super) fn query(&mut self, head: Token) -> Result<(), Stop> {
        if self.draft.query.is_some() {
            let help = "put all conditions of the query in one entry";
            return Err(head.fault("a second query").help(help).into());
        }
        let mut query = Vec::new();
        while let Some(open) = self.tokens.accept(Kind::Open) {
            query.push(self.condition(open)?);
        }
        self.draft.query = Some(query);
        Ok(())
    }

    /// What may follow the arity of the symbol `name`.
    #[inline]
    pub(super) fn symbol_attributes(&mut self, name: Token) -> Result<(), Stop> {
        while let Some(attribute) = self.tokens.accept(Kind::Name) {
            match attribute.text(self.text) {
                ":replacement-map" => self.active_arguments(name)?,
                ":theory" => self.law(name)?,
                _ => return Err(attribute.expected(self.text, "`)`").into()),
            }
        }
        Ok(())
    }

    fn active_arguments(&mut self, name: Token) -> Result<(), Fault> {
        let open = self.tokens.expect(Kind::Open, "the active arguments, as in `(1 2)`")?;
        let mut active = Vec::new();
        while self.tokens.peek().kind == Kind::Name {
            active.push(self.tokens.number("the number of an argument")?);
        }
        self.tokens.close(open, "the number of an argument, or `)`")?;
        self.draft.map.get_or_insert_default().push((name, active));
        Ok(())
    }

    fn law(&mut self, name: Token) -> Result<(), Stop> {
        let word = self.tokens.expect(Kind::Name, "`A`, `C` or `AC`")?.text(self.text);
        let Some(law) = Law::ALL.into_iter().find(|law| law.name().eq_ignore_ascii_case(word))
        else {
            return Err(Stop::unsupported("has an equational theory other than A, C or AC"));
        };
        self.draft.laws.push((name, law));
        Ok(())
    }
}
