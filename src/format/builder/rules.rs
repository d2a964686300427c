//! Pairs of finished terms, and the conditions that a rule puts on its variables.

use super::Builder;
use crate::format::error::{Fault, clip};
use crate::format::token::Token;
use crate::goal::Format;
use crate::term::{Rule, Term, Variable};

impl Builder<'_> {
    pub(in crate::format) fn variable(&mut self, name: Token) -> Result<(), Fault> {
        let (word, sort) = (name.text(self.text), self.wanted_sort());
        let variable = self.signature_mut().variables.intern(word);
        if variable == self.bound.next_idx() {
            self.bound.push((usize::MAX, None));
            self.variable_uses.push(name.span().start as u32);
        }
        let (pair, first_sort) = self.bound[variable];
        if pair == self.pairs_done {
            self.compare_sorts(name, first_sort, sort)?;
        } else if self.is_on_left {
            self.bound[variable] = (self.pairs_done, sort);
            self.has_variable_on_left = true;
        } else {
            self.unbound.get_or_insert(name);
        }
        self.finished.push(self.terms.variable(variable));
        Ok(())
    }

    /// Marks the end of the left side of a rule.
    #[inline]
    pub(in crate::format) fn start_right_side(&mut self) {
        self.is_on_left = false;
    }

    /// The two terms just read, as a condition or an equation, where any variable may stand anywhere.
    #[inline]
    pub(in crate::format) fn pair(&mut self) -> [Term; 2] {
        let pair = [self.finished[0], self.finished[1]];
        self.finished.clear();
        self.pairs_done += 1;
        self.is_on_left = true;
        self.has_variable_on_left = false;
        self.unbound = None;
        pair
    }

    /// The rule made of the two terms just read, of which the left starts at `start`.
    #[inline]
    pub(in crate::format) fn rule(&mut self, start: Token) -> Result<Rule, Fault> {
        self.extra_variable = self.extra_variable.or(self.unbound);
        let may_be_variable = self.has_variable_on_left;
        let [lhs, rhs] = self.pair();
        if may_be_variable && self.terms.is_variable(lhs) {
            let word = clip(&self.terms.head_name(lhs));
            let fault = start.fault(format!("`{word}` is a variable, and cannot be a left side"));
            return Err(fault.help(self.as_symbol("constant", &word)));
        }
        Ok(Rule::new(lhs, rhs))
    }

    /// The rule between two words, whose letters are declared as unary symbols.
    pub(in crate::format) fn unary_rule(&mut self, words: &[Vec<Token>; 2]) -> Rule {
        let end = self.terms.variable(Variable::new(0));
        if self.signature().variables.len() == 0 {
            let name = self.signature().unused_name("x".into());
            self.signature_mut().variables.intern(&name);
        }
        let [lhs, rhs] = words.each_ref().map(|word| {
            word.iter().rfold(end, |rest, letter| {
                let symbol = self.terms.signature_mut().declare(letter.text(self.text), 1);
                self.terms.apply(symbol, &[rest])
            })
        });
        Rule::new(lhs, rhs)
    }

    pub(in crate::format) fn refuse_extra_variables(&self) -> Result<(), Fault> {
        let Some(name) = self.extra_variable else { return Ok(()) };
        let word = clip(name.text(self.text));
        let message = format!(
            "`{word}` is a variable of the right side that the left side lacks; \
             Koblenz supports such rules only in conditional systems"
        );
        Err(name.fault(message).help(self.as_symbol("constant", &word)))
    }

    /// Advice to a user who meant a symbol, in this `role`, where a variable was read.
    pub(in crate::format) fn as_symbol(&self, role: &str, word: &str) -> String {
        let fix = match (self.format, self.signature().is_sorted()) {
            (Format::Plain, _) if word.starts_with('?') => "write it without `?`".into(),
            (Format::Plain, _) => "list the variables on a `vars` line without it".into(),
            (Format::Cops, false) => "take it out of VAR".into(),
            (Format::Cops, true) => format!("declare it in SIG as `({word} -> SORT)`"),
            (Format::Ari, false) => format!("declare it before the rules with `(fun {word} 0)`"),
            (Format::Ari, true) => format!("declare it before the rules with `(fun {word} SORT)`"),
        };
        format!("if it is a {role}, {fix}")
    }
}
