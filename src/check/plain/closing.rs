//! Finds the closing that a certificate lists for a peak, and checks its legs.
//!
//! A listed peak counts only if it is a recomputed one up to renaming, with the same
//! positions and rules. From then on its closing is checked in the certificate's variables.

use rustc_hash::{FxHashMap, FxHashSet};

use super::overlaps::is_inside;
use crate::check::plain::System;
use crate::check::{Checked, Checker, ensure, refuse};
use crate::proof::closing::{Closing, CriticalPeak, Redex, Relation};
use crate::proof::text::Word;
use crate::proof::{Conversion, Direction, Step};
use crate::term::{Rule, Term};

impl Checker {
    /// For each peak, the closing that is listed for it, if any. Its steps end at the
    /// peak's right end, and are yet to be checked.
    pub(in crate::check) fn listed<'a>(
        &mut self,
        peaks: &[CriticalPeak],
        closings: &'a [Closing],
    ) -> Checked<Vec<Option<&'a Closing>>> {
        let mut index = FxHashMap::default();
        for closing in closings {
            ensure!(
                closing.conversion().end() == closing.peak.right,
                "closing: the steps do not end at {}",
                self.terms.show(closing.peak.right)
            );
            index.entry(self.canonical_peak(&closing.peak)?).or_insert(closing);
        }
        peaks.iter().map(|peak| Ok(index.get(&self.canonical_peak(peak)?).copied())).collect()
    }

    /// Like [`Self::listed`], but refuses unless every peak has a closing.
    pub(in crate::check) fn cover<'a>(
        &mut self,
        peaks: &[CriticalPeak],
        closings: &'a [Closing],
    ) -> Checked<Vec<&'a Closing>> {
        let found = self.listed(peaks, closings)?;
        if let Some((peak, _)) = peaks.iter().zip(&found).find(|(_, closing)| closing.is_none()) {
            let [source, left, right] =
                [peak.source, peak.left, peak.right].map(|term| self.terms.show(term));
            refuse!("closing: none is listed for the peak {left} <- {source} -> {right}");
        }
        Ok(found.into_iter().flatten().collect())
    }

    fn canonical_peak(&mut self, peak: &CriticalPeak) -> Checked<CriticalPeak> {
        let [source, left, right] = self.renamed([peak.source, peak.left, peak.right])?;
        let mut canonical = |Redex { position, rule }: &Redex| {
            let [lhs, rhs] = self.renamed(rule.sides())?;
            Ok(Redex { position: position.clone(), rule: Rule::new(lhs, rhs) })
        };
        let single = canonical(&peak.single)?;
        let redexes = peak.redexes.iter().map(canonical).collect::<Checked<_>>()?;
        Ok(CriticalPeak { source, left, right, single, redexes })
    }

    /// The canonical form of a tuple, paid for.
    pub(in crate::check) fn renamed<const N: usize>(
        &mut self,
        tuple: [Term; N],
    ) -> Checked<[Term; N]> {
        for term in tuple {
            self.spend(10 * self.terms.size(term).min(self.terms.len()))?;
        }
        Ok(self.terms.canonical(tuple))
    }

    /// The legs of a closing, which must have these relations. Their steps are yet to be checked.
    pub(in crate::check) fn legs<const N: usize>(
        &mut self,
        closing: &Closing,
        relations: [Relation; N],
    ) -> Checked<[Conversion; N]> {
        ensure!(
            closing.legs.iter().map(|leg| leg.relation).eq(relations),
            "closing: the legs must be {}",
            relations.map(Relation::word).join(", ")
        );
        let mut start = closing.peak.left;
        Ok(std::array::from_fn(|index| {
            let leg = Conversion { start, steps: closing.legs[index].steps.clone() };
            start = leg.end();
            leg
        }))
    }

    /// Checks forward steps that make up this relation. Multisteps need left-linear rules.
    pub(in crate::check) fn steps_within(
        &mut self,
        system: &System,
        relation: Relation,
        derivation: &Conversion,
    ) -> Checked {
        self.derivation(system, derivation)?;
        if relation == Relation::Sequence {
            return Ok(());
        }
        ensure!(
            relation != Relation::Single || derivation.steps.len() <= 1,
            "closing: a single leg has several steps"
        );
        let redex = |step: &Step| Redex { position: step.position.clone(), rule: step.rule };
        let redexes: Vec<Redex> = derivation.steps.iter().map(redex).collect();
        for (index, later) in redexes.iter().enumerate() {
            self.spend(index * (1 + later.position.0.len()))?;
            for earlier in &redexes[..index] {
                let nested = later.position.is_prefix_of(&earlier.position)
                    && !is_inside(&self.terms, earlier, later);
                ensure!(
                    earlier.position.is_parallel_to(&later.position)
                        || relation == Relation::Multistep && nested,
                    "closing: the steps at {} and {} do not fit in one {} leg",
                    earlier.position,
                    later.position,
                    relation.word()
                );
            }
        }
        Ok(())
    }

    /// Each variable that a parallel step puts in place of its redexes must occur in the
    /// peak's source at or below a redex of the peak's left step.
    pub(in crate::check) fn variable_condition(
        &mut self,
        peak: &CriticalPeak,
        parallel: &Conversion,
    ) -> Checked {
        for term in parallel.terms().chain([peak.source]) {
            self.spend(10 * self.terms.size(term).min(self.terms.len()))?;
        }
        let terms = &self.terms;
        let old = peak.redexes.iter().filter_map(|redex| terms.at(peak.source, &redex.position));
        let new = parallel.links().filter_map(|(before, step)| match step.direction {
            Direction::Forward => terms.at(step.result, &step.position),
            Direction::Backward => terms.at(before, &step.position),
        });
        let allowed: FxHashSet<_> = terms.variables(old).into_iter().collect();
        ensure!(
            terms.variables(new).iter().all(|variable| allowed.contains(variable)),
            "closing: the variable condition fails for the peak at {}",
            terms.show(peak.source)
        );
        Ok(())
    }
}
