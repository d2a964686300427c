//! Certificates for ground systems, accepted and refused. Each refusal breaks one condition.

use itertools::Itertools;

use crate::testing::refusal;

/// Spells out a table of nodes: `a f 1.0` has the symbols `a` and `f`, and `f(a)`.
fn nodes(list: &str) -> String {
    let define = |(number, node): (usize, &str)| match node.split_once('.') {
        Some((left, right)) => format!("(apply {number} {left} {right})"),
        None => format!("(symbol {number} {node})"),
    };
    format!("(nodes {})", list.split(' ').enumerate().map(define).join(" "))
}

/// Accepts `proof`. Then each row replaces one text by another, in the rules, the claim
/// or the proof, and must be refused for its cause; or accepted, if that is empty.
fn table(rules: &str, claim: &str, proof: &str, rows: &[(&str, &str, &str)]) {
    assert_eq!(refusal(rules, claim, proof), None);
    for &(old, new, cause) in rows {
        assert!([rules, claim, proof].iter().any(|text| text.contains(old)), "no `{old}`");
        let [rules, claim, proof] = [rules, claim, proof].map(|text| text.replacen(old, new, 1));
        let why = refusal(&rules, &claim, &proof).unwrap_or_default();
        assert!(why.contains(cause) && why.is_empty() == cause.is_empty(), "{old} to {new}: {why}");
    }
}

#[test]
fn nodes_classes_and_unc() {
    let proof = format!("(ground-unc {} (classes (0 1) (3 4)))", nodes("a b f 2.0 2.1"));
    table(
        "a -> b; f(a) -> f(a)",
        "UNC YES",
        &proof,
        &[
            ("UNC YES", "UNR YES", ""),
            ("UNC YES", "NFP YES", "UNC does not imply NFP"),
            ("(symbol 1 b)", "(symbol 7 b)", "out of order"),
            ("(symbol 1 b)", "(symbol 1 a)", "repeats"),
            ("(apply 4 2 1)", "(apply 4 2 0)", "repeats"),
            ("(apply 4 2 1)", "(apply 4 2 4)", "node 4 is not defined"),
            ("(apply 3 2 0)", "(apply 3 2 2)", "f(a) is not among the nodes"),
            ("f(a) -> f(a)", "f(x) -> f(a)", "f(x) is not among the nodes"),
            ("(3 4)", "(3 4 5)", "node 5 is not defined"),
            ("(0 1)", "", "out of its class"),
            ("(3 4)", "", "in two classes"),
            ("a -> b;", "a -> a; f(b) -> f(b);", ""),
            ("a -> b;", "f(b) -> f(b);", "two normal forms"),
            (" (apply 4 2 1)) (classes (0 1) (3 4))", ") (classes (0 1))", "is no node"),
        ],
    );
    let why = refusal("a -> b || f(a) -> f(a)", "COM YES", &proof);
    assert!(why.unwrap().contains("not about COM"));
}

#[test]
fn confluence_by_ends() {
    // `f(b)` is an end that becomes `b`; `g(b)` is no node, so the side of `g(a)` is stable.
    let proof = format!(
        "(ground-ends (property CR) {} (classes (0 1 3 4) (6 7)) (steps (inside 3 4) (via 3 4 1)) \
         (ends (0 1) (3 1) (4 1) (7 6)) (stable 6))",
        nodes("a b f 2.0 2.1 g 5.0 c")
    );
    table(
        "a -> b; f(b) -> b; f(a) -> f(a); c -> g(a)",
        "CR YES",
        &proof,
        &[
            ("CR YES", "GCR YES", ""),
            ("(property CR)", "(property UNR)", "ends say nothing of UNR"),
            ("(inside 3 4)", "", "no rule or earlier step links 3 with 4"),
            ("(inside 3 4)", "(inside 3 1)", "one is a symbol"),
            ("(inside 3 4)", "(inside 3 9)", "node 9 is not defined"),
            ("(inside 3 4)", "(inside 3 6)", "links 2 with 5"),
            ("a -> b;", "b -> a; a -> a;", "0 is not shown to rewrite to 1"),
            ("f(b) -> b;", "b -> f(b);", "3 is not shown to rewrite to 1"),
            ("(7 6)", "(8 8)", "node 8 is not defined"),
            ("(3 1)", "(3 4)", "the end of 3 is no end"),
            ("(stable 6)", "(stable 6 6)", ""),
            ("(stable 6)", "(stable 8)", "node 8 is not defined"),
            ("(stable 6)", "(stable)", "the side of 6 may be stable"),
            ("(stable 6)", "(stable 6 3)", "1 does not reach its stable side"),
            ("(stable 6)", "(stable 6 7)", "both stable"),
            ("(7 6)", "", "7 does not reach its stable side"),
            ("(4 1)", "", "the side of 3 may be stable"),
        ],
    );
}

#[test]
fn steps_inside_keep_their_direction() {
    let proof = format!(
        "(ground-ends (property CR) {} (classes (0 1) (3 4)) (steps (inside 3 4)) (ends (1 0) (4 3)) (stable))",
        nodes("a b f 2.0 2.1")
    );
    let rows = [("(4 3))", "(3 4))", "3 is not shown to rewrite to 4")];
    table("b -> a; f(b) -> f(b)", "CR YES", &proof, &rows);
}

#[test]
fn stable_sides_pass_upwards() {
    let proof = format!(
        "(ground-ends (property CR) {} (classes (0 2)) (steps) (ends (0 2)) (stable 2 4 5))",
        nodes("a f 1.0 h 3.2 4.2 b")
    );
    let rows = [("2 4 5", "2 5", "side of 4 may be"), ("2 4 5", "2 4", "side of 5 may be")];
    table("a -> f(a); h(f(a),f(a)) -> h(f(a),f(a)); b -> b", "CR YES", &proof, &rows);
    let proof = format!(
        "(ground-ends (property CR) {} (classes (0 2)) (steps) (ends (0 2)) (stable 2 4 6))",
        nodes("a f 1.0 h 3.2 b 4.5")
    );
    table(
        "a -> f(a); h(f(a),b) -> h(f(a),b)",
        "CR YES",
        &proof,
        &[("2 4 6", "2 4", "side of 6 may be")],
    );
}

#[test]
fn ends_must_be_joinable_and_not_just_convertible() {
    let proof = format!(
        "(ground-ends (property CR) {} (classes (0 1 2)) (steps (via 0 1 2)) (ends) (stable))",
        nodes("a b c")
    );
    table(
        "a -> b; c -> b",
        "CR YES",
        &proof,
        &[
            ("a -> b; c -> b", "a -> b; b -> c", ""),
            ("a -> b; c -> b", "b -> a; c -> b", ""),
            ("a -> b; c -> b", "b -> a; b -> c", "2 and 0 are not shown joinable"),
            ("(via 0 1 2)", "", "links 2 with 0"),
        ],
    );
    let long = format!(
        "(ground-ends (property CR) {} (classes (0 1 2 3)) (steps (via 0 1 2) (via 0 2 3)) (ends (1 0) (2 3)) (stable))",
        nodes("a b c d")
    );
    table(
        "b -> a; a -> b; b -> c; c -> d",
        "CR YES",
        &long,
        &[("a -> b;", "", "not shown joinable"), ("b -> c;", "c -> b;", "not shown joinable")],
    );
}

#[test]
fn the_normal_form_property() {
    let proof = format!(
        "(ground-ends (property NFP) {} (classes (0 1) (3 4)) (steps (inside 3 4)) (ends (0 1) (3 4)) (stable))",
        nodes("a b f 2.0 2.1")
    );
    table(
        "a -> b; f(a) -> f(a)",
        "NFP YES",
        &proof,
        &[
            ("NFP YES", "CR YES", "NFP does not imply CR"),
            ("(stable)", "(stable 3)", ""),
            ("(ends (0 1) (3 4))", "(ends (0 1))", "4 is not the only end"),
            ("(stable)", "(stable 3 0)", "another stable side"),
            ("a -> b;", "a -> b; b -> b; f(b) -> f(b);", ""),
        ],
    );
}

#[test]
fn counterexamples() {
    let proof = format!(
        "(ground-counterexample (left b) (right c) {} (steps (via 1 0 2)) (classes) (sets) (reducts) (apart))",
        nodes("a b c")
    );
    table(
        "a -> b; a -> c",
        "UNR NO",
        &proof,
        &[
            ("UNR NO", "GCR NO", ""),
            ("(right c)", "(right b)", "the two terms are one"),
            ("(via 1 0 2)", "", "links 1 with 2"),
            ("a -> c", "a -> c; c -> c", "UNR needs 2"),
        ],
    );
    let proof = format!(
        "(ground-counterexample (left b) (right c) {} (steps (via 1 0 3) (via 3 4 2) (via 1 3 2)) (classes) (sets) (reducts) (apart))",
        nodes("a b c d e")
    );
    table(
        "a -> b; a -> d; e -> d; e -> c; d -> d",
        "UNC NO",
        &proof,
        &[("UNC NO", "UNR NO", "no common ancestor"), ("d -> d", "b -> b", "UNC needs 2")],
    );
    for (rule, fork) in [("d -> e", true), ("d -> a", true), ("d -> d", false)] {
        let why = refusal(&format!("a -> b; a -> d; e -> d; e -> c; {rule}"), "UNR NO", &proof);
        assert_eq!(why.is_none(), fork, "{rule}");
    }
}

#[test]
fn closed_sets_that_stay_apart() {
    let proof = format!(
        "(ground-counterexample (left (f a)) (right (f c)) {} (steps (via 5 4 6)) \
         (classes (0 1 2 7) (4 5 6 8)) (sets (set 0 5 8) (set 1 6) (set 2 0 7) (set 3 1) (set 4 3)) \
         (reducts (5 0) (6 1) (0 2) (7 2) (1 3) (3 4)) (apart (0 1) (2 3)))",
        nodes("a c e f d 3.0 3.1 b 3.7")
    );
    table(
        "e -> a; e -> c; a -> b; d -> f(a); d -> f(c)",
        "CR NO",
        &proof,
        &[
            ("CR NO", "NFP NO", ""),
            ("e -> c;", "e -> c; c -> c;", ""),
            ("(set 4 3)", "(set 5 3)", "set 5 is out of order"),
            ("(set 4 3)", "(set 4 3 9)", "node 9 is not defined"),
            ("(3 4)", "(3 3)", "node 3 is not in its set"),
            ("(3 4)", "", "node 3 needs a set"),
            ("(set 0 5 8)", "(set 0 5)", "set 0 is not closed; it lacks 8"),
            ("e -> c;", "e -> c; b -> c;", "set 2 is not closed; it lacks 1"),
            ("(apart (0 1)", "(apart", "not listed as apart"),
            ("(apart (0 1) (2 3))", "(apart (0 1))", "may join"),
            ("(apart (0 1) (2 3))", "(apart (0 1) (2 3) (2 2))", "shares node"),
            ("(apart (0 1) (2 3))", "(apart (0 1) (2 3) (9 9))", ""),
            ("(classes (0 1 2 7)", "(classes (0 2 7)", "out of its class"),
        ],
    );
    let why = refusal("e -> a; e -> c; a -> b; d -> f(a); d -> f(c); c -> c", "NFP NO", &proof);
    assert!(why.unwrap().contains("NFP needs 1"));
}

#[test]
fn a_large_set_is_checked_like_a_small_one() {
    let chain = (2..30).map(|at| format!("c{at} -> c{}", at + 1)).join("; ");
    let proof = format!(
        "(ground-counterexample (left c1) (right c2) {} (steps (via 1 0 2)) (classes ({})) \
         (sets (set 0 1) (set 1 {})) (reducts (1 0) (2 1)) (apart (0 1)))",
        nodes(&(0..=30).map(|at| format!("c{at}")).join(" ")),
        (0..=30).join(" "),
        (2..=30).rev().join(" ")
    );
    let rows =
        [("(set 1 30 29", "(set 1 29", "it lacks 30"), ("(2 1))", "(2 2))", "not in its set")];
    table(&format!("c0 -> c1; c0 -> c2; {chain}"), "CR NO", &proof, &rows);
}

#[test]
fn unique_normal_forms_by_reduction() {
    // b <- a -> d <- e -> c, under f where it is asked for.
    let rules = "a -> b; a -> d; e -> d; e -> c; d -> d; r -> f(a)";
    let proof = format!(
        "(ground-unr {} (classes (0 1 2 3 4) (6 7 8)) (doubtful 0 6) \
         (sets (set 0 0 1 3) (set 1 4 2 3) (set 2 0 1 2 3 4) (set 3 5) (set 4 6 7 8) (set 5 1)) \
         (reducts (0 0) (1 5) (5 3)) (meets (0 0) (1 0) (4 1) (2 1) (3 2) (5 3) (6 4) (7 4) (8 4)) (strays))",
        nodes("a b c d e f r 5.0 5.1")
    );
    table(
        rules,
        "UNR YES",
        &proof,
        &[
            ("UNR YES", "UNC YES", "UNR does not imply UNC"),
            ("(doubtful 0 6)", "(doubtful 0)", "is doubtful, but not listed"),
            ("(doubtful 0 6)", "(doubtful 6)", "two normal forms"),
            ("(doubtful 0 6)", "(doubtful 0 6 9)", "node 9 is not defined"),
            ("(2 1) (3 2)", "(2 2) (3 2)", "2 may meet another normal form"),
            ("(3 2)", "(3 0)", "it lacks"),
            ("(3 2)", "", "node 3 needs a set"),
            (" (6 4) (7 4) (8 4))", ")", "node 6 needs a set"),
            ("(strays)", "(strays 2)", ""),
            ("(strays)", "(strays 1)", "may meet an external normal form, as 4 does"),
            ("(strays)", "(strays 4)", "8 may meet another normal form"),
            ("(strays)", "(strays 0 2)", "7 may meet an external normal form, but is not marked"),
            ("(strays)", "(strays 3)", "7 may meet an external normal form, but is not marked"),
            ("(reducts (0 0)", "(reducts (0 2)", "7 reaches a normal form that is no node"),
        ],
    );
    // Here `f(d)` meets `f(b)`, a node, and `f(c)`, an external normal form.
    let rules = "a -> b; a -> d; e -> d; e -> c; d -> d; f(d) -> f(d); f(b) -> f(b)";
    let proof = format!(
        "(ground-unr {} (classes (0 1 2 3 4) (6 7)) (doubtful 0 6) \
         (sets (set 0 0 1 3) (set 1 4 2 3) (set 2 0 1 2 3 4) (set 3 5) (set 4 6 7) (set 5 1) (set 6 3) (set 7 6)) \
         (reducts (3 6) (1 5) (5 3)) (meets (0 0) (1 0) (4 1) (2 1) (3 2) (5 3) (6 4) (7 4)) (strays 4))",
        nodes("a b c d e f 5.3 5.1")
    );
    table(
        rules,
        "UNR YES",
        &proof,
        &[
            ("(strays 4)", "(strays)", "6 may meet an external normal form, but is not marked"),
            (
                "(6 4) (7 4)) (strays 4)",
                "(6 7) (7 4)) (strays 4 7)",
                "set 7 is not closed; it lacks 7",
            ),
        ],
    );
}

#[test]
fn what_an_application_meets_its_inner_reducts_meet() {
    // r -> c and r -> f(a) -> f(b): the inner step carries `c` to the normal form `f(b)`.
    let proof = format!(
        "(ground-unr {} (classes (0 1) (3 4 5 6)) (doubtful 3) \
         (sets (set 0 0 1) (set 1 2) (set 2 3 4 5 6) (set 3 5 6) (set 4 4)) (reducts (0 0) (1 0) (2 1)) \
         (meets (0 0) (1 0) (2 1) (3 2) (4 2) (5 2) (6 3)) (strays))",
        nodes("a b f r c 2.0 2.1")
    );
    let why = refusal("a -> b; r -> c; r -> f(a)", "UNR YES", &proof);
    assert!(why.unwrap().contains("set 3 is not closed; it lacks 3"));
}
