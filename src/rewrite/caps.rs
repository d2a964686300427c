//! Caps: the top of a term that no rewriting changes.

use smallvec::{SmallVec, smallvec};

use crate::term::{Term, Terms};

/// Whether an instance of `term` may become one of `pattern`, if its open proper subterms
/// can become anything.
pub(crate) fn may_match(
    terms: &Terms,
    is_open: impl Fn(Term) -> bool,
    term: Term,
    pattern: Term,
) -> bool {
    let mut pending: SmallVec<[_; 16]> = smallvec![(term, pattern)];
    while let Some((term, pattern)) = pending.pop() {
        if terms.head(term) != terms.head(pattern) {
            return false;
        }
        let pairs =
            terms.arguments(term).iter().copied().zip(terms.arguments(pattern).iter().copied());
        pending.extend(pairs.filter(|&(s, t)| !is_open(s) && !terms.is_variable(t)));
    }
    true
}
