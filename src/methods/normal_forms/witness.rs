//! Searches for counterexamples to NFP, UNC and UNR among the reducts of many terms, the *seeds*.
//!
//! The earlier a seed comes, the more of its reducts are seen.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::seeds::Seeds;
use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::goal::{Ends, Plain};
use crate::proof::disproof::Apart;
use crate::proof::normal_forms::{TwoNormalForms, Unreachable};
use crate::proof::{Conversion, Proof};
use crate::rewrite::{Converter, Reducts, Rewriter, instantiate, parted, require_small};
use crate::term::{Rule, Substitution, Term, Terms};

/// So many reducts of each seed are suspected of never reaching its normal form.
const SUSPECTS: usize = 2;
/// The seeds of a round. Most get few reducts, so their number can grow as the time does.
const SEEDS: Bound = Bound::new(200).times(4).until(10);
/// Each seed gets the fewest reducts, and the nth gets a share of 1/sqrt(n) of the others too.
const FEWEST_REDUCTS: usize = 12;
const REDUCTS: Bound = Bound::new(32).times(2).until(10);

/// Refutes UNR by a term with two normal forms.
pub(super) fn fork(goal: Plain, context: &mut Context) -> Attempt {
    let rewriter = Rewriter::new(context.terms, goal.rules);
    search(context, goal.rules, &rewriter, |context, near| {
        let mut normal = normal_forms(context, &rewriter, near);
        Some(two_normal_forms(fork_between(near, normal.next()?, normal.next()?)))
    })
}

/// Refutes UNC, with steps in both directions.
pub(super) fn conversion(goal: Plain, context: &mut Context) -> Attempt {
    let rewriter = Rewriter::new(context.terms, goal.rules);
    require_small(context, goal.rules)?;
    let converter = Converter::new(context.terms, goal.rules);
    search(context, goal.rules, &converter.rewriter, |context, near| {
        let normal: Vec<Term> = normal_forms(context, &rewriter, near).take(2).collect();
        let first = *normal.first()?;
        let variables = context.terms.variables([first]);
        let lacks = |&&term: &&Term| {
            let present = context.terms.variables([term]);
            variables.iter().any(|variable| !present.contains(variable))
        };
        let other = normal.get(1).or_else(|| near.found().iter().find(lacks))?;
        let conversion = converter.restore(fork_between(near, first, *other));
        refutation(context.terms, &rewriter, &conversion).map(two_normal_forms)
    })
}

/// Refutes NFP by a term that reaches a normal form, and has a reduct that does not.
pub(super) fn unreachable(goal: Plain, context: &mut Context) -> Attempt {
    let rewriter = Rewriter::new(context.terms, goal.rules);
    let mut tried = FxHashSet::default();
    search(context, goal.rules, &rewriter, |context, near| {
        let normal = normal_forms(context, &rewriter, near).next()?;
        let successful = near.ancestors(normal);
        let lost = near.found().iter().copied().filter(|term| !successful.contains(term));
        let size = |term: &Term| context.terms.size(*term);
        lost.k_smallest_by_key(SUSPECTS, size).collect_vec().into_iter().find_map(|suspect| {
            tried.insert(context.terms.canonical([suspect, normal])).then_some(())?;
            // A longer look may clear the suspect. If not, its smallest reduct has fewer ways out.
            let further =
                Reducts::smallest(context, &rewriter, suspect, 2 * near.found().len()).ok()?;
            (!further.contains(normal)).then_some(())?;
            let smallest = further.found().iter().min_by_key(|&&term| context.terms.size(term))?;
            let conversion =
                fork_between(near, normal, suspect).then(further.derivation(*smallest));
            let reason = reason(
                context,
                Ends { terms: [conversion.end(), conversion.start], systems: [goal.rules, &[]] },
            )
            .ok()?;
            Some(Unreachable { conversion, reason }.into())
        })
    })
}

/// Each pair gets half the effort, so that later rounds come to more of them.
fn reason(context: &mut Context, ends: Ends) -> Attempt<Apart> {
    context.with_effort(context.effort / 2, |context| {
        context.with_share(0.3, |context| context.separate(ends))
    })
}

/// A conversion between two normal forms, if `conversion` starts at a normal form and ends at
/// another, or at a term that lacks one of its variables. Renaming that one gives the second.
pub(super) fn refutation(
    terms: &mut Terms,
    rewriter: &Rewriter,
    conversion: &Conversion,
) -> Option<Conversion> {
    let start = conversion.start;
    let end = conversion.end();
    if start == end || !rewriter.is_normal(terms, start) {
        return None;
    }
    if rewriter.is_normal(terms, end) {
        return Some(conversion.clone());
    }
    let kept = terms.variables([end]);
    let lost = terms.variables([start]).into_iter().find(|variable| !kept.contains(variable))?;
    let fresh = terms.variable(terms.variable_above(conversion.terms()));
    let renamed = instantiate(terms, conversion, &Substitution::from_iter([(lost, fresh)]));
    Some(conversion.clone().then(renamed.reversed()))
}

/// The conversion between two of these reducts, through the term where their ways part.
fn fork_between(reducts: &Reducts, left: Term, right: Term) -> Conversion {
    let [left, right] = parted([left, right].map(|end| reducts.derivation(end)));
    left.reversed().then(right)
}

pub(super) fn two_normal_forms(conversion: Conversion) -> Proof {
    TwoNormalForms { conversion }.into()
}

fn normal_forms<'a>(
    context: &'a Context,
    rewriter: &'a Rewriter,
    near: &'a Reducts,
) -> impl Iterator<Item = Term> + 'a {
    let found = near.found().iter().copied().take_while(|_| context.check().is_ok());
    found.filter(|&term| rewriter.is_normal(context.terms, term))
}

/// Shows `judge` what `stepper` reaches from one seed after another.
fn search(
    context: &mut Context,
    rules: &[Rule],
    stepper: &Rewriter,
    mut judge: impl FnMut(&mut Context, &Reducts) -> Option<Proof>,
) -> Attempt {
    require_small(context, rules)?;
    let mut seeds = Seeds::new(context, rules, stepper)?;
    for number in 1..SEEDS.at(context.effort) {
        let seed = seeds.next(context)?;
        let limit = FEWEST_REDUCTS + REDUCTS.at(context.effort) / number.isqrt();
        let near = Reducts::smallest(context, stepper, seed, limit)?;
        if let Some(proof) = judge(context, &near) {
            return Ok(proof);
        }
    }
    Err(GaveUp::Exhausted)
}
