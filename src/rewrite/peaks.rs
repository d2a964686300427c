//! Critical peaks: the most general ways in which two rules overlap.
//!
//! Theorem (Knuth, Bendix 1970; Huet 1980). A system is locally confluent exactly if the ends of
//! each critical peak are joinable.
//!
//! Invariant: the terms of a peak are in canonical form, as the tuple `[source, left, right]`.
//! Cost: a unification for each position of a left side and each rule that the index offers there.

use super::{MAX_SIZE, Narrower, Narrowing};
use crate::engine::{Attempt, Context, require};
use crate::proof::closing::{CriticalPeak, Redex};
use crate::proof::{Conversion, Direction, Step};
use crate::term::{Position, Rule};

/// All overlaps of a rule of `inner` into a rule of `outer`, bar those of a rule with itself at the
/// root. Each has one redex of `inner` on the left, and a root step of `outer` on the right.
pub(crate) fn peaks(
    context: &mut Context,
    inner: &[Rule],
    outer: &[Rule],
) -> Attempt<Vec<CriticalPeak>> {
    require(outer.iter().all(|rule| context.terms.size(rule.lhs) <= MAX_SIZE))?;
    let terms = &mut *context.terms;
    let first = terms.variable_above(outer.iter().flat_map(|rule| rule.sides()));
    let mut copies = Vec::new();
    for &rule in inner {
        if !terms.is_variable(rule.lhs) {
            let copy = rule.renamed_from(terms, first);
            copies.push((copy.lhs, (rule, copy.rhs)));
        }
    }
    let narrower = Narrower::new(terms, copies);
    let mut peaks = Vec::new();
    for &outer in outer {
        for Narrowing { position, unifier, value: (inner, rhs) } in
            narrower.anywhere(context, outer.lhs)?
        {
            if inner == outer && position.is_root() {
                continue;
            }
            let terms = &mut *context.terms;
            context.budget.afford(terms.bytes() + peaks.capacity() * size_of::<CriticalPeak>())?;
            let [source, contractum, right] =
                [outer.lhs, rhs, outer.rhs].map(|side| terms.substitute(side, &unifier));
            let left =
                terms.replace(source, &position, contractum).expect("instances keep positions");
            let [source, left, right] = terms.canonical([source, left, right]);
            let single = Redex { position: Position::root(), rule: outer };
            let redexes = vec![Redex { position, rule: inner }];
            peaks.push(CriticalPeak { source, left, right, single, redexes });
        }
    }
    Ok(peaks)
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
