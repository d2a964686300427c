//! Derivations that could stand in a system as single rules.
//!
//! They start where a diagram does: at a left side, or at a corner of a critical peak.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::engine::{Attempt, Context};
use crate::proof::closing::CriticalPeak;
use crate::proof::{Conversion, rule_of};
use crate::rewrite::{Reducts, Rewriter, matches};
use crate::term::{Rule, Term, Terms};

/// About how many reducts of each start are looked at.
const REDUCTS: usize = 20;

/// At most `limit` derivations by `rules` with linear starts, the smallest first. Their rules are new.
pub(super) fn shortcuts(
    context: &mut Context,
    rules: &[Rule],
    peaks: &[CriticalPeak],
    limit: usize,
) -> Attempt<Vec<Conversion>> {
    let corners = peaks.iter().flat_map(|peak| [peak.left, peak.right, peak.source]);
    let mut starts = rules.iter().map(|rule| rule.lhs).chain(corners).collect_vec();
    starts.sort_by_key(|&start| context.terms.size(start));
    let mut known: FxHashSet<Rule> =
        rules.iter().map(|rule| rule.canonical(context.terms)).collect();
    let rewriter = Rewriter::new(context.terms, rules);
    let mut started = FxHashSet::default();
    let mut found = Vec::new();
    for start in starts {
        context.check()?;
        let [start] = context.terms.canonical([start]);
        if started.len() >= 2 * limit || !context.terms.is_linear(start) || !started.insert(start) {
            continue;
        }
        let reducts = Reducts::up_to(context, &rewriter, start, REDUCTS)?;
        let ends = reducts.found().iter().sorted_by_key(|&&end| context.terms.size(end));
        // With no step at the root, a derivation is a smaller one in a context.
        let long = ends
            .map(|&end| reducts.derivation(end))
            .filter(|it| it.steps.len() > 1 && it.steps.iter().any(|step| step.position.is_root()));
        for (rank, derivation) in long.filter(|it| known.insert(rule_of(it))).enumerate() {
            let cost = 2 * context.terms.size(start) + context.terms.size(derivation.end()) + rank;
            found.push((cost, derivation));
        }
    }
    found.sort_by_key(|&(cost, _)| cost);
    let mut chosen: Vec<Conversion> = Vec::new();
    for (_, derivation) in found {
        context.check()?;
        if chosen.len() < limit
            && !chosen.iter().any(|it| is_special_case(context.terms, derivation.start, it.start))
        {
            chosen.push(derivation);
        }
    }
    Ok(chosen)
}

/// Whether the canonical `term` has an instance of `pattern` in it, and is not that term itself.
fn is_special_case(terms: &Terms, term: Term, pattern: Term) -> bool {
    term != pattern
        && terms.subterms([term]).iter().any(|&part| matches(terms, pattern, part).is_some())
}
