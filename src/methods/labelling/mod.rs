//! Decreasing diagrams (van Oostrom 1994), with a natural number for each rule as its label.
//!
//! One labelling is for the system R and one for S; for confluence R = S, and the labellings may
//! be one. A peak `t <-[R] s ->[S] u`, with label k on the left and m on the right, is *decreasing* if
//!
//! ```text
//! t <->*[<k] . =>[S, <=m] . <->*[<k or <m] . <=[R, <=k] . <->*[<m] u
//! ```
//!
//! where the forward steps of `<->` are of S and its backward steps of R. Each theorem says
//! which peaks must be decreasing, with R and S in both roles, and what kind of step `=>` is.

mod compositional;
mod diagram;
mod encoding;
mod graph;
mod labeller;
mod obligation;
mod ordinary;
mod parallel;
mod selection;
mod shortcuts;

use diagram::{Diagram, DiagramLimits, search};
use graph::StepGraph;
use labeller::Labeller;

use crate::engine::{Answers, Attempt, Bound, Context, GaveUp, Kind, Method, search};
use crate::goal::{Commutation, Property};
use crate::proof::Direction;
use crate::proof::closing::{CriticalPeak, Relation};
use crate::proof::labelling::Labellings;
use crate::rewrite::{PARALLEL_PEAKS, ordinary_peaks, parallel_peaks, require_left_linear};

/// The terms to look at from each end of a peak. Part of each round's extra time is left over for
/// more labellings.
const TERMS: Bound = Bound::new(40).times(3).until(9);

pub(crate) const METHODS: &[Method] = &[
    Method::new(
        "rule-labelling",
        "decreasing diagrams for linear rules",
        search!(ordinary::linear),
    )
    .answers(Answers::Yes, &[Property::Cr, Property::Com]),
    Method::new(
        "parallel-labelling",
        "decreasing diagrams for parallel critical pairs",
        search!(parallel::prove),
    )
    .answers(Answers::Yes, &[Property::Cr, Property::Com]),
    Method::new(
        "duplicating-labelling",
        "decreasing diagrams, if the duplicating rules terminate relative to the rest",
        search!(ordinary::left_linear),
    )
    .answers(Answers::Yes, &[Property::Cr, Property::Com])
    .runs_as(Kind::Search, 2),
    Method::new(
        "compositional-labelling",
        "decreasing diagrams on top of a confluent part",
        search!(compositional::prove),
    )
    .answers(Answers::Yes, &[Property::Cr, Property::Com])
    .runs_as(Kind::Search, 4),
    Method::new(
        "selective-labelling",
        "decreasing diagrams, for a choice among the rules and their shortcuts",
        search!(selection::prove),
    )
    .runs_as(Kind::Recursive, 6),
];

/// What a theorem allows beyond valleys under one labelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Freedom {
    conversions: bool,
    two_labellings: bool,
}

impl Freedom {
    const ALL: Self = Self { conversions: true, two_labellings: true };
}

/// The peaks of a goal, and the steps around them.
struct PeaksToLabel {
    graph: StepGraph,
    /// Those whose left step is of the first system; for COM, then those of the second.
    lists: Vec<Vec<CriticalPeak>>,
    relation: Relation,
}

impl PeaksToLabel {
    /// The ordinary peaks for `Relation::Single`, and the parallel ones for `Relation::Parallel`.
    fn of(context: &mut Context, goal: Commutation, relation: Relation) -> Attempt<Self> {
        require_left_linear(context, goal.all_rules())?;
        let roles: Vec<_> = goal.roles().collect();
        let mut graph = StepGraph::new(context, goal)?;
        let mut lists = Vec::new();
        for (side, &(inner, outer)) in roles.iter().enumerate() {
            lists.push(ordinary_peaks(context, inner, outer)?);
            require_joinable(context, &mut graph, &lists[side], side)?;
        }
        if relation == Relation::Parallel {
            for (list, (inner, outer)) in lists.iter_mut().zip(roles) {
                *list = parallel_peaks(context, inner, outer, PARALLEL_PEAKS.at(context.effort))?;
                list.sort_by_key(|peak| peak.redexes.len());
            }
        }
        Ok(Self { graph, lists, relation })
    }

    /// Runs `work` for the simplest kind of proof; then, from the second round on, for freer ones.
    /// Conversions come last, as they leave a bounded search less room for valleys.
    fn widening<T>(
        &mut self,
        context: &mut Context,
        freedom: Freedom,
        mut work: impl FnMut(&mut Context, &mut Labeller) -> Attempt<T>,
    ) -> Attempt<T> {
        let simplest = Freedom { conversions: false, two_labellings: self.lists.len() == 2 };
        let freest = Freedom {
            two_labellings: freedom.two_labellings || simplest.two_labellings,
            ..freedom
        };
        let mut stages = vec![simplest, Freedom { conversions: false, ..freest }, freest];
        stages.dedup();
        stages.truncate(if context.effort == 0 { 1 } else { 3 });
        for (index, &stage) in stages.iter().enumerate() {
            let attempt = context.with_share(1.0 / (stages.len() - index) as f64, |context| {
                let mut labeller = self.labeller(context, stage)?;
                work(context, &mut labeller)
            });
            if attempt.is_ok() || stage == freest {
                return attempt;
            }
        }
        Err(GaveUp::Exhausted)
    }

    fn labeller(&mut self, context: &mut Context, freedom: Freedom) -> Attempt<Labeller<'_>> {
        if freedom.conversions {
            // A conversion may go back up to the peak, and down another way.
            for peak in self.lists.iter().flatten() {
                self.graph.leaving(context, peak.source, Direction::Forward)?;
            }
        }
        let labellings = if freedom.two_labellings { 2 } else { 1 };
        let limits = DiagramLimits {
            relation: self.relation,
            conversions: freedom.conversions,
            terms: TERMS.at(context.effort),
        };
        let mut labeller = Labeller::new(context, &mut self.graph, labellings, limits);
        for (side, list) in (0..labellings).zip(self.lists.iter().cycle()) {
            list.iter().for_each(|peak| labeller.add_peak(peak.clone(), side));
        }
        Ok(labeller)
    }

    /// Labellings under which all the peaks are decreasing.
    fn decreasing(
        &mut self,
        context: &mut Context,
        goal: Commutation,
        freedom: Freedom,
    ) -> Attempt<Labellings> {
        self.widening(context, freedom, |context, labeller| match labeller.solve(context, &[])? {
            Some(labels) => Ok(labeller.labellings(goal, &labels)),
            None if labeller.is_cut_short => Err(GaveUp::Exhausted),
            None => Err(GaveUp::Hopeless),
        })
    }
}

/// Gives up unless `peaks`, whose left steps are of the system `side`, join when all steps are allowed.
fn require_joinable(
    context: &mut Context,
    graph: &mut StepGraph,
    peaks: &[CriticalPeak],
    side: usize,
) -> Attempt<()> {
    let limits = DiagramLimits {
        relation: Relation::Single,
        conversions: false,
        terms: 3 * TERMS.at(context.effort),
    };
    peaks.iter().try_for_each(|peak| {
        match search(context, graph, (peak, side), limits, |_| true)? {
            Diagram::Closed(..) => Ok(()),
            Diagram::Open { is_cut_short: true, .. } => Err(GaveUp::Exhausted),
            Diagram::Open { .. } => Err(GaveUp::Hopeless),
        }
    })
}
