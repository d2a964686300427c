//! Accepted and refused certificates. Each row has a caption, rules, a proof, and a part of
//! the refusal, which is empty if the proof is accepted.

mod ac;
mod reversible;
mod strings;

use crate::testing::refusal;

fn judge(rows: &[(&str, &str, String, &str)]) {
    for (caption, rules, proof, wanted) in rows {
        match refusal(rules, "CR YES", proof) {
            None => assert!(wanted.is_empty(), "{caption}: accepted"),
            Some(why) => assert!(!wanted.is_empty() && why.contains(wanted), "{caption}: {why}"),
        }
    }
}

/// Removes `rules` by adding up weights. `f/2=1 a=3` gives each symbol's arity and weight.
fn by_weights(weights: &str, rules: &str) -> String {
    let map = |entry: &str| {
        let (symbol, weight) = entry.split_once('=').unwrap();
        let (name, arity) = symbol.split_once('/').unwrap_or((symbol, "0"));
        let arguments = (1..=arity.parse().unwrap()).map(|place: u32| format!("(* 1 ({place} 1))"));
        format!("(map {name} ({} (* {weight})))", arguments.collect::<String>())
    };
    let maps: String = weights.split(' ').map(map).collect();
    format!("(termination (removals (remove (order (interpretation 1 {maps})) (rules {rules}))))")
}

#[test]
fn steps_are_about_confluence() {
    let proof = "(sweep (moves (move 1 (from (a ?x)))))";
    assert_eq!(refusal("a(x) -> a(x)", "CR YES", proof), None);
    let why = refusal("a(x) -> a(x) || a(x) -> x", "COM YES", proof).unwrap();
    assert!(why.contains("not about COM"), "{why}");
}
