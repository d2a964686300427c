//! Parallel steps and multisteps, written as derivations that contract inner redexes first.
//!
//! A term can have exponentially many such reducts. Whether it has a given one is
//! found much faster, by walking down both terms together.

use rustc_hash::FxHashSet;

use crate::proof::closing::{CriticalPeak, Redex, Relation};
use crate::proof::{Conversion, Direction, Step};
use crate::rewrite::{Rewriter, matches};
use crate::term::{Occurrences, Position, Rule, Term, Terms, Variable};

/// The walk down two terms goes no deeper than this, which bounds its recursion.
const MAX_DEPTH: usize = 200;
/// It gives up after so many pairs of subterms.
const MAX_VISITS: usize = 10_000;

/// Contracts redexes of `source` that do not overlap, listed each before those below it.
pub(crate) fn contract(terms: &mut Terms, source: Term, redexes: &[Redex]) -> Conversion {
    let mut derivation = Conversion::at(source);
    for redex in redexes.iter().rev() {
        derivation.steps.push(step_at(terms, derivation.end(), redex).expect("the redex is there"));
    }
    derivation
}

/// The step that contracts a redex, if `term` has it.
pub(crate) fn step_at(
    terms: &mut Terms,
    term: Term,
    Redex { position, rule }: &Redex,
) -> Option<Step> {
    let matcher = matches(terms, rule.lhs, terms.at(term, position)?)?;
    let contractum = terms.substitute(rule.rhs, &matcher);
    let result = terms.replace(term, position, contractum)?;
    Some(Step { direction: Direction::Forward, result, position: position.clone(), rule: *rule })
}

/// Whether the left sides of two redexes share a symbol.
pub(super) fn overlaps(terms: &Terms, one: &Redex, other: &Redex) -> bool {
    [(one, other), (other, one)].iter().any(|(upper, lower)| {
        let rest = lower.position.0.strip_prefix(&upper.position.0[..]);
        let shared = rest.and_then(|rest| terms.at(upper.rule.lhs, &Position(rest.into())));
        shared.is_some_and(|shared| !terms.is_variable(shared))
    })
}

/// The variables that the variable condition lets a closing parallel step produce.
pub(crate) fn variables_below_redexes(terms: &Terms, peak: &CriticalPeak) -> Vec<Variable> {
    terms.variables(peak.redexes.iter().filter_map(|redex| terms.at(peak.source, &redex.position)))
}

/// A parallel step or a multistep from `source` to `target`. Multisteps need left-linear rules.
/// With `allowed`, what a parallel step puts in place of its redexes has no other variables.
pub(crate) fn step_between(
    terms: &mut Terms,
    rewriter: &Rewriter,
    relation: Relation,
    [source, target]: [Term; 2],
    allowed: Option<&[Variable]>,
) -> Option<Conversion> {
    let mut descent = Descent {
        terms,
        rewriter,
        relation,
        allowed,
        failed: FxHashSet::default(),
        redexes: Vec::new(),
        visits: 0,
    };
    let redexes = descent.reaches(source, target, &Position::root()).then_some(descent.redexes)?;
    Some(contract(terms, source, &redexes))
}

struct Descent<'a> {
    terms: &'a Terms,
    rewriter: &'a Rewriter,
    relation: Relation,
    allowed: Option<&'a [Variable]>,
    failed: FxHashSet<(Term, Term)>,
    redexes: Vec<Redex>,
    visits: usize,
}

impl Descent<'_> {
    /// On success, the redexes to contract have been added.
    fn reaches(&mut self, source: Term, target: Term, position: &Position) -> bool {
        if source == target {
            return true;
        }
        self.visits += 1;
        let too_far = self.visits > MAX_VISITS || position.0.len() > MAX_DEPTH;
        if too_far || self.failed.contains(&(source, target)) {
            return false;
        }
        let terms = self.terms;
        let known = self.redexes.len();
        let mut pairs = (0..).zip(terms.arguments(source).iter().zip(terms.arguments(target)));
        if terms.head(source) == terms.head(target)
            && pairs.all(|(index, (&source, &target))| {
                self.reaches(source, target, &position.join(&Position([index][..].into())))
            })
        {
            return true;
        }
        for (rule, _) in self.rewriter.redexes(terms, source) {
            self.redexes.truncate(known);
            if self.by_root_step(rule, source, target, position) {
                return true;
            }
        }
        self.redexes.truncate(known);
        self.failed.insert((source, target));
        false
    }

    fn by_root_step(
        &mut self,
        rule: Rule,
        source: Term,
        target: Term,
        position: &Position,
    ) -> bool {
        let terms = self.terms;
        let Some(after) = matches(terms, rule.rhs, target) else { return false };
        if let Some(allowed) = self.allowed
            && !terms.variables([target]).iter().all(|variable| allowed.contains(variable))
        {
            return false;
        }
        self.redexes.push(Redex { position: position.clone(), rule });
        let mut occurrences = Occurrences::of(rule.lhs);
        while let Some(pattern) = occurrences.next(terms) {
            let below = occurrences.position();
            if let Some(new) = terms.as_variable(pattern).and_then(|variable| after.get(variable))
                && let Some(old) = terms.at(source, below).filter(|&old| old != new)
                && !(self.relation == Relation::Multistep
                    && self.reaches(old, new, &position.join(below)))
            {
                return false;
            }
        }
        true
    }
}
