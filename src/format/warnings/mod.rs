//! Names that are legal, but were probably meant as something else.
//!
//! Almost any run of characters is a name, so a slip gives a valid problem and a true answer about
//! the wrong system. The reading stays; a warning names the first use and the likely cause.
//! A declared symbol, and a constant that is first written as `c()`, are taken as meant.

mod roles;
mod syntax;

use std::ops::Range;

use roles::{meant_as_constant, meant_as_variable, other_case, used_like_variables};
use syntax::foreign_syntax;

use super::builder::Builder;
use super::error::clip;
use super::lines::{line_end, line_number, line_start};
use crate::goal::{Contents, Format, Warning};

/// More warnings than this would bury the answer. The last one says that there are more.
pub(super) const MOST_WARNINGS: usize = 10;
/// Names are compared with each other only in a signature small enough to have been typed.
const MOST_TYPED_NAMES: usize = 1000;

type Finding = (Range<usize>, String);

/// Gives each finding its line and column, in the order of the text.
pub(super) fn locate(text: &str, mut findings: Vec<Finding>) -> Vec<Warning> {
    findings.sort_by_key(|(span, _)| span.start);
    if findings.len() > MOST_WARNINGS {
        findings.truncate(MOST_WARNINGS);
        findings[MOST_WARNINGS - 1].1 += " (further warnings are left out)";
    }
    let located = |(span, message): Finding| Warning {
        line: line_number(text, span.start),
        column: text[line_start(text, span.start)..span.start].chars().count() + 1,
        length: text[span.start..span.end.min(line_end(text, span.start))].chars().count(),
        message,
    };
    findings.into_iter().map(located).collect()
}

pub(super) fn odd_names(builder: &Builder, contents: &Contents) -> Vec<Finding> {
    let signature = builder.signature();
    let is_typed = signature.len() + signature.variables.len() <= MOST_TYPED_NAMES;
    let finding = |at: usize, name: &str, role: &str, cause: String| {
        (at..at + name.len(), format!("`{}` was read as a {role}: {cause}", clip(name)))
    };
    if builder.format == Format::Ari || signature.is_sorted() {
        let odd = builder.variable_uses().filter_map(|(name, at)| {
            Some(finding(at, name, "variable", meant_as_constant(signature, name, is_typed)?))
        });
        return odd.take(MOST_WARNINGS + 1).collect();
    }
    let like_variables = is_typed.then(|| used_like_variables(builder.terms(), contents));
    let odd = builder.undeclared_symbol_uses().filter_map(|(symbol, at)| {
        let (name, is_constant) = (signature.name(symbol), signature.arity(symbol) == 0);
        let is_used_so = like_variables.as_ref().is_some_and(|all| all.contains(&symbol));
        let cause = (builder.format == Format::Cops)
            .then(|| foreign_syntax(signature, name, is_constant))
            .flatten()
            .or_else(|| is_constant.then(|| meant_as_variable(builder, name, is_used_so))?)
            .or_else(|| is_typed.then(|| other_case(signature, symbol))?)?;
        let is_explicit = is_constant && builder.text[at + name.len()..].starts_with('(');
        let role = if is_constant { "constant" } else { "function symbol" };
        (!is_explicit).then(|| finding(at, name, role, cause))
    });
    odd.take(MOST_WARNINGS + 1).collect()
}
