//! All terms over the problem's symbols, up to renaming, smallest first.
//!
//! Each term is reached from a variable by putting a symbol, or another of its variables, for one
//! variable at a time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::engine::{Attempt, Context};
use crate::term::{Substitution, Symbol, Term, Terms, Variable};

pub(crate) struct AllTerms {
    pending: BinaryHeap<Reverse<(usize, Term)>>,
    seen: FxHashSet<Term>,
}

impl AllTerms {
    pub(crate) fn new(terms: &mut Terms) -> Self {
        let any = terms.variable(Variable::new(0));
        Self { pending: BinaryHeap::from([Reverse((1, any))]), seen: FxHashSet::from_iter([any]) }
    }

    pub(crate) fn next(&mut self, context: &mut Context) -> Attempt<Option<Term>> {
        let Some(Reverse((_, term))) = self.pending.pop() else { return Ok(None) };
        for instance in instances(context, term)? {
            context.budget.afford(context.terms.bytes() + 32 * self.seen.len())?;
            let [instance] = context.terms.canonical([instance]);
            if self.seen.insert(instance) {
                self.pending.push(Reverse((context.terms.size(instance), instance)));
            }
        }
        Ok(Some(term))
    }
}

/// Each symbol of the problem applied to distinct variables that `term` lacks.
pub(crate) fn applications(terms: &mut Terms, term: Term) -> Vec<Term> {
    let fresh = terms.variable_above([term]);
    let symbols = terms.signature().declared();
    symbols.map(|symbol| application(terms, symbol, fresh)).collect()
}

/// `symbol` applied to `first` and the variables after it.
pub(crate) fn application(terms: &mut Terms, symbol: Symbol, first: Variable) -> Term {
    let places = 0..terms.signature().arity(symbol);
    let arguments: Vec<Term> = places.map(|place| terms.variable(first + place)).collect();
    terms.apply(symbol, &arguments)
}

/// `term` with one variable replaced by a symbol or by another of its variables, in all ways.
pub(crate) fn instances(context: &mut Context, term: Term) -> Attempt<Vec<Term>> {
    let variables = context.terms.variables([term]);
    let mut values = applications(context.terms, term);
    values.extend(variables.iter().map(|&variable| context.terms.variable(variable)));
    let instance = |(variable, &value)| {
        context.check()?;
        Ok(context.terms.substitute(term, &Substitution::from_iter([(variable, value)])))
    };
    itertools::iproduct!(variables, &values).map(instance).collect()
}
