//! Accepted and refused automata, algebras and interpretations.

use super::reasons;

#[test]
fn automata() {
    let automaton = |accepting, transitions: &str, inclusions| {
        format!(
            "(automaton (accepting {accepting}) (transitions {transitions}) (inclusions {inclusions}))"
        )
    };
    let pair = |left: &str, right: &str| format!("(automata {left} {right})");
    let (parity, twice) = ("(to 0 a) (to 1 f 0) (to 0 f 1)", "a -> f(f(a))");
    let (even, odd, ends) = (automaton(0, parity, ""), automaton(1, parity, ""), ["a", "(f a)"]);
    let only_b = automaton(0, "(to 0 b)", "");
    let against_b = |transitions, inclusions| pair(&automaton(0, transitions, inclusions), &only_b);
    let (equal, mixed) = ("e(x,x) -> b", ["(e a c)", "b"]);
    reasons(&[
        ("even and odd", twice, ends, &pair(&even, &odd), ""),
        ("a variable keeps its state", "f(x) -> f(f(f(x)))", ends, &pair(&even, &odd), ""),
        ("a variable changes its state", "f(x) -> f(f(x))", ends, &pair(&even, &odd), "leads out"),
        ("a nested variable", "f(f(x)) -> f(x)", ends, &pair(&even, &odd), "leads out"),
        (
            "a variable that is dropped",
            "f(x) -> a",
            ends,
            &pair(&even, &odd),
            "leads out of state 1",
        ),
        ("the left end is refused", twice, ends, &pair(&odd, &odd), "a is not accepted"),
        ("the right end is refused", twice, ends, &pair(&even, &even), "f(a) is not accepted"),
        ("an end with a variable", twice, ["a", "(f ?x)"], &pair(&even, &odd), "not accepted"),
        (
            "the right one is not closed",
            "b -> a",
            ["a", "b"],
            &against_b("(to 0 a)", ""),
            "leads out",
        ),
        ("a wrong arity", twice, ["a", "b"], &against_b("(to 0 a 0)", ""), "arity"),
        ("a common constant", "", ["a", "b"], &against_b("(to 0 a) (to 0 b)", ""), "by both"),
        (
            "a common term by inclusion",
            "",
            ["a", "b"],
            &against_b("(to 0 a) (to 2 b)", "(2 1) (1 0)"),
            "by both",
        ),
        (
            "one by inclusion on the right",
            twice,
            ends,
            &pair(&even, &automaton(1, parity, "(0 1)")),
            "by both",
        ),
        (
            "a common term above",
            "",
            ends,
            &pair(&automaton(0, "(to 0 a) (to 0 f 0)", ""), &odd),
            "by both",
        ),
        (
            "one argument in common is too little",
            "",
            ["(e a a)", "(e a b)"],
            &pair(
                &automaton(0, "(to 1 a) (to 0 e 1 1)", ""),
                &automaton(0, "(to 1 a) (to 2 b) (to 0 e 1 2)", ""),
            ),
            "",
        ),
        ("collapsing", "f(x) -> x", ["(f a)", "b"], &against_b("(to 1 a) (to 0 f 1)", "(1 0)"), ""),
        (
            "collapsing, with no inclusion",
            "f(x) -> x",
            ["(f a)", "b"],
            &against_b("(to 1 a) (to 0 f 1)", ""),
            "leads out",
        ),
        (
            "a redex by inclusion",
            "f(a) -> b",
            ["(f a)", "b"],
            &against_b("(to 2 a) (to 0 f 1)", "(2 1)"),
            "leads out",
        ),
        (
            "copies that agree, and go on",
            "e(x,x) -> f(x)",
            ["(e a a)", "b"],
            &against_b("(to 1 a) (to 0 e 1 1) (to 0 f 1)", ""),
            "",
        ),
        ("copies that differ", equal, mixed, &against_b("(to 1 a) (to 2 c) (to 0 e 1 2)", ""), ""),
        (
            "copies that may agree",
            equal,
            mixed,
            &against_b("(to 1 a) (to 2 c) (to 2 a) (to 0 e 1 2)", ""),
            "leads out",
        ),
        (
            "copies in one state",
            equal,
            mixed,
            &against_b("(to 1 a) (to 1 c) (to 0 e 1 1)", ""),
            "leads out",
        ),
        (
            "different variables may differ",
            "g(x,x) -> x; e(x,y) -> g(x,y)",
            mixed,
            &against_b("(to 1 a) (to 2 c) (to 0 e 1 2)", ""),
            "leads out",
        ),
    ]);
}

#[test]
fn algebras() {
    let algebra = |size: usize, operations: &str, left: &str, right: &str| {
        let top = " 0".repeat(size);
        let all = format!(
            "(algebra (size {size}) (operations (operation top{top}) {operations}) (left {left}) (right {right}))"
        );
        format!(
            "(usable-rules (left (rule (f ?x) (f (f (f ?x))))) (right (rule (f ?x) (f (f (f ?x))))) (reason {all}))"
        )
    };
    let (rule, ends, flip) =
        ("f(x) -> f(f(f(x)))", ["a", "(f a)"], "(operation a 0) (operation f 1 0)");
    let falling = "(operation a 2) (operation f 0 0 1)";
    let binary = |table| format!("{falling} (operation e {table})");
    let (chain, with_e) = ("(2 1) (1 0) (2 0)", ["(f a)", "(e a a)"]);
    let (steady, unknown) =
        ("(operation a 0) (operation f 1 1 1)", "(operation a 0) (operation f 2 0)");
    reasons(&[
        ("parity", rule, ends, &algebra(2, flip, "", ""), ""),
        ("equal values", rule, ["a", "(f (f a))"], &algebra(2, flip, "", ""), "below both"),
        ("no elements", rule, ends, &algebra(0, "", "", ""), "out of range"),
        ("too many", rule, ends, &algebra(257, "", "", ""), "out of range"),
        ("a short table", rule, ends, &algebra(3, flip, "", ""), "does not fit"),
        ("a value out of range", rule, ends, &algebra(2, unknown, "", ""), "does not fit"),
        ("two tables", rule, ends, &algebra(2, &format!("{flip} {flip}"), "", ""), "two tables"),
        ("no table", rule, ends, &algebra(2, "(operation f 1 0)", "", ""), "`a` has no value"),
        ("a variable", rule, ["a", "(f ?x)"], &algebra(2, flip, "", ""), "`x` has no value"),
        ("a pair out of range", rule, ends, &algebra(2, flip, "(0 2)", ""), "unknown element"),
        ("not monotone", rule, ends, &algebra(2, flip, "(1 0)", ""), "`f` is not monotone"),
        ("not transitive", rule, ends, &algebra(3, steady, "(1 0) (0 2)", ""), "not transitive"),
        ("two orders", rule, ends, &algebra(3, steady, "(1 0)", "(0 1)"), ""),
        (
            "a third element below both",
            rule,
            ends,
            &algebra(3, steady, "(0 2)", "(1 2)"),
            "below both",
        ),
        (
            "a rule that increases on the left",
            rule,
            ends,
            &algebra(3, falling, "", chain),
            "may increase",
        ),
        ("and on the right", rule, ends, &algebra(3, falling, chain, ""), "may increase"),
        (
            "monotone in both places",
            rule,
            with_e,
            &algebra(3, &binary("0 0 1 0 1 1 1 2 2"), chain, chain),
            "below both",
        ),
        (
            "not in the first",
            rule,
            with_e,
            &algebra(3, &binary("1 1 1 2 2 2 1 2 2"), chain, chain),
            "`e` is not monotone",
        ),
        (
            "not in the second",
            rule,
            with_e,
            &algebra(3, &binary("0 0 0 0 0 0 0 2 1"), chain, chain),
            "`e` is not monotone",
        ),
        (
            "the first argument picks the row",
            rule,
            ["(e (f a) a)", "a"],
            &algebra(2, &format!("{flip} (operation e 0 0 1 0)"), "", ""),
            "",
        ),
        (
            "arguments are read in order",
            rule,
            ["(e a (f a))", "a"],
            &algebra(2, &format!("{flip} (operation e 0 1 0 0)"), "", ""),
            "",
        ),
    ]);
}

#[test]
fn decreases() {
    let counting = "(interpretation 1 (map a ()) (map f ((* 1 (1 1)) (* 1))))";
    let decrease = |greater, left, right| {
        format!(
            "(usable-rules (left {left}) (right {right}) (reason (decrease {greater} {counting})))"
        )
    };
    let (grow, ends) = ("(rule (f ?x) (f (f ?x)))", ["(f a)", "a"]);
    reasons(&[
        ("the greater end grows", "f(x) -> f(f(x))", ends, &decrease("left", grow, ""), ""),
        ("it is on the right", "f(x) -> f(f(x))", ["a", "(f a)"], &decrease("right", "", grow), ""),
        (
            "it is not greater",
            "f(x) -> f(f(x))",
            ends,
            &decrease("right", grow, ""),
            "does not decrease",
        ),
        (
            "it shrinks",
            "f(x) -> x",
            ends,
            &decrease("left", "(rule (f ?x) ?x)", ""),
            "may increase",
        ),
        (
            "the other grows",
            "a -> f(a)",
            ends,
            &decrease("left", "(rule a (f a))", "(rule a (f a))"),
            "may increase",
        ),
    ]);
}
