//! What the strategy knows of a goal before any method has seen it.

use crate::goal::{Class, ConditionalSystem, Goal};
use crate::term::{Rule, Term, Terms};

#[derive(Clone, Copy, Debug)]
pub(super) struct Size {
    /// How many symbols and variables the rules have, written out.
    pub(super) symbols: u64,
    /// `General` for all rules with conditions or a replacement map.
    pub(super) class: Class,
}

impl Size {
    pub(super) fn of(terms: &Terms, goal: Goal) -> Self {
        match goal {
            Goal::Plain(goal) => Self::plain(terms, &[goal.rules]),
            Goal::LocalConfluence(goal) => Self::plain(terms, &[goal.rules]),
            Goal::Commutation(goal) => Self::plain(terms, &[goal.first, goal.second]),
            Goal::Termination(goal) => Self::plain(terms, &[goal.strict, goal.weak]),
            Goal::Conditional(goal) => Self::conditional(terms, goal.system()),
            Goal::ContextSensitive(goal) => Self::conditional(terms, goal.system()),
            Goal::Equational(goal) => Self::plain(terms, &[&goal.as_rules()]),
            Goal::Infeasibility(goal) => Self::conditional(terms, goal.system),
        }
    }

    fn plain(terms: &Terms, systems: &[&[Rule]]) -> Self {
        let rules = || systems.iter().copied().flatten().copied();
        let symbols = symbols(terms, rules().flat_map(Rule::sides));
        Self { symbols, class: Class::of(terms, rules()) }
    }

    fn conditional(terms: &Terms, system: ConditionalSystem) -> Self {
        let symbols = symbols(terms, system.rules.iter().flat_map(|rule| rule.terms()));
        Self { symbols, class: Class::General }
    }
}

fn symbols(terms: &Terms, sides: impl Iterator<Item = Term>) -> u64 {
    sides.map(|side| terms.size(side) as u64).sum()
}
