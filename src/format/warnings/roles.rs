//! Constants that were meant as variables, and the reverse, and misspelt names.

use rustc_hash::FxHashSet;

use super::MOST_TYPED_NAMES;
use crate::format::builder::Builder;
use crate::format::error::clip;
use crate::goal::{Contents, Format};
use crate::term::{Signature, Symbol, Terms};

/// Shorter names differ by one letter on purpose.
const SHORTEST_MISSPELT: usize = 4;

/// A constant named like `x`; or named like `n` or like a variable, and used as a variable could be.
pub(super) fn meant_as_variable(builder: &Builder, name: &str, is_used_so: bool) -> Option<String> {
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
pub(super) fn used_like_variables(terms: &Terms, contents: &Contents) -> FxHashSet<Symbol> {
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
pub(super) fn other_case(signature: &Signature, symbol: Symbol) -> Option<String> {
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
pub(super) fn meant_as_constant(
    signature: &Signature,
    name: &str,
    is_typed: bool,
) -> Option<String> {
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

pub(super) fn is_x_to_z(name: &str) -> bool {
    name.starts_with(['x', 'y', 'z', 'X', 'Y', 'Z']) && initial(name).is_some()
}
