//! Usable rules: those that can apply to some reduct of a term.
//!
//! A rule is usable if its left side unifies with a subterm whose arguments are capped,
//! in the term or in the right side of a usable rule. Theorem (Aoto 2013). Every
//! derivation from the term uses such rules only. With fewer rules, caps are larger.

use super::ends::Frozen;
use super::explorer::Wanted;
use super::forks::Forks;
use super::tcap;
use crate::rewrite::Capper;

use crate::engine::{Attempt, Context};
use crate::goal::{Ends, Joinability};
use crate::proof::disproof::{Apart, UsableRules};
use crate::term::{Rule, Term, Terms};

/// Compares the caps that the ends have under their usable rules.
pub(super) fn disprove(goal: Joinability, context: &mut Context) -> Attempt {
    let mut usable = Usable::new(context.terms, [goal.second, goal.first]);
    Forks::new(context, goal, Wanted::Any)?.refute(context, |context, ends| {
        let frozen = Frozen::of(context.terms, ends);
        Ok(usable.apart(context, frozen.ends)?.map(|it| frozen.explained_by(it)))
    })
}

/// The reason for ground ends, if it applies.
pub(super) fn apart(context: &mut Context, ends: Ends) -> Attempt<Option<Apart>> {
    Usable::new(context.terms, ends.systems).apart(context, ends.terms)
}

/// A reason under `systems`, from one under the usable rules.
pub(super) fn restricted_to(
    [left, right]: [Vec<Rule>; 2],
    systems: [&[Rule]; 2],
    reason: Apart,
) -> Apart {
    if [&left[..], &right[..]] == systems {
        return reason;
    }
    Apart::UsableRules(Box::new(UsableRules { left, right, reason }))
}

pub(super) struct Usable<'a> {
    systems: [&'a [Rule]; 2],
    cappers: [Capper<'a>; 2],
}

impl<'a> Usable<'a> {
    pub(super) fn new(terms: &Terms, systems: [&'a [Rule]; 2]) -> Self {
        Self { systems, cappers: systems.map(|rules| Capper::new(terms, rules)) }
    }

    fn apart(&mut self, context: &mut Context, ends: [Term; 2]) -> Attempt<Option<Apart>> {
        let usable = self.rules(context, ends)?;
        let reason = tcap::apart(context, Ends { terms: ends, systems: [&usable[0], &usable[1]] })?;
        Ok(reason.map(|reason| restricted_to(usable, self.systems, reason)))
    }

    /// The usable rules of each end.
    pub(super) fn rules(
        &mut self,
        context: &mut Context,
        ends: [Term; 2],
    ) -> Attempt<[Vec<Rule>; 2]> {
        let [left, right] = &mut self.cappers;
        Ok([left.usable(context, [ends[0]])?, right.usable(context, [ends[1]])?])
    }
}
