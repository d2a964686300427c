//! Finds labels under which all peaks have decreasing diagrams, by a dialogue with a SAT solver.
//!
//! The solver proposes labels. A peak that does not close under them yields a clause: one of
//! the steps that they forbade must be allowed. So paths are never listed, and only the terms
//! that some proposal leads to are built.
//!
//! Invariant: each new clause is false under the last proposal, so the dialogue ends.

use itertools::Itertools;

use super::diagram::{Diagram, DiagramLimits, search};
use super::encoding::Encoding;
use super::graph::StepGraph;
use super::obligation::{Labels, Obligation, Requirement};
use crate::engine::sat::Lit;
use crate::engine::{Attempt, Bound, Context};
use crate::goal::Commutation;
use crate::proof::closing::{Closing, CriticalPeak};
use crate::proof::labelling::{Label, Labelled, Labellings};
use crate::term::Rule;

/// After so many obligations have failed under one proposal, the next is asked for.
const FAILURES: usize = 4;
/// The bits of a label. Few labels mostly do, and each bit makes the comparisons harder.
const WIDTH: Bound = Bound::new(3).plus(1);

pub(super) struct Labeller<'a> {
    pub(super) graph: &'a mut StepGraph,
    pub(super) encoding: Encoding,
    /// Whether wider bounds might allow labels that the clauses exclude.
    pub(super) is_cut_short: bool,
    limits: DiagramLimits,
    labellings: usize,
    obligations: Vec<Obligation>,
    /// The obligations, those that failed last in front.
    order: Vec<usize>,
}

impl<'a> Labeller<'a> {
    pub(super) fn new(
        context: &Context,
        graph: &'a mut StepGraph,
        labellings: usize,
        limits: DiagramLimits,
    ) -> Self {
        let enough = (usize::BITS - (labellings * graph.systems.len()).leading_zeros()) as usize;
        let width = enough.clamp(1, WIDTH.at(context.effort));
        let encoding = Encoding::new(context, graph, labellings, width);
        let obligations = Vec::new();
        let order = Vec::new();
        Self {
            graph,
            encoding,
            is_cut_short: width < enough,
            limits,
            labellings,
            obligations,
            order,
        }
    }

    /// Demands a diagram for a peak whose left step is of the system `side`.
    pub(super) fn add_peak(&mut self, peak: CriticalPeak, side: usize) {
        self.add(Obligation::for_peak(self.graph, peak, side));
    }

    /// Demands a conversion for a rule, should it be left out.
    pub(super) fn add_rule(&mut self, rule: Rule) {
        self.add(Obligation::for_rule(self.graph, rule));
    }

    fn add(&mut self, obligation: Obligation) {
        self.order.push(self.obligations.len());
        self.obligations.push(obligation);
    }

    /// Labels that meet all demands and the assumptions, if the bounds allow any.
    pub(super) fn solve(
        &mut self,
        context: &mut Context,
        assumptions: &[Lit],
    ) -> Attempt<Option<Labels>> {
        while let Some(labels) = self.encoding.propose(assumptions)? {
            let mut failures = 0;
            for place in 0..self.order.len() {
                if failures < FAILURES && !self.close(context, self.order[place], &labels)? {
                    self.order[failures..=place].rotate_right(1);
                    failures += 1;
                }
            }
            if failures == 0 {
                return Ok(Some(labels));
            }
        }
        Ok(None)
    }

    /// Finds the diagram that an obligation needs, or else adds the clause that its failure teaches.
    fn close(&mut self, context: &mut Context, index: usize, labels: &Labels) -> Attempt<bool> {
        let obligation = &self.obligations[index];
        let Some(requirement) = obligation.requirement(labels) else { return Ok(true) };
        let allows = |used| obligation.allows(labels, requirement, used);
        if obligation.diagram.as_ref().is_some_and(|(_, uses)| uses.iter().copied().all(allows)) {
            return Ok(true);
        }
        let conversions = self.limits.conversions || requirement == Requirement::Convertible;
        match search(
            context,
            self.graph,
            (&obligation.peak, obligation.side),
            DiagramLimits { conversions, ..self.limits },
            allows,
        )? {
            Diagram::Closed(closing, uses) => {
                self.obligations[index].diagram = Some((closing, uses));
                Ok(true)
            }
            Diagram::Open { forbidden, is_cut_short } => {
                self.is_cut_short |= is_cut_short;
                self.encoding.learn(obligation, requirement, labels, forbidden);
                Ok(false)
            }
        }
    }

    /// Under the labels that `solve` has just given: the closings of `side` for a requirement.
    pub(super) fn closings(
        &self,
        labels: &Labels,
        requirement: Requirement,
        side: usize,
    ) -> Vec<Closing> {
        let obligations = self.obligations.iter().filter(|obligation| {
            obligation.side == side && obligation.requirement(labels) == Some(requirement)
        });
        obligations.filter_map(|obligation| Some(obligation.diagram.as_ref()?.0.clone())).collect()
    }

    /// Those labels for the rules of `goal`, renumbered. Only a base has the label 0.
    pub(super) fn labellings(&self, goal: Commutation, labels: &Labels) -> Labellings {
        let systems = [goal.first, goal.second];
        let value = |side: usize, rule| labels.values[side][self.graph.id(rule)];
        let values =
            (0..2).flat_map(|side| systems[side].iter().map(move |&rule| value(side, rule)));
        let ranks =
            values.filter(|&value| value > 0 || !labels.has_base).sorted().dedup().collect_vec();
        let labelled = |side: usize| {
            let rank = |rule| ranks.partition_point(|&other| other <= value(side, rule)) as u32;
            Labelled {
                labels: systems[side]
                    .iter()
                    .map(|&rule| Label { label: rank(rule), rule })
                    .collect(),
                closings: self.closings(labels, Requirement::Decreasing, side),
            }
        };
        Labellings { first: labelled(0), second: (self.labellings == 2).then(|| labelled(1)) }
    }
}
