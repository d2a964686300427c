//! The commonest case of strongly closed critical pairs, for systems too large to list them.
//!
//! Theorem (after Huet 1980). A linear system is confluent if each critical peak `t <- s -> u`
//! has `t ->= . =<- u`.
//!
//! Cost: one pass over the peaks, of which none is kept. It ends at the first that is no diamond.

use crate::engine::{Attempt, Context, require};
use crate::goal::Confluence;
use crate::proof::closed::Diamonds;
use crate::proof::closing::CriticalPeak;
use crate::rewrite::{Overlaps, Rewriter};

pub(super) fn prove(Confluence { rules }: Confluence, context: &mut Context) -> Attempt {
    for rule in rules {
        context.check()?;
        require(rule.is_linear(context.terms))?;
    }
    let rewriter = Rewriter::new(context.terms, rules);
    let mut overlaps = Overlaps::within(context.terms, rules);
    for &rule in rules {
        let open = overlaps.find(context, rule, |context, peak| {
            Ok((!is_diamond(context, &rewriter, &peak)?).then_some(peak))
        })?;
        require(open.is_none())?;
    }
    Ok(Diamonds {}.into())
}

fn is_diamond(context: &mut Context, rewriter: &Rewriter, peak: &CriticalPeak) -> Attempt<bool> {
    if peak.is_trivial() {
        return Ok(true);
    }
    let [left, right] = peak.ends().map(|end| {
        let steps = rewriter.steps(context, end)?;
        Ok(steps.iter().map(|step| step.result).chain([end]).collect::<Vec<_>>())
    });
    let (left, mut right) = (left?, right?);
    right.sort_unstable();
    Ok(left.iter().any(|reduct| right.binary_search(reduct).is_ok()))
}
