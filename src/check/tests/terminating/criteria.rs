use super::{
    DOWN, FORK, NEST, ORTHOGONAL, PEAK, PEAKS, TRIVIAL, by_path, converted, fork, joined, judge,
};
use crate::testing::refusal;

#[test]
#[rustfmt::skip]
fn knuth_bendix() {
    let termination = by_path("a b c", "(rule a b) (rule a c) (rule b c)");
    let step = |joins: &str| format!("(knuth-bendix {termination} (joins {joins}))");
    judge("valleys", FORK, &step(&joined()), "");
    judge("no joins", FORK, &step(""), "none is listed");
    judge("peaks for valleys", FORK, &step(&converted()), "has a peak");
    judge("a foreign rule", "a -> b; a -> c", &step(&joined()), "may be used here");
    judge("two systems", "a -> b || a -> c", &step(""), "not about COM");
    assert!(refusal(FORK, "UNC YES", &step(&joined())).is_some_and(|why| why.contains("UNC")));
}

#[test]
#[rustfmt::skip]
fn a_terminating_subsystem() {
    let step = |subsystem: &str, termination: &str, closings: &str| {
        format!("(critical-pair-closing (subsystem {subsystem}) {termination} (closings {closings}))")
    };
    let (b_c, fb_c) = ("(rule b c)", "(rule (f b) c)");
    let (falls, all) = (by_path("b c", b_c), "(rule a b) (rule a c)");
    let inner = |legs: &str| step(fb_c, &by_path("f b c", fb_c), &format!("(closing {PEAK} {legs})"));
    let both = format!("{fb_c} (rule c d)");
    let twice = |legs: &str| step(&both, &by_path("f b c d", &both), &format!("(closing {PEAK} {legs})"));
    let (on, back) = ("(step -> d () (rule c d))", "(step <- c () (rule c d))");
    let longer = "f(a) -> c; a -> b; f(b) -> c; c -> d";
    for (caption, rules, proof, fault) in [
        ("overlays", "a -> b; a -> c; b -> c; d -> d", step(b_c, &falls, &joined()), ""),
        ("an inner peak", NEST, inner(&format!("(leg parallel {DOWN}) (leg sequence)")), ""),
        ("a repeated variable", "f(x,x) -> x", step("", TRIVIAL, ""), "not left-linear"),
        ("a foreign rule", "a -> b; a -> c", step(b_c, &falls, &joined()), "not a rule of the"),
        ("no termination", FORK, step(b_c, TRIVIAL, &joined()), "never removed"),
        ("a step outside it", FORK, step("", TRIVIAL, &joined()), "may be used here"),
        ("no closing", FORK, step(b_c, &falls, ""), "none is listed"),
        ("no valley", FORK, step(all, &by_path("a b c", all), &converted()), "has a peak"),
        ("any valley for an inner peak", NEST, inner(&format!("(leg sequence {DOWN})")), "legs must"),
        ("the root's result moves on", NEST, inner(&format!("(leg parallel) (leg sequence {DOWN})")), "backward"),
        ("two steps in a row", longer, twice(&format!("(leg parallel {DOWN} {on}) (leg sequence {back})")), "do not fit"),
    ] {
        judge(caption, rules, &proof, fault);
    }
}

#[test]
#[rustfmt::skip]
fn a_confluent_subsystem() {
    for (tag, termination) in [("closing-subsystem", TRIVIAL), ("parallel-closing-subsystem", "")] {
        let step = |subsystem: &str, conversions: &str| {
            format!("({tag} (subsystem {subsystem}) (conversions {conversions}) {termination} {ORTHOGONAL})")
        };
        let around = fork(
            "(step <- a () (rule a b)) (step -> b () (rule a b)) (step -> c () (rule b c))",
            "(step <- b () (rule b c))",
        );
        for (caption, rules, proof, fault) in [
            ("conversions", FORK, step("(rule a b) (rule b c)", &around), ""),
            ("a repeated variable", "f(x,x) -> x", step("", ""), "not left-linear"),
            ("a foreign rule", "a -> b; a -> c", step("(rule b c)", &joined()), "not a rule of the"),
            ("no confluence", FORK, step("(rule a b) (rule a c)", &converted()), "orthogonal"),
            ("a step outside it", FORK, step("", &joined()), "may be used here"),
            ("no conversion", FORK, step("(rule b c)", ""), "none is listed"),
        ] {
            judge(caption, rules, &proof, fault);
        }
    }
    let copy = "(rule (f ?x) (g ?x ?x))";
    let step = |termination: &str| format!("(closing-subsystem (subsystem {copy}) (conversions) {termination} {ORTHOGONAL})");
    judge("duplication ends", "f(x) -> g(x,x)", &step(&by_path("f g", copy)), "");
    judge("duplication", "f(x) -> g(x,x)", &step(TRIVIAL), "never removed");
    judge("it is relative", "f(x) -> g(x,x); g(x,y) -> f(x)", &step(&by_path("f g", copy)), "may increase");
}

/// The ordinary peaks of a system that also has a parallel one.
const TWINS: &str = "f(a,a) -> c; a -> b; f(b,a) -> c; f(a,b) -> c; f(b,b) -> c";

fn twin_closings() -> String {
    let closing = |(source, left, at)| {
        format!(
            "(closing (peak (f {source}) (f {left}) c (redex () (rule (f {source}) c))
             (redex ({at}) (rule a b))) (leg sequence (step -> c () (rule (f {left}) c))))"
        )
    };
    [("a a", "b a", 1), ("a a", "a b", 2), ("b a", "b b", 2), ("a b", "b b", 1)]
        .map(closing)
        .concat()
}

#[test]
fn parallel_peaks_are_not_ordinary_ones() {
    let (closings, missing) = (twin_closings(), "f(b,b) <- f(a,a)");
    let part = "(subsystem (rule (f b a) c) (rule (f a b) c) (rule (f b b) c))";
    let closed = format!("{part} (conversions {closings})");
    let plain = |peaks| {
        format!(
            "(critical-pair-system (peaks {peaks}) (joins {closings}) (swapped-joins) {TRIVIAL})"
        )
    };
    for (proof, fault) in [
        (format!("(closing-subsystem {closed} {TRIVIAL} {ORTHOGONAL})"), ""),
        (format!("(parallel-closing-subsystem {closed} {ORTHOGONAL})"), missing),
        (
            format!(
                "(compositional-pair-system (joins {closings}) {closed} {TRIVIAL} {ORTHOGONAL})"
            ),
            missing,
        ),
        (plain("ordinary"), "never removed"),
        (plain("parallel"), missing),
    ] {
        judge(&proof, TWINS, &proof, fault);
    }
}

#[test]
#[rustfmt::skip]
fn critical_pair_systems() {
    let step = |peaks: &str, joins: &str, swapped: &str, termination: &str| {
        format!("(critical-pair-system (peaks {peaks}) (joins {joins}) (swapped-joins {swapped}) {termination})")
    };
    let (falls, half) = (by_path("a b c", "(rule a b) (rule a c)"), by_path("a b c", "(rule a b)"));
    let cycle = "a -> b; a -> c; b -> c; c -> a";
    let [one, other] = PEAKS;
    let first = format!("(closing {one} (leg sequence (step -> c () (rule b c))))");
    let second = format!("(closing {other} (leg sequence (step <- b () (rule b c))))");
    let (two, nested) = ("a -> b || a -> c; b -> c", "f(a) -> c; f(b) -> c || a -> b");
    let inner = format!("(closing {PEAK} (leg sequence {DOWN}))");
    let nest_falls = by_path("f a b c", "(rule (f a) (f b)) (rule (f a) c)");
    for (caption, rules, proof, fault) in [
        ("confluence", FORK, step("ordinary", &joined(), "", &falls), ""),
        ("a repeated variable", "f(x,x) -> x", step("ordinary", "", "", TRIVIAL), "not left-linear"),
        ("no valley", FORK, step("ordinary", &converted(), "", &falls), "has a peak"),
        ("one end only", FORK, step("ordinary", &joined(), "", &half), "a -> c is never removed"),
        ("it is relative", cycle, step("ordinary", &joined(), "", &falls), "c -> a may increase"),
        ("commutation", two, step("parallel", &first, &second, &falls), ""),
        ("ordinary peaks", two, step("ordinary", &first, &second, &falls), "needs parallel"),
        ("no swapped join", two, step("parallel", &first, "", &falls), "none is listed"),
        ("the wrong system joins", "a -> b; b -> c || a -> c", step("parallel", &first, &second, &falls), "may be used"),
        ("a swapped peak", nested, step("parallel", "", &inner, &nest_falls), ""),
        ("its rules count", nested, step("parallel", "", &inner, TRIVIAL), "never removed"),
        ("the second system counts", "a -> b || a -> c; b -> c; c -> a", step("parallel", &first, &second, &falls), "may increase"),
        ("it is left-linear too", "a -> b || f(x,x) -> x", step("parallel", "", "", TRIVIAL), "not left-linear"),
    ] {
        judge(caption, rules, &proof, fault);
    }
    let step = |joins: &str, subsystem: &str, conversions: &str, termination: &str| {
        format!("(compositional-pair-system (joins {joins}) (subsystem {subsystem})
                 (conversions {conversions}) {termination} {ORTHOGONAL})")
    };
    let (valleys, b_c) = (joined(), "(rule b c)");
    for (caption, rules, proof, fault) in [
        ("all peaks are closed", cycle, step(&valleys, b_c, &valleys, TRIVIAL), ""),
        ("all peaks terminate", FORK, step(&valleys, "", "", &falls), ""),
        ("a peak does neither", FORK, step(&valleys, b_c, &first, TRIVIAL), "never removed"),
        ("it is relative", cycle, step(&valleys, "", "", &falls), "may increase"),
        ("a step outside it", FORK, step(&valleys, "", &valleys, TRIVIAL), "may be used here"),
        ("no joins", FORK, step("", "", "", &falls), "none is listed"),
        ("no confluence", FORK, step(&valleys, "(rule a b) (rule a c)", &converted(), TRIVIAL), "orthogonal"),
        ("a repeated variable", "f(x,x) -> x", step("", "", "", TRIVIAL), "not left-linear"),
    ] {
        judge(caption, rules, &proof, fault);
    }
}
