//! Critical peaks: the most general ways in which two rules overlap.
//!
//! Theorem (Knuth, Bendix 1970; Huet 1980). A system is locally confluent exactly if the ends of
//! each critical peak are joinable.
//!
//! Cost: a unification for each position of a left side and each rule that the index offers there.

use super::partners::Partners;
use super::{MAX_SIZE, Rewriter, unify};
use crate::engine::{Attempt, Context, require};
use crate::proof::closing::{CriticalPeak, Redex};
use crate::proof::{Conversion, Direction, Step};
use crate::term::{Occurrences, Position, Rule, Terms, Variable};

/// Gives the [`peaks`] one at a time, so that a caller can stop early and need not keep them.
/// The rules may have any size.
pub(crate) struct Overlaps<'a> {
    inner: &'a [Rule],
    partners: Partners<'a>,
    /// Those inner rules that were needed so far, with variables from `first` on.
    copies: Vec<Option<Rule>>,
    first: Variable,
    /// Whether an overlay is given in only one of its two orders.
    is_symmetric: bool,
}

impl<'a> Overlaps<'a> {
    pub(crate) fn new(terms: &Terms, inner: &'a [Rule], outer: &[Rule]) -> Self {
        Self::by(&Rewriter::new(terms, inner), terms, inner, outer)
    }

    fn by(rewriter: &Rewriter, terms: &Terms, inner: &'a [Rule], outer: &[Rule]) -> Self {
        let partners = Partners::new(inner, rewriter);
        let first = terms.variable_above(outer.iter().flat_map(|rule| rule.sides()));
        Self { inner, partners, copies: vec![None; inner.len()], first, is_symmetric: false }
    }

    /// For the peaks of one system, with each overlay in only one of its two orders.
    /// `rewriter` must be that of `rules`, and lends its index.
    pub(crate) fn within(terms: &Terms, rules: &'a [Rule], rewriter: &Rewriter) -> Self {
        Self { is_symmetric: true, ..Self::by(rewriter, terms, rules, rules) }
    }

    /// The first finding among the peaks that have this outer rule at the root, outermost first.
    /// The peaks are not in canonical form yet, which a caller may not need.
    pub(crate) fn find<T>(
        &mut self,
        context: &mut Context,
        outer: Rule,
        mut examine: impl FnMut(&mut Context, CriticalPeak) -> Attempt<Option<T>>,
    ) -> Attempt<Option<T>> {
        let mut occurrences = Occurrences::of(outer.lhs);
        while let Some(subterm) = occurrences.next(context.terms) {
            context.spend(1)?;
            if context.terms.is_variable(subterm) {
                continue;
            }
            let position = occurrences.position();
            for place in self.partners.of(context.terms, subterm) {
                let inner = self.inner[place];
                if position.is_root() && (inner == outer || self.is_symmetric && inner > outer) {
                    continue;
                }
                context.spend(1)?;
                let terms = &mut *context.terms;
                let rename = || inner.renamed_from(terms, self.first);
                let copy = *self.copies[place].get_or_insert_with(rename);
                let Some(unifier) = unify(terms, copy.lhs, subterm) else { continue };
                let [source, contractum, right] =
                    [outer.lhs, copy.rhs, outer.rhs].map(|side| terms.substitute(side, &unifier));
                let left =
                    terms.replace(source, position, contractum).expect("instances keep positions");
                let single = Redex { position: Position::root(), rule: outer };
                let redexes = vec![Redex { position: position.clone(), rule: inner }];
                let peak = CriticalPeak { source, left, right, single, redexes };
                if let Some(finding) = examine(context, peak)? {
                    return Ok(Some(finding));
                }
            }
        }
        Ok(None)
    }
}

/// How many outer rules a pass over the peaks has behind it.
#[derive(Default)]
struct RulesDone(usize);

/// The first finding among the peaks of one system, with each overlay in one of its two orders.
/// A later turn of the task goes on where this one stops, so `examine` must not depend on the effort.
pub(crate) fn find_peak<T>(
    context: &mut Context,
    rules: &[Rule],
    rewriter: &Rewriter,
    mut examine: impl FnMut(&mut Context, CriticalPeak) -> Attempt<Option<T>>,
) -> Attempt<Option<T>> {
    let mut overlaps = Overlaps::within(context.terms, rules, rewriter);
    context.resuming(|context, RulesDone(done)| {
        for &rule in &rules[*done..] {
            if let Some(finding) = overlaps.find(context, rule, &mut examine)? {
                return Ok(Some(finding));
            }
            *done += 1;
        }
        Ok(None)
    })
}

/// All overlaps of a rule of `inner` into a rule of `outer`, bar those of a rule with itself at the
/// root. Each has one redex of `inner` on the left, and a root step of `outer` on the right.
/// They are in canonical form.
pub(crate) fn peaks(
    context: &mut Context,
    inner: &[Rule],
    outer: &[Rule],
) -> Attempt<Vec<CriticalPeak>> {
    require(outer.iter().all(|rule| context.terms.size(rule.lhs) <= MAX_SIZE))?;
    context.sharing_peaks([inner, outer], |context| list(context, inner, outer))
}

fn list(context: &mut Context, inner: &[Rule], outer: &[Rule]) -> Attempt<Vec<CriticalPeak>> {
    let mut overlaps = Overlaps::new(context.terms, inner, outer);
    let (mut peaks, mut bytes) = (Vec::new(), 0);
    for &outer in outer {
        overlaps.find(context, outer, |context, peak| {
            bytes += 2 * size_of::<CriticalPeak>() + size_of_val(&peak.redexes[0].position.0[..]);
            peaks.push(canonical_peak(context.terms, peak));
            context.budget.afford(context.terms.bytes() + bytes).map(|()| None::<()>)
        })?;
    }
    Ok(peaks)
}

/// The peak with its terms in canonical form, as the tuple `[source, left, right]`.
/// Peaks that differ by a renaming then share what is known of their terms.
pub(crate) fn canonical_peak(terms: &mut Terms, peak: CriticalPeak) -> CriticalPeak {
    let [source, left, right] = terms.canonical([peak.source, peak.left, peak.right]);
    CriticalPeak { source, left, right, ..peak }
}

/// Those of the [`peaks`] whose ends differ.
pub(crate) fn ordinary_peaks(
    context: &mut Context,
    inner: &[Rule],
    outer: &[Rule],
) -> Attempt<Vec<CriticalPeak>> {
    let mut peaks = peaks(context, inner, outer)?;
    peaks.retain(|peak| !peak.is_trivial());
    Ok(peaks)
}

/// The steps from the source of one of the [`peaks`] to its left end and to its right end.
pub(crate) fn branches(peak: &CriticalPeak) -> [Conversion; 2] {
    debug_assert_eq!(peak.redexes.len(), 1);
    [(&peak.redexes[0], peak.left), (&peak.single, peak.right)].map(|(redex, result)| {
        let Redex { position, rule } = redex.clone();
        let step = Step { direction: Direction::Forward, result, position, rule };
        Conversion { start: peak.source, steps: vec![step] }
    })
}
