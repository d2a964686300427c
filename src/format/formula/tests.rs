//! What a malformed formula is told.

use super::{Vocabulary, read_formula};
use crate::testing::problem;

#[test]
fn an_error_has_its_column_and_its_cause() {
    let deep = format!("{}CR{}", "(".repeat(10_000), ")".repeat(10_000));
    for (formula, column, cause) in [
        ("forall s (s -> t)", 16, "`t` is a free variable"),
        ("exists s (s -> g(a))", 16, "unknown symbol"),
        ("exists s (s -> f(a,a))", 16, "`f` takes 1 argument, not 2"),
        ("exists s (s -> f(s))", 18, "inside a term"),
        ("exists f (f(a) -> a)", 11, "a variable takes no arguments"),
        ("forall s (exists t (s -> t)", 10, "missing `)`"),
        ("CR)", 3, "closes nothing"),
        ("forall s s -> s", 10, "parentheses around its scope"),
        ("exists s (s -> )", 16, "expected a variable or a term"),
        ("exists s (s ~> s)", 13, "a relation"),
        ("CR &", 5, "ends here"),
        ("", 1, "expected a formula"),
        ("Confluent", 1, "is no predicate"),
        ("NF", 1, "write `NF(s)`"),
        ("UNC(a)", 1, "write `UNC`"),
        ("COM", 1, "write `COM([0],[1])`"),
        ("[1] CR", 2, "one system"),
        ("\"a -> a", 1, "quote"),
        (&deep, 41, "nest"),
    ] {
        let vocabulary = Vocabulary { systems: 1, declares_symbols: false };
        let read = read_formula(formula, &mut problem("f(a) -> a").terms, vocabulary);
        let message = read.expect_err(formula).to_string();
        assert!(message.contains(&format!("column {column}:")), "{formula}: {message}");
        assert!(message.contains(cause), "{formula}: {message}");
    }
}
