//! Systems that are not confluent under their maps. The symbols before the colon freeze their arguments.

use super::judge;

const ORTHOGONAL: &str = "(active-orthogonal)";

#[test]
fn active_orthogonal() {
    let spoilt = "oriented g: f(x) -> c | x == a; a -> b";
    judge(
        "CR YES",
        &[
            ("frozen on the right", "oriented g: f(x) -> g(x); a -> b", "exposed", ORTHOGONAL),
            (
                "frozen in a condition",
                "semi-equational h: f(x) -> c | h(x) == d; h(a) -> d; a -> b",
                "exposed",
                ORTHOGONAL,
            ),
            ("an extra variable", "oriented g: a -> f(x)", "extra variable", ORTHOGONAL),
            ("a condition is spoilt", spoilt, "may spoil", ORTHOGONAL),
            ("an active overlap", "oriented g: f(a) -> b; a -> c", "is missing", ORTHOGONAL),
            (
                "a repeated variable",
                "oriented g: m(x,x) -> a; m(x,f(x)) -> b; c -> f(c)",
                "left-linear",
                ORTHOGONAL,
            ),
        ],
    );
}

/// A proof with no critical pairs, in which `rules` decrease in a path order.
fn extended(chains: &str, order: &str, rules: &str, variable_pairs: &str) -> String {
    format!(
        "(extended-pairs (filler) (chains {chains}) \
         (termination (termination (removals (remove (order (path-order {order})) (rules {rules}))))) \
         (pairs) (variable-pairs {variable_pairs}))"
    )
}

fn ranks(descending: &str) -> String {
    let names = descending.split(' ').rev().enumerate();
    names.map(|(level, name)| format!("(rank {name} {level} left)")).collect()
}

#[test]
fn each_exposed_variable_needs_a_pair_that_joins() {
    let system = "oriented g: f(x) -> g(x); a -> b";
    let (freeze, step) = ("(rule (f ?x) (g ?x))", "(rule a b)");
    let proof = |pair: &str| {
        let (chains, rules) = (format!("({freeze}) ({step})"), format!("{freeze} {step}"));
        extended(&chains, &ranks("f g a b"), &rules, pair)
    };
    let pair = |reduct: &str, left: &str, right: &str| {
        proof(&format!("(variable-pair 0 (1) {reduct} {left} {right})"))
    };
    let frozen = |name: &str| format!("(from (f {name}) (step -> (g {name}) () {freeze}))");
    let thawed = "(from (g ?x) (step -> (g ?y) (1) (rule ?x ?y)))";
    judge(
        "CR YES",
        &[
            ("no pair", system, "exposed variable at", &proof("")),
            ("no step", system, "no new variable", &pair("?x", &frozen("?x"), "(from (g ?x))")),
            ("no join", system, "do not meet", &pair("?y", &frozen("?y"), "(from (g ?x))")),
            ("other ends", system, "does not start", &pair("?y", &frozen("?y"), "(from (g ?y))")),
            ("a frozen step", system, "is frozen", &pair("?y", &frozen("?y"), thawed)),
        ],
    );
}

#[test]
fn conditions_must_survive_rewriting() {
    let reducible = {
        let (test, step) = ("(rule (f ?x) (U ?x ?x)) (rule (U a ?x) c)", "(rule a b)");
        let (chains, rules) = (format!("({test}) ({step})"), format!("{test} {step}"));
        format!("U/2 {}", extended(&chains, &ranks("f U a b c"), &rules, ""))
    };
    let captured = {
        let (test, step) = ("(rule c (U a)) (rule (U ?x) (g ?x))", "(rule a b)");
        let (chains, rules) = (format!("({test}) ({step})"), format!("{test} {step}"));
        format!("U/1 {}", extended(&chains, &ranks("c U g a b"), &rules, ""))
    };
    judge(
        "CR YES",
        &[
            (
                "a target is a redex",
                "oriented g: f(x) -> c | x == a; a -> b",
                "not strongly irreducible",
                &reducible,
            ),
            (
                "a value is frozen before it is normal",
                "oriented g: c -> g(x) | a == x; a -> b",
                "frozen elsewhere",
                &captured,
            ),
        ],
    );
}
