//! What becomes of one critical pair: it joins, it provably does not, or neither is known.
//!
//! Two normal forms do not show that the pair does not join, since other steps may lead elsewhere.
//! So a clash always comes with a reason that covers every reduct of both ends.

use itertools::Itertools;

use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::LocalConfluence;
use crate::proof::Conversion;
use crate::proof::closing::CriticalPeak;
use crate::proof::disproof::{Apart, FiniteReducts, NormalForms};
use crate::proof::local::Clash;
use crate::rewrite::{Reducts, Rewriter, VALLEY_TERMS, branches, join_or_normalise, peaks};
use crate::term::meter::Ticks;

/// The last effort of [`Examiner::all`] for valleys, and for the methods of disproof.
const LAST_EFFORT: u32 = 4;
const LAST_EFFORT_TO_SEPARATE: u32 = 1;

#[derive(Clone, Debug)]
pub(crate) enum Fate {
    /// By this valley from the left end to the right one.
    Joins(Conversion),
    Clashes(Clash),
    Open,
}

/// Examines the ordinary critical peaks of one system.
pub(crate) struct Examiner<'a> {
    goal: LocalConfluence<'a>,
    pub(crate) rewriter: Rewriter,
}

impl<'a> Examiner<'a> {
    pub(crate) fn new(context: &Context, goal: LocalConfluence<'a>) -> Self {
        Self { goal, rewriter: Rewriter::new(context.terms, goal.rules) }
    }

    /// Each critical peak, trivial ones too, and an overlay in one of its two orders. Each gets a
    /// short search. Those that stay open share about `extra` ticks for longer ones.
    pub(crate) fn all(
        &self,
        context: &mut Context,
        extra: Ticks,
    ) -> Attempt<Vec<(CriticalPeak, Fate)>> {
        let rules = self.goal.rules.iter().copied().unique().collect_vec();
        let mut pairs = Vec::new();
        for peak in peaks(context, &rules, &rules)? {
            if !peak.is_overlay() || peak.redexes[0].rule < peak.single.rule {
                let fate = self.by_reducts(context, &peak)?;
                pairs.push((peak, fate));
            }
        }
        context.with_ticks(extra, |context| {
            for effort in 0..=LAST_EFFORT {
                let open = pairs.iter_mut().filter(|it| matches!(it.1, Fate::Open)).collect_vec();
                let each = context.budget.remaining() / 2 / open.len().max(1) as Ticks;
                for (peak, fate) in open {
                    *fate = context.with_ticks(each, |context| self.again(context, peak, effort));
                }
            }
        });
        context.check().map(|()| pairs)
    }

    /// A longer search through the reducts, and at first also the methods of disproof.
    fn again(&self, context: &mut Context, peak: &CriticalPeak, effort: u32) -> Fate {
        let search = |context: &mut Context| self.by_reducts(context, peak);
        match context.with_effort(effort + 1, search) {
            Ok(Fate::Open) if effort <= LAST_EFFORT_TO_SEPARATE => context
                .with_effort(effort, |context| self.separate(context, peak))
                .map_or(Fate::Open, Fate::Clashes),
            found => found.unwrap_or(Fate::Open),
        }
    }

    /// What a bounded search through the reducts of both ends shows.
    pub(crate) fn by_reducts(&self, context: &mut Context, peak: &CriticalPeak) -> Attempt<Fate> {
        match join_or_normalise(context, [&self.rewriter; 2], [peak.left, peak.right]) {
            Ok(valley) => return Ok(Fate::Joins(valley)),
            Err(GaveUp::Hopeless) => {}
            Err(_) => return context.check().map(|()| Fate::Open),
        }
        // The search has seen every reduct, so there are few.
        let limit = VALLEY_TERMS.at(context.effort);
        let left = Reducts::up_to(context, &self.rewriter, peak.left, limit + 1)?;
        let right = Reducts::up_to(context, &self.rewriter, peak.right, limit + 1)?;
        let is_normal = |end| self.rewriter.is_normal(context.terms, end);
        let reason = if is_normal(peak.left) && is_normal(peak.right) {
            Apart::NormalForms(NormalForms {})
        } else if left.is_complete() && right.is_complete() {
            let (left, right) = (left.found().to_vec(), right.found().to_vec());
            Apart::FiniteReducts(FiniteReducts { left, right })
        } else {
            return Ok(Fate::Open);
        };
        Ok(Fate::Clashes(clash(peak, reason)))
    }

    /// Asks the methods of disproof, which can also keep infinitely many reducts apart.
    pub(crate) fn separate(&self, context: &mut Context, peak: &CriticalPeak) -> Attempt<Clash> {
        context.separate(self.goal.ends([peak.left, peak.right])).map(|reason| clash(peak, reason))
    }
}

fn clash(peak: &CriticalPeak, reason: Apart) -> Clash {
    let [left, right] = branches(peak);
    Clash { left, right, reason }
}
