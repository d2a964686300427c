//! Rules with conditions, `l -> r | s1 == t1, ..., sn == tn`.
//!
//! A conditional rule is no [`Rule`], so that code for plain rewriting cannot overlook its conditions.

use std::fmt;

use super::{Rule, Term, Terms, Variable};

/// `source == target`. The [`ConditionType`] of the system says when it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Condition {
    pub(crate) source: Term,
    pub(crate) target: Term,
}

/// What `s == t` asks of the instances of s and t.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ConditionType {
    /// The source rewrites to the target.
    Oriented,
    /// They have a common reduct.
    Join,
    /// They are convertible.
    SemiEquational,
}

/// The left side is no variable. The right side and the conditions may have extra variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ConditionalRule {
    pub(crate) lhs: Term,
    pub(crate) rhs: Term,
    pub(crate) conditions: Vec<Condition>,
}

impl Condition {
    pub(crate) fn new(source: Term, target: Term) -> Self {
        Self { source, target }
    }

    pub(crate) fn sides(self) -> [Term; 2] {
        [self.source, self.target]
    }
}

impl ConditionType {
    pub(crate) const ALL: [Self; 3] = [Self::Oriented, Self::Join, Self::SemiEquational];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Oriented => "oriented",
            Self::Join => "join",
            Self::SemiEquational => "semi-equational",
        }
    }
}

impl fmt::Display for ConditionType {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}

impl ConditionalRule {
    /// The left side, the right side, and then each source and its target.
    pub(crate) fn terms(&self) -> impl Iterator<Item = Term> + Clone {
        [self.lhs, self.rhs].into_iter().chain(self.conditions.iter().flat_map(|it| it.sides()))
    }

    /// Equal for two rules exactly if they differ by a renaming.
    pub(crate) fn canonical(&self, terms: &mut Terms) -> Self {
        self.renamed_from(terms, Variable::new(0))
    }

    /// A copy whose variables are `first` and those after it.
    pub(crate) fn renamed_from(&self, terms: &mut Terms, first: Variable) -> Self {
        let renaming = terms.renaming(self.terms(), first);
        self.map(|term| terms.substitute(term, &renaming))
    }

    /// The rule with the `image` of each of its terms.
    pub(crate) fn map(&self, mut image: impl FnMut(Term) -> Term) -> Self {
        let (lhs, rhs) = (image(self.lhs), image(self.rhs));
        let condition = |it: &Condition| Condition::new(image(it.source), image(it.target));
        Self { lhs, rhs, conditions: self.conditions.iter().map(condition).collect() }
    }
}

impl From<Rule> for ConditionalRule {
    fn from(rule: Rule) -> Self {
        Self { lhs: rule.lhs, rhs: rule.rhs, conditions: Vec::new() }
    }
}
