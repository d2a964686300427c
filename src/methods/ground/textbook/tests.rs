//! Each of the paper's conditions, on a system that fails it first.

use super::Violation::{ConfluenceCondition, ConvertibleNormalForms, NfpCondition, UnrCondition};
use super::violation;
use crate::Property::{Cr, Nfp, Unc, Unr};
use crate::testing::{context, problem, typed};

#[test]
fn names_the_condition_that_fails() {
    for (rules, property, expected) in [
        ("a -> b; a -> c; c -> c", Unc, None),
        ("a -> b; a -> c; c -> c; d -> c; d -> e", Unc, Some(ConvertibleNormalForms)),
        ("a -> b; a -> c; c -> c; d -> c; d -> e", Unr, None),
        ("a -> b; a -> c", Unr, Some(UnrCondition(1))),
        ("a -> a; f(a) -> a; f(a) -> c", Unr, Some(UnrCondition(2))),
        ("a -> b; a -> c; b -> b; c -> c", Nfp, None),
        ("a -> b; a -> c; c -> c", Nfp, Some(NfpCondition(1))),
        ("a -> b; b -> b; f(a) -> c", Nfp, Some(NfpCondition(2))),
        ("a -> f(b); a -> c; c -> c", Nfp, Some(NfpCondition(3))),
        ("a -> b; b -> b; f(a) -> g(c)", Nfp, Some(NfpCondition(4))),
        ("c -> f(c)", Cr, None),
        ("a -> b; f(a) -> g(a)", Cr, Some(ConfluenceCondition(1))),
        ("b -> a; f(b) -> b", Cr, Some(ConfluenceCondition(2))),
        ("a -> b; a -> c; b -> b; c -> c", Cr, Some(ConfluenceCondition(3))),
    ] {
        let problem = problem(rules);
        let mut terms = problem.terms.clone();
        let found = violation(typed(&problem, property), &context(&mut terms, 0));
        assert_eq!(found, Ok(expected), "{property} of {rules}");
    }
}
