//! The rewrite relation as a graph that is built on demand, for searches that visit terms often.
//!
//! The successors of `f(t1,...,tn)` are its contracta, and `f` applied to a successor
//! in one place. They are remembered for every subterm, so a new term costs only as
//! much as its new subterms have successors.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{MAX_SIZE, Rewriter};
use crate::engine::{Attempt, Budget, Context, GaveUp};
use crate::proof::Conversion;
use crate::term::{Rule, Term, Terms};

/// The ticks for filing the successors of a term.
const ENTRY: usize = 8;

pub(crate) struct Graph {
    rewriter: Rewriter,
    /// Where the successors of a term lie in `targets`.
    known: FxHashMap<Term, Range<usize>>,
    targets: Vec<Term>,
}

/// Some reducts of a term, the term itself first.
#[derive(Debug)]
pub(crate) struct Region {
    pub(crate) terms: Vec<Term>,
    /// Whether these are all its reducts.
    pub(crate) complete: bool,
}

impl Graph {
    pub(crate) fn new(terms: &Terms, rules: &[Rule]) -> Self {
        Self {
            rewriter: Rewriter::new(terms, rules),
            known: FxHashMap::default(),
            targets: Vec::new(),
        }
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
        let mut pending: SmallVec<[Term; 16]> = SmallVec::new();
        pending.extend(Some(root).filter(|&it| context.terms.size(it) <= MAX_SIZE));
        while let Some(&term) = pending.last() {
            if self.known.contains_key(&term) {
                pending.pop();
                continue;
            }
            let (waiting, arguments) = (pending.len(), context.terms.arguments(term));
            pending.extend(arguments.iter().copied().filter(|it| !self.known.contains_key(it)));
            if pending.len() == waiting {
                self.compute(context, term)?;
            }
        }
        Ok(self.known_successors(root))
    }

    /// The successors of the arguments must be known.
    fn compute(&mut self, context: &mut Context, term: Term) -> Attempt<()> {
        let (terms, start) = (&mut *context.terms, self.targets.len());
        self.spend(&context.budget, terms, ENTRY)?;
        for (rule, matcher) in self.rewriter.redexes(terms, term).collect::<SmallVec<[_; 2]>>() {
            self.targets.push(terms.substitute(rule.rhs, &matcher));
            self.spend(&context.budget, terms, 1)?;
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
                self.spend(&context.budget, terms, 1)?;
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
    ) -> Attempt<Region> {
        let mut region = Region { terms: vec![start], complete: true };
        let mut seen = FxHashSet::from_iter([start]);
        let (mut waiting, mut done) = (BinaryHeap::from([Reverse((0, 0))]), 0);
        for round in 0_usize.. {
            let Some(Reverse((_, index))) = waiting.pop() else { break };
            if done > work {
                region.complete = false;
                break;
            }
            if round % 64 == 0 {
                context.check()?;
            }
            let Some(successors) = self.successors(context, region.terms[index])? else {
                region.complete = false;
                continue;
            };
            for &successor in successors {
                let size = context.terms.size(successor);
                done += 1 + size / 16;
                if seen.insert(successor) {
                    waiting.push(Reverse((size, region.terms.len())));
                    region.terms.push(successor);
                }
            }
        }
        Ok(region)
    }

    /// A shortest derivation along the steps that have been computed.
    pub(crate) fn derivation(
        &self,
        context: &mut Context,
        start: Term,
        end: Term,
    ) -> Attempt<Conversion> {
        let (mut before, mut waiting) =
            (FxHashMap::from_iter([(start, start)]), VecDeque::from([start]));
        while !before.contains_key(&end) {
            context.check()?;
            let term = waiting.pop_front().ok_or(GaveUp::Exhausted)?;
            for &successor in self.known_successors(term).unwrap_or_default() {
                before.entry(successor).or_insert_with(|| {
                    waiting.push_back(successor);
                    term
                });
            }
        }
        let mut derivation = Conversion::at(end);
        while derivation.start != start {
            let (source, target) = (before[&derivation.start], derivation.start);
            let steps = self.rewriter.steps(context, source)?;
            derivation.steps.extend(steps.into_iter().find(|step| step.result == target));
            derivation.start = source;
        }
        derivation.steps.reverse();
        Ok(derivation)
    }
}
