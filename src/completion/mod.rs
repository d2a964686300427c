//! The loop of Knuth and Bendix, for a caller that decides which rules an equation becomes.
//!
//! Invariant: each equation is a conversion by given rules and by rules that were added. A rule
//! that *simplifies* is applied to equations and to older rules; any other serves only to join.
//! No proof rests on this loop: whatever it ends with is examined afresh.

mod full;
mod order;
mod run;
mod steering;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

pub(crate) use full::{Unfinished, complete};
pub(crate) use order::NumberedOrder;
pub(crate) use steering::Steering;

use crate::engine::{Attempt, Bound, Context, GaveUp, require};
use crate::proof::{Conversion, rule_of};
use crate::rewrite::{Rewriter, branches, join_smallest_first, peaks, require_small, root_step};
use crate::term::{Rule, Term, Terms};

/// Equations with larger sides are dropped.
pub(crate) const MAX_SIDE: usize = 400;
/// A term that takes more steps to simplify is left as it is.
const MAX_STEPS: usize = 60;
/// The orders that are tried. Each run also gets more rules, so their number grows slowly.
const ORDERS: Bound = Bound::new(4).plus(4);
/// The rules that a run may add, besides two for each given one. Critical pairs are quadratic in them.
const ADDITIONS: Bound = Bound::new(20).times(2).until(8);
/// The terms in the search that may drop an equation. Every equation gets one, so it is short.
const EQUATION_TERMS: Bound = Bound::new(10).plus(10);
/// The terms in the search for a valley of a given rule. If that fails, the rule is kept.
const RULE_TERMS: usize = 200;

#[derive(Default)]
pub(crate) struct Completer {
    /// So many rules, from the first, are never simplified.
    kept: usize,
    /// Each rule, and whether it simplifies.
    rules: Vec<(Rule, bool)>,
    simplifier: Rewriter,
    equations: Vec<Conversion>,
    /// The sizes and numbers of the equations that wait.
    pending: BinaryHeap<Reverse<(usize, usize)>>,
    /// So many more rules may be added.
    allowance: usize,
}

/// Calls `run` with one order after another, each with a part of the time.
pub(crate) fn with_each_order(
    context: &mut Context,
    given: &[Rule],
    mut run: impl FnMut(&mut Context, NumberedOrder) -> Attempt,
) -> Attempt {
    require_small(context, given)?;
    let runs = ORDERS.at(context.effort) as u32;
    for number in 0..runs {
        let fraction = (3.0 / f64::from(runs - number)).min(1.0);
        if let Ok(proof) =
            context.with_share(fraction, |context| run(context, NumberedOrder(number)))
        {
            return Ok(proof);
        }
        context.check()?;
    }
    Err(GaveUp::Exhausted)
}

impl Completer {
    /// Starts with the given rules as equations. With `keep`, they are the first rules instead.
    pub(crate) fn new(context: &Context, given: &[Rule], keep: bool) -> Self {
        let allowance = 2 * given.len() + ADDITIONS.at(context.effort);
        let mut this = Self { allowance, kept: given.len(), ..Self::default() };
        if !keep {
            this.kept = 0;
            given.iter().for_each(|&rule| this.defer(context.terms, root_step(rule)));
        }
        this
    }

    pub(crate) fn rules(&self) -> Vec<Rule> {
        self.rules.iter().map(|&(rule, _)| rule).collect()
    }

    /// The smallest equation whose sides are not seen to join, simplified.
    pub(crate) fn next(&mut self, context: &mut Context) -> Attempt<Option<Conversion>> {
        let all = Rewriter::new(context.terms, &self.rules());
        let all_simplify = self.rules.iter().all(|it| it.1);
        let limit = EQUATION_TERMS.at(context.effort);
        while let Some(Reverse((_, number))) = self.pending.pop() {
            context.budget.afford(context.terms.bytes() + 256 * self.equations.len())?;
            let equation = self.equations[number].clone();
            let [left, right] = rule_of(&equation).sides().map(|it| self.simplified(context, it));
            let ends = [left.end(), right.end()];
            if ends[0] != ends[1]
                && (all_simplify || join_smallest_first(context, [&all; 2], ends, limit).is_err())
            {
                return Ok(Some(left.reversed().then(equation).then(right)));
            }
        }
        Ok(None)
    }

    pub(crate) fn simplified(&self, context: &mut Context, term: Term) -> Conversion {
        match self.simplifier.normalize(context, term, MAX_STEPS) {
            Ok(derivation) if context.terms.size(derivation.end()) <= MAX_SIDE => derivation,
            _ => Conversion::at(term),
        }
    }

    /// Adds a rule. Its critical pairs, and the rules that it simplifies, become equations.
    pub(crate) fn add(
        &mut self,
        context: &mut Context,
        rule: Rule,
        simplifies: bool,
    ) -> Attempt<()> {
        require(self.allowance > 0)?;
        self.allowance -= 1;
        let terms = &*context.terms;
        if simplifies {
            let new = Rewriter::new(terms, &[rule]);
            let reducible = |(old, _): &mut (Rule, bool)| {
                old.sides().iter().any(|&side| !new.is_normal(terms, side))
            };
            let first = self.kept.min(self.rules.len());
            for (old, _) in self.rules.extract_if(first.., reducible).collect_vec() {
                self.defer(terms, root_step(old));
            }
        }
        let older = self.rules();
        self.rules.push((rule, simplifies));
        let simplifying = self.rules.iter().filter(|it| it.1).map(|it| it.0);
        self.simplifier = Rewriter::new(terms, &simplifying.collect_vec());
        let overlaps = [peaks(context, &[rule], &self.rules())?, peaks(context, &older, &[rule])?];
        for peak in overlaps.iter().flatten().filter(|peak| !peak.is_trivial()) {
            let [left, right] = branches(peak);
            self.defer(context.terms, left.reversed().then(right));
        }
        Ok(())
    }

    fn defer(&mut self, terms: &Terms, equation: Conversion) {
        let [left, right] = rule_of(&equation).sides().map(|side| terms.size(side));
        if left.max(right) <= MAX_SIDE {
            self.pending.push(Reverse((left + right, self.equations.len())));
            self.equations.push(equation);
        }
    }

    /// The rules, with the given ones that they do not join; and a valley for each other one.
    pub(crate) fn result(
        &self,
        context: &mut Context,
        given: &[Rule],
    ) -> Attempt<(Vec<Rule>, Vec<Conversion>)> {
        let mut rules = self.rules();
        let mut valleys = Vec::new();
        let all = Rewriter::new(context.terms, &rules);
        for &rule in given.iter().unique() {
            context.check()?;
            let canonical = rule.canonical(context.terms);
            if let Some(same) = rules.iter_mut().find(|it| [rule, canonical].contains(it)) {
                *same = rule;
                continue;
            }
            let [left, right] = rule.sides().map(|side| self.simplified(context, side));
            match join_smallest_first(context, [&all; 2], [left.end(), right.end()], RULE_TERMS) {
                Ok(valley) => valleys.push(left.then(valley).then(right.reversed())),
                Err(_) => rules.push(rule),
            }
        }
        Ok((rules, valleys))
    }
}
