//! Completion for UNC (after Aoto, Toyama 2019).
//!
//! Invariant: each rule is a conversion of the given system, and its left side is reducible
//! there. So no normal form is lost, and if the result has UNC and converts each given rule, the
//! given system has UNC. An equation between two normal forms refutes it.
//!
//! It runs with one order after another. Two runs keep the given rules as they are; the others
//! may turn them round and simplify them.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::witness::{refutation, two_normal_forms};
use crate::completion::{Completer, MAX_SIDE, NumberedOrder, with_each_order};
use crate::engine::{Answers, Ask, Attempt, Context, Kind, require};
use crate::goal::{Plain, Property};
use crate::orders::KnuthBendixParameters;
use crate::proof::normal_forms::Completion;
use crate::proof::{Conversion, rule_of};
use crate::rewrite::{Lemmas, Rewriter, canonical};
use crate::term::{Rule, Terms};

/// A system that does not terminate may have UNC long before its critical pairs run out.
/// So a run that keeps the given rules asks after each of so many new ones.
const EARLY: usize = 8;

struct UncCompletion<'a> {
    given: &'a [Rule],
    original: Rewriter,
    asked: FxHashSet<(Vec<Rule>, bool)>,
}

pub(super) fn prove(goal: Plain, context: &mut Context) -> Attempt {
    let original = Rewriter::new(context.terms, goal.rules);
    let mut completion = UncCompletion { given: goal.rules, original, asked: FxHashSet::default() };
    with_each_order(context, goal.rules, |context, order| completion.complete(context, order))
}

impl UncCompletion<'_> {
    fn complete(&mut self, context: &mut Context, order: NumberedOrder) -> Attempt {
        let keep = matches!(order, NumberedOrder(2 | 5));
        let mut completer = Completer::new(context, self.given, keep);
        for &rule in self.given.iter().filter(|_| keep) {
            require(rule.sides().iter().all(|&side| context.terms.size(side) <= MAX_SIDE))?;
            completer.add(context, rule, self.simplifies(context.terms, order, rule))?;
        }
        let mut lemmas = Lemmas::default();
        let mut additions = 0;
        while let Some(equation) = completer.next(context)? {
            let terms = &mut *context.terms;
            let mut ways = [equation.reversed(), equation];
            if let Some(found) = ways.iter().find_map(|it| refutation(terms, &self.original, it)) {
                return lemmas.unfold(terms, &found).map(two_normal_forms);
            }
            if !order.is_greater(terms, ways[0].start, ways[0].end()) {
                ways.reverse();
            }
            let allowed = |way: &&Conversion| {
                rule_of(way).is_well_formed(terms) && !self.original.is_normal(terms, way.start)
            };
            let Some(way) = ways.iter().find(allowed) else { continue };
            let lemma = canonical(terms, way);
            let rule = rule_of(&lemma);
            completer.add(context, rule, self.simplifies(context.terms, order, rule))?;
            if !self.given.contains(&rule) {
                lemmas.add(lemma);
            }
            additions += 1;
            if keep
                && additions <= EARLY
                && let Ok(proof) = self.conclude(context, &completer, Kind::Quick)
            {
                return Ok(proof);
            }
        }
        self.conclude(context, &completer, Kind::Search)
    }

    /// A rule that leads to a normal form is mostly worth applying, but it may loop on instances.
    /// So every third run simplifies by the order alone.
    fn simplifies(&self, terms: &Terms, order: NumberedOrder, rule: Rule) -> bool {
        let is_bold = order.0 % 3 != 1;
        order.is_greater(terms, rule.lhs, rule.rhs)
            || is_bold && self.original.is_normal(terms, rule.rhs)
    }

    fn conclude(&mut self, context: &mut Context, completer: &Completer, up_to: Kind) -> Attempt {
        let (rules, removed) = completer.result(context, self.given)?;
        let quick = up_to == Kind::Quick;
        require(self.asked.insert((rules.iter().copied().sorted().collect(), quick)))?;
        let effort = if quick { context.effort / 3 } else { context.effort.saturating_sub(1) };
        let ask = Ask { answers: Answers::Yes, effort, up_to };
        let proof = context.solve(Plain::new(Property::Unc, &rules), ask)?;
        Ok(Completion { rules, removed, proof }.into())
    }
}
