//! Each method on systems whose answers are known, and on random ones against counterexamples.

use crate::Answer::{Maybe, No, Yes};
use crate::engine::Method;
use crate::methods::{nonlinear, transform};
use crate::rewrite::{Reducts, Rewriter, peaks};
use crate::testing::{ask_within, context, patience, problem};
use crate::{Answer, Problem, Property};

const HUET: &str = "f(x,x) -> a; f(x,g(x)) -> b; c -> g(c)";
const KLOP: &str = "f(x,x) -> a; g(x) -> f(x,g(x)); c -> g(c)";
const COMBINATORS: &str = "p(p(p(s,x),y),z) -> p(p(x,z),p(y,z)); p(p(k,x),y) -> x";

fn expect(method: &str, cases: &[(&str, Answer)]) {
    for &(rules, answer) in cases {
        let outcome = ask_within(&problem(rules), Property::Cr, method, patience(answer));
        assert_eq!(outcome.answer(), answer, "{method} on {rules}: {}", outcome.explanation());
    }
}

fn methods() -> impl Iterator<Item = &'static Method> {
    [nonlinear::METHODS, transform::METHODS]
        .into_iter()
        .flatten()
        .filter(|it| it.properties.contains(&Property::Cr))
}

#[test]
fn criteria_need_no_left_linearity() {
    for (method, rules) in [
        ("simple-right-linear", "f(x,x,y) -> g(y); g(x) -> h(g(x))"),
        ("weakly-shallow", "f(x) -> g(x,h(x)); g(x,x) -> a; b -> h(b)"),
        ("depth-preserving", "f(x,x) -> g(g(x)); c -> g(c)"),
        ("shallow", "f(x,x) -> a; c -> g(c); g(x) -> f(x,x)"),
    ] {
        expect(method, &[(rules, Yes), (HUET, Maybe), (KLOP, Maybe)]);
    }
}

#[test]
fn compares_data_that_terminate() {
    let plain = "a(x) -> c(x); b(x) -> b(b(x)); f(x,x,y) -> f(a(x),x,b(y))";
    let overlapping = "f(x,x) -> f(g(x),h(x)); f(x,g(y)) -> f(g(x),g(x)); \
        f(x,h(y)) -> f(h(x),h(x)); g(x) -> h(x)";
    let kleene = "f(x,x) -> a; a -> b; b -> a; a -> c; b -> d";
    let cases = [(plain, Yes), (overlapping, Yes), (kleene, Maybe), (HUET, Maybe), (KLOP, Maybe)];
    expect("quasi-left-linear", &cases);
}

#[test]
fn splits_by_signature_and_by_sorts() {
    let (disjoint, bad) = (format!("{COMBINATORS}; d(x,x) -> x"), format!("{HUET}; h(x) -> h(x)"));
    let shared = "f(x,x) -> g(x); a -> g(a); h(g(x),y) -> h(g(x),k(y))";
    expect("sorts", &[(&disjoint, Yes), (&bad, No), (KLOP, Maybe), (shared, Maybe)]);
    let ordered = "f(x,x) -> g(x); g(h(x)) -> h(g(x)); a(x,y) -> a(h(x),y)";
    expect("ordered-sorts", &[(ordered, Yes), (HUET, Maybe), (KLOP, Maybe)]);
}

#[test]
fn adds_and_removes_redundant_rules() {
    let cycle = "f(f(x)) -> x; f(x) -> f(f(x))";
    let fork = "f(x) -> g(x); g(x) -> h(x); f(x) -> k(x)";
    expect("redundant-rules", &[(cycle, Yes), (fork, No)]);
}

#[test]
fn redundant_rules_for_commutation() {
    let (swap, zero) = ("p(x,y) -> p(y,x)", "p(x,o) -> x");
    let idempotent = format!("{swap}; {zero}; p(x,x) -> x");
    for (caption, rules, answer) in [
        ("a shortcut", format!("{swap}; {zero} || {swap}; {zero}; p(x,s(y)) -> s(p(x,y))"), Yes),
        ("they become one", format!("{idempotent} || {idempotent}; p(o,x) -> x"), Yes),
        ("a conversion is no derivation", "a -> b; a -> c; b -> c || b -> d".into(), Maybe),
    ] {
        let outcome =
            ask_within(&problem(&rules), Property::Com, "redundant-rules", patience(answer));
        assert_eq!(outcome.answer(), answer, "{caption}: {}", outcome.explanation());
    }
}

#[test]
fn completes_with_derivations() {
    let pumping = "f(x) -> g(f(x)); g(x) -> x; f(g(x)) -> f(x); h(x,x) -> f(x)";
    let kleene = "a -> b; b -> a; a -> c; b -> d";
    let entangled =
        "f(x,g(x)) -> g(f(x,x)); f(x,a(g(x))) -> g(f(x,x)); a(x) -> x; h(x) -> h(a(h(x)))";
    expect("derived-completion", &[(entangled, Yes)]);
    expect("derived-completion", &[(pumping, Yes), (kleene, Maybe), (HUET, Maybe), (KLOP, Maybe)]);
}

fn random_term(random: &mut fastrand::Rng, depth: u32, leaves: &[&str]) -> String {
    let kind = if depth == 0 { 0 } else { random.u32(..5) };
    let mut below = || random_term(random, depth.saturating_sub(1), leaves);
    match kind {
        2 => format!("g({})", below()),
        3 => format!("h({})", below()),
        4 => format!("f({},{})", below(), below()),
        _ => leaves[random.usize(..leaves.len())].into(),
    }
}

/// Whether some critical pair has two finite sets of reducts that do not meet.
fn has_stuck_peak(problem: &Problem) -> bool {
    let (mut terms, rules) = (problem.terms.clone(), &problem.contents.systems()[0]);
    let (rewriter, context) = (Rewriter::new(&terms, rules), &mut context(&mut terms, 0));
    peaks(context, rules, rules).unwrap().iter().any(|peak| {
        let [left, right] =
            [peak.left, peak.right].map(|end| Reducts::up_to(context, &rewriter, end, 20).unwrap());
        left.is_complete()
            && right.is_complete()
            && !left.found().iter().any(|&t| right.contains(t))
    })
}

#[test]
fn no_method_calls_a_stuck_peak_confluent() {
    let (mut random, mut stuck) = (fastrand::Rng::with_seed(7), 0);
    while stuck < 30 {
        let mut rule = || {
            let lhs = random_term(&mut random, 2, &["a", "b", "x", "x", "y"]);
            let leaves = ["a", "b", "x", "y"].into_iter();
            let leaves: Vec<_> = leaves.filter(|&it| it < "x" || lhs.contains(it)).collect();
            let rhs = random_term(&mut random, 2, &leaves);
            if ["x", "y"].contains(&&*lhs) { String::new() } else { format!("{lhs} -> {rhs};") }
        };
        let rules = [rule(), rule(), rule(), rule()].concat();
        let problem = problem(&rules);
        if has_stuck_peak(&problem) {
            stuck += 1;
            for method in methods() {
                let outcome = ask_within(&problem, Property::Cr, method.name, 2_000_000);
                assert_ne!(outcome.answer(), Yes, "{} on {rules}", method.name);
            }
        }
    }
}
