//! Leftmost innermost normal forms of many terms, each computed once.
//!
//! Invariant: what is known of a term is the end of its leftmost innermost derivation, in which
//! the first rule that matches is taken. So the steps can be found again when they are wanted.
//! Cost: one look-up in the index for each distinct term that has normal forms as arguments.

use index_vec::IndexVec;
use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use super::Rewriter;
use crate::engine::{Attempt, Context};
use crate::proof::{Conversion, Direction, Step};
use crate::term::{Position, Rule, Term, Terms};

pub(crate) struct Normaliser {
    rewriter: Rewriter,
    known: IndexVec<Term, Option<Term>>,
    /// The rules of all steps so far, if they are noted.
    used: Option<FxHashSet<Rule>>,
}

enum Job {
    Arguments(Term),
    /// The normal forms of its arguments are known.
    Root(Term),
    /// The first term has the normal form of the second, which is known.
    Inherit(Term, Term),
}

impl Normaliser {
    pub(crate) fn new(terms: &Terms, rules: &[Rule]) -> Self {
        Self { rewriter: Rewriter::new(terms, rules), known: IndexVec::new(), used: None }
    }

    pub(crate) fn noting_rules(terms: &Terms, rules: &[Rule]) -> Self {
        Self { used: Some(FxHashSet::default()), ..Self::new(terms, rules) }
    }

    pub(crate) fn rewriter(&self) -> &Rewriter {
        &self.rewriter
    }

    /// Whether a step by `rule` has been noted.
    pub(crate) fn has_used(&self, rule: Rule) -> bool {
        self.used.as_ref().is_some_and(|used| used.contains(&rule))
    }

    /// The normal form, unless it takes more than `limit` steps that are not known yet.
    pub(crate) fn normal_form(
        &mut self,
        context: &mut Context,
        start: Term,
        mut limit: usize,
    ) -> Attempt<Option<Term>> {
        let mut jobs: SmallVec<[Job; 16]> = smallvec![Job::Arguments(start)];
        while let Some(job) = jobs.pop() {
            context.spend(2)?;
            let terms = &mut *context.terms;
            self.known.resize(self.known.len().max(terms.len()), None);
            match job {
                Job::Arguments(term) if self.known[term].is_some() => {}
                Job::Arguments(term) => {
                    jobs.push(Job::Root(term));
                    jobs.extend(terms.arguments(term).iter().map(|&it| Job::Arguments(it)));
                }
                Job::Root(term) => {
                    let arguments: SmallVec<[Term; 8]> =
                        terms.arguments(term).iter().filter_map(|&it| self.known[it]).collect();
                    let mut next = terms.rebuild(term, &arguments);
                    if next == term {
                        let Some((rule, contractum)) = self.contract(terms, term) else {
                            self.known[term] = Some(term);
                            continue;
                        };
                        let Some(fewer) = limit.checked_sub(1) else { return Ok(None) };
                        if let Some(used) = &mut self.used {
                            used.insert(rule);
                        }
                        (next, limit) = (contractum, fewer);
                    }
                    jobs.extend([Job::Inherit(term, next), Job::Arguments(next)]);
                }
                Job::Inherit(term, reduct) => self.known[term] = self.known[reduct],
            }
        }
        Ok(self.known[start])
    }

    /// The steps to the normal form of a term for which that has been found.
    pub(crate) fn derivation(&mut self, context: &mut Context, start: Term) -> Attempt<Conversion> {
        let (mut derivation, mut bytes) = (Conversion::at(start), 0);
        loop {
            let (mut redex, mut position) = (derivation.end(), Position::root());
            while let Some(index) = self.first_reducible_argument(context, redex)? {
                position.0.push(index as u32);
                redex = context.terms.arguments(redex)[index];
            }
            let terms = &mut *context.terms;
            let Some((rule, contractum)) = self.contract(terms, redex) else {
                return Ok(derivation);
            };
            let result = terms.replace(derivation.end(), &position, contractum);
            let result = result.expect("the position is the term's own");
            bytes += size_of::<Step>() + size_of_val(&position.0[..]);
            context.budget.afford(terms.bytes() + bytes)?;
            derivation.steps.push(Step { direction: Direction::Forward, result, position, rule });
        }
    }

    pub(crate) fn first_reducible_argument(
        &mut self,
        context: &mut Context,
        term: Term,
    ) -> Attempt<Option<usize>> {
        for index in 0..context.terms.arguments(term).len() {
            let argument = context.terms.arguments(term)[index];
            // With no step allowed, only a normal form is its own result.
            if self.normal_form(context, argument, 0)? != Some(argument) {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    fn contract(&self, terms: &mut Terms, term: Term) -> Option<(Rule, Term)> {
        let (rule, matcher) = self.rewriter.redexes(terms, term).next()?;
        Some((rule, terms.substitute(rule.rhs, &matcher)))
    }
}
