//! Certificates that must be accepted, and for each condition one that fails only there.

mod criteria;
mod dependency_pairs;
mod orders;
mod parts;
mod prime_pairs;
mod windows;

use crate::testing::refusal;

/// Expects a refusal that has the words `fault`, or none if there are no words.
#[track_caller]
fn judge(caption: &str, rules: &str, proof: &str, fault: &str) {
    let claim = if rules.contains("||") { "COM YES" } else { "CR YES" };
    match refusal(rules, claim, proof) {
        Some(why) => assert!(!fault.is_empty() && why.contains(fault), "{caption}: {why}"),
        None => assert!(fault.is_empty(), "{caption}: accepted"),
    }
}

/// Judges a termination proof inside Knuth and Bendix's criterion, which looks at the joins last.
#[track_caller]
fn judge_termination(caption: &str, rules: &str, termination: &str, fault: &str) {
    let proof = format!("(knuth-bendix (termination (termination {termination})) (joins))");
    let passed = refusal(rules, "CR YES", &proof).is_some_and(|why| why.starts_with("closing:"));
    if !(passed && fault.is_empty()) {
        judge(caption, rules, &proof, fault);
    }
}

const ORTHOGONAL: &str = "(proof (orthogonal (weakly true)))";
const TRIVIAL: &str = "(termination (termination (removals)))";

/// One overlay, in its two orders.
const FORK: &str = "a -> b; a -> c; b -> c";
const PEAKS: [&str; 2] = [
    "(peak a b c (redex () (rule a c)) (redex () (rule a b)))",
    "(peak a c b (redex () (rule a b)) (redex () (rule a c)))",
];

/// One inner peak, closed from the inside.
const NEST: &str = "f(a) -> c; a -> b; f(b) -> c";
const PEAK: &str = "(peak (f a) (f b) c (redex () (rule (f a) c)) (redex (1) (rule a b)))";
const DOWN: &str = "(step -> c () (rule (f b) c))";

/// Removes `rules` by the path order with these symbols, the highest first.
fn by_path(precedence: &str, rules: &str) -> String {
    let rank = |(level, symbol)| format!("(rank {symbol} {level} left)");
    let ranks: String = precedence.split(' ').rev().enumerate().map(rank).collect();
    format!(
        "(termination (termination (removals (remove (order (path-order {ranks})) (rules {rules})))))"
    )
}

fn fork(first: &str, second: &str) -> String {
    let [one, other] = PEAKS;
    format!("(closing {one} (leg sequence {first})) (closing {other} (leg sequence {second}))")
}

fn joined() -> String {
    fork("(step -> c () (rule b c))", "(step <- b () (rule b c))")
}

/// Through the source, which is no valley.
fn converted() -> String {
    fork(
        "(step <- a () (rule a b)) (step -> c () (rule a c))",
        "(step <- a () (rule a c)) (step -> b () (rule a b))",
    )
}
