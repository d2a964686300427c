//! Klein and Hirokawa's criterion (2012), which needs no linearity.
//!
//! Theorem. Let S be confluent, let T/S terminate, and let T and S not overlap even when each
//! occurrence of a variable is a variable of its own. T ∪ S is confluent if it joins the
//! critical pairs of T modulo conversion in S.
//!
//! Those are the ordinary pairs, and some instances of the overlaps that only an infinite term
//! can have. For such an overlap, the pair is joined with its variables left open.
//!
//! Rules that overlap stay in one group. T is all groups that orders can remove.

use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::closing_system::is_confluent;
use crate::engine::{Attempt, Context, GaveUp, Kind, require};
use crate::goal::Confluence;
use crate::proof::Conversion;
use crate::proof::closing::Closing;
use crate::proof::terminating::KleinHirokawa;
use crate::rewrite::{
    Rewriter, ValleyShape, clash, close, join_or_normalise, ordinary_peaks, require_small, unify,
};
use crate::term::{Occurrences, Rule, Substitution, Term, Terms};
use crate::termination::Remainder;

pub(super) fn prove(Confluence { rules }: Confluence, context: &mut Context) -> Attempt {
    require_small(context, rules)?;
    let groups = groups(context, &rules.iter().copied().unique().collect_vec())?;
    require(groups.len() > 1)?;
    let left = Remainder::least(context, rules, &[])?;
    let mut terminating = Vec::new();
    let mut subsystem = Vec::new();
    let mut joins = Vec::new();
    let mut infinite_joins = Vec::new();
    let rewriter = Rewriter::new(context.terms, rules);
    for group in groups {
        context.check()?;
        let falls = group.iter().all(|&rule| left.has_removed(rule));
        if let Some((finite, infinite)) =
            falls.then(|| join_group(context, &rewriter, &group).ok()).flatten()
        {
            terminating.extend(group);
            joins.extend(finite);
            infinite_joins.extend(infinite);
        } else {
            subsystem.extend(group);
        }
    }
    if terminating.is_empty() {
        return Err(GaveUp::Exhausted);
    }
    // Other methods ask this one about their subgoals, so its own get less room further down.
    let up_to = [Kind::Recursive, Kind::Search, Kind::Quick][context.depth.min(2) as usize];
    let proof = is_confluent(context, &subsystem, up_to, context.effort.saturating_sub(1))?;
    let termination = left.proof(&terminating, &subsystem);
    let step = KleinHirokawa { subsystem, termination, joins, infinite_joins, proof };
    Ok(step.into())
}

/// The smallest groups that keep together the rules which overlap once they are made linear.
fn groups(context: &Context, rules: &[Rule]) -> Attempt<Vec<Vec<Rule>>> {
    let terms = &*context.terms;
    let mut groups = UnionFind::new(rules.len());
    let by_root = (0..rules.len()).into_group_map_by(|&index| terms.head(rules[index].lhs));
    for (outer, rule) in rules.iter().enumerate() {
        for subterm in terms.subterms([rule.lhs]) {
            context.check()?;
            for &inner in by_root.get(&terms.head(subterm)).into_iter().flatten() {
                if !clash(terms, subterm, rules[inner].lhs) {
                    groups.union(inner, outer);
                }
            }
        }
    }
    let mut members = vec![Vec::new(); rules.len()];
    groups
        .into_labeling()
        .into_iter()
        .zip(rules)
        .for_each(|(group, &rule)| members[group].push(rule));
    Ok(members.into_iter().filter(|group| !group.is_empty()).collect())
}

/// Valleys for the finite overlaps within `group`, and for the infinite ones.
fn join_group(
    context: &mut Context,
    rewriter: &Rewriter,
    group: &[Rule],
) -> Attempt<(Vec<Closing>, Vec<Conversion>)> {
    let first = context.terms.variable_above(group.iter().map(|rule| rule.lhs));
    let apart = group.iter().map(|rule| rule.renamed_from(context.terms, first)).collect_vec();
    let mut infinite = Vec::new();
    for (outer, inner) in group.iter().cartesian_product(&apart) {
        context.check()?;
        let mut occurrences = Occurrences::of(outer.lhs);
        while let Some(subterm) = occurrences.next(context.terms) {
            let terms = &mut *context.terms;
            if terms.head(subterm) == terms.head(inner.lhs)
                && unify(terms, inner.lhs, subterm).is_none()
                && let Some(merge) = merged_variables(terms, inner.lhs, subterm)
                && let Some(left) = terms.replace(outer.lhs, occurrences.position(), inner.rhs)
            {
                let ends = [left, outer.rhs].map(|end| terms.substitute(end, &merge));
                let ends = terms.canonical(ends);
                infinite.push(join_or_normalise(context, [rewriter; 2], ends)?);
            }
        }
    }
    let peaks = ordinary_peaks(context, group, group)?;
    let finite = peaks.iter().map(|peak| close(context, peak, [rewriter; 2], ValleyShape::Any));
    Ok((finite.try_collect()?, infinite))
}

/// If the terms unify over infinite terms (Huet 1976), maps each variable to the first of
/// those that unification equates with it.
fn merged_variables(terms: &Terms, s: Term, t: Term) -> Option<Substitution> {
    let mut pending = vec![[s, t]];
    let mut parents = FxHashMap::default();
    let find = |parents: &FxHashMap<Term, Term>, term| {
        std::iter::successors(Some(term), |it| parents.get(it).copied()).last().unwrap_or(term)
    };
    while let Some(pair) = pending.pop() {
        let [s, t] = pair.map(|term| find(&parents, term));
        let (child, parent) = if terms.is_variable(s) { (s, t) } else { (t, s) };
        if s != t {
            (terms.is_variable(child) || terms.head(s) == terms.head(t)).then_some(())?;
            parents.insert(child, parent);
            pending
                .extend(terms.arguments(s).iter().zip(terms.arguments(t)).map(|(&s, &t)| [s, t]));
        }
    }
    let mut firsts = FxHashMap::default();
    let merge = |term| {
        Some((terms.as_variable(term)?, *firsts.entry(find(&parents, term)).or_insert(term)))
    };
    Some(terms.subterms([s, t]).into_iter().filter_map(merge).collect())
}
