//! Shows critical peaks with the steps that close them, and writes those as hints in CPF.

use itertools::Itertools;

use super::prose::WIDTH;
use super::{Cpf, Prose};
use crate::present::Written;
use crate::proof::closing::{Closing, CriticalPeak, Relation};
use crate::proof::text::Word;
use crate::proof::{Direction, Step};
use crate::term::Term;

/// A closing of so many steps stands on the line of its peak, if it fits there.
const SHORT_CLOSING: usize = 6;

impl Closing {
    /// Each step with its relation. Of a parallel step or multistep, only the last single step.
    fn links(&self) -> impl Iterator<Item = (Relation, &Step)> {
        self.legs.iter().flat_map(|leg| {
            let whole = leg.relation != Relation::Sequence && leg.steps.len() > 1;
            let (relation, first) =
                if whole { (leg.relation, leg.steps.len() - 1) } else { (Relation::Sequence, 0) };
            leg.steps[first..].iter().map(move |step| (relation, step))
        })
    }

    /// Displays each peak, and below it the way that closes it.
    pub(crate) fn display_all(closings: &[Closing], prose: &mut Prose) {
        let distinct =
            closings.iter().unique_by(|it| (it.peak.source, it.conversion().terms().collect_vec()));
        prose.list(distinct, |prose, closing| {
            let CriticalPeak { source, left, right, redexes, .. } = &closing.peak;
            let nested =
                redexes.windows(2).any(|pair| pair[0].position.is_prefix_of(&pair[1].position));
            let relation = match redexes.len() {
                1 => Relation::Sequence,
                _ if nested => Relation::Multistep,
                _ => Relation::Parallel,
            };
            let [source, shown, right] = [*source, *left, *right].map(|term| prose.term(term));
            let back = arrow(relation, Direction::Backward);
            let peak = format!("{shown} {back} {source} -> {right}  is closed by");
            let links = closing
                .links()
                .map(|(relation, step)| (arrow(relation, step.direction), step.result));
            let links = links.collect_vec();
            if links.len() <= SHORT_CLOSING {
                let steps =
                    links.iter().map(|(arrow, term)| format!("{arrow} {}", prose.term(*term)));
                let line = format!("{peak}  {shown} {}", steps.format(" "));
                if line.len() <= WIDTH {
                    return prose.display(line);
                }
            }
            prose.display(peak);
            prose.display_chain(*left, links);
        });
    }

    /// Writes `joinSequences` for a criterion that finds a peak by its terms alone.
    ///
    /// Positions would do harm here. In `ruleLabeling` and `ruleLabelingConv`, CeTA 3.9 takes
    /// `left` for the result of the root step, and mirrors only an entry that has no positions.
    pub(crate) fn cpf_all(closings: &[Closing], cpf: &mut Cpf) -> Written {
        cpf.each("joinSequences", closings, |cpf, closing| closing.cpf(cpf, |_| Ok(())))
    }

    /// Writes `joinSequences` for a criterion with a variable condition. There CeTA finds a peak
    /// by its positions too, and by the `labels` of its left and right step if it has any.
    pub(crate) fn cpf_with_positions(
        closings: &[Closing],
        cpf: &mut Cpf,
        labels: impl Fn(&CriticalPeak) -> Option<[u32; 2]>,
    ) -> Written {
        cpf.each("joinSequences", closings, |cpf, closing| {
            closing.cpf(cpf, |cpf| {
                let redexes = &closing.peak.redexes;
                cpf.each("overlapPositions", redexes, |cpf, redex| cpf.position(&redex.position))?;
                let Some([left, right]) = labels(&closing.peak) else { return Ok(()) };
                cpf.element("labels", |cpf| {
                    cpf.text("maxLeft", left)?;
                    cpf.text("right", right)
                })
            })
        })
    }

    /// Writes `critPairInfo`, with `hints` between the peak and its closing.
    fn cpf(&self, cpf: &mut Cpf, hints: impl FnOnce(&mut Cpf) -> Written) -> Written {
        cpf.element("critPairInfo", |cpf| {
            cpf.each("left", [self.peak.left], Cpf::term)?;
            cpf.each("peak", [self.peak.source], Cpf::term)?;
            cpf.each("right", [self.peak.right], Cpf::term)?;
            hints(cpf)?;
            let mut between: Vec<Term> = self.links().map(|(_, step)| step.result).collect();
            between.pop();
            cpf.each("intermediateTerms", between, Cpf::term)
        })
    }
}

fn arrow(relation: Relation, direction: Direction) -> String {
    match (relation, direction) {
        (Relation::Sequence | Relation::Single, _) => direction.word(),
        (Relation::Parallel, Direction::Forward) => "-||->",
        (Relation::Parallel, Direction::Backward) => "<-||-",
        (Relation::Multistep, Direction::Forward) => "-o->",
        (Relation::Multistep, Direction::Backward) => "<-o-",
    }
    .into()
}
