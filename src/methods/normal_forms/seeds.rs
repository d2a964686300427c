//! Terms from which a counterexample may start.
//!
//! The left sides come first, then the tops of the critical peaks. Two streams follow in turns,
//! each by size. One grows earlier seeds so that they or their reducts get new redexes.
//! The other has all terms.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::engine::{Attempt, Context};
use crate::rewrite::{peaks, unify};
use crate::term::{Occurrences, Rule, Substitution, Symbol, Term, Terms, Variable};

/// So many reducts of a seed are used to grow it.
const REDUCTS: usize = 5;
/// Larger terms are not grown.
const MAX_GROWN: usize = 100;

#[derive(Default)]
struct Stream {
    pending: BinaryHeap<Reverse<(usize, Term)>>,
    seen: FxHashSet<Term>,
}

impl Stream {
    fn push(&mut self, terms: &mut Terms, term: Term) {
        let [term] = terms.canonical([term]);
        if self.seen.insert(term) {
            self.pending.push(Reverse((terms.size(term), term)));
        }
    }

    fn pop(&mut self) -> Option<Term> {
        self.pending.pop().map(|Reverse((_, term))| term)
    }
}

pub(super) struct Seeds<'a> {
    rules: &'a [Rule],
    critical: Stream,
    grown: Stream,
    all: Stream,
    /// Earlier seeds with their reducts. They are grown only when the critical ones are used up.
    parents: Vec<Vec<Term>>,
    turn: usize,
}

impl<'a> Seeds<'a> {
    pub(super) fn new(context: &mut Context, rules: &'a [Rule]) -> Attempt<Self> {
        let (mut critical, mut all) = (Stream::default(), Stream::default());
        for rule in rules {
            context.check()?;
            critical.push(context.terms, rule.lhs);
        }
        let any = context.terms.variable(Variable::new(0));
        all.push(context.terms, any);
        let grown = Stream::default();
        Ok(Self { rules, critical, grown, all, parents: Vec::new(), turn: 0 })
    }

    pub(super) fn next(&mut self, context: &mut Context) -> Attempt<Option<Term>> {
        if let Some(seed) = self.critical.pop() {
            return Ok(Some(seed));
        }
        self.turn += 1;
        if self.turn == 1 {
            for peak in peaks(context, self.rules, self.rules)? {
                context.check()?;
                self.critical.push(context.terms, peak.source);
            }
            self.grown.seen = self.critical.seen.clone();
            return self.next(context);
        }
        for family in std::mem::take(&mut self.parents) {
            self.grow(context, &family)?;
        }
        if let Some(seed) = self.turn.is_multiple_of(2).then(|| self.grown.pop()).flatten() {
            return Ok(Some(seed));
        }
        let Some(seed) = self.all.pop() else { return Ok(self.grown.pop()) };
        for instance in instances(context, seed)? {
            context.budget.afford(context.terms.bytes() + 32 * self.all.seen.len())?;
            self.all.push(context.terms, instance);
        }
        Ok(Some(seed))
    }

    /// Takes note of the last seed, followed by its reducts.
    pub(super) fn report(&mut self, terms: &Terms, found: &[Term]) {
        if found.len() > 1 && terms.size(found[0]) <= MAX_GROWN {
            let small = found.iter().filter(|&&term| terms.size(term) <= MAX_GROWN);
            self.parents.push(small.take(1 + REDUCTS).copied().collect());
        }
    }

    fn grow(&mut self, context: &mut Context, family: &[Term]) -> Attempt<()> {
        let seed = family[0];
        let fresh = context.terms.variable_above([seed]);
        for rule in self.rules {
            context.budget.afford(context.terms.bytes() + 32 * self.grown.seen.len())?;
            let terms = &mut *context.terms;
            if terms.size(rule.lhs) > MAX_GROWN {
                continue;
            }
            let rule = rule.renamed_from(terms, fresh);
            // An instance that a step leads to.
            let mut grown = overlaps(terms, seed, rule.rhs, rule.lhs);
            for &reduct in family {
                // A context in which the reduct completes a redex.
                grown.extend(overlaps(terms, rule.lhs, reduct, seed));
                // An instance in which the reduct has a new redex.
                for subterm in terms.subterms([reduct]) {
                    if terms.head(subterm) == terms.head(rule.lhs)
                        && let Some(unifier) = unify(terms, rule.lhs, subterm)
                    {
                        grown.push(terms.substitute(seed, &unifier));
                    }
                }
            }
            // A redex that a step in one copy of a repeated variable destroys.
            for (variable, _) in terms.variable_counts(rule.lhs).into_iter().filter(|it| it.1 > 1) {
                let binding = Substitution::from_iter([(variable, seed)]);
                grown.push(terms.substitute(rule.lhs, &binding));
            }
            grown.into_iter().for_each(|term| self.grown.push(terms, term));
        }
        Ok(())
    }
}

/// Each symbol of the problem applied to distinct variables that `term` lacks.
pub(super) fn applications(terms: &mut Terms, term: Term) -> Vec<Term> {
    let fresh = terms.variable_above([term]);
    let symbols = terms.signature().declared();
    symbols.map(|symbol| application(terms, symbol, fresh)).collect()
}

/// `symbol` applied to `first` and the variables after it.
pub(super) fn application(terms: &mut Terms, symbol: Symbol, first: Variable) -> Term {
    let places = 0..terms.signature().arity(symbol);
    let arguments: Vec<Term> = places.map(|place| terms.variable(first + place)).collect();
    terms.apply(symbol, &arguments)
}

/// `term` with one variable replaced by a symbol or by another of its variables, in all ways.
pub(super) fn instances(context: &mut Context, term: Term) -> Attempt<Vec<Term>> {
    let variables = context.terms.variables([term]);
    let mut values = applications(context.terms, term);
    values.extend(variables.iter().map(|&variable| context.terms.variable(variable)));
    let instance = |(variable, &value)| {
        context.check()?;
        Ok(context.terms.substitute(term, &Substitution::from_iter([(variable, value)])))
    };
    itertools::iproduct!(variables, &values).map(instance).collect()
}

/// `host` with `filling` in place of a subterm that unifies with `pattern`, and instantiated.
fn overlaps(terms: &mut Terms, host: Term, pattern: Term, filling: Term) -> Vec<Term> {
    let (mut found, mut occurrences) = (Vec::new(), Occurrences::of(host));
    while let Some(subterm) = occurrences.next(terms) {
        if !terms.is_variable(subterm)
            && let Some(unifier) = unify(terms, pattern, subterm)
            && let Some(filled) = terms.replace(host, occurrences.position(), filling)
        {
            found.push(terms.substitute(filled, &unifier));
        }
    }
    found
}
