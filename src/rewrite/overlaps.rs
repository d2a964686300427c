//! Ordinary, parallel and simultaneous critical peaks, without those whose ends are equal.
//!
//! A larger peak grows from a smaller one: its source is unified, at one more
//! position, with one more left side.
//!
//! Cost: there can be exponentially many, so callers give a limit.

use itertools::Itertools;

use super::multisteps::{contract, overlaps};
use crate::engine::{Attempt, Context, GaveUp};
use crate::proof::closing::{CriticalPeak, Redex};
use crate::rewrite::{Peak, peaks, unify};
use crate::term::{Position, Rule, Term, Terms};

/// The peaks of one step of `inner` against a root step of `outer`.
pub(crate) fn ordinary_peaks(
    context: &mut Context,
    inner: &[Rule],
    outer: &[Rule],
) -> Attempt<Vec<CriticalPeak>> {
    let peaks = peaks(context, inner, outer)?.into_iter().filter(|peak| !peak.is_trivial());
    Ok(peaks
        .map(|Peak { source, left, right, position, inner, outer }| CriticalPeak {
            source,
            left,
            right,
            single: Redex { position: Position::root(), rule: outer },
            redexes: vec![Redex { position, rule: inner }],
        })
        .collect())
}

/// The peaks of a parallel step of `inner` against a root step of `outer`, overlays included.
/// `Exhausted` if more than `limit` of them have several redexes.
pub(crate) fn parallel_peaks(
    context: &mut Context,
    inner: &[Rule],
    outer: &[Rule],
    limit: usize,
) -> Attempt<Vec<CriticalPeak>> {
    let (seeds, mut growth) = (peaks(context, inner, outer)?, Growth::new(limit, false));
    for seeds in seeds.chunk_by(|one, other| one.outer == other.outer) {
        growth.at_root(context, seeds)?;
    }
    Ok(growth.peaks)
}

/// The peaks of a multistep of `many` against one step of `one` that overlaps all its redexes.
/// Both systems must be left-linear.
pub(crate) fn simultaneous_peaks(
    context: &mut Context,
    many: &[Rule],
    one: &[Rule],
    limit: usize,
) -> Attempt<Vec<CriticalPeak>> {
    let (seeds, mut growth) = (peaks(context, many, one)?, Growth::new(limit, true));
    for seeds in seeds.chunk_by(|one, other| one.outer == other.outer) {
        growth.at_root(context, seeds)?;
    }
    let seeds = seeds.iter().into_group_map_by(|seed| seed.outer);
    for peak in peaks(context, one, many)?.into_iter().filter(|peak| !peak.is_overlay()) {
        let below = seeds.get(&peak.inner).into_iter().flatten();
        let candidates = below
            .map(|seed| Redex { position: peak.position.join(&seed.position), rule: seed.inner })
            .collect_vec();
        let root = Redex { position: Position::root(), rule: peak.outer };
        let single = Redex { position: peak.position, rule: peak.inner };
        growth.grow(context, &single, peak.source, root, &candidates)?;
    }
    Ok(growth.peaks)
}

struct Growth {
    peaks: Vec<CriticalPeak>,
    /// How many more peaks with several redexes may be made.
    room: usize,
    /// Whether one redex may lie below another.
    nested: bool,
}

impl Growth {
    fn new(room: usize, nested: bool) -> Self {
        Self { peaks: Vec::new(), room, nested }
    }

    /// Adds all combinations of `seeds`, the ordinary peaks of one outer rule.
    fn at_root(&mut self, context: &mut Context, seeds: &[Peak]) -> Attempt<()> {
        let redex = |seed: &Peak| Redex { position: seed.position.clone(), rule: seed.inner };
        let candidates = seeds.iter().map(redex).collect_vec();
        for (index, seed) in seeds.iter().enumerate() {
            let single = Redex { position: Position::root(), rule: seed.outer };
            self.grow(context, &single, seed.source, redex(seed), &candidates[index + 1..])?;
        }
        Ok(())
    }

    /// Adds the peak of `first` against `single`, and those that have some of `candidates` too.
    fn grow(
        &mut self,
        context: &mut Context,
        single: &Redex,
        source: Term,
        first: Redex,
        candidates: &[Redex],
    ) -> Attempt<()> {
        let mut pending = vec![(source, vec![first], candidates)];
        while let Some((source, mut redexes, candidates)) = pending.pop() {
            context.budget.afford(context.terms.bytes() + size_of_val(&self.peaks[..]) * 2)?;
            let terms = &mut *context.terms;
            for (index, next) in candidates.iter().enumerate() {
                let fits = |chosen: &Redex| {
                    chosen.position.is_parallel_to(&next.position)
                        || self.nested && !overlaps(terms, chosen, next)
                };
                if redexes.iter().all(fits)
                    && let Some(source) = narrow(terms, source, next)
                {
                    self.room = self.room.checked_sub(1).ok_or(GaveUp::Exhausted)?;
                    let redexes = redexes.iter().chain([next]).cloned().collect();
                    pending.push((source, redexes, &candidates[index + 1..]));
                }
            }
            redexes.sort();
            let left = contract(terms, source, &redexes).end();
            let right = contract(terms, source, std::slice::from_ref(single)).end();
            if left != right {
                let [source, left, right] = terms.canonical([source, left, right]);
                let single = single.clone();
                self.peaks.push(CriticalPeak { source, left, right, single, redexes });
            }
        }
        Ok(())
    }
}

/// The most general instance of `source` that has this redex.
fn narrow(terms: &mut Terms, source: Term, redex: &Redex) -> Option<Term> {
    let apart = redex.rule.renamed_from(terms, terms.variable_above([source]));
    let unifier = unify(terms, apart.lhs, terms.at(source, &redex.position)?)?;
    Some(terms.substitute(source, &unifier))
}

/// How many peaks with several redexes this effort allows.
pub(crate) fn peak_limit(context: &Context) -> usize {
    200 << (2 * context.effort.min(5))
}
