//! String rewriting as WST writes it: `(RULES a a b -> b a , b b -> )`.
//!
//! A letter becomes a unary symbol, so the word `a b` is the term `a(b(x))`. A file is read this
//! way only if it cannot be read as terms, declares nothing, and shows that it holds words.

use super::Reader;
use crate::format::error::{Fault, Stop, clip};
use crate::format::token::{Kind, Token};

/// The letters of the two sides.
pub(super) type StringRule = [Vec<Token>; 2];

impl Reader<'_> {
    pub(super) fn string_rules(&mut self) -> Result<Vec<StringRule>, Stop> {
        let mut rules = Vec::new();
        while self.tokens.peek().kind == Kind::Name {
            let left = self.word();
            let arrow = self.tokens.expect(Kind::Arrow, "`->`")?;
            if self.text[arrow.span().end..].starts_with('=') {
                return Err(Stop::unsupported("has relative rules (->=)"));
            }
            rules.push([left, self.word()]);
            if self.tokens.accept(Kind::Comma).is_none() {
                break;
            }
        }
        Ok(rules)
    }

    fn word(&mut self) -> Vec<Token> {
        std::iter::from_fn(|| self.tokens.accept(Kind::Name)).collect()
    }

    /// Adds the rules to the draft, if the file is one of words.
    pub(super) fn add_string_rules(&mut self, rules: &[StringRule]) -> Result<(), Fault> {
        let declares = self.has_signature || self.variables.as_ref().is_some_and(|it| it.len() > 0);
        // `a ->` alone is more likely unfinished.
        let shows_words = rules.len() > 1 || rules.iter().flatten().any(|word| word.len() > 1);
        if declares || self.commutation || self.draft.condition_type.is_some() || !shows_words {
            return Err(self.tokens.peek().fault("this is no string rewriting system"));
        }
        let letters = || rules.iter().flatten().flatten().copied();
        for letter in letters() {
            self.builder.declare(letter, 1, None)?;
        }
        for rule in rules {
            let rule_origin = self.draft.origin(rule[0][0], None);
            let unary = self.builder.unary_rule(rule);
            self.draft.add_rule(0, unary, Vec::new(), rule_origin);
        }
        self.draft.notes.push("The rules were read as string rewriting: `a b` is a(b(x)).".into());
        let is_operator = |it: &Token| !it.text(self.text).contains(char::is_alphanumeric);
        let is_variable = |it: Token| matches!(it.text(self.text), "x" | "y" | "z");
        if let Some(operator) = letters().find(is_operator).filter(|_| letters().any(is_variable)) {
            let message = format!(
                "`{}` was read as a letter of a word: for infix operators use the plain format, without `(RULES`",
                clip(operator.text(self.text))
            );
            self.draft.warnings.push((operator.span(), message));
        }
        Ok(())
    }
}
