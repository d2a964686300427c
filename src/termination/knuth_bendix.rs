//! Knuth and Bendix's criterion (1970).
//!
//! Theorem. A terminating system is confluent exactly if its critical pairs are joinable.
//!
//! The cheap ways to fail come first: a loop, then a pair with two normal forms.

use super::joins::{closing, search_limit, through_normal_forms};
use super::loops::find_loop;
use super::removal::MAX_RULES;
use crate::criteria::ordinary_peaks;
use crate::method::{Attempt, Context, GaveUp, require};
use crate::proof::termination::{KnuthBendix, TerminationCriterion};
use crate::rewrite::{Rewriter, join, require_small};
use crate::term::Goal;

pub(super) fn prove(Goal { rules, .. }: Goal, context: &mut Context) -> Attempt {
    require(rules.len() <= MAX_RULES)?;
    require_small(context, rules)?;
    require(find_loop(context, rules, &[]).is_none())?;
    let (rewriter, limit) = (Rewriter::new(context.terms, rules), search_limit(context));
    let mut joins = Vec::new();
    for peak in ordinary_peaks(context, rules, rules)? {
        let (rewriters, ends) = ([&rewriter; 2], [peak.left, peak.right]);
        // The way may pass every rule. The ends may also meet long before their normal forms.
        let valley = match through_normal_forms(context, rewriters, ends, 2 * limit + rules.len()) {
            Ok(valley) => valley.ok_or(GaveUp::Hopeless)?,
            Err(_) => join(context, rewriters, ends, limit)?,
        };
        joins.push(closing(&peak, valley));
    }
    let termination = super::prove(context, rules, &[])?;
    Ok(TerminationCriterion::KnuthBendix(KnuthBendix { termination, joins }).into())
}
