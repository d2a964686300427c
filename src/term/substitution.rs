//! Substitutions, and the renaming of variables.

use smallvec::SmallVec;

use super::{Head, Term, Terms, Variable};

/// A finite map from variables to terms, sorted by variable.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Substitution(SmallVec<[(Variable, Term); 6]>);

impl Substitution {
    pub(crate) fn get(&self, variable: Variable) -> Option<Term> {
        self.place(variable).ok().map(|place| self.0[place].1)
    }

    /// Binds `variable`, in place of any earlier binding.
    pub(crate) fn bind(&mut self, variable: Variable, term: Term) {
        match self.place(variable) {
            Ok(place) => self.0[place].1 = term,
            Err(place) => self.0.insert(place, (variable, term)),
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Variable, Term)> + '_ {
        self.0.iter().copied()
    }

    fn place(&self, variable: Variable) -> Result<usize, usize> {
        self.0.binary_search_by_key(&variable, |&(bound, _)| bound)
    }
}

impl FromIterator<(Variable, Term)> for Substitution {
    /// The first binding of a variable counts.
    fn from_iter<I: IntoIterator<Item = (Variable, Term)>>(bindings: I) -> Self {
        let mut bindings: SmallVec<_> = bindings.into_iter().collect();
        bindings.sort_by_key(|&(variable, _)| variable);
        bindings.dedup_by_key(|&mut (variable, _)| variable);
        Self(bindings)
    }
}

impl Terms {
    /// Replaces all bound variables at once.
    pub(crate) fn substitute(&mut self, term: Term, substitution: &Substitution) -> Term {
        self.map(term, |terms, subterm| match terms.head(subterm) {
            Head::Variable(variable) => Some(substitution.get(variable).unwrap_or(subterm)),
            Head::Symbol(_) => terms.is_ground(subterm).then_some(subterm),
        })
    }

    /// A variable that is larger than all those in `roots`.
    pub(crate) fn variable_above(&self, roots: impl IntoIterator<Item = Term>) -> Variable {
        let (mut last, mut large) = (None, Vec::new());
        for root in roots {
            match self.few_occurrences(&[root]) {
                Some(occurrences) => last = last.max(occurrences.into_iter().max()),
                None => large.push(root),
            }
        }
        last.max(self.variables(large).into_iter().max()).map_or(Variable::new(0), |last| last + 1)
    }

    /// Renames the variables of `roots` to `first`, `first + 1` and so on, in order of occurrence.
    pub(crate) fn renaming(
        &mut self,
        roots: impl IntoIterator<Item = Term>,
        first: Variable,
    ) -> Substitution {
        let old = self.variables(roots).into_iter().enumerate();
        old.map(|(offset, variable)| (variable, self.variable(first + offset))).collect()
    }

    /// Two tuples differ only by a renaming exactly if their canonical forms are equal.
    pub(crate) fn canonical<const N: usize>(&mut self, tuple: [Term; N]) -> [Term; N] {
        let renaming = self.renaming(tuple, Variable::new(0));
        tuple.map(|term| self.substitute(term, &renaming))
    }
}
