//! Matching and unification, by the rules of Martelli and Montanari.

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use crate::check::{Checked, Checker};
use crate::term::{Substitution, Term};

/// Up to this size, looking at a term again is cheaper than remembering it.
const SMALL: usize = 8;

impl Checker {
    /// The substitution that turns each pattern into the term beside it, if there is one.
    pub(in crate::check) fn matches(
        &mut self,
        pairs: &[(Term, Term)],
    ) -> Checked<Option<Substitution>> {
        let mut pending: SmallVec<[(Term, Term); 16]> = pairs.into();
        let mut found = Substitution::default();
        while let Some((pattern, term)) = pending.pop() {
            self.spend(1)?;
            let terms = &self.terms;
            let fits = match terms.as_variable(pattern) {
                None if terms.is_ground(pattern) => pattern == term,
                None if terms.head(pattern) != terms.head(term) => false,
                None => {
                    pending.extend(
                        terms
                            .arguments(pattern)
                            .iter()
                            .copied()
                            .zip(terms.arguments(term).iter().copied()),
                    );
                    true
                }
                Some(variable) => {
                    let earlier = found.get(variable);
                    found.bind(variable, term);
                    earlier.is_none_or(|earlier| earlier == term)
                }
            };
            if !fits {
                return Ok(None);
            }
        }
        Ok(Some(found))
    }

    /// A most general unifier of all the pairs, if there is one.
    pub(in crate::check) fn unify(
        &mut self,
        pairs: &[(Term, Term)],
    ) -> Checked<Option<Substitution>> {
        let mut pending: SmallVec<[(Term, Term); 16]> = pairs.into();
        let mut seen = FxHashSet::default();
        let mut unifier = Substitution::default();
        while let Some((s, t)) = pending.pop() {
            self.spend(10)?;
            let resolve =
                |term| self.terms.as_variable(term).and_then(|x| unifier.get(x)).unwrap_or(term);
            let (s, t) = (resolve(s), resolve(t));
            if s == t || self.terms.size(s) > SMALL && !seen.insert((s, t)) {
                continue;
            }
            let (variable, value) = match (self.terms.as_variable(s), self.terms.as_variable(t)) {
                (Some(variable), _) => (variable, self.instance(t, &unifier)?),
                (_, Some(variable)) => (variable, self.instance(s, &unifier)?),
                _ if self.terms.head(s) != self.terms.head(t) => return Ok(None),
                _ => {
                    pending.extend(
                        self.terms
                            .arguments(s)
                            .iter()
                            .copied()
                            .zip(self.terms.arguments(t).iter().copied()),
                    );
                    continue;
                }
            };
            if self.terms.variables([value]).contains(&variable) {
                return Ok(None);
            }
            let binding = Substitution::from_iter([(variable, value)]);
            unifier = unifier
                .iter()
                .map(|(x, term)| Ok((x, self.instance(term, &binding)?)))
                .collect::<Checked<_>>()?;
            unifier.bind(variable, value);
        }
        Ok(Some(unifier))
    }

    /// Whether the terms have different symbols at some position, so that they do not unify.
    pub(in crate::check) fn clash(&mut self, s: Term, t: Term) -> Checked<bool> {
        let mut pending: SmallVec<[_; 16]> = smallvec![(s, t)];
        while let Some((s, t)) = pending.pop() {
            self.spend(1)?;
            let terms = &self.terms;
            if let (Some(f), Some(g)) = (terms.root(s), terms.root(t)) {
                if f != g {
                    return Ok(true);
                }
                pending.extend(
                    terms.arguments(s).iter().copied().zip(terms.arguments(t).iter().copied()),
                );
            }
        }
        Ok(false)
    }

    /// Applies a substitution, and pays for it.
    pub(in crate::check) fn instance(
        &mut self,
        term: Term,
        substitution: &Substitution,
    ) -> Checked<Term> {
        self.spend(4 * self.terms.size(term).min(self.terms.len()))?;
        Ok(self.terms.substitute(term, substitution))
    }
}
