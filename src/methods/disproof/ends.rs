//! Keeping two given terms apart.

use super::{
    algebra, completion, interpretation, reducts, right_ground, small_automata, tcap, templates,
    usable,
};
use crate::engine::{Attempt, Context, GaveUp, require};
use crate::goal::Ends;
use crate::proof::disproof::{Apart, Instance};
use crate::rewrite::MAX_SIZE;
use crate::term::{Substitution, Term, Terms, fresh_constant};

/// Looks for one kind of reason why ground ends are apart.
type Separator = fn(&mut Context, Ends) -> Attempt<Option<Apart>>;

/// Cheap ones first.
const SEARCHES: &[Separator] = &[
    tcap::apart,
    usable::apart,
    right_ground::apart,
    completion::apart,
    |context, ends| templates::apart(context, ends, algebra::search),
    |context, ends| templates::apart(context, ends, small_automata::search),
    interpretation::apart,
];

/// A reason why the ends have no common reduct. It tries harder with more effort.
pub(crate) fn separate(context: &mut Context, ends: Ends) -> Attempt<Apart> {
    require(ends.all_terms().all(|term| context.terms.size(term) <= MAX_SIZE))?;
    if let Some(reason) = reducts::listed(context, ends)? {
        return Ok(reason);
    }
    let frozen = Frozen::of(context.terms, ends.terms);
    for search in SEARCHES {
        context.check()?;
        let ends = Ends { terms: frozen.ends, ..ends };
        if let Ok(Some(reason)) = context.with_share(0.6, |context| search(context, ends))
            && context.admits(&reason)
        {
            return Ok(frozen.explained_by(reason));
        }
    }
    Err(GaveUp::Exhausted)
}

/// Two terms with a fresh constant for each variable. They join exactly if the terms do.
#[derive(Clone, Debug)]
pub(super) struct Frozen {
    pub(super) ends: [Term; 2],
    constants: Substitution,
}

impl Frozen {
    pub(super) fn of(terms: &mut Terms, ends: [Term; 2]) -> Self {
        let variables = terms.variables(ends);
        let constant = |variable| {
            let wish = format!("c_{}", terms.signature().variable_name(variable));
            (variable, fresh_constant(terms, &wish))
        };
        let constants: Substitution = variables.into_iter().map(constant).collect();
        Self { ends: ends.map(|end| terms.substitute(end, &constants)), constants }
    }

    /// A reason for the original terms, from one for the frozen ones.
    pub(super) fn explained_by(&self, reason: Apart) -> Apart {
        match self.constants.iter().collect::<Vec<_>>() {
            bindings if bindings.is_empty() => reason,
            bindings => Apart::Instance(Box::new(Instance { bindings, reason })),
        }
    }

    /// Puts the constants in a reduct of an original term.
    pub(super) fn freeze(&self, terms: &mut Terms, term: Term) -> Term {
        terms.substitute(term, &self.constants)
    }

    /// Puts the variables back in a reduct of a frozen term.
    pub(super) fn thaw(&self, terms: &mut Terms, term: Term) -> Term {
        terms.map(term, |terms, subterm| {
            let (variable, _) = self.constants.iter().find(|binding| binding.1 == subterm)?;
            Some(terms.variable(variable))
        })
    }
}
