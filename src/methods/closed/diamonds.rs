//! The commonest ways in which critical pairs close, for systems too large to list them.
//!
//! A critical peak `t <- s -> u`, with the inner step on the left, is a *diamond* if `t ->= . =<- u`.
//!
//! Theorem. A left-linear system in which all critical peaks are diamonds is confluent if
//! 1. it is linear, and so strongly closed (Huet 1980); or
//! 2. each peak below the root has `t ->= u`, so that it is almost parallel closed (Toyama 1988).
//!
//! Cost: one pass over the peaks, of which none is kept. It ends at the first that does not close.

use crate::engine::{Attempt, Context, require};
use crate::goal::Confluence;
use crate::proof::closed::Diamonds;
use crate::proof::closing::CriticalPeak;
use crate::rewrite::{Rewriter, find_peak};
use crate::term::Term;

pub(super) fn prove(Confluence { rules }: Confluence, context: &mut Context) -> Attempt {
    let mut is_linear = true;
    for rule in rules {
        context.check()?;
        require(rule.is_left_linear(context.terms))?;
        is_linear = is_linear && context.terms.is_linear(rule.rhs);
    }
    let rewriter = Rewriter::new(context.terms, rules);
    let open = find_peak(context, rules, &rewriter, |context, peak| {
        Ok((!closes(context, &rewriter, &peak, is_linear)?).then_some(peak))
    })?;
    require(open.is_none())?;
    Ok(Diamonds {}.into())
}

fn closes(
    context: &mut Context,
    rewriter: &Rewriter,
    peak: &CriticalPeak,
    is_linear: bool,
) -> Attempt<bool> {
    if peak.is_trivial() {
        return Ok(true);
    }
    let left = within_one_step(context, rewriter, peak.left)?;
    if left.contains(&peak.right) {
        return Ok(true);
    } else if !is_linear && !peak.is_overlay() {
        return Ok(false);
    }
    let mut right = within_one_step(context, rewriter, peak.right)?;
    right.sort_unstable();
    Ok(left.iter().any(|reduct| right.binary_search(reduct).is_ok()))
}

fn within_one_step(context: &mut Context, rewriter: &Rewriter, term: Term) -> Attempt<Vec<Term>> {
    Ok(rewriter.steps(context, term)?.iter().map(|step| step.result).chain([term]).collect())
}
