//! Overlaps of conditional rules, at active positions.
//!
//! Cost: one unification for each active subterm of a left side and each rule that the index offers.

use super::narrowing::Solved;
use super::rules::active_subterms;
use crate::engine::{Attempt, Context};
use crate::goal::ConditionalSystem;
use crate::proof::Direction;
use crate::proof::conditional::{ConditionalConversion, ConditionalStep};
use crate::rewrite::{Index, unify};
use crate::term::{Condition, Position, Term, Terms, Variable};

/// `peak` rewrites to `ends[0]` by the inner rule at `position`, and to `ends[1]` by the outer one
/// at the root, if the conditions hold. Variables are numbered in the order of their occurrence.
#[derive(Clone, Debug)]
pub(crate) struct ConditionalOverlap {
    /// Places in the list of rules.
    pub(crate) inner: usize,
    pub(crate) outer: usize,
    pub(crate) position: Position,
    pub(crate) peak: Term,
    pub(crate) ends: [Term; 2],
    /// Those of the outer rule, then those of the inner one.
    pub(crate) conditions: Vec<Condition>,
}

impl ConditionalOverlap {
    /// Whether a rule overlaps itself at the root.
    pub(crate) fn is_improper(&self) -> bool {
        self.inner == self.outer && self.position.is_root()
    }

    /// Whether this is the second of the two overlaps that two rules have at the root.
    pub(crate) fn is_mirrored(&self) -> bool {
        self.inner < self.outer && self.position.is_root()
    }

    /// The two steps under a solution of the conditions that watched the peak and then the ends.
    pub(crate) fn branches(
        &self,
        system: ConditionalSystem,
        solved: Solved,
    ) -> [ConditionalConversion; 2] {
        let Solved { watched, conversions: mut outer } = solved;
        let inner = outer.split_off(system.rules[self.outer].conditions.len());
        let branch = |rule: usize, position, result, conditions| {
            let (direction, rule) = (Direction::Forward, system.rules[rule].clone());
            let step = ConditionalStep { direction, result, position, rule, conditions };
            ConditionalConversion { start: watched[0], steps: vec![step] }
        };
        [
            branch(self.inner, self.position.clone(), watched[1], inner),
            branch(self.outer, Position::root(), watched[2], outer),
        ]
    }

    fn map(&mut self, mut image: impl FnMut(Term) -> Term) {
        self.peak = image(self.peak);
        self.ends = self.ends.map(&mut image);
        for condition in &mut self.conditions {
            *condition = Condition::new(image(condition.source), image(condition.target));
        }
    }

    pub(crate) fn rename(&mut self, terms: &mut Terms) {
        let conditions = self.conditions.iter().flat_map(|it| it.sides());
        let all = [self.peak].into_iter().chain(conditions).chain(self.ends);
        let renaming = terms.renaming(all, Variable::new(0));
        self.map(|term| terms.substitute(term, &renaming));
    }
}

/// All overlaps, the improper and the mirrored ones included. The rules must be small.
pub(crate) fn conditional_overlaps(
    context: &mut Context,
    system: ConditionalSystem,
) -> Attempt<Vec<ConditionalOverlap>> {
    let first = context.terms.variable_above(system.rules.iter().flat_map(|rule| rule.terms()));
    let apart = system.rules.iter().map(|rule| rule.renamed_from(context.terms, first));
    let entries = apart.enumerate().map(|(place, rule)| (rule.lhs, (place, rule))).collect();
    let index = Index::new(context.terms, entries);
    let mut found = Vec::new();
    for (outer, rule) in system.rules.iter().enumerate() {
        for (position, subterm) in active_subterms(context.terms, system, rule.lhs) {
            if context.terms.is_variable(subterm) {
                continue;
            }
            for (lhs, (inner, other)) in index.unifying(context.terms, subterm) {
                context.check()?;
                context.budget.afford(found.len() * size_of::<ConditionalOverlap>())?;
                let terms = &mut *context.terms;
                let Some(unifier) = unify(terms, *lhs, subterm) else { continue };
                let left = terms.replace(rule.lhs, &position, other.rhs).expect("its position");
                let mut overlap = ConditionalOverlap {
                    inner: *inner,
                    outer,
                    position: position.clone(),
                    peak: rule.lhs,
                    ends: [left, rule.rhs],
                    conditions: [&rule.conditions[..], &other.conditions].concat(),
                };
                overlap.map(|term| terms.substitute(term, &unifier));
                overlap.rename(terms);
                found.push(overlap);
            }
        }
    }
    Ok(found)
}
