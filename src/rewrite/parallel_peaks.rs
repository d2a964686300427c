//! Parallel and simultaneous critical peaks, without those whose ends are equal.
//!
//! A larger peak grows from a smaller one: its source is unified, at one more
//! position, with one more left side.
//!
//! Cost: there can be exponentially many, so callers give a limit.

use itertools::Itertools;

use super::multisteps::{contract, overlaps};
use super::{peaks, unify};
use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::proof::closing::{CriticalPeak, Redex};
use crate::term::{Rule, Term, Terms};

/// The usual limit for peaks with several redexes. It grows as the time of a round does, until
/// their closings would not fit a certificate of reasonable size.
pub(crate) const PARALLEL_PEAKS: Bound = Bound::new(200).times(4).until(5);

/// The peaks of a parallel step of `inner` against a root step of `outer`, overlays included.
/// `Exhausted` if more than `limit` of them have several redexes.
pub(crate) fn parallel_peaks(
    context: &mut Context,
    inner: &[Rule],
    outer: &[Rule],
    limit: usize,
) -> Attempt<Vec<CriticalPeak>> {
    let seeds = peaks(context, inner, outer)?;
    let mut growth = Growth { peaks: Vec::new(), room: limit, nested: false };
    for seeds in seeds.chunk_by(|one, other| one.single == other.single) {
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
    let seeds = peaks(context, many, one)?;
    let mut growth = Growth { peaks: Vec::new(), room: limit, nested: true };
    for seeds in seeds.chunk_by(|one, other| one.single == other.single) {
        growth.at_root(context, seeds)?;
    }
    let seeds = seeds.iter().into_group_map_by(|seed| seed.single.rule);
    for peak in peaks(context, one, many)?.into_iter().filter(|peak| !peak.is_overlay()) {
        // The step of `one` is now the inner one, and the multistep starts at the root.
        let single = &peak.redexes[0];
        let below = seeds.get(&single.rule).into_iter().flatten().map(|seed| &seed.redexes[0]);
        let moved = |redex: &Redex| Redex {
            position: single.position.join(&redex.position),
            rule: redex.rule,
        };
        growth.grow(context, single, peak.source, peak.single, &below.map(moved).collect_vec())?;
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
    /// Adds all combinations of `seeds`, the ordinary peaks of one outer rule.
    fn at_root(&mut self, context: &mut Context, seeds: &[CriticalPeak]) -> Attempt<()> {
        let redex = |seed: &CriticalPeak| seed.redexes[0].clone();
        let candidates = seeds.iter().map(redex).collect_vec();
        for (index, seed) in seeds.iter().enumerate() {
            self.grow(context, &seed.single, seed.source, redex(seed), &candidates[index + 1..])?;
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
