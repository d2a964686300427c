//! Certificates that are accepted, and for each condition one that fails it alone.

mod closed;
mod labelling;
mod random;

use crate::testing::refusal;

/// Each row has a caption, the rules, the proof, and a part of the refusal or else `ACCEPTED`.
/// The claim is COM for two systems and CR for one.
fn judge(table: &[(&str, &str, String, &str)]) {
    for (caption, rules, proof, expected) in table {
        let claim = if rules.contains("||") { "COM YES" } else { "CR YES" };
        let found = refusal(rules, claim, proof).unwrap_or(ACCEPTED.into());
        assert!(found.contains(expected), "{caption}: {found}\n{proof}");
    }
}

const ACCEPTED: &str = "accepted";

/// The text of a closing among constants: `among("b<a>c", "single b>d, sequence d<c")`.
fn among(peak: &str, legs: &str) -> String {
    let [left, source, right] = [0, 2, 4].map(|place| &peak[place..=place]);
    let mut text = format!(
        "(closing (peak {source} {left} {right} (redex () (rule {source} {right})) \
         (redex () (rule {source} {left})))"
    );
    for leg in legs.split(", ") {
        let (relation, chain) = leg.split_once(' ').unwrap_or((leg, ""));
        text += &format!(" (leg {relation}");
        for arrow in (1..chain.len()).step_by(2) {
            let (from, to) = (&chain[arrow - 1..arrow], &chain[arrow + 1..=arrow + 1]);
            text += &match &chain[arrow..=arrow] {
                ">" => format!(" (step -> {to} () (rule {from} {to}))"),
                _ => format!(" (step <- {to} () (rule {to} {from}))"),
            };
        }
        text += ")";
    }
    text + ")"
}

/// The step to the left contracts `a`, and `x` lies beside it.
const BESIDE: &str = "a -> b; g(x) -> f(b,x) || f(a,x) -> g(x)";
const BESIDE_PEAK: &str =
    "(peak (f a ?x) (f b ?x) (g ?x) (redex () (rule (f a ?x) (g ?x))) (redex (1) (rule a b)))";
const BESIDE_LEG: &str = "(leg parallel (step <- (g ?x) () (rule (g ?x) (f b ?x))))";

/// The step to the left contracts `a(x)`.
const BELOW: &str = "a(x) -> b(x); g(x) -> f(b(x)) || f(a(x)) -> g(x)";
const BELOW_PEAK: &str = "(peak (f (a ?x)) (f (b ?x)) (g ?x) \
    (redex () (rule (f (a ?x)) (g ?x))) (redex (1) (rule (a ?x) (b ?x))))";
const BELOW_LEG: &str = "(leg parallel (step <- (g ?x) () (rule (g ?x) (f (b ?x)))))";

#[test]
fn goals_and_roles() {
    let orthogonal = "(orthogonal (weakly false))";
    let [swap, same] =
        ["swap-systems", "same-systems"].map(|tag| format!("({tag} (proof {orthogonal}))"));
    judge(&[
        ("two systems are swapped", "a -> b || c -> d", swap.clone(), ACCEPTED),
        ("one system is swapped", "a -> b", swap.clone(), "only one system"),
        ("the swapped proof fails", "a -> b || a -> c", swap, "critical peak"),
        ("the same up to renaming", "f(x) -> x || f(y) -> y", same.clone(), ACCEPTED),
        ("one system is not two", "a -> b", same.clone(), "only one system"),
        ("the first has more", "a -> b; c -> d || a -> b", same.clone(), "only one of them"),
        ("the second has more", "a -> b || a -> b; a -> c", same.clone(), "only one of them"),
        ("the first is empty", "|| f(x,x) -> x", "(empty-system)".into(), ACCEPTED),
        ("the second is", "f(x,x) -> x ||", "(empty-system)".into(), ACCEPTED),
        ("neither is", "a -> b || a -> c", "(empty-system)".into(), "no system is empty"),
        ("not confluent", "a -> b; a -> c || a -> b; a -> c", same, "critical peak"),
    ]);
    assert!(refusal("a -> b", "UNC YES", orthogonal).unwrap().contains("not about UNC"));
    assert!(refusal("a -> b", "CR NO", orthogonal).unwrap().contains("shows CR YES"));
}
