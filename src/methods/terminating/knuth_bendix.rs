//! Knuth and Bendix's criterion (1970).
//!
//! Theorem. A terminating system is confluent exactly if its critical pairs are joinable.
//!
//! The cheap ways to fail come first: a loop, then a pair with two normal forms.

use crate::engine::{Attempt, Context, GaveUp, require};
use crate::goal::{Confluence, Termination};
use crate::proof::closing::Closing;
use crate::proof::terminating::KnuthBendix;
use crate::rewrite::{
    Rewriter, VALLEY_TERMS, join, join_by_normal_forms, ordinary_peaks, require_small,
};
use crate::termination;
use crate::termination::{MAX_RULES, find_loop, prove_at_once};

pub(super) fn prove(Confluence { rules }: Confluence, context: &mut Context) -> Attempt {
    require_small(context, rules)?;
    // With so many rules, the search for an order is left to `prime-pairs`.
    let at_once = (rules.len() > MAX_RULES).then(|| prove_at_once(context, rules)).transpose()?;
    require(at_once.is_some() || find_loop(context, rules, &[]).is_none())?;
    let rewriter = Rewriter::new(context.terms, rules);
    let limit = VALLEY_TERMS.at(context.effort);
    let mut joins = Vec::new();
    for peak in ordinary_peaks(context, rules, rules)? {
        let rewriters = [&rewriter; 2];
        let ends = [peak.left, peak.right];
        // The way may pass every rule. The ends may also meet long before their normal forms.
        let valley = match join_by_normal_forms(context, rewriters, ends, 2 * limit + rules.len()) {
            Ok(valley) => valley.ok_or(GaveUp::Hopeless)?,
            Err(_) => join(context, rewriters, ends, limit)?,
        };
        joins.push(Closing::by(&peak, valley));
    }
    let termination = match at_once {
        Some(proof) => proof,
        None => termination::prove(context, Termination::of(rules))?,
    };
    Ok(KnuthBendix { termination, joins }.into())
}
