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
use crate::completion::{Completer, MAX_SIDE, Order, with_each_order};
use crate::engine::{Answers, Ask, Attempt, Context, Kind, require};
use crate::goal::{Plain, Property};
use crate::proof::normal_forms::Completion;
use crate::proof::{Conversion, rule_of};
use crate::rewrite::Rewriter;
use crate::rewrite::lemmas::{Lemmas, canonical};
use crate::term::{Rule, Terms};

/// A system that does not terminate may have UNC long before its critical pairs run out.
/// So a run that keeps the given rules asks after each of so many new ones.
const EARLY: usize = 8;

struct Search<'a> {
    given: &'a [Rule],
    original: Rewriter,
    asked: FxHashSet<(Vec<Rule>, bool)>,
}

pub(super) fn prove(goal: Plain, context: &mut Context) -> Attempt {
    let original = Rewriter::new(context.terms, goal.rules);
    let mut search = Search { given: goal.rules, original, asked: FxHashSet::default() };
    with_each_order(context, goal.rules, |context, order| search.complete(context, order))
}

impl Search<'_> {
    fn complete(&mut self, context: &mut Context, order: Order) -> Attempt {
        let keep = matches!(order, Order(2 | 5));
        let mut completer = Completer::new(context, self.given, keep);
        for &rule in self.given.iter().filter(|_| keep) {
            require(rule.sides().iter().all(|&side| context.terms.size(side) <= MAX_SIDE))?;
            completer.add(context, rule, self.simplifies(context.terms, order, rule))?;
        }
        // The conversion behind each new rule, by the given rules and the earlier new ones.
        let mut history = Vec::new();
        while let Some(equation) = completer.next(context)? {
            let (terms, mut ways) = (&mut *context.terms, [equation.reversed(), equation]);
            if let Some(found) = ways.iter().find_map(|it| refutation(terms, &self.original, it)) {
                return self.unfold(terms, &history, &found).map(two_normal_forms);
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
            history.push(lemma);
            if keep
                && history.len() <= EARLY
                && let Ok(proof) = self.conclude(context, &completer, Kind::Quick)
            {
                return Ok(proof);
            }
        }
        self.conclude(context, &completer, Kind::Search)
    }

    /// A rule that leads to a normal form is mostly worth applying, but it may loop on instances.
    /// So every third run simplifies by the order alone.
    fn simplifies(&self, terms: &Terms, order: Order, rule: Rule) -> bool {
        let is_bold = order.0 % 3 != 1;
        order.is_greater(terms, rule.lhs, rule.rhs)
            || is_bold && self.original.is_normal(terms, rule.rhs)
    }

    /// `conversion` by the given rules alone.
    fn unfold(
        &self,
        terms: &mut Terms,
        history: &[Conversion],
        conversion: &Conversion,
    ) -> Attempt<Conversion> {
        let mut needed: FxHashSet<Rule> = conversion.steps.iter().map(|step| step.rule).collect();
        let (mut used, mut lemmas) = (Vec::new(), Lemmas::default());
        for lemma in history.iter().unique_by(|it| rule_of(it)).collect_vec().into_iter().rev() {
            if needed.contains(&rule_of(lemma)) && !self.given.contains(&rule_of(lemma)) {
                needed.extend(lemma.steps.iter().map(|step| step.rule));
                used.push(lemma);
            }
        }
        used.into_iter().rev().try_for_each(|lemma| lemmas.learn(terms, lemma).map(drop))?;
        lemmas.unfold(terms, conversion)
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
