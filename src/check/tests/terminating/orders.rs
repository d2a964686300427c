use itertools::Itertools;

use super::judge_termination;
use crate::testing::problem;

const FALLS: &str = "";
const STAYS: &str = "does not decrease";

/// Each row claims that the first rule decreases in the order, and that no other increases.
fn judge_all(order: &str, rows: &[(&str, &str, &str, &str)]) {
    for (caption, rules, parameters, fault) in rows {
        let problem = problem(rules);
        let terms = &problem.terms;
        let [lhs, rhs] = problem.contents.systems()[0][0].sides().map(|side| {
            terms.fold(side, |term, below: &[&String]| match (terms.head_name(term), below) {
                (name, []) if terms.is_variable(term) => format!("?{name}"),
                (name, _) => format!("({name} {})", below.iter().join(" ")),
            })
        });
        let removal = format!("(remove (order ({order} {parameters})) (rules (rule {lhs} {rhs})))");
        judge_termination(caption, rules, &format!("(removals {removal})"), fault);
    }
}

#[test]
#[rustfmt::skip]
fn path_orders() {
    let flat = "(rank f 1 left) (rank g 0 left)";
    let right = "(rank f 1 right) (rank g 0 left)";
    let multiset = "(rank f 1 multiset) (rank g 0 left)";
    let equal = "(rank f 0 left) (rank g 0 left)";
    let multisets = "(rank f 0 multiset) (rank g 0 multiset) (rank a 0 left)";
    judge_all("path-order", &[
        ("a subterm", "g(f(x)) -> f(x)", flat, FALLS),
        ("a higher root", "f(x) -> g(g(x))", flat, FALLS),
        ("a lower root", "g(x) -> f(x)", flat, STAYS),
        ("a lower root with larger arguments", "g(g(x)) -> f(x)", flat, STAYS),
        ("a higher root over the left side", "f(x) -> g(f(x))", flat, STAYS),
        ("equal sides", "f(g(x)) -> f(g(x))", flat, STAYS),
        ("another variable", "f(x,y) -> f(y,y)", "(rank f 0 left)", STAYS),
        ("from the left", "f(g(x),y) -> f(x,g(y))", flat, FALLS),
        ("past an equal argument", "f(x,g(y)) -> f(x,y)", flat, FALLS),
        ("against the direction", "f(x,g(y)) -> f(g(x),y)", flat, STAYS),
        ("from the right", "f(x,g(y)) -> f(g(x),y)", right, FALLS),
        ("equivalent roots", "f(x) -> g(x)", equal, STAYS),
        ("another rule increases", "f(x,y) -> x; g(x) -> f(x,x)", equal, "may increase"),
        ("a longer list", "f(x,x) -> g(x)", equal, FALLS),
        ("a shorter list", "g(x) -> f(x,x)", equal, STAYS),
        ("a smaller multiset", "f(g(x),y) -> f(y,x)", multiset, FALLS),
        ("one member covers two", "f(g(x),y) -> f(x,x)", multiset, FALLS),
        ("a permutation", "f(x,y) -> f(y,x)", "(rank f 0 multiset)", STAYS),
        ("a member is used up", "f(x,y) -> f(x,x)", "(rank f 0 multiset)", STAYS),
        ("a permutation does not increase", "g(a) -> a; f(x,y) -> f(y,x)", multisets, "never removed"),
        ("two kinds of status", "f(x,x) -> g(x)", "(rank f 0 multiset) (rank g 0 left)", STAYS),
        ("a missing symbol", "f(x) -> g(x)", "(rank f 1 left)", "`g` is not listed"),
        ("two ranks", "f(x) -> x", "(rank f 1 left) (rank f 0 left)", "listed twice"),
    ]);
}

#[test]
#[rustfmt::skip]
fn knuth_bendix_orders() {
    let even = "1 (weight f 1 1) (weight g 0 1)";
    let light = "1 (weight f 1 0) (weight g 0 1)";
    let huge = "1 (weight f 0 18446744073709551615)";
    judge_all("knuth-bendix-order", &[
        ("heavier", "g(g(x)) -> f(x)", even, FALLS),
        ("lighter", "f(x) -> g(g(x))", even, STAYS),
        ("a higher root", "f(x) -> g(x)", even, FALLS),
        ("a lower root", "g(x) -> f(x)", even, STAYS),
        ("roots of one level", "f(x) -> g(x)", "1 (weight f 0 1) (weight g 0 1)", STAYS),
        ("the first arguments that differ", "f(x,g(y),z) -> f(x,y,g(z))", even, FALLS),
        ("those increase", "f(x,g(y)) -> f(g(x),y)", even, STAYS),
        ("duplication", "g(g(g(g(x)))) -> f(x,x)", even, STAYS),
        ("duplication in an argument", "f(g(x),y) -> f(y,g(x))", even, STAYS),
        ("equal sides", "f(g(x)) -> f(g(x))", even, STAYS),
        ("weight 0 at the top", "f(x) -> x", "1 (weight f 0 0)", FALLS),
        ("a variable against weight 0", "g(x) -> g(f(x))", light, STAYS),
        ("that is an increase", "g(x) -> x; g(x) -> g(f(x))", light, "may increase"),
        ("weight 0 below the top", "g(x) -> f(g(x))", "1 (weight f 0 0) (weight g 1 1)", "`f` is too light"),
        ("weight 0 beside the top", "g(x) -> f(x)", "1 (weight f 1 0) (weight g 1 1)", "`f` is too light"),
        ("a binary symbol of weight 0", "g(x,y) -> f(x)", "2 (weight f 1 1) (weight g 0 0)", FALLS),
        ("a constant as heavy as a variable", "f(x) -> a", "2 (weight f 0 1) (weight a 1 2)", FALLS),
        ("a light constant", "f(x) -> a", "2 (weight f 0 1) (weight a 1 1)", "`a` is too light"),
        ("light variables", "f(x) -> x", "0 (weight f 0 1)", "weigh nothing"),
        ("overflow", "f(x) -> x", huge, "too large"),
    ]);
}

#[test]
#[rustfmt::skip]
fn interpretations() {
    let double = "1 (map f ((* 2 (1 1)))) (map g ((* 1 (1 1)) (* 1)))";
    let square = "1 (map f ((* 1 (1 1) (1 1)) (* 1 (1 1)))) (map g ((* 1 (1 1)) (* 1)))";
    let matrix = "2 (map f ((* 1 (1 1)) (* 1 (1 2))) ((* 1))) (map g ((* 1 (1 1))) ())";
    let rising = "2 (map f ((* 1 (1 1)) (* 1)) ()) (map g ((* 1 (1 1))) ((* 1)))";
    let large = "1 (map f ((* 4294967296 (1 1)) (* 1)))";
    judge_all("interpretation", &[
        ("a smaller constant", "f(g(x)) -> g(f(x))", double, FALLS),
        ("an equal constant", "f(g(x)) -> g(g(f(x)))", double, STAYS),
        ("a larger coefficient", "g(x) -> f(x)", double, STAYS),
        ("another rule increases", "g(x) -> x; f(x) -> g(x)", double, "may increase"),
        ("another rule stays", "g(x) -> x; f(x) -> x", double, "never removed"),
        ("a square", "f(g(x)) -> g(f(x))", square, FALLS),
        ("a square on the right", "g(g(x)) -> f(x)", square, STAYS),
        ("vectors", "f(f(x)) -> f(g(f(x)))", matrix, FALLS),
        ("the second component increases", "f(x) -> g(x)", rising, STAYS),
        ("an argument is ignored", "f(x,y) -> x", "1 (map f ((* 1 (1 1)) (* 1)))", "argument 2"),
        ("a coefficient 0", "f(x) -> x", "1 (map f ((* 0 (1 1)) (* 1)))", "not monotone"),
        ("only a square", "f(x) -> x", "1 (map f ((* 1 (1 1) (1 1)) (* 1)))", "not monotone"),
        ("only the second component", "f(x) -> x", "2 (map f ((* 1 (1 2))) ())", "not monotone"),
        ("dimension 0", "a -> b", "0 (map a) (map b)", "out of range"),
        ("dimension 65", "a -> b", "65", "out of range"),
        ("too few components", "a -> b", "2 (map a ((* 1))) (map b ())", "does not fit"),
        ("no such argument", "a -> b", "1 (map a ((* 1 (1 1)))) (map b ())", "does not fit"),
        ("no such component", "f(x) -> x", "1 (map f ((* 1 (1 1)) (* 1 (1 2))))", "does not fit"),
        ("overflow", "f(f(x)) -> x", large, "too large"),
    ]);
}

#[test]
fn a_removed_rule_need_not_be_oriented_again() {
    let removals = "(removals
        (remove (order (interpretation 1 (map a ((* 1))) (map b ()) (map c ()))) (rules (rule a b)))
        (remove (order (path-order (rank b 1 left) (rank c 0 left))) (rules (rule b c))))";
    judge_termination("two orders", "a -> b; b -> c", removals, "");
    judge_termination("no order", "a -> b", "(removals)", "a -> b is never removed");
}
