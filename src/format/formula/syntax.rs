//! The grammar of formulas, and the messages for a text that does not fit it.

use itertools::Itertools;
use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};
use pest::iterators::Pair;

use crate::format::error::{Fault, clip};

/// Parentheses nest no deeper, and there are no more `<=>`. This bounds all recursion over formulas.
const MAX_DEPTH: usize = 40;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/formula.pest"]
struct Grammar;

pub(super) fn parse(text: &str) -> Result<Pair<'_, Rule>, Fault> {
    require_balance(text)?;
    if let Some((at, _)) = text.match_indices("<=>").nth(MAX_DEPTH) {
        return Err(Fault::new(
            at..at + 3,
            format!("a formula may have {MAX_DEPTH} `<=>` at most"),
        ));
    }
    let mut pairs =
        Grammar::parse(Rule::sentence, text).map_err(|error| unexpected(text, &error))?;
    pairs.next().ok_or_else(|| Fault::new(0..0, "the formula is empty"))
}

pub(super) fn fault(pair: &Pair<Rule>, message: impl Into<String>) -> Fault {
    let start = pair.as_span().start();
    Fault::new(start..start + pair.as_str().trim_end().len(), message)
}

/// The parts of a pair that has just so many.
pub(super) fn parts<const N: usize>(pair: Pair<Rule>) -> Result<[Pair<Rule>; N], Fault> {
    pair.clone().into_inner().collect_array().ok_or_else(|| fault(&pair, "this is incomplete"))
}

fn require_balance(text: &str) -> Result<(), Fault> {
    let mut open = Vec::new();
    let mut quote = None;
    let mut letters = text.char_indices();
    while let Some((at, letter)) = letters.next() {
        match (letter, quote) {
            ('"', None) => quote = Some(at),
            ('"', Some(_)) => quote = None,
            ('\\', Some(_)) => _ = letters.next(),
            ('(', None) if open.len() == MAX_DEPTH => {
                let message = format!("parentheses may nest {MAX_DEPTH} deep at most");
                return Err(Fault::new(at..at + 1, message));
            }
            ('(', None) => open.push(at),
            (')', None) if open.pop().is_none() => {
                return Err(Fault::new(at..at + 1, "this parenthesis closes nothing"));
            }
            _ => {}
        }
    }
    match (quote, open.pop()) {
        (Some(at), _) => Err(Fault::new(at..at + 1, "this quote is never closed")),
        (_, Some(at)) => {
            Err(Fault::new(at..at + 1, "missing `)`: this parenthesis is never closed"))
        }
        _ => Ok(()),
    }
}

fn unexpected(text: &str, error: &pest::error::Error<Rule>) -> Fault {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let wanted = match &error.variant {
        ErrorVariant::ParsingError { positives, .. } => &positives[..],
        ErrorVariant::CustomError { .. } => &[],
    };
    let word = text[at..].split_whitespace().next().unwrap_or_default();
    let found = match word {
        "" => "but the formula ends here".to_owned(),
        _ => format!("found `{}`", clip(word)),
    };
    let expected = wanted.iter().filter_map(|&rule| description(rule)).unique().join(" or ");
    let expected = if expected.is_empty() { "a formula" } else { &expected };
    let fault = Fault::new(at..at + word.len(), format!("expected {expected}, {found}"));
    if wanted.contains(&Rule::scope) {
        return fault.help("a quantifier needs parentheses around its scope: `forall s,t (...)`");
    }
    fault
}

fn description(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::formula | Rule::literal | Rule::quantifier | Rule::named => "a formula",
        Rule::relation | Rule::relations_literal => "a relation such as `->*`",
        Rule::connective => "a connective (`&`, `|`, `=>`, `<=>`)",
        Rule::operand => "a variable or a term",
        Rule::variable => "a variable",
        Rule::scope => "`(`",
        Rule::number => "the number of a system",
        _ => return None,
    })
}
