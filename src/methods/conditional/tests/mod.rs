//! Each method on systems that it should settle, and on random ones against a brute-force search.

mod brute_force;
mod random;

use crate::Answer::{self, Maybe, No, Yes};
use crate::testing::{ask_within, conditional, patience};

const LESS: &str = "l(o,s(y)) -> t; l(x,o) -> n; l(s(x),s(y)) -> l(x,y); i(x) -> x";

fn expect(method: &str, rows: &[(&str, Answer)]) {
    for &(text, answer) in rows {
        let problem = conditional(&text.replace("LESS", LESS));
        let outcome =
            ask_within(&problem, problem.default_property(), method, patience(answer) / 10);
        assert_eq!(outcome.answer(), answer, "{method}: {text}");
    }
}

#[test]
fn the_criteria_prove_confluence() {
    expect(
        "almost-orthogonal",
        &[
            ("oriented: LESS; m(x,y) -> x | l(x,y) == t; m(x,y) -> y | l(x,y) == n", Yes),
            (
                "oriented: LESS; m(x,y) -> x | l(x,y) == t; m(x,y) -> y | l(y,x) == t; c -> s(c)",
                Yes,
            ),
            ("oriented: p(o) -> a; p(x) -> i(a) | x == o; i(x) -> x", Yes),
            ("oriented: e(x) -> t | d(y) == x; d(o) -> o; d(s(x)) -> s(s(d(x)))", Yes),
            ("semi-equational: b -> f(b); f(x) -> a | f(x) == x", Yes),
            ("join: b -> f(b); f(x) -> a | f(x) == x", Maybe),
        ],
    );
    expect(
        "quasi-decreasing",
        &[
            ("oriented: LESS; g(x,x) -> x; g(x,y) -> a | l(x,y) == t", Yes),
            ("oriented: f(x) -> g(x) | c(g(x)) == c(a); f(x) -> a; g(s(x)) -> x", Yes),
            ("oriented: f(x,y) -> z | x == z, y == z; a -> b", Yes),
        ],
    );
    expect(
        "unravelling",
        &[
            ("oriented: f(x) -> a | x == b; f(y) -> c | y == d", Yes),
            ("oriented: f(x) -> a | x == b; f(x) -> c | g(x) == d", Maybe),
        ],
    );
}

#[test]
fn simplification_carries_both_answers_back() {
    expect(
        "simplify-conditions",
        &[
            ("oriented: a -> b | a == b; a -> c", Yes),
            ("oriented: p(o,x) -> x; p(x,o) -> o | x == o; p(x,y) -> p(y,x)", Yes),
            ("join: k -> a | b == c; c -> b; k -> d", No),
            ("oriented h: k -> h(x) | a == x; a -> b; j -> k | a == c", No),
        ],
    );
    expect("unfold-conditions", &[("oriented: f(x) -> x | a == x; a -> b", Yes)]);
    expect(
        "join-conditions",
        &[
            ("semi-equational: f(x,y) -> x | x == y; f(x,y) -> y | x == y", Yes),
            ("semi-equational: a -> b; a -> c; b -> c | b == c", Maybe),
        ],
    );
}

#[test]
fn forks_disprove_confluence() {
    expect(
        "conditional-fork",
        &[
            ("oriented: k -> x | h(x) == a; h(y) -> a", No),
            ("semi-equational: u0 -> a; w0 -> a; w0 -> b; v0 -> b; k -> c | u0 == v0", No),
            ("oriented g: f(x) -> g(x) | x == x; a -> b", No),
        ],
    );
    expect(
        "infeasible-join",
        &[
            ("oriented: f(x) -> a | x == b; b -> c", No),
            ("join: b -> f(b); f(x) -> a | f(x) == x", No),
        ],
    );
}

#[test]
fn each_method_for_infeasibility_settles_its_kind() {
    let forked = "oriented: c -> a; c -> b ? x == a, x == b";
    expect("narrowing", &[(forked, No), ("oriented: LESS ? l(s(s(o)),x) == t, l(x,y) == t", No)]);
    expect(
        "clashing-caps",
        &[("oriented: f(a) -> b ? f(b) == b", Yes), ("oriented: f(x) -> a ? f(y) == b", Yes)],
    );
    expect(
        "case-analysis",
        &[("oriented: l(o,s(y)) -> t; l(s(x),s(y)) -> l(x,y) ? l(x,x) == t", Yes), (forked, Maybe)],
    );
    expect("by-confluence", &[("oriented: LESS ? l(x,y) == t, l(y,x) == t", Yes), (forked, Maybe)]);
    expect("finite-model", &[("join: e(o) -> t; e(s(s(x))) -> t | e(x) == t ? e(s(o)) == t", Yes)]);
    expect(
        "linear-model",
        &[("oriented: f(x) -> x | g(x) == x; g(s(x)) -> g(x) ? f(x) == s(x)", Yes)],
    );
    expect("co-rewrite-pair", &[("oriented: f(s(x)) -> s(s(f(x))) ? s(x) == f(s(x))", Yes)]);
    expect(
        "approximation",
        &[("oriented: f(x) -> f(g(x)) | x == a; a -> b ? f(g(x)) == f(a)", Yes)],
    );
    expect("equality-test", &[("semi-equational: f(a) -> b ? f(x) == x", Yes)]);
    expect("unrelated-rules", &[("oriented: LESS; k -> p; k -> q ? l(x,x) == t", Yes)]);
    expect(
        "ground-conditions",
        &[
            ("semi-equational: c -> a; c -> b; p -> q | a == b ? f(q) == f(p)", No),
            ("join: c -> a; c -> b; p -> q | a == b ? f(q) == f(p)", Yes),
        ],
    );
}

#[test]
fn an_explanation_shows_each_condition_below_its_step() {
    let problem = conditional("oriented:\nc -> a\nf(x) -> b | x == a ? f(c) == b");
    let outcome = ask_within(&problem, crate::Property::Inf, "narrowing", patience(No));
    let lines: Vec<_> = outcome.explanation().lines().map(str::trim_end).skip(3).take(2).collect();
    let expected =
        ["  f(c) -> b         line 3: f(x) -> b if x == a", "    since c -> a    line 2: c -> a"];
    assert_eq!(lines, expected);
}
