//! Certificates that are accepted, and for each condition one that fails only that.
//! The systems of Huet and Klop, which are not confluent, show that the side conditions matter.

use crate::testing::refusal;

/// Refutes the confluence of `a -> b; a -> c`.
pub(in crate::check) const FORK: &str = "(non-joinable-fork \
    (left (from a (step -> b () (rule a b)))) (right (from a (step -> c () (rule a c)))) \
    (reason (distinct-normal-forms)))";
pub(in crate::check) const HUET: &str = "f(x,x) -> a; f(x,g(x)) -> b; c -> g(c)";
const KLOP: &str = "f(x,x) -> a; g(x) -> f(x,g(x)); c -> g(c)";
/// A variant of Klop's system, with a collapsing rule.
const COLLAPSING: &str = "f(x,x) -> x; g(x) -> f(x,g(x)); c -> g(c)";
const YES: &str = "CR YES";

/// Each row has a caption, rules, a claim, a proof, and a part of the refusal or nothing.
pub(in crate::check) fn table(rows: &[(&str, &str, &str, &str, &str)]) {
    let wrong = rows.iter().filter_map(|&(caption, rules, claim, proof, expected)| {
        let found = refusal(rules, claim, proof).unwrap_or_default();
        let right = found.contains(expected) && found.is_empty() == expected.is_empty();
        (!right).then(|| format!("{caption}: {found:?}"))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn redundant_rules() {
    let change = |rules: &str, added: &str, removed: &str, proof: &str| {
        format!(
            "(redundant-rules (rules {rules}) (added {added}) (removed {removed}) (proof {proof}))"
        )
    };
    let (ab, ac, bc) = ("(rule a b)", "(rule a c)", "(rule b c)");
    let onward = format!("(from a (step -> b () {ab}) (step -> c () {bc}))");
    let valley = format!("(from a (step -> c () {ac}) (step <- b () {bc}))");
    let peak = format!("(from b (step <- a () {ab}) (step -> c () {ac}))");
    let (new, fork) = (format!("{ac} {bc}"), format!("{ab} {ac}"));
    let (chain, good) = ("a -> b; b -> c", &change(&new, &onward, &valley, "(shallow)"));
    let unfair = &change(&new, &peak, &valley, "(shallow)");
    let loops = "a -> b; a -> c; a -> a";
    table(&[
        ("a shortcut", chain, YES, good, ""),
        ("an exact change", loops, "CR NO", &change(&fork, "", "(from a)", FORK), ""),
        ("another property", chain, "UNC YES", good, "not about UNC"),
        ("a conversion is added", "a -> b; a -> c", YES, unfair, "needs a backward step"),
        ("an added rule", chain, YES, &change(&new, "", &valley, "(shallow)"), "a -> c is in only"),
        (
            "a removed rule",
            chain,
            YES,
            &change(&new, &onward, "", "(shallow)"),
            "a -> b is in only",
        ),
        ("an old step", chain, YES, &change(&new, &onward, &onward, "(shallow)"), "not a rule"),
        ("no rule", chain, YES, &change("(rule a ?x)", "", "", "(shallow)"), "not a rewrite rule"),
        (
            "a confluent system loses a conversion",
            "a -> b; a -> c; b -> c",
            "CR NO",
            &change(&fork, "", &peak, FORK),
            "NO does not carry over",
        ),
    ]);
    let (alone, shallow) = ("(orthogonal (weakly false))", "(shallow)");
    let shorter = &change(&format!("{ab} {bc}"), "", &onward, alone);
    table(&[
        ("commutation", "a -> b; b -> c; a -> c || d -> e", "COM YES", shorter, ""),
        (
            "the second system stays",
            "a -> b; b -> c; a -> c || a -> e",
            "COM YES",
            shorter,
            "critical peak",
        ),
        (
            "only derivations keep it",
            "a -> b; b -> c || d -> e",
            "COM YES",
            &change(&new, &onward, &valley, alone),
            "COM does not carry",
        ),
        ("no other step shows it", "a -> b || a -> c", "COM YES", shallow, "not about COM"),
    ]);
}

fn split(types: &str, order: &str, parts: &[(u32, &str, &str)]) -> String {
    let part = |&(sort, rules, proof): &(u32, &str, &str)| {
        format!("(part (sort {sort}) (rules {rules}) (proof {proof}))")
    };
    let parts: String = parts.iter().map(part).collect();
    format!("(persistence (types {types}) (order {order}) (parts {parts}))")
}

#[test]
fn many_sorted_persistence() {
    let (types, both) =
        ("(type a () 0) (type b () 0) (type c () 1) (type d () 1)", "a -> b; c -> d");
    let parts = [(0, "(rule a b)", "(shallow)"), (1, "(rule c d)", "(shallow)")];
    let nested = "(type a () 0) (type b () 0) (type c () 1) (type f (0) 1)";
    let outer = [parts[0], (1, "(rule (f a) c)", "(shallow)")];
    let (forked, fork) = ("a -> b; a -> c; d -> d", (0, "(rule a b) (rule a c)", FORK));
    let three = "(type a () 0) (type b () 0) (type c () 0) (type d () 1)";
    let idle = (1, "(rule d d)", "(shallow)");
    let flat = "(type a () 0) (type b () 0) (type c () 1) (type d () 1 ) (type f () 1)";
    table(&[
        ("two parts", both, YES, &split(types, "", &parts), ""),
        ("one bad part", forked, "CR NO", &split(three, "", &[fork]), ""),
        ("a part too many", forked, "CR NO", &split(three, "", &[idle, fork]), "has one part"),
        ("an order", forked, "CR NO", &split(three, "(1 0)", &[fork]), "does not carry over"),
        ("a part is missing", forked, YES, &split(three, "", &[idle]), "in no part"),
        ("inner rules", "a -> b; f(a) -> c", YES, &split(nested, "", &outer), "other rules"),
        ("a foreign rule", "a -> b; c -> c; d -> d", "CR NO", &split(types, "", &[fork]), "other"),
        ("unequal sides", "a -> b; a -> c; c -> d", YES, &split(types, "", &parts), "well sorted"),
        ("a bad argument", "a -> b; f(c) -> c", YES, &split(nested, "", &[]), "well sorted"),
        ("no type", both, YES, &split("(type a () 0)", "", &parts), "b has no type"),
        ("a wrong arity", "a -> b; f(c) -> d", YES, &split(flat, "", &parts), "f has no type"),
        ("two types", both, YES, &split(&format!("{types} (type a () 1)"), "", &[]), "two types"),
    ]);
}

#[test]
fn order_sorted_persistence() {
    // With no parts, only the last condition fails if the sorts are acceptable.
    let sorts = |types: &str| split(types, "(1 0)", &[]);
    let (fine, neither) = ("in no part", "neither left-linear");
    let loose = &sorts("(type f (0 0) 2) (type g (1 1) 2)");
    let collapse = &sorts("(type f (0 0) 0) (type g (0 0) 0) (type h (0) 0)");
    let on_top = &sorts("(type f (1 1) 1) (type g (1 1) 1) (type h (1) 1)");
    let copy = "f(x,x) -> x; h(x) -> g(x,x)";
    let types = "(type a () 1) (type b () 0) (type c () 0)";
    let parts = [(1, "(rule a b) (rule b c)", "(shallow)")];
    let apart = [(1, "(rule a b)", "(shallow)"), (0, "(rule b c)", "(shallow)")];
    table(&[
        ("a smaller right side", "a -> b; b -> c", YES, &split(types, "(1 0)", &parts), ""),
        ("smaller rules", "a -> b; b -> c", YES, &split(types, "(1 0)", &apart), "other rules"),
        ("a larger right side", "b -> a; c -> c", YES, &sorts(types), "well sorted"),
        ("left-linear", "f(x,y) -> g(x,x)", YES, loose, fine),
        ("non-duplicating", "f(x,x) -> g(x,x)", YES, loose, fine),
        ("each rule is one", "f(x,y) -> g(x,x); f(x,x) -> g(x,x)", YES, loose, neither),
        ("a maximal collapse", copy, YES, on_top, fine),
        ("a lower collapse", copy, YES, collapse, neither),
        ("a loose left side", "f(x,x) -> f(x,x)", YES, &sorts("(type f (1 0) 2)"), "well sorted"),
        ("a smaller argument", "f(a) -> f(a)", YES, &sorts("(type f (1) 2) (type a () 0)"), fine),
    ]);
}

#[test]
fn criteria_without_left_linearity() {
    let weighted = |weights: &str| format!("(depth-preserving (weights {weights}))");
    let (simple, weakly, level) = ("(simple-right-linear)", "(weakly-shallow)", &weighted(""));
    let sinking = "f(x,x) -> g(g(x)); c -> g(c)";
    let hidden = "f(x,x) -> a; g(x) -> f(x,h(x)); h(x) -> f(x,g(x)); c -> g(c)";
    let inner = "f(g(x)) -> a; g(b) -> c";
    table(&[
        ("simple", "f(x,x,y) -> g(y); g(x) -> h(g(x))", YES, simple, ""),
        ("simple, with one root twice", "f(a,x,x) -> a; f(b,x,y) -> y", YES, simple, ""),
        ("simple, but overlapping", HUET, YES, simple, "overlaps"),
        ("simple, but overlapping inside", inner, YES, simple, "overlaps"),
        ("simple, but overlapping itself", "f(f(x)) -> a", YES, simple, "overlaps"),
        ("simple, but for a copy", KLOP, YES, simple, "repeats a variable"),
        ("simple, but for a comparison", "f(x,x) -> x", YES, simple, "repeats a variable"),
        ("weakly shallow", "f(x) -> g(x,h(x)); g(x,x) -> a; b -> h(b)", YES, weakly, ""),
        ("weakly shallow, but overlapping", HUET, YES, weakly, "overlaps"),
        ("weakly shallow, but for a call", KLOP, YES, weakly, "defined symbol"),
        ("weakly shallow, but collapsing", COLLAPSING, YES, weakly, "collapses"),
        ("level", "f(x,x) -> g(x,x); c -> g(c,c)", YES, level, ""),
        ("level by weight", sinking, YES, &weighted("(f 2)"), ""),
        ("level, but too light", sinking, YES, level, "moves a variable down"),
        ("level, but overlapping", HUET, YES, level, "overlaps"),
        ("level, but for the deepest copy", KLOP, YES, level, "moves a variable down"),
        ("level, but for the highest copy", "f(x,g(x)) -> g(g(x))", YES, level, "moves a"),
        ("level, but weightless", KLOP, YES, &weighted("(f 0)"), "a weight is 0"),
        ("level, but ambiguous", sinking, YES, &weighted("(f 1) (f 2)"), "two weights"),
        ("shallow", "f(x,x) -> a; c -> g(c); g(x) -> f(x,x)", YES, "(shallow)", ""),
        ("shallow, but for a left side", HUET, YES, "(shallow)", "not just below"),
        ("shallow, but for a right side", hidden, YES, "(shallow)", "not just below"),
        ("shallow, but collapsing", "f(x,x) -> x", YES, "(shallow)", "not just below"),
        ("shallow, but overlapping", "f(x,a) -> b; f(a,x) -> c", YES, "(shallow)", "not trivial"),
    ]);
}

#[test]
fn quasi_left_linear() {
    let step = |types: &str, closings: &str| {
        let termination = "(termination (termination (removals)))";
        format!("(quasi-left-linear (types {types}) {termination} (closings {closings}))")
    };
    let (ab, ac, inner) = ("(rule a b)", "(rule a c)", "f(a) -> c; a -> b");
    let upper = "(type a () 1) (type b () 1) (type c () 1)";
    let closed = |more: &str, forth: &str, back: &str| {
        let one = format!(
            "(closing (peak a b c (redex () {ac}) (redex () {ab})) (leg sequence {forth}))"
        );
        let other =
            format!("(closing (peak a c b (redex () {ab}) (redex () {ac})) (leg sequence {back}))");
        step(&format!("{upper} {more}"), &(one + &other))
    };
    let below = |steps: &str| {
        let peak = format!("(peak (f a) (f b) c (redex () (rule (f a) c)) (redex (1) {ab}))");
        step(
            &format!("{upper} (type f (1) 1)"),
            &format!("(closing {peak} (leg sequence {steps}))"),
        )
    };
    let short = &closed("", "(step -> c () (rule b c))", "(step <- b () (rule b c))");
    let long = &closed(
        "(type d () 1)",
        "(step -> d () (rule b d)) (step -> c () (rule d c))",
        "(step <- d () (rule d c)) (step <- b () (rule b d))",
    );
    let (down, up) =
        (below("(step -> c () (rule (f b) c))"), below("(step <- c () (rule c (f b)))"));
    let huet = "(type f (0 0) 1) (type a () 1) (type b () 1) (type g (0) 0) (type c () 0)";
    let klop = "(type f (0 0) 1) (type a () 1) (type g (0) 1) (type c () 1)";
    let (mixed, all) = (&step("(type f (0 0) 1) (type g (1) 0)", ""), &step(klop, ""));
    table(&[
        ("inert data", "f(x,x) -> a; g(x) -> f(x,x); c -> a", YES, all, ""),
        ("an overlay", "a -> b; a -> c; b -> c", YES, short, ""),
        ("an inner peak", &format!("{inner}; f(b) -> c"), YES, &down, ""),
        ("a false step", inner, YES, &down, "not a rule"),
        ("a step backward", &format!("{inner}; c -> f(b)"), YES, &up, "too many steps"),
        ("two steps", "a -> b; a -> c; b -> d; d -> c", YES, long, "too many steps"),
        ("an open peak", "a -> b; a -> c", YES, &step(upper, ""), "none is listed"),
        ("endless data", HUET, YES, &step(huet, ""), "never removed"),
        ("more than data inside", "f(g(x),y) -> x", YES, mixed, "argument of another sort"),
        ("no data", "f(x,x) -> x", YES, &step("(type f (1 1) 1)", ""), "no data"),
        ("ill sorted", KLOP, YES, all, "not well sorted"),
    ]);
}
