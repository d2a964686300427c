//! The part of the rewrite relation that has been looked at, kept while labellings come and go.
//!
//! Unlike `rewrite::Graph`, it knows the rule and position of each step, as labels depend on them.
//! A rule that erases a variable or collapses cannot be applied backward. Its steps are
//! taken backward only where they have been met going forward.

use index_vec::IndexVec;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::engine::{Attempt, Context};
use crate::goal::Commutation;
use crate::proof::{Direction, Step};
use crate::rewrite::Rewriter;
use crate::term::{Rule, Term, id};

id! {
    /// A rule of either system, up to the renaming of variables.
    RuleId
}
id!(EdgeId);

#[derive(Debug)]
pub(super) struct Edge {
    pub(super) step: Step,
    pub(super) rule: RuleId,
}

/// The edges that leave a term in one direction.
#[derive(Default)]
struct Edges {
    list: Vec<EdgeId>,
    /// Whether the term itself has been rewritten in this direction.
    is_expanded: bool,
}

pub(super) struct StepGraph {
    pub(super) edges: IndexVec<EdgeId, Edge>,
    /// For each rule, whether the first and the second system have it.
    pub(super) systems: IndexVec<RuleId, [bool; 2]>,
    ids: FxHashMap<Rule, RuleId>,
    is_reversible: IndexVec<RuleId, bool>,
    /// Forward, then backward.
    rewriters: [Rewriter; 2],
    leaving: [FxHashMap<Term, Edges>; 2],
}

impl StepGraph {
    pub(super) fn new(context: &mut Context, goal: Commutation) -> Attempt<Self> {
        let mut ids = FxHashMap::default();
        let mut classes = FxHashMap::default();
        let mut rules = IndexVec::<RuleId, Rule>::new();
        let mut systems = IndexVec::<RuleId, _>::new();
        for (system, members) in [goal.first, goal.second].into_iter().enumerate() {
            for &rule in members {
                context.check()?;
                let id: RuleId =
                    *classes.entry(rule.canonical(context.terms)).or_insert_with(|| {
                        systems.push([false; 2]);
                        rules.push(rule)
                    });
                systems[id][system] = true;
                ids.insert(rule, id);
            }
        }
        let terms = &*context.terms;
        let is_reversible: IndexVec<RuleId, bool> =
            rules.iter().map(|rule| rule.reversed().is_well_formed(terms)).collect();
        let reversed = rules.iter().zip(&is_reversible).filter(|(_, is)| **is);
        let reversed = reversed.map(|(rule, _)| rule.reversed()).collect_vec();
        let rewriters = [Rewriter::new(terms, &rules.raw), Rewriter::new(terms, &reversed)];

        Ok(Self {
            edges: IndexVec::new(),
            systems,
            ids,
            is_reversible,
            rewriters,
            leaving: Default::default(),
        })
    }

    /// The id of a rule of the goal.
    pub(super) fn id(&self, rule: Rule) -> RuleId {
        self.ids[&rule]
    }

    pub(super) fn leaving(
        &mut self,
        context: &mut Context,
        term: Term,
        direction: Direction,
    ) -> Attempt<Vec<EdgeId>> {
        let way = direction as usize;
        if !self.leaving[way].get(&term).is_some_and(|edges| edges.is_expanded) {
            context.budget.afford(context.terms.bytes() + 4 * size_of_val(&self.edges.raw[..]))?;
            for mut step in self.rewriters[way].steps(context, term)? {
                if direction == Direction::Backward {
                    (step.direction, step.rule) = (direction, step.rule.reversed());
                }
                if !self.is_reversible[self.id(step.rule)] {
                    let back =
                        Step { direction: Direction::Backward, result: term, ..step.clone() };
                    self.add(step.result, back);
                }
                self.add(term, step);
            }
            self.leaving[way].entry(term).or_default().is_expanded = true;
        }
        Ok(self.leaving[way][&term].list.clone())
    }

    fn add(&mut self, from: Term, step: Step) {
        let edges = self.leaving[step.direction as usize].entry(from).or_default();
        edges.list.push(self.edges.push(Edge { rule: self.ids[&step.rule], step }));
    }
}
