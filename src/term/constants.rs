//! Constants that stand for variables.

use super::{Term, Terms};

/// A constant that the problem does not have. The same wish gives the same constant again.
pub(crate) fn fresh_constant(terms: &mut Terms, wish: &str) -> Term {
    let (signature, mut name) = (terms.signature(), wish.to_owned());
    let unfit = |symbol| signature.is_declared(symbol) || signature.arity(symbol) > 0;
    while signature.find(&name).is_some_and(unfit) || signature.variables.find(&name).is_some() {
        name.push('\'');
    }
    let symbol = signature.find(&name).unwrap_or_else(|| terms.signature_mut().auxiliary(&name, 0));
    terms.apply(symbol, &[])
}
