//! Terms modulo AC and C, flattened, in a store of their own.
//!
//! Invariant: a *sum*, a term with an associative root, has all its summands as arguments, and
//! the arguments of a commutative symbol are sorted. So equal classes have equal ids. No term
//! has more than `MAX_SIZE` symbols, which bounds every recursion over terms in this module.

use smallvec::SmallVec;

use crate::engine::{Attempt, Budget, GaveUp};
use crate::proof::modulo::Theory;
use crate::term::{Head, Rule, Substitution, Symbol, Term, Terms};

const MAX_SIZE: usize = 600;
/// The ticks for a step of matching or unification, which copies lists of summands.
const STEP: usize = 10;

pub(super) type Arguments = SmallVec<[Term; 8]>;

pub(super) struct FlatTerms {
    pub(super) terms: Terms,
    pub(super) theory: Theory,
    budget: Budget,
}

impl FlatTerms {
    pub(super) fn new(theory: &Theory, budget: &Budget) -> Self {
        Self { terms: Terms::default(), theory: theory.clone(), budget: budget.clone() }
    }

    /// Counts a small piece of work, and now and then looks at the budget.
    pub(super) fn tick(&mut self) -> Attempt<()> {
        self.budget.spend_holding(STEP, || 4 * self.terms.bytes())
    }

    pub(super) fn is_associative(&self, f: Symbol) -> bool {
        self.theory.ac.contains(&f)
    }

    pub(super) fn is_commutative(&self, f: Symbol) -> bool {
        self.is_associative(f) || self.theory.c.contains(&f)
    }

    pub(super) fn arguments(&self, term: Term) -> Arguments {
        self.terms.arguments(term).into()
    }

    /// A term read as a sum by `f`, which may have only one summand.
    pub(super) fn summands(&self, f: Symbol, term: Term) -> Arguments {
        if self.terms.root(term) == Some(f) { self.arguments(term) } else { [term][..].into() }
    }

    /// The term `f(arguments)`. A sum of one summand is that summand.
    pub(super) fn apply(&mut self, f: Symbol, mut arguments: Arguments) -> Attempt<Term> {
        self.tick()?;
        if self.is_associative(f) {
            if let [only] = arguments[..] {
                return Ok(only);
            }
            arguments = arguments.iter().flat_map(|&term| self.summands(f, term)).collect();
        }
        if self.is_commutative(f) {
            arguments.sort_unstable();
        }
        let term = self.terms.apply(f, &arguments);
        if self.terms.size(term) > MAX_SIZE { Err(GaveUp::Exhausted) } else { Ok(term) }
    }

    /// `term` with the same root, and the images of its arguments.
    pub(super) fn map_arguments(
        &mut self,
        term: Term,
        mut image: impl FnMut(&mut Self, Term) -> Attempt<Term>,
    ) -> Attempt<Term> {
        let mut arguments = self.arguments(term);
        for argument in &mut arguments {
            *argument = image(self, *argument)?;
        }
        match self.terms.root(term) {
            Some(f) if arguments[..] != *self.terms.arguments(term) => self.apply(f, arguments),
            _ => Ok(term),
        }
    }

    pub(super) fn substitute(&mut self, term: Term, substitution: &Substitution) -> Attempt<Term> {
        match self.terms.as_variable(term) {
            Some(variable) => Ok(substitution.get(variable).unwrap_or(term)),
            None if self.terms.is_ground(term) => Ok(term),
            None => self.map_arguments(term, |this, below| this.substitute(below, substitution)),
        }
    }

    /// The class of a term of another store.
    pub(super) fn import(&mut self, source: &Terms, term: Term) -> Attempt<Term> {
        match source.head(term) {
            _ if source.size(term) > MAX_SIZE => Err(GaveUp::Exhausted),
            Head::Variable(variable) => Ok(self.terms.variable(variable)),
            Head::Symbol(f) => {
                let arguments = source.arguments(term).iter().map(|&it| self.import(source, it));
                let arguments = arguments.collect::<Attempt<_>>()?;
                self.apply(f, arguments)
            }
        }
    }

    pub(super) fn import_rule(&mut self, source: &Terms, rule: Rule) -> Attempt<Rule> {
        Ok(Rule::new(self.import(source, rule.lhs)?, self.import(source, rule.rhs)?))
    }

    /// A member of a class, in another store.
    pub(super) fn export(&self, target: &mut Terms, term: Term) -> Term {
        self.terms.fold(term, |subterm, below: &[&Term]| match self.terms.head(subterm) {
            Head::Variable(variable) => target.variable(variable),
            Head::Symbol(f) if self.is_associative(f) => {
                below[1..].iter().fold(*below[0], |sum, &&next| target.apply(f, &[sum, next]))
            }
            Head::Symbol(f) => target.apply(f, &below.iter().map(|&&it| it).collect::<Arguments>()),
        })
    }
}

/// Takes from two sorted multisets what they have in common.
pub(super) fn cancel(left: &[Term], right: &[Term]) -> [Arguments; 2] {
    let mut only_left = Arguments::new();
    let mut only_right = Arguments::from(right);
    for term in left {
        match only_right.binary_search(term) {
            Ok(place) => _ = only_right.remove(place),
            Err(_) => only_left.push(*term),
        }
    }
    [only_left, only_right]
}
