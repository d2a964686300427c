//! Writes the plain format, with operators for the symbols that are named like one.

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{ConvertError, MARK, Writer};
use crate::format::detect::is_reserved;
use crate::format::error::clip;
use crate::format::lexer::Lexer;
use crate::format::plain::{KEYWORD, is_default_variable, is_prefix_operator};
use crate::format::token::Kind;
use crate::goal::{Contents, Format};
use crate::term::{
    ConditionType, Fixity, Head, Notation, PREFIX_MARK, Rule, Signature, Symbol, Term,
};

impl Writer<'_> {
    pub(super) fn fits_plain(&self) -> Result<(), ConvertError> {
        let signature = self.terms.signature();
        let lacked = match self.contents {
            _ if signature.is_sorted() => "sorts".into(),
            Contents::Plain(systems) if systems.len() > 1 => "a second system".into(),
            _ if self.contents.map().is_some() => "a replacement map".into(),
            Contents::Infeasibility { .. } => "an infeasibility query".into(),
            Contents::Equational { .. } => "a theory".into(),
            Contents::Conditional { condition_type, .. }
                if *condition_type != ConditionType::Oriented =>
            {
                format!("{condition_type} conditions")
            }
            Contents::Conditional { rules, .. }
                if rules.iter().all(|rule| rule.conditions.is_empty())
                    && rules
                        .iter()
                        .any(|rule| !Rule::new(rule.lhs, rule.rhs).is_well_formed(self.terms)) =>
            {
                "extra variables in a system without conditions".into()
            }
            _ => match self.used_symbols().iter().position(|used| !used) {
                Some(unused) => format!(
                    "the symbol `{}`, which no rule uses",
                    clip(signature.name(Symbol::new(unused)))
                ),
                None => return Ok(()),
            },
        };
        Err(ConvertError(format!("The plain format cannot express {lacked}.")))
    }

    pub(super) fn plain(&self) -> String {
        let mut out = String::new();
        for line in self.comment_lines() {
            out.extend([format!("# {line}").trim_end(), "\n"]);
        }
        self.variable_line(&mut out);
        let equations = match self.contents {
            Contents::Equations { equations, .. } => &equations[..],
            _ => &[],
        };
        let rules = self
            .contents
            .rules_with_conditions()
            .map(|(sides, conditions)| (sides, " -> ", conditions));
        let equations = equations.iter().map(|equation| (equation.sides(), " = ", &[][..]));
        for (index, ([left, right], between, conditions)) in rules.chain(equations).enumerate() {
            if let Some(name) = (self.name)(index) {
                out.extend([name, ": "]);
            }
            self.term_enclosing(left, ":", &mut out);
            out += between;
            self.terms.write(right, &self.spelling, usize::MAX, &mut out);
            for (place, condition) in conditions.iter().enumerate() {
                out += if place == 0 { "  if " } else { ", " };
                self.term_enclosing(condition.source, "==", &mut out);
                out += " == ";
                self.term_enclosing(condition.target, "==", &mut out);
            }
            if (self.is_marked)(index) {
                out.extend(["  # ", MARK]);
            }
            out += "\n";
        }
        out
    }

    /// The line is left out only where the file means the same without it.
    fn variable_line(&self, out: &mut String) {
        let variables = self.terms.variables(self.contents.written_terms());
        let names = variables.iter().map(|&variable| self.spelling.spell(Head::Variable(variable)));
        let unmarked: String =
            names.filter(|name| !name.starts_with('?')).map(|name| format!(" {name}")).collect();
        let has_constant_like_variable = || {
            self.terms
                .signature()
                .declared()
                .any(|symbol| is_default_variable(self.spelling.symbol(symbol)))
        };
        let is_empty = self.contents.written_terms().next().is_none();
        if !unmarked.is_empty() || is_empty || variables.is_empty() && has_constant_like_variable()
        {
            out.extend([KEYWORD, &unmarked, "\n"]);
        }
    }

    /// Writes a term, in parentheses if its root is an operator that has another meaning here.
    fn term_enclosing(&self, term: Term, operator: &str, out: &mut String) {
        let is_enclosed = self.spelling.spell(self.terms.head(term)) == operator;
        out.extend(is_enclosed.then_some('('));
        self.terms.write(term, &self.spelling, usize::MAX, out);
        out.extend(is_enclosed.then_some(')'));
    }
}

/// The symbols that can be written as operators. No two get the same prefix operator.
pub(super) fn operators(signature: &Signature) -> FxHashMap<Symbol, Fixity> {
    let mut prefixes = FxHashSet::default();
    let fixity = |symbol| {
        let name = signature.name(symbol);
        let bare = name.strip_suffix(PREFIX_MARK).unwrap_or(name);
        match signature.arity(symbol) {
            2 if name != "=" && kind(name) == Some(Kind::Operator) => {
                Some((symbol, Fixity::infix(name)))
            }
            1 if kind(bare) == Some(Kind::Operator) && is_prefix_operator(bare) => {
                prefixes.insert(bare).then_some((symbol, Fixity::Prefix))
            }
            _ => None,
        }
    };
    signature.declared().filter_map(fixity).collect()
}

/// The name itself if the plain format reads it as one, and otherwise a like one.
pub(super) fn respell(name: &str, is_variable: bool) -> Cow<'_, str> {
    let name = match kind(name) {
        Some(Kind::Name) => name.into(),
        Some(Kind::Variable) if is_variable => name.into(),
        _ => {
            let unquoted = name.strip_prefix('|').and_then(|rest| rest.strip_suffix('|'));
            let name = unquoted.filter(|inner| !inner.is_empty()).unwrap_or(name);
            Cow::from(name.chars().map(in_letters).join(""))
        }
    };
    if name == KEYWORD || is_reserved(&name) { format!("{name}_").into() } else { name }
}

fn in_letters(letter: char) -> String {
    let word = match letter {
        '+' => "plus",
        '-' => "minus",
        '*' => "times",
        '/' => "slash",
        '=' => "eq",
        '<' => "lt",
        '>' => "gt",
        '.' => "dot",
        ',' => "comma",
        ':' => "colon",
        '#' => "sharp",
        _ if kind(letter.encode_utf8(&mut [0; 4])) == Some(Kind::Name) => return letter.into(),
        _ => return format!("u{:04X}", u32::from(letter)),
    };
    word.into()
}

/// The kind of the token that the plain format sees in `name`, if it sees exactly one.
fn kind(name: &str) -> Option<Kind> {
    if !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        return Some(Kind::Name);
    }
    let token = Lexer::new(name, Format::Plain, name.len()).flatten().next()?;
    (token.span() == (0..name.len())).then_some(token.kind)
}
