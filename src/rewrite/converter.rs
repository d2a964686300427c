//! Searches for conversions, as valleys of the rules together with their reverses.

use rustc_hash::FxHashSet;

use super::{Rewriter, join};
use crate::engine::{Attempt, Context};
use crate::proof::Conversion;
use crate::term::{Rule, Term, Terms};

/// Rewrites by a set of rules, and also backward by those whose reverse is a rule.
pub(crate) struct Converter {
    pub(crate) rewriter: Rewriter,
    reverses: FxHashSet<Rule>,
}

impl Converter {
    pub(crate) fn new(terms: &Terms, rules: &[Rule]) -> Self {
        let given: FxHashSet<Rule> = rules.iter().copied().collect();
        let reverses = rules.iter().map(|rule| rule.reversed());
        let reverses: Vec<Rule> =
            reverses.filter(|rule| rule.is_well_formed(terms) && !given.contains(rule)).collect();
        let rewriter = Rewriter::new(terms, &[rules, &reverses].concat());
        Self { rewriter, reverses: reverses.into_iter().collect() }
    }

    /// Turns each step by a reversed rule into an opposite step by the rule itself.
    pub(crate) fn restore(&self, mut conversion: Conversion) -> Conversion {
        for step in conversion.steps.iter_mut().filter(|step| self.reverses.contains(&step.rule)) {
            (step.direction, step.rule) = (step.direction.opposite(), step.rule.reversed());
        }
        conversion
    }

    /// A conversion between `ends`, found among about `limit` terms.
    pub(crate) fn convert(
        &self,
        context: &mut Context,
        ends: [Term; 2],
        limit: usize,
    ) -> Attempt<Conversion> {
        join(context, [&self.rewriter; 2], ends, limit).map(|valley| self.restore(valley))
    }
}
