//! Terms that may be the source of a fork, the small and the critical ones first.
//!
//! The *critical* sources are the overlaps of left sides. From these and the left sides more
//! are *derived*: by narrowing a source or a near reduct, by overlapping one of those into
//! a left side, by narrowing backwards, and by putting a source below a repeated variable.
//! Nothing here bears on soundness.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Graph, MAX_SIZE, Narrower, Narrowing};
use crate::engine::{Attempt, Context, GaveUp};
use crate::term::{Occurrences, Position, Rule, Substitution, Term, Terms, Variable};

/// One source in this many is a derived one, while critical ones are left.
const DERIVED_TURN: usize = 4;
/// How many reducts of a source are narrowed, and the work that goes into finding them.
const NEAR: usize = 6;
const NEAR_WORK: usize = 24;
/// Larger terms have no sources derived from them, and no sources put into them.
const SMALL: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Pending {
    Give(Term),
    /// Find the overlaps into this left side.
    Overlap(Term),
    Derive(Term),
}

/// What is pending, by weight, which is the size of the term and a little for each derivation.
type Queue = BinaryHeap<Reverse<(usize, Pending)>>;

pub(crate) struct Sources {
    critical: Queue,
    derived: Queue,
    /// Each source that was queued, and whether as a critical one.
    seen: FxHashSet<(Term, bool)>,
    turn: usize,
    /// Whether the rules overlap or repeat a variable on the left, as far as is known.
    ambiguous: bool,
    // Copies of the rules, whose variables no source has.
    forward: Narrower<()>,
    backward: Narrower<Term>,
    /// The proper subterms of left sides, each with its left side and position.
    inside: Narrower<(Term, Position)>,
    repeating: Vec<(Term, Variable)>,
}

impl Sources {
    pub(crate) fn new(context: &mut Context, rules: &[Rule]) -> Attempt<Self> {
        let mut copies = Vec::new();
        let mut inside = Vec::new();
        let mut repeating = Vec::new();
        for rule in rules {
            context.check()?;
            let terms = &mut *context.terms;
            let copy @ Rule { lhs, .. } = rule.renamed_from(terms, Variable::new(MAX_SIZE));
            let counts = terms.variable_counts(lhs).into_iter().sorted();
            repeating.extend(counts.filter(|it| it.1 > 1).map(|(variable, _)| (lhs, variable)));
            let mut occurrences = Occurrences::of(lhs);
            while let Some(subterm) = occurrences.next(terms).filter(|_| terms.size(lhs) <= SMALL) {
                if subterm != lhs && !terms.is_variable(subterm) {
                    inside.push((subterm, (lhs, occurrences.position().clone())));
                }
            }
            copies.push(copy);
        }
        let terms = &*context.terms;
        let overlap = |rule: Rule| Reverse((terms.size(rule.lhs), Pending::Overlap(rule.lhs)));
        Ok(Self {
            critical: rules.iter().copied().map(overlap).unique().collect(),
            derived: Queue::new(),
            seen: FxHashSet::default(),
            turn: 0,
            ambiguous: !repeating.is_empty(),
            forward: Narrower::new(terms, copies.iter().map(|it| (it.lhs, ())).collect()),
            backward: Narrower::new(terms, copies.iter().map(|it| (it.rhs, it.lhs)).collect()),
            inside: Narrower::new(terms, inside),
            repeating,
        })
    }

    /// The next source, and whether critical ones are left. `Hopeless` for orthogonal rules.
    pub(crate) fn next(
        &mut self,
        context: &mut Context,
        graphs: &mut [Graph],
    ) -> Attempt<(Term, bool)> {
        loop {
            context.budget.afford(context.terms.bytes() + 64 * self.seen.len())?;
            let critical = !self.critical.is_empty();
            if !critical && !self.ambiguous {
                return Err(GaveUp::Hopeless);
            }
            let derived =
                !critical || self.ambiguous && self.turn % DERIVED_TURN == DERIVED_TURN - 1;
            let next =
                derived.then(|| self.derived.pop()).flatten().or_else(|| self.critical.pop());
            let Reverse((weight, pending)) = next.ok_or(GaveUp::Exhausted)?;
            match pending {
                Pending::Give(source) => {
                    if context.terms.size(source) <= SMALL {
                        self.derived.push(Reverse((weight + 1, Pending::Derive(source))));
                    }
                    self.turn += 1;
                    return Ok((source, critical));
                }
                Pending::Overlap(lhs) => self.overlap(context, lhs)?,
                Pending::Derive(source) => {
                    let penalty = weight - context.terms.size(source);
                    for term in self.derive(context, graphs, source)? {
                        context.check()?;
                        self.add(context.terms, term, Some(penalty));
                    }
                }
            }
        }
    }

    /// Queues a source unless it is a renaming of an earlier one. A critical one has no penalty.
    fn add(&mut self, terms: &mut Terms, term: Term, penalty: Option<usize>) {
        if terms.size(term) > MAX_SIZE {
            return;
        }
        let [source] = terms.canonical([term]);
        let queue = if penalty.is_some() { &mut self.derived } else { &mut self.critical };
        // A derived source may turn out to be critical, and must then not be left out.
        if !self.seen.contains(&(source, true)) && self.seen.insert((source, penalty.is_none())) {
            queue.push(Reverse((terms.size(source) + penalty.unwrap_or(0), Pending::Give(source))));
        }
    }

    fn overlap(&mut self, context: &mut Context, lhs: Term) -> Attempt<()> {
        // The first narrowing that only renames stands for the rule with itself at the root.
        let [plain] = context.terms.canonical([lhs]);
        let mut itself = true;
        for Narrowing { unifier, .. } in self.forward.anywhere(context, plain)? {
            context.check()?;
            let source = context.terms.substitute(plain, &unifier);
            if context.terms.canonical([source]) != [plain] || !std::mem::take(&mut itself) {
                self.ambiguous = true;
                self.add(context.terms, source, None);
            }
        }
        self.add(context.terms, plain, Some(0));
        Ok(())
    }

    fn derive(
        &self,
        context: &mut Context,
        graphs: &mut [Graph],
        source: Term,
    ) -> Attempt<Vec<Term>> {
        let mut near = Vec::new();
        for graph in graphs {
            near.extend(
                graph.explore(context, source, NEAR_WORK)?.found().iter().copied().take(NEAR),
            );
        }
        near.retain(|&term| context.terms.size(term) <= SMALL);
        // Each is a term, a position in it with what to put there, and a substitution for the result.
        let mut recipes: Vec<(Term, Position, Term, Substitution)> = Vec::new();
        for term in near.into_iter().unique() {
            let instances = self.forward.anywhere(context, term)?.into_iter();
            recipes.extend(instances.map(|it| (source, Position::root(), source, it.unifier)));
            let contexts = self.inside.at_root(context, term)?.into_iter();
            recipes.extend(contexts.map(|it| (it.value.0, it.value.1, source, it.unifier)));
        }
        let predecessors = self.backward.anywhere(context, source)?.into_iter();
        recipes.extend(predecessors.map(|it| (source, it.position, it.value, it.unifier)));
        for &(lhs, variable) in &self.repeating {
            recipes.push((
                lhs,
                Position::root(),
                lhs,
                Substitution::from_iter([(variable, source)]),
            ));
        }
        let mut derived = Vec::new();
        for (outside, position, inside, substitution) in recipes {
            context.check()?;
            let term = context.terms.replace(outside, &position, inside);
            derived.extend(term.map(|term| context.terms.substitute(term, &substitution)));
        }
        Ok(derived)
    }
}
