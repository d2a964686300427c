use super::judge;

#[test]
fn a_solution_needs_each_side_condition() {
    let directions = "directions of the steps";
    judge(
        "INF NO",
        &[
            (
                "a backward step",
                "oriented: a -> b ? b == a",
                directions,
                "(solution (conditions (from b (step <- a () (rule a b)))))",
            ),
            (
                "a peak in a join",
                "join: c -> a; c -> b ? a == b",
                directions,
                "(solution (conditions (from a (step <- c () (rule c a)) (step -> b () (rule c b)))))",
            ),
            (
                "two values for a variable",
                "oriented: c -> a ? x == a, x == b",
                "no instance of the query",
                "(solution (conditions (from a) (from b)))",
            ),
            (
                "a condition in another instance",
                "oriented: f(x) -> b | x == a ? f(c) == b",
                "no instance of their rule",
                "(solution (conditions (from (f c) (step -> b () (rule (f ?x) b (== ?x a)) (from a)))))",
            ),
            (
                "a change beside the step",
                "oriented: a -> b ? m(a,a) == m(b,c)",
                "changes outside",
                "(solution (conditions (from (m a a) (step -> (m b c) (1) (rule a b)))))",
            ),
        ],
    );
}

#[test]
fn cases_need_each_side_condition() {
    let (shorter, equal) = ("need not have shorter derivations", "(== (g ?x) (g ?y))");
    judge("INF YES", &[
        ("a repeated variable in a source", "oriented: a -> b ? m(x,x) == m(a,b)", "may fill the caps", "(clashing-caps ->)"),
        ("a case left out", "oriented: a -> b ? a == b", "a case is missing", "(cases (root (case () (facts () (== a b)) (first 0))))"),
        ("other facts", "oriented: a -> b ? a == b", "no instance of those that are listed", "(cases (root (case () (facts () (== b a)) (first 0))))"),
        ("a repetition with no step", "oriented: a -> b ? a == b, a == b", shorter,
         "(cases (root (case () (facts () (== a b) (== a b)) (forget 0) (case () (facts () (== a b)) (repeat 0 0 0)))))"),
        ("equations in a system that is not confluent", "oriented: c -> a; c -> b ? x == a, x == b", "the proof shows",
         "(by-confluence (confluence {oriented: c -> a; c -> b}) (root (case ((reduce 0)) (facts () (== a b)) (split 0))))"),
        ("an induction that repeats another equation", "oriented: a -> b ? g(x) == g(y), g(x) == g(y)", shorter,
         &format!("(by-confluence (confluence {{oriented: a -> b}}) (root (case () (facts () {equal} {equal}) (induct 0)
            (case () (facts () (== ?x ?y) {equal}) (repeat 0 1 1)))))")),
        ("a variable that is split as an equation", "oriented: a -> b ? x == c", "a variable cannot be split",
         "(by-confluence (confluence {oriented: a -> b}) (root (case () (facts () (== ?x c)) (split 0))))"),
    ]);
}

#[test]
fn models_need_each_side_condition() {
    let model = |f: &str, order: &str| {
        format!(
            "(finite-model (size 2) (operations (operation a 1) (operation b 0) (operation f {f})) (order {order}))"
        )
    };
    let linear = |sum: &str, query: u32| {
        format!(
            "(linear-model (trend >=) (maps (map a 0) (map b 1) (map f 0 0)) (rules ((sum {sum}))) (query {query}))"
        )
    };
    let (guarded, against) =
        ("oriented: f(x) -> b | x == a ? f(y) == b", "may go against the trend");
    judge(
        "INF YES",
        &[
            (
                "an operation that is not monotone",
                "oriented: a -> b ? f(a) == f(b)",
                "is not monotone",
                &model("1 0", "(1 0)"),
            ),
            (
                "a rule that goes up",
                "oriented: a -> b ? f(a) == f(b)",
                "may increase",
                &model("0 1", ""),
            ),
            (
                "a join read as oriented",
                "join: a -> b ? f(b) == f(a)",
                "satisfies the query",
                &model("0 1", "(1 0)"),
            ),
            (
                "a conversion read as a join",
                "semi-equational: c -> a; c -> b ? a == b",
                "satisfies the query",
                "(finite-model (size 3) (operations (operation a 0) (operation b 1) (operation c 2)) (order (2 0) (2 1)))",
            ),
            ("a rule that rises", guarded, against, &linear("false 0", 1)),
            ("a condition that fails only sometimes", guarded, against, &linear("true 1", 1)),
            (
                "an empty sum",
                "oriented: b -> a ? f(y) == f(a)",
                "is not absurd",
                &linear("false", 0),
            ),
            (
                "an order against a join",
                "join: a -> b ? b == a",
                "is not oriented",
                "(co-rewrite-pair 0 -> (path-order (rank a 1 left) (rank b 0 left)))",
            ),
        ],
    );
}

#[test]
fn reductions_need_each_side_condition() {
    let apart = |chains: &str, any: &str, ends: &str| {
        format!(
            "any/0 (approximation (chains {chains}) (any {any}) (generators) (ends (== {ends})) (reading oriented) (reason (distinct-normal-forms)))"
        )
    };
    let rule = "((rule (f a) b))";
    judge(
        "INF YES",
        &[
            (
                "a variable that stays a constant",
                "oriented: f(a) -> b ? f(x) == b",
                "the generator",
                &apart(rule, "any", "(f any) b"),
            ),
            (
                "other ends",
                "oriented: f(a) -> b ? f(a) == b",
                "does not connect these ends",
                &apart(rule, "", "a b"),
            ),
            (
                "another rule",
                "oriented: f(a) -> b ? f(a) == b",
                "not its rule without the conditions",
                &apart("((rule (f b) b))", "", "(f a) b"),
            ),
            (
                "a rule left out",
                "oriented: f(a) -> b ? f(a) == b",
                "each rule needs one chain",
                &apart("", "", "(f a) b"),
            ),
            (
                "outcomes that are connected",
                "oriented: a -> b ? a == b",
                "not two ground normal forms",
                "t/2 e/0 n/0 (equality-test (chains ((rule a b))) (test t) (outcomes (e n))
            (completed (rule a b) (rule (t ?x ?x) e) (rule (t a b) n) (rule n e)) (conversions)
            (proof {plain: a -> b; t(x,x) -> e; t(a,b) -> n; n -> e}))",
            ),
            (
                "a related rule",
                "oriented: c -> a; c -> b ? x == a, x == b",
                "has the root of one of their sides",
                "(unrelated-rules (unrelated 0 1) (proof (cases (root (case ((last 0)) (facts () (== a b)) (first 0))))))",
            ),
            (
                "a collapsing rule",
                "oriented: m(x,y) -> x; m(x,y) -> y ? x == a, x == b",
                "a right side is a variable",
                "(unrelated-rules (unrelated 0 1) (proof (cases (root (case ((last 0)) (facts () (== a b)) (first 0))))))",
            ),
        ],
    );
}
