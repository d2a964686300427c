use super::{judge, judge_refusals};

const NO_PAIRS: &str = "(almost-orthogonal (pairs))";

#[test]
fn orthogonality_needs_each_side_condition() {
    let unstable = "neither a linear constructor term";
    judge("CR YES", &[
        ("a repeated variable", "oriented: f(x,x) -> a; f(x,g(x)) -> b; c -> g(c)", "is not left-linear", NO_PAIRS),
        ("a reducible target", "oriented: f(x) -> a | x == b; b -> c", unstable, NO_PAIRS),
        ("a target that may become a redex", "oriented: f(x) -> y | x == g(y); g(a) -> b", unstable, NO_PAIRS),
        ("an old variable in a target", "oriented: m(x,y) -> a | x == y; g(x) -> m(x,g(x)); c -> g(c)", "has an old variable", NO_PAIRS),
        ("a result that no condition fixes", "oriented: k -> x | h(x) == a; h(y) -> a", "no condition fixes", NO_PAIRS),
        ("semi-equational, with an extra variable", "semi-equational: k -> x | x == x", "has an extra variable", NO_PAIRS),
        ("an overlap", "oriented: f(x) -> a | x == b; f(x) -> c", "is missing", NO_PAIRS),
        ("joined pairs of plain rules", "oriented: b -> a; b -> c; c -> b; c -> d", "only a pair with conditions",
         "(almost-orthogonal (pairs
            (pair 0 1 () b (== c a) () (joined (from c (step -> b () (rule c b)) (step -> a () (rule b a))) (from a)))
            (pair 2 3 () c (== d b) () (joined (from d) (from b (step -> c () (rule b c)) (step -> d () (rule c d)))))))"),
        ("derivations that do not meet", "oriented: k -> a | c == c; k -> b", "do not meet",
         "(almost-orthogonal (pairs (pair 0 1 () k (== b a) ((== c c)) (joined (from b) (from a)))))"),
        ("a pair that is not the overlap", "oriented: k -> a | c == c; k -> b", "no instance of those that are listed",
         "(almost-orthogonal (pairs (pair 0 1 () k (== b a) ((== c a)) (infeasible (clashing-caps ->)))))"),
        ("two sources", "oriented: f(x,y) -> a | x == c; f(x,y) -> b | y == d", "the sources differ",
         "(almost-orthogonal (pairs (pair 0 1 () (f ?x ?y) (== b a) ((== ?x c) (== ?y d)) (same-source 0 1))))"),
        ("targets that unify", "oriented: f(x) -> a | x == c(y); f(x) -> b | x == c(z)", "may have a common reduct",
         "(almost-orthogonal (pairs (pair 0 1 () (f ?x) (== b a) ((== ?x (c ?y)) (== ?x (c ?z))) (same-source 0 1))))"),
    ]);
}

/// A proof from chains, symbols in falling precedence, and pairs.
fn quasi_decreasing(chains: &[&str], precedence: &str, pairs: &str) -> String {
    let ranks = precedence.split(' ').rev().enumerate();
    let ranks: String = ranks.map(|(level, name)| format!("(rank {name} {level} left)")).collect();
    let removal = format!("(remove (order (path-order {ranks})) (rules {}))", chains.join(" "));
    format!(
        "U/2 (quasi-decreasing (chains ({})) (termination (termination (removals {removal}))) (pairs {pairs}))",
        chains.join(") (")
    )
}

#[test]
fn quasi_decreasingness_needs_each_side_condition() {
    judge(
        "CR YES",
        &[
            (
                "a target that is only normal",
                "oriented: f(x) -> y | x == g(y); g(a) -> b",
                "not strongly irreducible",
                &quasi_decreasing(
                    &["(rule (f ?x) (U ?x ?x)) (rule (U (g ?y) ?x) ?y)", "(rule (g a) b)"],
                    "f U g a b",
                    "",
                ),
            ),
            (
                "no termination",
                "oriented: f(x,x) -> a; f(x,g(x)) -> b; c -> g(c)",
                "termination:",
                &quasi_decreasing(
                    &["(rule (f ?x ?x) a)", "(rule (f ?x (g ?x)) b)", "(rule c (g c))"],
                    "f c g a b",
                    "",
                ),
            ),
            (
                "a condition used in another instance",
                "oriented: f(x) -> g(b) | g(x) == a; f(x) -> a; g(c) -> a",
                "not one that may be used",
                &quasi_decreasing(
                    &[
                        "(rule (f ?x) (U (g ?x) ?x)) (rule (U a ?x) (g b))",
                        "(rule (f ?x) a)",
                        "(rule (g c) a)",
                    ],
                    "f U g a b c",
                    "(pair 0 1 () (f ?x) (== a (g b)) ((== (g ?x) a)) (joined (from a) (from (g b) (step -> a () (rule (g ?x) a)))))",
                ),
            ),
            (
                "ends that are not equal",
                "oriented: f(x) -> b | x == a; f(x) -> a",
                "not the same term",
                &quasi_decreasing(
                    &["(rule (f ?x) (U ?x ?x)) (rule (U a ?x) b)", "(rule (f ?x) a)"],
                    "f U a b",
                    "(pair 0 1 () (f ?x) (== a b) ((== ?x a)) (joined (from a) (from b) (case () (facts ((== a b)) (== ?x a)) (equal))))",
                ),
            ),
        ],
    );
}

#[test]
fn transformations_need_each_side_condition() {
    let elsewhere = "also occurs on the left";
    judge("CR YES", &[
        ("a symbol shared by different rules", "oriented: p -> a | b == c; q -> a | b == c; k -> p; k -> q", "is shared by rules",
         "U/1 (unravelling (chains ((rule p (U b)) (rule (U c) a)) ((rule q (U b)) (rule (U c) a)) ((rule k p)) ((rule k q)))
            (proof {plain: p -> U(b); q -> U(b); U(c) -> a; k -> p; k -> q}))"),
        ("an old symbol", "oriented: p -> a | b == c; k -> p; k -> g(b)", "is no new symbol",
         "(unravelling (chains ((rule p (g b)) (rule (g c) a)) ((rule k p)) ((rule k (g b))))
            (proof {plain: p -> g(b); g(c) -> a; k -> p; k -> g(b)}))"),
        ("a chain for another rule", "oriented: k -> a | b == b; k -> c", "is not its unravelling",
         "U/1 (unravelling (chains ((rule k (U b)) (rule (U b) c)) ((rule k c))) (proof {plain: k -> U(b); U(b) -> c; k -> c}))"),
        ("inlining a variable of the left side", "oriented: f(x) -> c | a == x; k -> f(b); k -> c", elsewhere,
         "(changed-rules (changes (change 0 (inlined 0) (rule (f ?x) c))) (proof {oriented: f(x) -> c; k -> f(b); k -> c}))"),
        ("inlining a variable of another target", "oriented: k -> x | a == x, b == x; a -> c; b -> d; j -> k; j -> c", elsewhere,
         "(changed-rules (changes (change 0 (inlined 0) (rule k a (== b ?x)))) (proof {oriented: k -> a | b == x; a -> c; b -> d; j -> k; j -> c}))"),
        ("another rule than the change gives", "oriented: k -> a; k -> b", "the new rules are not those",
         "(changed-rules (changes (change 0 (reordered) (rule k b))) (proof {oriented: k -> b; k -> b}))"),
        ("a condition that holds for one instance", "oriented: f(x) -> a | x == b; k -> f(c); k -> a", "not for every instance",
         "(changed-rules (changes (change 0 (satisfied 0 (from b)) (rule (f ?x) a))) (proof {oriented: f(x) -> a; k -> f(c); k -> a}))"),
        ("a rule that is not derived", "oriented: k -> a; k -> b", "does not connect the sides",
         "(changed-rules (changes (change 0 (derivable (from k)))) (proof {oriented: k -> b}))"),
        ("a rule that is alive", "oriented: f(x) -> a | x == b; f(x) -> c", "may fill the caps",
         "(dead-rules (dead (0 (clashing-caps ->))) (proof {oriented: f(x) -> c}))"),
        ("oriented conditions read as joins", "oriented: k -> a; k -> b; a -> b | b == c; c -> b", "needs the type",
         "(join-conditions (proof {join: k -> a; k -> b; a -> b | b == c; c -> b}))"),
        ("a join with a reducible term", "join: k -> a | b == c; c -> b; k -> d", "not the oriented form",
         "(oriented-conditions (rules (rule k a (== b c)) (rule c b) (rule k d)) (proof {oriented: k -> a | b == c; c -> b; k -> d}))"),
    ]);
}

#[test]
fn a_fork_needs_each_side_condition() {
    let fork = |left: &str, right: &str| {
        format!(
            "(conditional-fork (left (from {left})) (right (from {right})) (instance) (apart (clashing-caps ->)))"
        )
    };
    let dead = "oriented: a -> b | d == e; a -> c";
    judge(
        "CR NO",
        &[
            (
                "conditions dropped",
                "oriented: a -> b | a == b; a -> c",
                "a rule has a condition",
                "(unconditional (proof {plain: a -> b; a -> c}))",
            ),
            ("two starts", dead, "start from different terms", &fork("b", "c")),
            (
                "no conversion for a condition",
                dead,
                "no instance of their rule",
                &fork("a (step -> b () (rule a b (== d e)))", "a (step -> c () (rule a c))"),
            ),
            (
                "a rule without its condition",
                dead,
                "not one that may be used",
                &fork("a (step -> b () (rule a b))", "a (step -> c () (rule a c))"),
            ),
            (
                "a backward step in a condition",
                "oriented: k -> a | b == c; c -> b; k -> d",
                "directions of the steps",
                &fork(
                    "k (step -> a () (rule k a (== b c)) (from b (step <- c () (rule c b))))",
                    "k (step -> d () (rule k d))",
                ),
            ),
        ],
    );
}

/// Klop's system in disguise: `c` reaches `a` and `g(a)`, which never reaches `a`.
#[test]
fn a_target_must_not_repeat_a_variable() {
    let rules = "oriented: f(x) -> a | x == m(y,y); g(x) -> f(m(x,g(x))); c -> g(c)";
    judge_refusals("CR YES", &[("m(y,y)", rules, "neither a linear constructor term", NO_PAIRS)]);
}

/// The first rule is dead, and the other two do not overlap.
#[test]
fn no_step_is_in_a_frozen_argument() {
    let rules = "oriented f: k -> c | f(a) == f(b); k -> d; a -> b";
    let fork = "(conditional-fork
        (left (from k (step -> c () (rule k c (== (f a) (f b)))
            (from (f a) (step -> (f b) (1) (rule a b))))))
        (right (from k (step -> d () (rule k d)))) (instance) (apart (clashing-caps ->)))";
    judge_refusals("CR NO", &[("in a condition", rules, "is frozen", fork)]);
}
