//! Each method on systems whose answers are known.

use crate::Answer::{Maybe, No, Yes};
use crate::Property::{Nfp, Unc, Unr};
use crate::testing::{ask_within, patience, problem};
use crate::{Answer, Property};

const HUET: &str = "f(x,x) -> a; f(x,g(x)) -> b; c -> g(c)";
const KLOP: &str = "f(x,x) -> a; g(x) -> f(x,g(x)); c -> g(c)";
/// Has UNR and lacks UNC. One more unary symbol destroys UNR.
const FRAGILE: &str = "a -> b; a -> c; c -> c; d -> c; d -> e; f(x,x) -> g; \
    f(b,x) -> f(b,x); f(x,b) -> f(x,b); f(e,x) -> f(e,x); f(x,e) -> f(x,e)";

fn expect(method: &str, cases: &[(&str, Property, Answer)]) {
    for &(rules, property, answer) in cases {
        let outcome = ask_within(&problem(rules), property, method, patience(answer));
        assert_eq!(outcome.answer(), answer, "{property} of {rules}: {}", outcome.explanation());
    }
}

#[test]
fn finds_terms_with_two_normal_forms() {
    let extended = format!("{FRAGILE}; h(g) -> h(g)");
    expect(
        "normal-form-fork",
        &[
            ("f(f(x)) -> g(x)", Unr, No),
            (HUET, Unr, No),
            (&extended, Unr, No),
            (FRAGILE, Unr, Maybe),
            (KLOP, Unr, Maybe),
        ],
    );
}

#[test]
fn finds_convertible_normal_forms() {
    let lost_variable = "f(x) -> g(x); f(x) -> a; a -> a";
    expect(
        "normal-form-conversion",
        &[(FRAGILE, Unc, No), (lost_variable, Unc, No), (lost_variable, Unr, Maybe)],
    );
}

#[test]
fn finds_normal_forms_out_of_reach() {
    let looping = "a(x) -> b(x); a(x) -> c(x); b(x) -> b(x)";
    expect(
        "unreachable-normal-form",
        &[(looping, Nfp, No), (KLOP, Nfp, No), (looping, Unc, Maybe)],
    );
}

#[test]
fn examines_few_normal_forms_one_by_one() {
    let one = "a -> b; f(x) -> f(f(x))";
    expect(
        "few-normal-forms",
        &[
            ("c -> f(c); c -> g(c); f(x) -> f(f(x)); g(x) -> g(g(x))", Nfp, Yes),
            (one, Nfp, Yes),
            ("a -> b; a -> c; c -> c", Nfp, Maybe),
            ("a -> b; f(a) -> c", Unr, Maybe),
            ("f(x) -> x; f(x) -> f(a); a -> a", Nfp, Maybe),
            ("f(x) -> b; a -> a; f(a) -> a", Nfp, Maybe),
        ],
    );
}

#[test]
fn leaves_out_dead_ends() {
    let trap = "a(x) -> g(b(x)); a(x) -> c(x); b(x) -> g(b(x))";
    expect(
        "dead-ends",
        &[
            (trap, Unr, Yes),
            (trap, Unc, Maybe),
            ("b -> f(b); b -> g(b); h(x) -> x", Nfp, Yes),
            ("a -> f(b); a -> c; b -> b; f(x) -> d", Unr, Maybe),
        ],
    );
}

#[test]
fn linearises_left_sides() {
    expect(
        "conditional-linearisation",
        &[
            (KLOP, Unc, Yes),
            ("f(x,x) -> x; f(a,y) -> y", Unc, Yes),
            (KLOP, Nfp, Maybe),
            (HUET, Unc, Maybe),
        ],
    );
}

#[test]
fn completes_without_losing_normal_forms() {
    expect(
        "unc-completion",
        &[
            ("a(x) -> b(b(b(x))); a(x) -> c(x); b(x) -> b(x)", Unc, Yes),
            ("a -> b; a -> c; c -> c", Unc, Yes),
            // The rules that lead to `g(x,x)` loop on `g(d,d)`.
            ("e -> d; g(e,e) -> k; g(d,x) -> g(x,x); g(x,d) -> g(x,x)", Unc, Yes),
            ("a -> b; a -> c", Unc, No),
            ("f(x) -> g(x); f(x) -> a; a -> a", Unc, No),
            (FRAGILE, Unc, No),
            ("a -> b; a -> c; c -> c", Nfp, Maybe),
        ],
    );
}

#[test]
fn asks_about_disjoint_parts() {
    let beside = |rules: &str| format!("{rules}; p(x) -> q(x)");
    let (klop, huet) = (&beside(KLOP), &beside(HUET));
    let endless = &beside("c -> f(c); c -> g(c); f(x) -> f(f(x)); g(x) -> g(g(x))");
    let only_unr = "a -> b; a -> c; c -> c; d -> c; d -> e";
    expect(
        "disjoint-parts",
        &[
            (klop, Unc, Yes),
            (klop, Unr, Yes),
            (huet, Unc, No),
            (huet, Nfp, No),
            (endless, Nfp, Yes),
            // It has one head, `b`, as long as `p` and `q` are left aside.
            (&beside("a -> b; f(x) -> f(f(x)); f(x) -> g(f(x)); g(x) -> g(g(x))"), Nfp, Yes),
            (&beside(only_unr), Unr, Yes),
            (&beside(only_unr), Unc, No),
            (&beside("a -> b; a -> c; c -> c"), Nfp, No),
            // Both parts have UNR, and the whole lacks it.
            (&format!("{only_unr}; f(x,x) -> g"), Unr, Maybe),
            // With `h` as a constructor the first part lacks UNR, and the whole has it.
            (&format!("{FRAGILE}; h(x) -> h(x)"), Unr, Maybe),
            (KLOP, Unc, Maybe),
        ],
    );
}
