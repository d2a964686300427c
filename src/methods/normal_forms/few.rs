//! Proves NFP when steps lead to finitely many normal forms, or to none.
//!
//! A normal form with no instance of a right side is convertible only to itself. The others grow
//! from the right sides, one symbol or one equation between variables at a time. If there are
//! finitely many up to renaming, and each is convertible to finitely many terms, then it remains
//! to see that those terms reach it.
//!
//! By modularity (see `parts`), symbols that no rule has matter only for NFP of a system that is
//! not left-linear.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::engine::{Attempt, Context, require};
use crate::goal::{Plain, Property};
use crate::proof::normal_forms::{Class, FewNormalForms};
use crate::rewrite::{Reducts, Rewriter, applications, instances, require_small};
use crate::term::{Position, Rule, Term};

const MAX_NORMAL_FORMS: usize = 64;
const MAX_CLASS: usize = 20_000;
/// A class is taken to be infinite once a term has so many more symbols than its normal form.
const GROWTH: usize = 50;

pub(super) fn prove(goal: Plain, context: &mut Context) -> Attempt {
    require_small(context, goal.rules)?;
    let forward = Rewriter::new(context.terms, goal.rules);
    let normal = results(context, &forward, goal)?;
    let reversed = goal.rules.iter().map(|rule| rule.reversed());
    let (backward, endless): (Vec<Rule>, Vec<Rule>) =
        reversed.partition(|rule| rule.is_well_formed(context.terms));
    require(endless.iter().all(|rule| !context.terms.is_variable(rule.lhs)))?;
    let [backward, endless] = [backward, endless].map(|it| Rewriter::new(context.terms, &it));
    let mut classes = Vec::new();
    for normal in normal {
        let mut class = Reducts::of(normal);
        let largest = GROWTH + context.terms.size(normal);
        while class.expand(context, &backward)? {
            let small = |&last: &Term| context.terms.size(last) <= largest;
            require(class.found().len() <= MAX_CLASS && class.found().last().is_some_and(small))?;
        }
        require(class.is_complete())?;
        for &term in class.found() {
            require(forward.steps(context, term)?.iter().all(|it| class.contains(it.result)))?;
            require(endless.is_normal(context.terms, term))?;
        }
        classes.push(Class { normal, others: class.found()[1..].to_vec() });
    }
    Ok(FewNormalForms { classes }.into())
}

/// The normal forms that contain an instance of a right side.
fn results(context: &mut Context, rewriter: &Rewriter, goal: Plain) -> Attempt<Vec<Term>> {
    let is_left_linear = goal.rules.iter().all(|rule| rule.is_left_linear(context.terms));
    let all_symbols_matter = goal.property == Property::Nfp && !is_left_linear;
    let sides = goal.rules.iter().flat_map(|rule| rule.sides());
    let used: FxHashSet<_> = context.terms.symbols(sides).into_iter().collect();
    let mut candidates = goal.rules.iter().map(|rule| rule.rhs).collect_vec();
    let mut found = Vec::new();
    while let Some(term) = candidates.pop() {
        context.check()?;
        let [term] = context.terms.canonical([term]);
        let matters =
            all_symbols_matter || context.terms.symbols([term]).iter().all(|it| used.contains(it));
        if !matters || found.contains(&term) || !rewriter.is_normal(context.terms, term) {
            continue;
        }
        require(found.len() < MAX_NORMAL_FORMS)?;
        found.push(term);
        candidates.extend(instances(context, term)?);
        for host in applications(context.terms, term) {
            for place in 0..context.terms.arguments(host).len() as u32 {
                context.check()?;
                candidates.extend(context.terms.replace(host, &Position([place][..].into()), term));
            }
        }
    }
    Ok(found)
}
