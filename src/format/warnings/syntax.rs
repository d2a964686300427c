//! COPS names that hold the syntax of some other language.

use super::roles::is_x_to_z;
use crate::term::Signature;

const OPERATORS: &str = "+-*/%<>=&^";

/// What the user probably took the name for.
pub(super) fn foreign_syntax(
    signature: &Signature,
    name: &str,
    is_constant: bool,
) -> Option<String> {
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
