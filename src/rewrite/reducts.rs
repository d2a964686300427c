//! Breadth-first search through the reducts of a term.

use rustc_hash::FxHashMap;

use super::{MAX_SIZE, Rewriter};
use crate::engine::{Attempt, Context, GaveUp};
use crate::proof::{Conversion, Step};
use crate::term::Term;

/// The reducts found so far, nearest first, each with a shortest derivation.
#[derive(Clone, Debug)]
pub(crate) struct Reducts {
    found: Vec<Term>,
    /// For each reduct but the start, the term before it and the step from there.
    origins: FxHashMap<Term, Option<(Term, Step)>>,
    /// So many of `found` have had their steps listed.
    expanded: usize,
    skipped: bool,
}

impl Reducts {
    pub(crate) fn of(start: Term) -> Self {
        Self {
            found: vec![start],
            origins: FxHashMap::from_iter([(start, None)]),
            expanded: 0,
            skipped: false,
        }
    }

    /// The reducts of `start`, up to about `limit` of them.
    pub(crate) fn up_to(
        context: &mut Context,
        rewriter: &Rewriter,
        start: Term,
        limit: usize,
    ) -> Attempt<Self> {
        let mut reducts = Self::of(start);
        while reducts.found.len() < limit && reducts.expand(context, rewriter)? {}
        Ok(reducts)
    }

    /// Adds the reducts of the next term, and tells whether there was one.
    pub(crate) fn expand(&mut self, context: &mut Context, rewriter: &Rewriter) -> Attempt<bool> {
        let Some(&term) = self.found.get(self.expanded) else { return Ok(false) };
        if context.terms.size(term) > MAX_SIZE {
            self.skipped = true;
        } else {
            for step in rewriter.steps(context, term)? {
                self.origins.entry(step.result).or_insert_with(|| {
                    self.found.push(step.result);
                    Some((term, step))
                });
            }
        }
        self.expanded += 1;
        Ok(true)
    }

    pub(crate) fn found(&self) -> &[Term] {
        &self.found
    }

    pub(crate) fn contains(&self, term: Term) -> bool {
        self.origins.contains_key(&term)
    }

    /// Whether these are all the reducts.
    pub(crate) fn is_complete(&self) -> bool {
        self.expanded == self.found.len() && !self.skipped
    }

    /// A shortest derivation from the start to `reduct`, which has been found.
    pub(crate) fn derivation(&self, reduct: Term) -> Conversion {
        let mut derivation = Conversion::at(reduct);
        while let Some(Some((before, step))) = self.origins.get(&derivation.start) {
            derivation.steps.push(step.clone());
            derivation.start = *before;
        }
        derivation.steps.reverse();
        derivation
    }
}

/// A valley from `ends[0]` to `ends[1]`, each rewritten by its own rewriter.
/// Looks at about `limit` terms; `Hopeless` means that there is no valley at all.
pub(crate) fn join(
    context: &mut Context,
    rewriters: [&Rewriter; 2],
    ends: [Term; 2],
    limit: usize,
) -> Attempt<Conversion> {
    let mut sides = ends.map(Reducts::of);
    let mut meeting = (ends[0] == ends[1]).then_some(ends[0]);
    loop {
        if let Some(meeting) = meeting {
            return Ok(sides[0].derivation(meeting).then(sides[1].derivation(meeting).reversed()));
        }
        let open = (0..2).filter(|&side| sides[side].expanded < sides[side].found.len());
        let Some(side) = open.min_by_key(|&side| sides[side].found.len()) else {
            return Err(if sides.iter().all(Reducts::is_complete) {
                GaveUp::Hopeless
            } else {
                GaveUp::Exhausted
            });
        };
        if sides[0].found.len() + sides[1].found.len() > limit {
            return Err(GaveUp::Exhausted);
        }
        let known = sides[side].found.len();
        sides[side].expand(context, rewriters[side])?;
        meeting =
            sides[side].found[known..].iter().copied().find(|&term| sides[1 - side].contains(term));
    }
}
