//! Accepted and refused forks. A row has a caption, its input, and a part of the refusal if any.

mod models;

use crate::Problem;
use crate::testing::problem;

fn judge(caption: &str, problem: &Problem, property: &str, proof: &str, expected: &str) {
    let head =
        format!("koblenz-certificate 1 (claim {property} NO) (symbols (new 0) (New 1)) (terms)");
    match crate::check(problem, &format!("({head} (proof (non-joinable-fork {proof})))")) {
        Ok(_) => assert_eq!(expected, "", "{caption}: accepted"),
        Err(why) => {
            assert!(!expected.is_empty() && why.to_string().contains(expected), "{caption}: {why}")
        }
    }
}

/// Judges reasons for the fork from `top(x)` to `l` and `r`, which the rows write as in a certificate.
fn reasons(rows: &[(&str, &str, [&str; 2], &str, &str)]) {
    for &(caption, rules, ends, reason, expected) in rows {
        let spelled = ends.map(|end| {
            let words = end.replace('?', "").replace(' ', ",");
            words.split('(').enumerate().fold(String::new(), |text, (index, part)| {
                text + &if index == 0 { part.to_owned() } else { part.replacen(',', "(", 1) }
            })
        });
        let rules = format!("{rules}; top(x) -> {}; top(x) -> {}", spelled[0], spelled[1]);
        let [left, right] =
            ends.map(|end| format!("(from (top ?x) (step -> {end} () (rule (top ?x) {end})))"));
        let proof = format!("(left {left}) (right {right}) (reason {reason})");
        judge(caption, &problem(&rules), "CR", &proof, expected);
    }
}

/// The fork from `(f argument)` to `a` and `b`.
fn fork(argument: &str) -> String {
    let branch = |end| format!("(from (f {argument}) (step -> {end} () (rule (f ?x) {end})))");
    format!("(left {}) (right {}) (reason (distinct-normal-forms))", branch("a"), branch("b"))
}

#[test]
fn forks() {
    let (one, two) = ("f(x) -> a; f(x) -> b", "f(x) -> a || f(x) -> b");
    let rows = [
        ("confluence", one, "CR", fork("?y"), ""),
        ("confluence, with a new symbol", one, "CR", fork("(New a)"), ""),
        ("another property", one, "UNR", fork("a"), "does not refute UNR"),
        ("two sources", one, "CR", fork("a").replacen("(f a)", "(f b)", 1), "different terms"),
        ("no such left step", "f(a) -> a; f(x) -> b", "CR", fork("a"), "not a rule"),
        ("no such right step", "f(x) -> a; f(a) -> b", "CR", fork("a"), "not a rule"),
        ("a backward step", one, "CR", fork("a").replacen("->", "<-", 1), "backward"),
        ("ground confluence", one, "GCR", fork("a"), ""),
        ("ground confluence, with a variable", one, "GCR", fork("?y"), "not about"),
        ("ground confluence, with a new constant", one, "GCR", fork("new"), "not about"),
        ("commutation", two, "COM", fork("?y"), ""),
        ("commutation, with a new constant", two, "COM", fork("new"), ""),
        ("commutation, with a new function", two, "COM", fork("(New a)"), "not about"),
        ("the systems exchanged", "f(x) -> b || f(x) -> a", "COM", fork("a"), "not a rule"),
        (
            "an end goes on by its own system",
            "f(x) -> a; a -> b || f(x) -> b; b -> a",
            "COM",
            fork("a"),
            "",
        ),
        (
            "the left end goes on by the second",
            "f(x) -> a || f(x) -> b; a -> b",
            "COM",
            fork("a"),
            "rewritten",
        ),
        (
            "the right end goes on by the first",
            "f(x) -> a; b -> a || f(x) -> b",
            "COM",
            fork("a"),
            "rewritten",
        ),
    ];
    for (caption, rules, property, proof, expected) in rows {
        judge(caption, &problem(rules), property, &proof, expected);
    }
}

#[test]
fn sorts() {
    let text = "(format MSTRS) (sort S) (sort T) (fun a S) (fun b S) (fun t T) (fun s (-> T T))
                (fun f (-> T S)) (rule (f x) a) (rule (f x) b)";
    let sorted = Problem::parse(text).unwrap();
    judge("well sorted", &sorted, "GCR", &fork("(s t)"), "");
    judge("ill sorted at the root", &sorted, "GCR", &fork("a"), "not well sorted");
    judge("ill sorted below", &sorted, "GCR", &fork("(s a)"), "not well sorted");
    judge("no other property knows sorts", &sorted, "UNR", &fork("(s t)"), "sorts are known only");
    judge("confluence asks for no sorts", &sorted, "CR", &fork("a"), "");
}

#[test]
fn listed_reducts() {
    let (normal, cycle) = ("(distinct-normal-forms)", "a -> c; c -> a");
    reasons(&[
        ("a variable is a normal form", "a -> a", ["?x", "(f ?x)"], normal, ""),
        ("equal ends", "", ["a", "a"], normal, "equal"),
        ("a redex on the left", "a -> b", ["(f a)", "b"], normal, "f(a) can be rewritten"),
        ("a redex on the right", "a -> b", ["b", "a"], normal, "a can be rewritten"),
        ("a cycle", cycle, ["a", "b"], "(finite-reducts (left a c) (right b))", ""),
        ("a shared term", cycle, ["a", "b"], "(finite-reducts (left a c b) (right b))", "both"),
        ("no end", cycle, ["a", "b"], "(finite-reducts (left a c) (right))", "end b is missing"),
        (
            "not closed",
            cycle,
            ["a", "b"],
            "(finite-reducts (left a) (right b))",
            "reduct c is missing",
        ),
        ("an instance", "a -> a", ["?x", "b"], "(instance ((?x new)) (distinct-normal-forms))", ""),
        (
            "an instance that joins",
            "",
            ["?x", "b"],
            "(instance ((?x b)) (distinct-normal-forms))",
            "equal",
        ),
    ]);
}

#[test]
fn caps() {
    let (ends, repeated) = (["(e (f c) (g c))", "b"], "e(x,x) -> b; c -> f(c)");
    reasons(&[
        ("different roots", "c -> f(c)", ["(f c)", "(g c)"], "(caps (f ?h) (g ?h))", ""),
        ("a clash below", "c -> f(c)", ["(e c a)", "(e c b)"], "(caps (e ?h a) (e ?h b))", ""),
        (
            "holes are unrelated",
            "c -> a; c -> b",
            ["(e c c)", "(e a b)"],
            "(caps (e ?h ?h) (e a b))",
            "fills both",
        ),
        ("a hole on the right", "c -> a", ["a", "c"], "(caps a ?h)", "fills both"),
        (
            "a redex that may come",
            "c -> a; f(a) -> b",
            ["(f c)", "b"],
            "(caps (f ?h) b)",
            "the cap of f(c)",
        ),
        ("a variable is a hole", "", ["(f ?x)", "b"], "(caps (f ?h) b)", ""),
        ("copies that stay different", repeated, ends, "(caps (e (f ?h) (g ?h)) b)", ""),
        (
            "copies that may agree",
            repeated,
            ["(e (f c) (f a))", "b"],
            "(caps (e (f ?h) (f a)) b)",
            "the cap of",
        ),
        ("no copies", "e(x,y) -> b; c -> f(c)", ends, "(caps (e (f ?h) (g ?h)) b)", "the cap of"),
    ]);
}

#[test]
fn usable_rules() {
    let rules = "a -> f(c); c -> d; f(d) -> e; g(x) -> b";
    let usable = |left: &str, set: &str| {
        format!(
            "(usable-rules (left {left}) (right) (reason (finite-reducts (left a {set}) (right b))))"
        )
    };
    let [first, second, third] = ["(rule a (f c))", "(rule c d)", "(rule (f d) e)"];
    let all = format!("{first} {second} {third}");
    reasons(&[
        ("all that can apply", rules, ["a", "b"], &usable(&all, "(f c) (f d) e"), ""),
        ("the inner reason fails", rules, ["a", "b"], &usable(&all, "(f c)"), "finite-reducts"),
        ("none for the end", rules, ["a", "b"], &usable("", ""), "a -> f(c) is missing"),
        (
            "none for a right side",
            rules,
            ["a", "b"],
            &usable(&format!("{first} {third}"), "(f c)"),
            "c -> d is missing",
        ),
        (
            "none for a redex to come",
            rules,
            ["a", "b"],
            &usable(&format!("{first} {second}"), "(f c) (f d)"),
            "f(d) -> e is missing",
        ),
        ("none for the right end", "b -> a", ["a", "b"], &usable("", ""), "b -> a is missing"),
    ]);
}
