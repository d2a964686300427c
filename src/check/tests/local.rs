//! Witnesses for the steps about SN and WCR. Each claim is false, and fails one condition alone.

use crate::testing::refusal;

const A_TO_B: &str = "(step -> b () (rule a b))";
const B_TO_A: &str = "(step -> a () (rule b a))";
const B_TO_C: &str = "(step -> c () (rule b c))";
const C_TO_D: &str = "(step -> d () (rule c d))";
/// Locally confluent, and not confluent.
const HINDLEY: &str = "b -> a; b -> c; c -> b; c -> d";

#[track_caller]
fn refused(rules: &str, claim: &str, proof: &str, cause: &str) {
    let why = refusal(rules, claim, proof).unwrap_or_else(|| panic!("accepted: {proof}"));
    assert!(why.contains(cause), "{proof}: {why}");
}

fn looping(derivation: &str, position: &str) -> String {
    format!("(loop (derivation (from {derivation})) (position {position}))")
}

fn peak(left: &str, right: &str) -> String {
    format!(
        "(non-joinable-peak (left (from {left})) (right (from {right})) \
         (reason (distinct-normal-forms)))"
    )
}

#[test]
fn a_terminating_system_has_no_loop() {
    let shrink = "(f (g ?x)) (step -> (f ?x) () (rule (f (g ?x)) (f ?x)))";
    for (rules, derivation, position, cause) in [
        ("a -> b", "a".to_owned(), "()", "no step"),
        ("a -> b", format!("a {A_TO_B}"), "()", "not an instance"),
        ("a -> b", format!("a {A_TO_B}"), "(1)", "has no position 1"),
        ("a -> b", format!("a {A_TO_B} {B_TO_A}"), "()", "not a rule that may be used"),
        ("a -> b", format!("a {A_TO_B} (step <- a () (rule a b))"), "()", "backward step"),
        // The start is an instance of the end, which is the wrong way round.
        ("f(g(x)) -> f(x)", shrink.to_owned(), "()", "not an instance"),
    ] {
        refused(rules, "SN NO", &looping(&derivation, position), cause);
    }
    let cycle = looping(&format!("a {A_TO_B} {B_TO_A}"), "()");
    assert_eq!(refusal("a -> b; b -> a", "SN NO", &cycle), None);
    refused("a -> b; b -> a", "CR NO", &cycle, "not about CR");
}

#[test]
fn every_rule_has_to_terminate() {
    let proof = "(terminates (termination (termination (removals))))";
    refused("a -> a", "SN YES", proof, "never removed");
}

#[test]
fn a_locally_confluent_system_has_no_clash() {
    let (to_a, to_c) = (format!("b {B_TO_A}"), format!("b {B_TO_C}"));
    for (left, right, cause) in [
        (&to_a, format!("{to_c} {C_TO_D}"), "single step"),
        (&to_a, format!("c {C_TO_D}"), "different terms"),
        (&to_a, "b (step -> d () (rule b d))".to_owned(), "not a rule that may be used"),
        (&to_a, to_c.clone(), "can be rewritten"),
    ] {
        refused(HINDLEY, "WCR NO", &peak(left, &right), cause);
        refused(HINDLEY, "WCR NO", &peak(&right, left), cause);
    }
    assert_eq!(refusal("b -> a; b -> c", "WCR NO", &peak(&to_a, &to_c)), None);
}

#[test]
fn every_critical_pair_has_to_join() {
    refused("b -> a; b -> c", "WCR YES", "(joinable-critical-pairs (joins))", "none is listed");
    let orthogonal = "(even-confluent (proof (orthogonal (weakly false))))";
    assert!(refusal("b -> a; b -> c", "WCR YES", orthogonal).is_some());
}

/// Hindley's system has the fork, and Klop's has no critical pairs.
#[test]
fn no_answer_crosses_between_confluence_and_its_neighbours() {
    let fork = peak(&format!("b {B_TO_A}"), &format!("b {B_TO_C} {C_TO_D}"))
        .replace("non-joinable-peak", "non-joinable-fork");
    assert_eq!(refusal(HINDLEY, "CR NO", &fork), None);
    refused(HINDLEY, "WCR NO", &fork, "not about WCR");
    refused(HINDLEY, "WCR YES", &format!("(even-confluent (proof {fork}))"), "shows CR NO");
    refused(HINDLEY, "WCR NO", &format!("(implied (property CR) (proof {fork}))"), "not about WCR");

    let (klop, local) = (super::KLOP, "(joinable-critical-pairs (joins))");
    assert_eq!(refusal(klop, "WCR YES", local), None);
    refused(klop, "CR YES", local, "not about CR");
    for other in ["WCR", "SN"] {
        let implied = format!("(implied (property {other}) (proof {local}))");
        refused(klop, "UNR YES", &implied, "another kind");
    }
}
