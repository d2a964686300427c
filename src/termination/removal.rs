//! Proves relative termination by removing rules, one order at a time.
//!
//! Theorem (Geser 1990). Let no rule of R or S increase in a monotone reduction
//! pair, and let the rules D decrease. R/S terminates if (R - D)/(S - D) does.
//!
//! Orders that need no search come first. A loop ends the attempt before any search.
//! Dependency pairs take over if all the rules that are left may terminate together, or if the
//! rules are too many for one formula: each cycle of pairs then gets a formula of its own.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::loops::find_loop;
use super::{MAX_RULES, dependency_pairs};
use crate::engine::{Attempt, Context, GaveUp, require};
use crate::goal::Termination;
use crate::orders::{Demand, GUESSES, Shape, read_off, searches};
use crate::proof::termination::{Removal, TerminationProof};
use crate::rewrite::{MAX_SIZE, require_at_most, require_small};
use crate::term::Rule;

/// Up to so many symbols, removing rules step by step costs little and explains more.
const FEW_SYMBOLS: usize = 1_000;

/// A proof by one order that is read off the rules, however many they are. `Hopeless` if it fails.
pub(crate) fn prove_at_once(context: &mut Context, rules: &[Rule]) -> Attempt<TerminationProof> {
    Ok(TerminationProof::by_one_order(read_off(context, rules)?, rules))
}

/// Proves that `strict` terminates relative to `weak`, which may be empty.
/// `Hopeless` means that it does not, or that no effort would find a proof.
pub(crate) fn prove(context: &mut Context, goal: Termination) -> Attempt<TerminationProof> {
    let Termination { strict, weak } = goal;
    if strict.is_empty() {
        return Ok(TerminationProof::default());
    }
    let sizes = strict.iter().flat_map(|rule| rule.sides()).map(|side| context.terms.size(side));
    if weak.is_empty() && sizes.fold(0, usize::saturating_add) > FEW_SYMBOLS {
        match prove_at_once(context, strict) {
            Err(GaveUp::Hopeless) => {}
            result => return result,
        }
    }
    if weak.is_empty() && strict.len() > MAX_RULES {
        return cycle_by_cycle(context, strict);
    }
    let mut left = Remainder::of(context, strict, weak)?;
    if left.remove_all(context, GUESSES).is_ok() {
        return Ok(left.proof);
    }
    require(find_loop(context, &left.strict, &left.weak).is_none())?;
    let shapes = searches(context.effort);
    let mut failure = if has_all_shapes(context) { GaveUp::Hopeless } else { GaveUp::Exhausted };
    let mut note = |why| failure = if why == GaveUp::Exhausted { why } else { failure };
    loop {
        let Err(why) = context.with_share(0.4, |context| left.remove_all(context, &shapes[..1]))
        else {
            return Ok(left.proof);
        };
        note(why);
        let rules = left.rules();
        if left.weak.is_empty() || find_loop(context, &rules, &[]).is_none() {
            match context.with_share(0.5, |context| dependency_pairs::prove(context, &rules)) {
                Ok(rest) => return Ok(TerminationProof { rest: Some(rest), ..left.proof }),
                Err(why) => note(why),
            }
        }
        if let Err(why) = left.remove(context, &shapes[1..]) {
            note(why);
            return Err(failure);
        }
    }
}

fn cycle_by_cycle(context: &mut Context, rules: &[Rule]) -> Attempt<TerminationProof> {
    require_small(context, rules)?;
    require(find_loop(context, rules, &[]).is_none())?;
    match dependency_pairs::prove(context, rules) {
        Err(GaveUp::Hopeless) if !has_all_shapes(context) => Err(GaveUp::Exhausted),
        rest => Ok(TerminationProof { removals: Vec::new(), rest: Some(rest?) }),
    }
}

/// Whether no later turn will search for another kind of order.
fn has_all_shapes(context: &Context) -> bool {
    searches(context.effort).len() == searches(u32::MAX).len()
}

/// What is left of two sets of rules after some removals.
pub(crate) struct Remainder {
    strict: Vec<Rule>,
    weak: Vec<Rule>,
    removed: FxHashSet<Rule>,
    proof: TerminationProof,
}

impl Remainder {
    fn of(context: &Context, strict: &[Rule], weak: &[Rule]) -> Attempt<Self> {
        require_at_most(context, &[strict, weak].concat(), MAX_RULES, MAX_SIZE)?;
        Ok(Self {
            strict: strict.to_vec(),
            weak: weak.to_vec(),
            removed: FxHashSet::default(),
            proof: TerminationProof::default(),
        })
    }

    /// Removes as many of `strict` as half of the time allows.
    pub(crate) fn least(context: &mut Context, strict: &[Rule], weak: &[Rule]) -> Attempt<Self> {
        let mut left = Self::of(context, strict, weak)?;
        let shapes = [GUESSES, searches(context.effort)].concat();
        // Rules that cannot be removed are expected here.
        let _ = context.with_share(0.5, |context| left.remove_all(context, &shapes));
        Ok(left)
    }

    pub(crate) fn has_removed(&self, rule: Rule) -> bool {
        self.removed.contains(&rule)
    }

    /// The proof that `strict`, all of which were removed, terminate relative to `weak`.
    /// Both are parts of the rules that were given.
    pub(crate) fn proof(&self, strict: &[Rule], weak: &[Rule]) -> TerminationProof {
        let mut pending: FxHashSet<_> = strict.iter().collect();
        let relevant: FxHashSet<_> = strict.iter().chain(weak).collect();
        let mut proof = TerminationProof::default();
        for Removal { order, rules } in &self.proof.removals {
            let rules = rules.iter().copied().filter(|rule| relevant.contains(rule)).collect_vec();
            if !pending.is_empty() && !rules.is_empty() {
                rules.iter().for_each(|rule| _ = pending.remove(rule));
                proof.removals.push(Removal { order: order.clone(), rules });
            }
        }
        proof
    }

    fn rules(&self) -> Vec<Rule> {
        self.strict.iter().chain(&self.weak).copied().unique().collect()
    }

    /// Goes on until no strict rule is left.
    fn remove_all(&mut self, context: &mut Context, shapes: &[Shape]) -> Attempt<()> {
        while !self.strict.is_empty() {
            self.remove(context, shapes)?;
        }
        Ok(())
    }

    fn remove(&mut self, context: &mut Context, shapes: &[Shape]) -> Attempt<()> {
        context.check()?;
        // Rules are removed up to renaming, and the checker knows only proper ones.
        let (wanted, others): (Vec<_>, Vec<_>) =
            self.rules().iter().partition(|rule| rule.is_well_formed(context.terms));
        let demand = Demand { wanted: &wanted, others: &others, monotone: true };
        let removal = demand.meet(context, shapes)?;
        self.removed.extend(&removal.rules);
        self.strict.retain(|rule| !self.removed.contains(rule));
        self.weak.retain(|rule| !self.removed.contains(rule));
        self.proof.removals.push(removal);
        Ok(())
    }
}
