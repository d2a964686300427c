//! Confluence (section 7).
//!
//! Theorem. A ground system is confluent exactly if each class meets the confluence conditions.
//! 1. At most one of its sides is top-stabilizable.
//! 2. If one is, every subterm in the class rewrites to an application on that side.
//! 3. Any two subterms in the class are joinable.
//!
//! The paper defines condition 2 like this. But its example and its proof of the complexity print
//! the step of F the other way round, and so read, `c -> f(c)` would not be confluent.

use itertools::Itertools;

use super::Violation;
use super::congruence::{Class, Congruence};
use super::flattening::{Flattening, Transition};
use super::meetable::joinable;
use super::relation::Relation;
use super::rewrite_closure::rewrite_closure;
use super::top_stabilizable::top_stabilizable;
use crate::engine::{Attempt, Context};

pub(super) fn violation(context: &Context, system: &Flattening) -> Attempt<Option<Violation>> {
    let c = Congruence::of(context, system)?;
    let f = rewrite_closure(context, system)?;
    let ts = top_stabilizable(context, system, &c, &f)?;
    let violated = |number| Ok(Some(Violation::ConfluenceCondition(number)));

    if !ts.iter().map(|side| side.result).all_unique() {
        return violated(1);
    }
    for &side in &ts {
        context.check()?;
        if !all_reach_side(system, &c, &f, side) {
            return violated(2);
        }
    }
    let joinable = joinable(context, system, &f)?;
    for s in system.constants() {
        context.check()?;
        if !c.members(c.class[s]).all(|t| joinable.holds(s, t)) {
            return violated(3);
        }
    }
    Ok(None)
}

/// Whether every subterm in the class of `side` rewrites to an application on that side.
pub(super) fn all_reach_side(
    system: &Flattening,
    c: &Congruence,
    f: &Relation,
    side: Transition<Class>,
) -> bool {
    let on_side = system.applications.iter().filter(|&&rule| c.image(rule) == side);
    let on_side = on_side.map(|rule| rule.result).collect_vec();
    c.members(side.result).all(|t| on_side.iter().any(|&q| f.holds(t, q)))
}
