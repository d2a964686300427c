//! Criteria that restrict the shape of the rules, in place of left-linearity.
//!
//! Three of them ask that the system be *strongly non-overlapping*: no left sides overlap, even
//! when each occurrence of a variable is made a variable of its own. Then no overlap arises
//! after rewriting inside the variables either, which is what their proofs need.
//!
//! Cost: linear for the shapes; for overlaps, a comparison for each pair with equal roots.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::weights;
use crate::engine::{Attempt, Context, require};
use crate::goal::Confluence;
use crate::proof::nonlinear::{DepthPreserving, Shallow, SimpleRightLinear, WeaklyShallow};
use crate::rewrite::{clash, peaks, require_all, require_small};
use crate::term::Rule;

/// Toyama, Oyamaguchi 1995: each variable of a right side occurs once on each side.
pub(super) fn simple_right_linear(goal: Confluence, context: &mut Context) -> Attempt {
    require_all(context, goal.rules, |terms, rule| {
        let [left, right] = rule.sides().map(|side| terms.variable_counts(side));
        right.iter().all(|(variable, &count)| count == 1 && left[variable] == 1)
    })?;
    require_strongly_non_overlapping(context, goal.rules)?;
    Ok(SimpleRightLinear {}.into())
}

/// Sakai, Oyamaguchi, Ogawa 2015: no rule collapses, and defined symbols occur only at the root
/// of a side or in its ground subterms.
pub(super) fn weakly_shallow(goal: Confluence, context: &mut Context) -> Attempt {
    let defined: FxHashSet<_> = goal.rules.iter().map(|it| context.terms.head(it.lhs)).collect();
    require_all(context, goal.rules, |terms, rule| {
        let arguments = rule.sides().into_iter().flat_map(|side| terms.arguments(side)).copied();
        let harmless = |term| terms.is_ground(term) || !defined.contains(&terms.head(term));
        !rule.is_collapsing(terms) && terms.subterms(arguments).into_iter().all(harmless)
    })?;
    require_strongly_non_overlapping(context, goal.rules)?;
    Ok(WeaklyShallow {}.into())
}

/// Gomi, Oyamaguchi, Ohta 1998: no rule moves a variable down, for some weights of the symbols.
pub(super) fn depth_preserving(goal: Confluence, context: &mut Context) -> Attempt {
    require_strongly_non_overlapping(context, goal.rules)?;
    let weights = weights::find(context, goal.rules)?;
    Ok(DepthPreserving { weights }.into())
}

/// Sakai, Ogawa 2010: variables occur only just below roots, and critical pairs are trivial.
pub(super) fn shallow(goal: Confluence, context: &mut Context) -> Attempt {
    require_all(context, goal.rules, |terms, rule| {
        let mut arguments = rule.sides().into_iter().flat_map(|side| terms.arguments(side));
        !rule.is_collapsing(terms) && arguments.all(|&t| terms.is_variable(t) || terms.is_ground(t))
    })?;
    require(peaks(context, goal.rules, goal.rules)?.iter().all(|peak| peak.is_trivial()))?;
    Ok(Shallow {}.into())
}

fn require_strongly_non_overlapping(context: &mut Context, rules: &[Rule]) -> Attempt<()> {
    require_small(context, rules)?;
    let rules = rules.iter().map(|rule| rule.canonical(context.terms)).unique().collect_vec();
    let terms = &*context.terms;
    let by_root = rules.iter().into_group_map_by(|rule| terms.head(rule.lhs));
    for outer in &rules {
        for subterm in terms.subterms([outer.lhs]) {
            let Some(candidates) = by_root.get(&terms.head(subterm)) else { continue };
            context.check()?;
            require(candidates.iter().all(|&inner| {
                (inner == outer && subterm == outer.lhs) || clash(terms, inner.lhs, subterm)
            }))?;
        }
    }
    Ok(())
}
