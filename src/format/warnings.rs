//! Names that are legal, but were probably meant as something else.
//!
//! Almost any run of characters is a name, so a slip gives a valid problem and a true answer about
//! the wrong system. The reading stays; a warning names the first use and the likely cause.
//! A declared symbol, and a constant that is first written as `c()`, are taken as meant.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::builder::Builder;
use super::error::clip;
use super::lines::{line_end, line_number, line_start};
use crate::goal::{Contents, Format, Warning};
use crate::term::{Signature, Symbol, Terms};

/// More warnings than this would bury the answer. The last one says that there are more.
pub(super) const MOST_WARNINGS: usize = 10;
/// Names are compared with each other only in a signature small enough to have been typed.
const MOST_TYPED_NAMES: usize = 1000;
/// Shorter names differ by one letter on purpose.
const SHORTEST_MISSPELT: usize = 4;
const OPERATORS: &str = "+-*/%<>=&^";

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

/// In COPS: a name that holds the syntax of some other language.
fn foreign_syntax(signature: &Signature, name: &str, is_constant: bool) -> Option<String> {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return None;
    }
    let has_label = name.split_once(':').is_some_and(|(label, rest)| {
        label.starts_with(char::is_alphanumeric) && !rest.is_empty() && !rest.starts_with(':')
    });
    let cause = match name.as_bytes() {
        [b';' | b'#' | b'%', _, ..] | [b'/', b'/', _, ..] => {
            "the only comments are (COMMENT ...) sections"
        }
        _ if has_label => "rules have names only in the plain format",
        _ if is_formula(signature, name) => {
            "COPS has no operators; write `+(x,1)` for `x+1`, or use the plain format"
        }
        _ if !is_constant => return None,
        [b'?', _, ..] => {
            "only names listed in (VAR ...) are variables; `?` marks one in the plain format"
        }
        [_, .., b';' | b'.'] => "; and . are letters, and rules need no separator",
        [_, .., b'-' | b'<'] | [b'>' | b'*', _, ..] => "the only arrow is ->",
        _ => return None,
    };
    Some(cause.into())
}

/// Like `x*2`, `a+b` or `-x`. With hyphens alone it must consist of variables and numbers.
fn is_formula(signature: &Signature, name: &str) -> bool {
    let operands: Vec<_> =
        name.split(|it| OPERATORS.contains(it)).filter(|it| !it.is_empty()).collect();
    let is_variable = |word: &&str| signature.variables.find(word).is_some() || is_x_to_z(word);
    let is_number = |word: &&str| word.bytes().all(|byte| byte.is_ascii_digit());
    if !name.contains(|it| it != '-' && OPERATORS.contains(it)) || operands.len() == 1 {
        return (operands.len() > 1 || name.starts_with('-'))
            && operands.iter().any(is_variable)
            && operands.iter().all(|word| is_variable(word) || is_number(word));
    }
    !operands.is_empty() && operands.iter().all(|word| word.starts_with(char::is_alphanumeric))
}

/// A constant named like `x`; or named like `n` or like a variable, and used as a variable could be.
fn meant_as_variable(builder: &Builder, name: &str, is_used_so: bool) -> Option<String> {
    let is_like_variable = |letter: u8| {
        let near = |other: u8| other.abs_diff(letter) <= 1;
        b"kmnuvw".contains(&letter)
            || builder
                .variable_uses()
                .any(|(variable, _)| initial(variable.trim_start_matches('?')).is_some_and(near))
    };
    let is_plain = builder.format == Format::Plain;
    let has_variables = is_plain || builder.signature().variables.len() > 0;
    let factor = name.trim_start_matches(|letter: char| letter.is_ascii_digit());
    if is_plain
        && factor.len() < name.len()
        && (is_x_to_z(factor) || builder.signature().variables.find(factor).is_some())
    {
        return Some("a product needs its `*`".into());
    }
    let is_odd = is_x_to_z(name)
        || is_used_so && has_variables && initial(name).is_some_and(is_like_variable);
    let cause = match builder.format {
        Format::Plain => "if it is a variable, list it after `vars`",
        _ => "only names listed in (VAR ...) are variables",
    };
    is_odd.then(|| cause.into())
}

/// The constants that are no left side, and that occur on the left of each rule that has them.
fn used_like_variables(terms: &Terms, contents: &Contents) -> FxHashSet<Symbol> {
    let (mut fitting, mut unfit) = (FxHashSet::default(), FxHashSet::default());
    for ([lhs, rhs], _) in contents.rules_with_conditions().take(MOST_TYPED_NAMES) {
        let left = terms.symbols(terms.arguments(lhs).iter().copied());
        let right = terms.symbols([rhs]).into_iter();
        unfit.extend(right.filter(|it| left.binary_search(it).is_err()).chain(terms.root(lhs)));
        fitting.extend(left);
    }
    &fitting - &unfit
}

/// A word that an earlier symbol of the same arity spells with other capitals.
fn other_case(signature: &Signature, symbol: Symbol) -> Option<String> {
    let name = signature.name(symbol);
    let is_twin = |&other: &Symbol| {
        signature.arity(other) == signature.arity(symbol)
            && signature.name(other).eq_ignore_ascii_case(name)
    };
    let is_word = name.bytes().filter(u8::is_ascii_alphabetic).count() > 2;
    let twin = signature.declared().take(if is_word { symbol.index() } else { 0 }).find(is_twin)?;
    Some(format!("it is not the same as `{}`, since capitals count", clip(signature.name(twin))))
}

/// Where undeclared names are variables: one named like a constant, or nearly as one is.
fn meant_as_constant(signature: &Signature, name: &str, is_typed: bool) -> Option<String> {
    let bare = name.trim_matches('|');
    let is_near = |constant: &str| {
        let is_word = |word: &str| word.bytes().all(|byte| byte.is_ascii_alphabetic());
        constant.trim_matches('|') == bare
            || bare.len() > 1 && constant.eq_ignore_ascii_case(bare)
            || bare.len() >= SHORTEST_MISSPELT
                && is_word(bare)
                && strsim::osa_distance(&clip(constant), &clip(bare)) == 1
    };
    let constants = signature.declared().filter(|&symbol| signature.arity(symbol) == 0);
    let mut names = constants.map(|symbol| signature.name(symbol));
    if is_typed && let Some(constant) = names.find(|constant| is_near(constant)) {
        return Some(format!("every undeclared name is one; did you mean `{}`?", clip(constant)));
    }
    let is_odd = bare.starts_with(|letter: char| letter.is_ascii_digit())
        || ["nil", "true", "false", "zero"].contains(&bare)
        || bare.contains(',');
    is_odd.then(|| "every undeclared name is one".into())
}

/// The letter, in lower case, of a name such as `x`, `Xs` or `n1'`.
fn initial(name: &str) -> Option<u8> {
    let (first, rest) = name.as_bytes().split_first()?;
    let is_suffix = |byte: &u8| byte.is_ascii_digit() || b"s'_".contains(byte);
    (first.is_ascii_alphabetic() && rest.iter().all(is_suffix)).then(|| first.to_ascii_lowercase())
}

fn is_x_to_z(name: &str) -> bool {
    name.starts_with(['x', 'y', 'z', 'X', 'Y', 'Z']) && initial(name).is_some()
}
