//! Constants in the place of variables, so that solving conditions cannot instantiate them.

use rustc_hash::FxHashMap;

use crate::proof::conditional::ConditionalConversion;
use crate::term::{Term, Terms, Variable, fresh_constant};

/// A one-to-one map between some variables and new constants.
#[derive(Default)]
pub(crate) struct Constants {
    constants: FxHashMap<Term, Term>,
    variables: FxHashMap<Term, Term>,
}

impl Constants {
    pub(crate) fn freeze(&mut self, terms: &mut Terms, term: Term) -> Term {
        terms.map(term, |terms, subterm| {
            let Some(variable) = terms.as_variable(subterm) else {
                return terms.is_ground(subterm).then_some(subterm);
            };
            Some(*self.constants.entry(subterm).or_insert_with(|| {
                let mut wish = format!("c_{}", terms.signature().variable_name(variable));
                while self.variables.contains_key(&fresh_constant(terms, &wish)) {
                    wish.push('\'');
                }
                let constant = fresh_constant(terms, &wish);
                self.variables.insert(constant, subterm);
                constant
            }))
        })
    }

    pub(crate) fn thaw(&self, terms: &mut Terms, term: Term) -> Term {
        terms.map(term, |_, subterm| self.variables.get(&subterm).copied())
    }

    pub(crate) fn thaw_steps(
        &self,
        terms: &mut Terms,
        mut conversion: ConditionalConversion,
    ) -> ConditionalConversion {
        conversion.map(&mut |term| self.thaw(terms, term));
        for step in &mut conversion.steps {
            // An assumption is a rule about constants.
            step.rule = step.rule.map(|term| self.thaw(terms, term));
            let conditions = std::mem::take(&mut step.conditions).into_iter();
            step.conditions = conditions.map(|it| self.thaw_steps(terms, it)).collect();
        }
        conversion
    }

    /// The variables that the constants in `frozen` stand for, each with its constant.
    pub(crate) fn bindings(&self, terms: &Terms, frozen: [Term; 2]) -> Vec<(Variable, Term)> {
        let binding =
            |constant| Some((terms.as_variable(*self.variables.get(&constant)?)?, constant));
        terms.subterms(frozen).into_iter().filter_map(binding).collect()
    }
}
