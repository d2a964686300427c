//! Rewrite rules, and the field's words for their shapes.

use rustc_hash::FxHashSet;

use super::{Term, Terms, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Rule {
    pub(crate) lhs: Term,
    pub(crate) rhs: Term,
}

impl Rule {
    pub(crate) fn new(lhs: Term, rhs: Term) -> Self {
        Self { lhs, rhs }
    }

    pub(crate) fn sides(self) -> [Term; 2] {
        [self.lhs, self.rhs]
    }

    pub(crate) fn reversed(self) -> Self {
        Self::new(self.rhs, self.lhs)
    }

    /// The left side is no variable, and has every variable of the right side.
    pub(crate) fn is_well_formed(self, terms: &Terms) -> bool {
        if terms.is_variable(self.lhs) {
            return false;
        }
        if let [Some(left), Some(right)] = self.sides().map(|it| terms.few_occurrences(&[it])) {
            return right.iter().all(|variable| left.contains(variable));
        }
        let left: FxHashSet<Variable> = terms.variables([self.lhs]).into_iter().collect();
        terms.variables([self.rhs]).iter().all(|variable| left.contains(variable))
    }

    pub(crate) fn is_ground(self, terms: &Terms) -> bool {
        terms.is_ground(self.lhs) && terms.is_ground(self.rhs)
    }

    pub(crate) fn is_left_linear(self, terms: &Terms) -> bool {
        terms.is_linear(self.lhs)
    }

    pub(crate) fn is_linear(self, terms: &Terms) -> bool {
        terms.is_linear(self.lhs) && terms.is_linear(self.rhs)
    }

    pub(crate) fn is_collapsing(self, terms: &Terms) -> bool {
        terms.is_variable(self.rhs)
    }

    /// Some variable occurs more often on the right. A count too large to hold says yes.
    pub(crate) fn is_duplicating(self, terms: &Terms) -> bool {
        if let [Some(left), Some(right)] = self.sides().map(|it| terms.few_occurrences(&[it])) {
            let count = |all: &[Variable], one| all.iter().filter(|&it| it == one).count();
            return right.iter().any(|it| count(&right, it) > count(&left, it));
        }
        let left = terms.variable_counts(self.lhs);
        let more = |(variable, &count)| {
            count == u64::MAX || count > left.get(variable).copied().unwrap_or(0)
        };
        terms.variable_counts(self.rhs).iter().any(more)
    }

    /// Equal for two rules exactly if they differ by a renaming.
    pub(crate) fn canonical(self, terms: &mut Terms) -> Self {
        self.renamed_from(terms, Variable::new(0))
    }

    /// A copy whose variables are `first` and those after it.
    pub(crate) fn renamed_from(self, terms: &mut Terms, first: Variable) -> Self {
        let renaming = terms.renaming(self.sides(), first);
        Self::new(terms.substitute(self.lhs, &renaming), terms.substitute(self.rhs, &renaming))
    }
}
