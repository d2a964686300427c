//! Matching and syntactic unification.
//!
//! Unification keeps its bindings in triangular form and visits each pair of
//! subterms once, so shared terms never unfold.

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use crate::term::{Substitution, Term, Terms, Variable};

/// Up to this size, visiting a term again is cheaper than remembering the visit.
const SMALL: usize = 8;

type Pairs = SmallVec<[(Term, Term); 16]>;

/// The substitution that turns `pattern` into `term`, if there is one.
pub(crate) fn matches(terms: &Terms, pattern: Term, term: Term) -> Option<Substitution> {
    let mut pending: Pairs = smallvec![(pattern, term)];
    let mut matcher = Substitution::default();
    while let Some((pattern, term)) = pending.pop() {
        match terms.as_variable(pattern) {
            Some(variable) => match matcher.get(variable) {
                None => matcher.bind(variable, term),
                Some(bound) if bound == term => {}
                Some(_) => return None,
            },
            None if terms.is_ground(pattern) => (pattern == term).then_some(())?,
            None => decompose(terms, pattern, term, &mut pending)?,
        }
    }
    Some(matcher)
}

/// An idempotent most general unifier. The terms are not renamed apart.
pub(crate) fn unify(terms: &mut Terms, s: Term, t: Term) -> Option<Substitution> {
    unify_all(terms, [(s, t)])
}

pub(crate) fn unify_all(
    terms: &mut Terms,
    pairs: impl IntoIterator<Item = (Term, Term)>,
) -> Option<Substitution> {
    let mut pending: Pairs = pairs.into_iter().collect();
    let mut bound = Substitution::default();
    let mut seen = FxHashSet::default();
    while let Some((s, t)) = pending.pop() {
        let (s, t) = (resolve(terms, &bound, s), resolve(terms, &bound, t));
        match (terms.as_variable(s), terms.as_variable(t)) {
            _ if s == t => {}
            (Some(variable), _) if !occurs(terms, &bound, variable, t) => bound.bind(variable, t),
            (None, Some(variable)) if !occurs(terms, &bound, variable, s) => {
                bound.bind(variable, s)
            }
            (None, None) if terms.is_ground(s) && terms.is_ground(t) => return None,
            (None, None) if terms.size(s) > SMALL && !seen.insert((s, t)) => {}
            (None, None) => decompose(terms, s, t, &mut pending)?,
            _ => return None,
        }
    }
    // Each round halves the longest chain of bindings.
    loop {
        let squared: Substitution =
            bound.iter().map(|(x, term)| (x, terms.substitute(term, &bound))).collect();
        if squared == bound {
            return Some(bound);
        }
        bound = squared;
    }
}

fn decompose(terms: &Terms, s: Term, t: Term, pending: &mut Pairs) -> Option<()> {
    let arguments = terms.arguments(s).iter().copied().zip(terms.arguments(t).iter().copied());
    (terms.head(s) == terms.head(t)).then(|| pending.extend(arguments.rev()))
}

fn resolve(terms: &Terms, bound: &Substitution, mut term: Term) -> Term {
    while let Some(next) = terms.as_variable(term).and_then(|variable| bound.get(variable)) {
        term = next;
    }
    term
}

fn occurs(terms: &Terms, bound: &Substitution, variable: Variable, term: Term) -> bool {
    let mut pending: SmallVec<[Term; 16]> = smallvec![term];
    let mut seen = FxHashSet::default();
    while let Some(term) = pending.pop() {
        match terms.as_variable(term) {
            Some(other) if other == variable => return true,
            Some(other) => pending.extend(bound.get(other).filter(|_| seen.insert(term))),
            None if terms.is_ground(term) || terms.size(term) > SMALL && !seen.insert(term) => {}
            None => pending.extend_from_slice(terms.arguments(term)),
        }
    }
    false
}
