//! Puts ground terms for variables.
//!
//! A term is an automaton that accepts it alone. It goes into each literal by itself, also under a
//! negation, so no literal gains a track.

use itertools::Itertools;

use super::Structure;
use super::evaluate::Block;
use super::literal::Literal;
use crate::automata::tuples::TupleAutomaton;
use crate::engine::{Attempt, Context};
use crate::term::{Term, Variable};

impl Structure<'_> {
    pub(super) fn substitute(
        &self,
        context: &mut Context,
        block: &mut Block,
        terms: &[(Variable, Term)],
    ) -> Attempt<()> {
        for mut literal in std::mem::take(&mut block.literals) {
            let fixed = terms.iter().filter(|it| literal.tracks().contains(&it.0)).collect_vec();
            if fixed.is_empty() {
                block.literals.push(literal);
                continue;
            }
            // If no track is left, the literal need only test one tuple, and takes no automaton.
            let is_test = fixed.len() == literal.tracks().len();
            let was_negated = std::mem::replace(&mut literal.is_negated, is_test);
            let mut instance = Block { literals: vec![literal], ..Block::default() };
            for &(variable, term) in fixed {
                instance.variables.push(variable);
                instance.literals.push(Literal::accepted(TupleAutomaton::one_term(
                    context.terms,
                    term,
                    variable,
                )));
            }
            let value = self.eliminate(context, instance)?;
            block.add(value.negated_if(is_test != was_negated));
        }
        Ok(())
    }
}
