//! Normal forms in a terminating system, each computed once.
//!
//! Invariant: a term rewrites to the one that is noted for it, and that is a normal form.

use smallvec::SmallVec;

use super::Trie;
use crate::check::{Checked, Checker};
use crate::term::Term;

pub(in crate::check) struct NormalForms<'a> {
    rules: &'a Trie<'a>,
    /// By the number of the term.
    noted: Vec<Option<Term>>,
}

impl<'a> NormalForms<'a> {
    pub(in crate::check) fn new(rules: &'a Trie<'a>) -> Self {
        Self { rules, noted: Vec::new() }
    }

    pub(in crate::check) fn of(&mut self, checker: &mut Checker, start: Term) -> Checked<Term> {
        // Each term that waits, with the reduct that it waits for once its arguments are done.
        let mut waiting: SmallVec<[(Term, Option<Term>); 16]> = SmallVec::new();
        waiting.push((start, None));
        while let Some((term, reduct)) = waiting.pop() {
            self.noted.resize(self.noted.len().max(checker.terms.len()), None);
            if let Some(reduct) = reduct {
                self.noted[term.index()] = self.noted[reduct.index()];
                continue;
            }
            if self.noted[term.index()].is_some() {
                continue;
            }
            checker.spend(5 + checker.terms.arguments(term).len())?;
            let arguments = checker.terms.arguments(term).iter();
            let normal: Option<SmallVec<[Term; 8]>> =
                arguments.clone().map(|it| self.noted[it.index()]).collect();
            let Some(normal) = normal else {
                waiting.push((term, None));
                waiting.extend(arguments.map(|&it| (it, None)));
                continue;
            };
            let reduct = match checker.terms.rebuild(term, &normal) {
                same if same == term => self.contract(checker, term)?,
                other => Some(other),
            };
            match reduct {
                Some(reduct) => waiting.extend([(term, Some(reduct)), (reduct, None)]),
                None => self.noted[term.index()] = Some(term),
            }
        }
        Ok(self.noted[start.index()].expect("a term is noted before it stops waiting"))
    }

    /// The result of a step at the root, if there is one.
    fn contract(&self, checker: &mut Checker, term: Term) -> Checked<Option<Term>> {
        for rule in self.rules.may_match(checker, term)? {
            if let Some(matcher) = checker.matches(&[(rule.lhs, term)])? {
                return checker.instance(rule.rhs, &matcher).map(Some);
            }
        }
        Ok(None)
    }
}
