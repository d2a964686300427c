//! The rewrite relation as a graph that is built on demand, for searches that visit terms often.
//!
//! The successors of `f(t1,...,tn)` are its contracta, and `f` applied to a successor
//! in one place. They are remembered for every subterm, so a new term costs only as
//! much as its new subterms have successors.

use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::reducts::Priority;
use super::{MAX_SIZE, Reducts, Rewriter};
use crate::engine::{Attempt, Budget, Context, GaveUp};
use crate::proof::Conversion;
use crate::term::{Rule, Term, Terms};

/// The ticks for filing the successors of a term.
const ENTRY: usize = 24;
/// The same for one successor, and for the visit that a search pays it.
const SUCCESSOR: usize = 4;

pub(crate) struct Graph {
    rewriter: Rewriter,
    /// Where the successors of a term lie in `targets`.
    known: FxHashMap<Term, Range<usize>>,
    targets: Vec<Term>,
}

impl Graph {
    pub(crate) fn new(terms: &Terms, rules: &[Rule]) -> Self {
        Self::of(Rewriter::new(terms, rules))
    }

    pub(crate) fn of(rewriter: Rewriter) -> Self {
        Self { rewriter, known: FxHashMap::default(), targets: Vec::new() }
    }

    pub(crate) fn bytes(&self) -> usize {
        32 * self.known.capacity() + size_of::<Term>() * self.targets.capacity()
    }

    /// The successors of `term`, outermost first, if they have been computed.
    pub(crate) fn known_successors(&self, term: Term) -> Option<&[Term]> {
        self.known.get(&term).map(|range| &self.targets[range.clone()])
    }

    /// The successors of `root`, unless it is too large to look into.
    pub(crate) fn successors(
        &mut self,
        context: &mut Context,
        root: Term,
    ) -> Attempt<Option<&[Term]>> {
        if context.terms.size(root) > MAX_SIZE {
            return Ok(None);
        }
        let mut pending: SmallVec<[Term; 16]> = smallvec![root];
        while let Some(&term) = pending.last() {
            if self.known.contains_key(&term) {
                pending.pop();
                continue;
            }
            let waiting = pending.len();
            let arguments = context.terms.arguments(term);
            pending.extend(arguments.iter().copied().filter(|it| !self.known.contains_key(it)));
            if pending.len() == waiting {
                self.compute(context, term)?;
            }
        }
        Ok(self.known_successors(root))
    }

    /// The successors of the arguments must be known.
    fn compute(&mut self, context: &mut Context, term: Term) -> Attempt<()> {
        let terms = &mut *context.terms;
        let start = self.targets.len();
        self.spend(&context.budget, terms, ENTRY)?;
        for (rule, matcher) in self.rewriter.redexes(terms, term).collect::<SmallVec<[_; 2]>>() {
            self.targets.push(terms.substitute(rule.rhs, &matcher));
            self.spend(&context.budget, terms, SUCCESSOR)?;
        }
        let mut arguments: SmallVec<[Term; 8]> = terms.arguments(term).into();
        for place in 0..arguments.len() {
            let original = arguments[place];
            for index in self.known[&original].clone() {
                arguments[place] = self.targets[index];
                let successor = terms.rebuild(term, &arguments);
                // Neighbouring steps often agree, as in a tower `s(s(s(x)))` with `s(x) -> x`.
                if self.targets[start..].last() != Some(&successor) {
                    self.targets.push(successor);
                }
                self.spend(&context.budget, terms, SUCCESSOR)?;
            }
            arguments[place] = original;
        }
        self.known.insert(term, start..self.targets.len());
        Ok(())
    }

    fn spend(&self, budget: &Budget, terms: &Terms, ticks: usize) -> Attempt<()> {
        budget.spend_holding(ticks, || terms.bytes() + self.bytes())
    }

    /// Rewrites the smallest reduct found so far, until about `work` steps were taken.
    pub(crate) fn explore(
        &mut self,
        context: &mut Context,
        start: Term,
        work: usize,
    ) -> Attempt<Reducts<()>> {
        let mut reducts = Reducts::new(start, Priority::Smallest);
        let mut done = 0;
        while done <= work
            && let Some(term) = reducts.pop(context.terms)
        {
            self.spend(&context.budget, context.terms, ENTRY)?;
            for &successor in self.successors(context, term)?.unwrap_or_default() {
                done += 1 + context.terms.size(successor) / 16;
                reducts.add(context.terms, term, successor, ());
            }
        }
        Ok(reducts)
    }

    /// A shortest derivation along the steps that have been computed.
    pub(crate) fn derivation(
        &self,
        context: &mut Context,
        start: Term,
        end: Term,
    ) -> Attempt<Conversion> {
        let mut reducts = Reducts::new(start, Priority::Nearest);
        while !reducts.contains(end) {
            context.check()?;
            let term = reducts.pop(context.terms).ok_or(GaveUp::Exhausted)?;
            for &successor in self.known_successors(term).unwrap_or_default() {
                reducts.add(context.terms, term, successor, ());
            }
        }
        let way = reducts.path(end).into_iter().map(|&(term, ())| term).chain([end]);
        let mut derivation = Conversion::at(start);
        for (before, after) in way.tuple_windows() {
            let steps = self.rewriter.steps(context, before)?;
            derivation.steps.extend(steps.into_iter().find(|step| step.result == after));
        }
        Ok(derivation)
    }
}
