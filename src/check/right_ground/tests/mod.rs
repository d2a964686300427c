mod induction;

use std::time::Duration;

use crate::testing::{ask, problem};
use crate::{Answer, Problem, Property};

/// Each row has a caption, a problem, a property, a proof, and a part of the refusal or `""`.
fn judge(verdict: &str, table: &[(&str, &str, &str, String, &str)]) {
    for (caption, rules, property, proof, expected) in table {
        let problem =
            if rules.starts_with('(') { Problem::parse(rules).unwrap() } else { problem(rules) };
        let head = format!("(claim {property} {verdict}) (symbols (fresh 0)) (terms)");
        let found =
            crate::check(&problem, &format!("(koblenz-certificate 1 {head} (proof {proof}))"));
        match found.err().map(|why| why.to_string()) {
            None => assert_eq!(*expected, "", "{caption}"),
            Some(why) => {
                assert!(!expected.is_empty() && why.contains(expected), "{caption}: {why}")
            }
        }
    }
}

/// Every fact about these constants, on both sides.
fn constants(names: &str) -> String {
    let facts = |c| {
        format!(
            "(facts left {c} (reaches {c}) (meets {c})) (facts right {c} (reaches {c}) (meets {c}))"
        )
    };
    names.split(' ').map(facts).collect()
}

fn no(link: &str, normal: &str, clash: &str, closed: &str) -> String {
    format!(
        "(right-ground-counterexample (link {link}) (normal {normal}) (clash ({clash})) (closed {closed}))"
    )
}

/// The steps from a to b through `peak`, by rules with the left side `lhs`.
fn fork(peak: &str, lhs: &str) -> String {
    format!("(from a (step <- {peak} () (rule {lhs} a)) (step -> b () (rule {lhs} b)))")
}

const SPLIT: &str = "f(x) -> a; f(x) -> b";
const SORTED: &str = "(SIG (f S -> T) (a -> T) (b -> T) (c -> S)) (RULES f(x) -> a f(x) -> b)";
const EMPTY: &str = "(SIG (f S -> T) (a -> T) (b -> T) (g S -> S)) (RULES f(x) -> a f(x) -> b)";

#[test]
fn counterexamples_with_steps() {
    let ab = &constants("a b");
    let with = |peak| no(&fork(peak, "(f ?x)"), "", "", ab);
    let open = &fork("(f ?x)", "(f ?x)");
    let valley =
        "(from c (step -> a () (rule c a)) (step <- d () (rule d a)) (step -> b () (rule d b)))";
    let inside = "(from (g a) (step <- (g c) (1) (rule c a)) (step -> (g b) (1) (rule c b)))";
    let (three, under) = ("c -> a; d -> a; d -> b", "c -> a; c -> b; g(d) -> a");
    let loops = |name| format!("{SPLIT}; {name} -> {name}");
    judge(
        "NO",
        &[
            ("a fork", SPLIT, "CR", with("(f ?x)"), ""),
            ("of normal forms", SPLIT, "UNR", no(open, "left right", "", ab), ""),
            (
                "not left-linear",
                "f(x) -> a; f(x) -> b; h(x,x) -> a",
                "CR",
                with("(f ?x)"),
                "not left-linear",
            ),
            (
                "not right-ground",
                "f(x) -> a; f(x) -> b; g(x) -> x",
                "CR",
                with("(f ?x)"),
                "not left-linear",
            ),
            ("a wrong step", SPLIT, "CR", with("a"), "does not rewrite"),
            ("two systems", "f(x) -> a || f(x) -> b", "COM", with("(f ?x)"), "no part"),
            ("their order", "f(x) -> b || f(x) -> a", "COM", with("(f ?x)"), "not a rule"),
            ("a conversion", three, "CR", no(valley, "", "", ab), ""),
            ("is no peak", three, "UNR", no(valley, "", "", ab), "no peak"),
            ("the ends join", "f(x) -> a; f(x) -> b; a -> b", "CR", with("(f ?x)"), "joinable"),
            ("the other way", "f(x) -> a; f(x) -> b; b -> a", "CR", with("(f ?x)"), "joinable"),
            ("a fact is missing", SPLIT, "CR", no(open, "", "", &constants("a")), "not closed"),
            ("NFP minds the right end", &loops("b"), "NFP", with("(f ?x)"), "b is no normal"),
            ("and not the left", &loops("a"), "NFP", with("(f ?x)"), ""),
            ("UNC minds both", &loops("a"), "UNC", with("(f ?x)"), "a is no normal"),
            ("so does UNR", &loops("b"), "UNR", with("(f ?x)"), "b is no normal"),
            (
                "a claimed normal form",
                &loops("a"),
                "CR",
                no(open, "left", "", ab),
                "a is no normal",
            ),
            ("a clash below", under, "CR", no(inside, "", "1", ab), ""),
            ("is not at the root", under, "CR", no(inside, "", "", ab), "same root"),
            ("nor outside", under, "CR", no(inside, "", "2", ab), "no position"),
            (
                "a root step above it",
                "c -> a; c -> b; g(x) -> a",
                "CR",
                no(inside, "", "1", ab),
                "joinable",
            ),
            ("ground and sorted", SORTED, "GCR", with("(f c)"), ""),
            ("a variable", SORTED, "GCR", with("(f ?x)"), "not ground"),
            ("a wrong sort", SORTED, "GCR", with("(f a)"), "no well-sorted"),
            ("an undeclared symbol", SPLIT, "GCR", with("(f fresh)"), "no well-sorted"),
        ],
    );
}

#[test]
fn counterexamples_with_facts() {
    let ab = &constants("a b");
    let step = "(facts left (f ?y) (reaches (f ?x)))";
    let facts = &format!("{step} (facts left b (reaches b))");
    let with = |ends, facts| no(&format!("(derived {ends} {facts})"), "", "", ab);
    let late = "(facts left (g a) (reaches (g b)))";
    let early = "(facts left a (reaches a)) (facts left b (reaches b))";
    let growing =
        "(facts left a (reaches a)) (facts left (g a) (reaches (g a))) (facts left b (reaches b))";
    let chain = "a -> b; g(a) -> g(b)";
    let ordered = |first, then| no(&format!("(derived a a {first} {then})"), "", "", "");
    judge(
        "NO",
        &[
            ("a conversion", SPLIT, "CR", with("a b", facts), ""),
            ("too few facts", SPLIT, "CR", with("a b", &String::new()), "do not relate"),
            (
                "a false fact",
                SPLIT,
                "CR",
                with("a b", &"(facts left a (reaches b))".into()),
                "not follow",
            ),
            (
                "a strange subject",
                SPLIT,
                "CR",
                with("a b", &"(facts left (f a))".into()),
                "no part",
            ),
            ("facts in order", chain, "CR", ordered(early, late), "not closed"),
            ("a type that grows", chain, "CR", ordered(growing, late), "not closed"),
            ("and out of order", chain, "CR", ordered(late, early), "not follow"),
            ("an inhabited sort", SORTED, "GCR", with("a b", facts), ""),
            ("an empty sort", EMPTY, "GCR", with("a b", facts), "no part"),
            ("an end with a variable", SORTED, "GCR", with("(f ?x) b", facts), "not ground"),
        ],
    );
}

fn yes(derived: &str, closed: &str, samples: &str, pairs: &str) -> String {
    format!(
        "(right-ground-inclusion (derived {derived}) (closed {closed}) (samples {samples}) (pairs {pairs}))"
    )
}

#[test]
fn inclusions() {
    let derived = "(facts left a (meets a)) (facts right a (meets a))";
    let closed = "(facts left a (reaches a)) (facts left (f ?x) (reaches (f ?x)))";
    let any = "(samples left (any ?x) ?x) (samples right (any ?x) ?x)";
    let class = "(samples left (reaches a) a (f ?x)) (samples right (meets a) a (f ?x))";
    let (samples, rule) = (&format!("{any} {class}"), "f(x) -> a");
    let top = "(apart (reaches a) (meets a))";
    let below = "(apart (any ?x) (any ?x) (?x ?y))";
    let pairs = &format!("{top} {below}");
    let full = |samples: &str, pairs: &str| yes(derived, closed, samples, pairs);
    let nothing = yes("", "", "", "");
    judge(
        "YES",
        &[
            ("a proof", rule, "CR", full(samples, pairs), ""),
            (
                "the premise is too small",
                rule,
                "CR",
                yes(derived, "", samples, pairs),
                "not closed",
            ),
            ("joins are too few", rule, "CR", yes("", closed, samples, pairs), "do not cover"),
            (
                "or made up",
                rule,
                "CR",
                yes("(facts left a (reaches (f ?x)))", closed, samples, pairs),
                "not follow",
            ),
            ("no samples", rule, "CR", full(class, pairs), "no list of samples"),
            (
                "too few",
                rule,
                "CR",
                full(&samples.replacen("a (f ?x))", "(f ?x))", 1), pairs),
                "do not cover it",
            ),
            (
                "a normal form needs one",
                rule,
                "UNC",
                full(&samples.replacen("a (f ?x))", "(f ?x))", 1), pairs),
                "do not cover it",
            ),
            (
                "a variable is a term",
                rule,
                "CR",
                full(&samples.replacen("?x) ?x)", "?x) a)", 1), pairs),
                "do not cover it",
            ),
            (
                "but no state",
                rule,
                "CR",
                full(&format!("{samples} (samples left (reaches ?x))"), pairs),
                "no state",
            ),
            ("no goal", rule, "CR", full(samples, below), "may not join"),
            (
                "a goal with a pair",
                rule,
                "CR",
                full(samples, "(apart (reaches a) (meets a) (?x ?y))"),
                "may not join",
            ),
            (
                "no pairs below",
                rule,
                "CR",
                yes("", closed, samples, "(apart (reaches a) (meets a) (?x ?y))"),
                "no list of pairs",
            ),
            (
                "too few pairs",
                rule,
                "CR",
                full(samples, &format!("{top} (apart (any ?x) (any ?x))")),
                "those apart",
            ),
            ("an empty sort", EMPTY, "GCR", nothing.clone(), ""),
            ("does not count for CR", EMPTY, "CR", nothing.clone(), "not closed"),
            ("an inhabited one", SORTED, "GCR", nothing, "not closed"),
        ],
    );
}

/// These hold only of normal forms, or only of the ground terms of a sort.
#[test]
fn inclusions_for_fewer_terms() {
    let by_cases =
        "(SIG (f S T -> T) (a -> T) (b -> T) (c -> S)) (RULES a -> b f(x,a) -> b f(c,b) -> b)";
    for (problem, property) in [
        (problem("f(x) -> a; f(x) -> b; b -> b"), Property::Unc),
        (Problem::parse(by_cases).unwrap(), Property::Gcr),
    ] {
        let answer = |property| ask(&problem, property, "right-ground", Duration::MAX).answer();
        assert_eq!([property, Property::Cr].map(answer), [Answer::Yes, Answer::No]);
    }
}
