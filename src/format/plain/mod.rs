//! Reads the plain format: one rule or equation a line, with operators and no wrapper.
//!
//! Variables are the names after `vars` and those that start with `?`. In a file with neither they
//! are `u` to `z`. Every other name is a function symbol.

mod faults;
mod terms;
mod variables;

pub(super) use terms::is_prefix_operator;
use terms::{Pending, Until};
use variables::Variables;
pub(super) use variables::{KEYWORD, is_declaration, is_default_variable};

use super::builder::Builder;
use super::draft::Draft;
use super::error::{Fault, Stop, clip};
use super::token::{Kind, Token};
use super::tokens::Tokens;
use crate::goal::Problem;
use crate::term::{Condition, ConditionType, Equation, Term, Terms};

struct Reader<'a> {
    text: &'a str,
    tokens: Tokens<'a>,
    builder: Builder<'a>,
    variables: Variables,
    /// The operators and parentheses of the current term that wait for their right end.
    pending: Vec<Pending>,
    /// The number of open parentheses among those.
    depth: usize,
    /// Names of rules whose colon is spaced like an operator.
    doubtful_names: Vec<Token>,
}

pub(super) fn read<'a>(
    tokens: Tokens<'a>,
    builder: Builder<'a>,
    mut draft: Draft<'a>,
) -> Result<Problem, Stop> {
    let variables = Variables::of_file(tokens.text);
    let mut reader = Reader::new(tokens, builder, variables);
    reader.builder.signature_mut().operators = Some(Default::default());
    while reader.tokens.peek().kind != Kind::End {
        if reader.tokens.accept(Kind::LineEnd).is_none() {
            reader.line(&mut draft)?;
        }
    }
    draft.notes.extend(reader.variables.note(reader.builder.signature()));
    reader.warn_of_colons(&mut draft);
    draft.comments = reader.tokens.comments;
    draft.finish(reader.builder)
}

pub(super) fn read_term<'a>(
    tokens: Tokens<'a>,
    builder: Builder<'a>,
) -> Result<(Terms, Term), Fault> {
    let variables = Variables::of_signature(builder.signature());
    let mut reader = Reader::new(tokens, builder, variables);
    reader.term(Until::Arrow)?;
    while reader.tokens.accept(Kind::LineEnd).is_some() {}
    reader.builder.into_term(&mut reader.tokens)
}

impl<'a> Reader<'a> {
    fn new(tokens: Tokens<'a>, builder: Builder<'a>, variables: Variables) -> Self {
        let (pending, doubtful_names) = Default::default();
        Self { text: tokens.text, tokens, builder, variables, pending, depth: 0, doubtful_names }
    }

    fn line(&mut self, draft: &mut Draft<'a>) -> Result<(), Fault> {
        if self.tokens.peek().text(self.text) == KEYWORD {
            self.variable_list()?;
            return self.line_end("a name or the end of the line");
        }
        let origin = draft.origin(self.tokens.peek(), self.rule_name());
        let start = self.tokens.peek();
        self.term(Until::Arrow)?;
        let between = self.tokens.take();
        if between.kind != Kind::Arrow && between.text(self.text) != "=" {
            return Err(self.no_arrow(start, between));
        }
        self.builder.start_right_side();
        self.term(Until::Arrow)?;
        if between.kind != Kind::Arrow {
            let [left, right] = self.builder.pair();
            draft.add_equation(Equation::new(left, right), origin);
            return self.line_end("an operator or the end of the equation");
        }
        let rule = self.builder.rule(start)?;
        let mut conditions = Vec::new();
        if self.tokens.accept_word("if") {
            draft.condition_type = Some(ConditionType::Oriented);
            conditions = self.conditions()?;
        }
        draft.add_rule(0, rule, conditions, origin);
        self.line_end("an operator or the end of the line")
    }

    /// Takes `name:`. Such a name may hold hyphens and dots, which elsewhere are operators.
    fn rule_name(&mut self) -> Option<&'a str> {
        let first = self.tokens.peek();
        let (start, rest) = (first.span().start, &self.text[first.span().end..]);
        let after_name =
            rest.trim_start_matches(|it: char| it.is_alphanumeric() || "-._'".contains(it));
        let after_colon = after_name.trim_start_matches([' ', '\t']).strip_prefix(':')?;
        if first.kind != Kind::Name || after_colon.starts_with(|it| "+*<=>:&|^%.@\\/".contains(it))
        {
            return None;
        }
        let name = Token::new(Kind::Name, start..self.text.len() - after_name.len());
        if after_name.starts_with(':') != after_colon.starts_with([' ', '\t']) {
            self.doubtful_names.push(name);
        }
        self.tokens.skip_to(self.text.len() - after_colon.len());
        Some(name.text(self.text))
    }

    fn warn_of_colons(&self, draft: &mut Draft) {
        let signature = self.builder.signature();
        let is_term = |word: &str| {
            self.variables.contains(word)
                || signature.find(word).is_some_and(|it| signature.arity(it) == 0)
        };
        for name in self.doubtful_names.iter().filter(|name| is_term(name.text(self.text))) {
            let message = format!(
                "`{}` was read as the name of a rule: if `:` is an operator here, put the left side in parentheses",
                clip(name.text(self.text))
            );
            draft.warnings.push((name.span(), message));
        }
    }

    fn conditions(&mut self) -> Result<Vec<Condition>, Fault> {
        let mut conditions = Vec::new();
        while conditions.is_empty() || self.tokens.accept(Kind::Comma).is_some() {
            self.term(Until::Equals)?;
            if !self.tokens.accept_word("==") {
                let help =
                    "a condition says that one term rewrites to another, as in `if x > 0 == true`";
                return Err(self.tokens.peek().expected(self.text, "`==`").help(help));
            }
            self.term(Until::Equals)?;
            let [source, target] = self.builder.pair();
            conditions.push(Condition::new(source, target));
        }
        Ok(conditions)
    }

    fn line_end(&mut self, wanted: &str) -> Result<(), Fault> {
        let next = self.tokens.peek();
        let help = match (next.kind, next.text(self.text)) {
            (Kind::LineEnd | Kind::End, _) => return Ok(()),
            (Kind::Close, _) => "remove it, or add the missing `(`",
            (_, "if") => "only a rule may have conditions, with commas between them",
            (_, ";") => "a rule needs nothing at its end, and a comment starts with `#`",
            _ => "write one rule a line, with any conditions after `if`",
        };
        Err(next.expected(self.text, wanted).help(help))
    }
}
