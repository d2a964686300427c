//! Sorts the terms of a system so that each comes soon after those that it depends on:
//! its arguments, and the right sides of its rules.
//! It sets the order in which Listing 1 (section 3.2) numbers the subterms.
//!
//! Any order gives the same answers. In this one most later steps find their premises
//! already settled, and nearby in memory, however the rules were shuffled. Cost: linear.

use fixedbitset::FixedBitSet;
use index_vec::IndexVec;

use crate::term::{Groups, Rule, Term, Terms};

/// This many dependencies are stored in place, so that a visit is one cache miss.
const INLINE: usize = 3;

/// The subterms of `rules`, in the order in which a depth-first search finishes them.
pub(super) fn by_dependency(terms: &Terms, rules: &[Rule]) -> Vec<Term> {
    let mut first: IndexVec<Term, (u32, [Term; INLINE])> =
        vec![(0, [Term::new(0); INLINE]); terms.len()].into();
    let mut more = Vec::new();
    let mut depend = |term: Term, on: Term| {
        let (count, inline) = &mut first[term];
        match inline.get_mut(*count as usize) {
            Some(place) => *place = on,
            None => more.push((term, on)),
        }
        *count += 1;
    };
    terms.all().for_each(|term| terms.arguments(term).iter().for_each(|&on| depend(term, on)));
    rules.iter().for_each(|rule| depend(rule.lhs, rule.rhs));
    let more = Groups::new(if more.is_empty() { 0 } else { terms.len() }, more.iter().copied());

    let mut seen = FixedBitSet::with_capacity(terms.len());
    let mut order = Vec::with_capacity(terms.len());
    let mut pending = Vec::new();
    for rule in rules {
        pending.push((rule.lhs, false));
        while let Some((term, finished)) = pending.pop() {
            if finished {
                order.push(term);
            } else if !seen.put(term.index()) {
                let (count, inline) = &first[term];
                let rest = if *count as usize > INLINE { &more[term] } else { &[] };
                let next = inline[..INLINE.min(*count as usize)].iter().chain(rest).rev();
                pending.push((term, true));
                pending.extend(next.filter(|on| !seen[on.index()]).map(|&on| (on, false)));
            }
        }
    }
    order
}
