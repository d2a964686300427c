//! `tcap`: the top of a term that no rewriting changes (Giesl, Thiemann, Schneider-Kamp 2005).
//!
//! Bottom-up, a subterm becomes a hole if it unifies with a left side once its arguments
//! are capped. Theorem (Zankl, Felgenhauer, Middeldorp 2011). Ground terms whose caps
//! do not unify are not joinable.
//!
//! Every hole is written as the wildcard, so caps are shared as terms are.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::ends::Frozen;
use super::explorer::Wanted;
use super::forks::Forks;
use crate::automata::saturation::wildcard;
use crate::engine::{Attempt, Context};
use crate::goal::{Ends, Joinability};
use crate::proof::disproof::{Apart, Caps};
use crate::rewrite::{Index, MAX_SIZE};
use crate::term::{Rule, Term, Terms};

pub(super) fn disprove(goal: Joinability, context: &mut Context) -> Attempt {
    let mut cappers = [goal.second, goal.first].map(|rules| Capper::new(context.terms, rules));
    Forks::new(context, goal, Wanted::Any)?.refute(context, |context, ends| {
        let frozen = Frozen::of(context.terms, ends);
        Ok(clash(context, &mut cappers, frozen.ends)?.map(|it| frozen.explained_by(it)))
    })
}

/// The reason for ground ends, if it applies.
pub(super) fn apart(context: &mut Context, ends: Ends) -> Attempt<Option<Apart>> {
    let mut cappers = ends.systems.map(|rules| Capper::new(context.terms, rules));
    clash(context, &mut cappers, ends.terms)
}

fn clash(
    context: &mut Context,
    cappers: &mut [Capper; 2],
    ends: [Term; 2],
) -> Attempt<Option<Apart>> {
    if ends.iter().any(|&end| context.terms.size(end) > MAX_SIZE) {
        return Ok(None);
    }
    let (left, right) = (cappers[0].cap(context, ends[0])?, cappers[1].cap(context, ends[1])?);
    Ok(line_up(context.terms, left, right).is_none().then_some(Apart::Caps(Caps { left, right })))
}

pub(super) struct Capper {
    /// The place of each rule in the system.
    index: Index<usize>,
    /// For each term seen, its cap and the rules that may come to apply at its root.
    known: FxHashMap<Term, (Term, Vec<usize>)>,
}

impl Capper {
    pub(super) fn new(terms: &Terms, rules: &[Rule]) -> Self {
        let index = Index::new(terms, rules.iter().map(|rule| rule.lhs).zip(0..).collect());
        Self { index, known: FxHashMap::default() }
    }

    fn cap(&mut self, context: &mut Context, root: Term) -> Attempt<Term> {
        self.applicable(context, root)?;
        Ok(self.known[&root].0)
    }

    /// The places of the rules that may come to apply at a subterm of `root` that is no variable.
    pub(super) fn applicable(&mut self, context: &mut Context, root: Term) -> Attempt<Vec<usize>> {
        let (hole, mut all) = (wildcard(context.terms), Vec::new());
        for term in context.terms.subterms([root]) {
            if !self.known.contains_key(&term) {
                context.check()?;
                let terms = &mut *context.terms;
                let below: SmallVec<[Term; 4]> =
                    terms.arguments(term).iter().map(|it| self.known[it].0).collect();
                let top = if terms.is_variable(term) { hole } else { terms.rebuild(term, &below) };
                let candidates =
                    (top != hole).then(|| self.index.unifying(terms, top)).into_iter().flatten();
                let rules: Vec<usize> =
                    candidates.filter(|it| unifies(terms, it.0, top)).map(|it| it.1).collect();
                self.known.insert(term, (if rules.is_empty() { top } else { hole }, rules));
            }
            all.extend(&self.known[&term].1);
        }
        Ok(all)
    }
}

/// The parts of a cap that face one variable must unify; as they share no hole, pairwise will do.
fn unifies(terms: &Terms, lhs: Term, cap: Term) -> bool {
    line_up(terms, lhs, cap).is_some_and(|mut parts| {
        parts.sort_unstable();
        parts.dedup();
        parts.chunk_by(|a, b| a.0 == b.0).all(|same| {
            (1..same.len())
                .all(|at| same[..at].iter().all(|it| line_up(terms, it.1, same[at].1).is_some()))
        })
    })
}

/// The parts of `cap` that face variables of `pattern`, unless the two have different symbols somewhere.
fn line_up(terms: &Terms, pattern: Term, cap: Term) -> Option<Vec<(Term, Term)>> {
    let (mut pending, mut parts): (SmallVec<[_; 16]>, _) = (smallvec![(pattern, cap)], Vec::new());
    while let Some(pair @ (pattern, cap)) = pending.pop() {
        if terms.is_variable(cap) {
            continue;
        } else if terms.is_variable(pattern) {
            parts.push(pair);
            continue;
        }
        (terms.head(pattern) == terms.head(cap)).then_some(())?;
        pending.extend(
            terms.arguments(pattern).iter().copied().zip(terms.arguments(cap).iter().copied()),
        );
    }
    Some(parts)
}
