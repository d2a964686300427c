use super::{TRIVIAL, by_path, judge};

#[test]
#[rustfmt::skip]
fn strings_that_keep_their_length() {
    let step = |length: u64, derivations: &str, termination: &str| {
        format!("(string-windows (length {length}) (derivations {derivations}) {termination})")
    };
    let (swap, sort) = ("(rule (a (b ?x)) (b (a ?x)))", "a(b(x)) -> b(a(x)); b(a(x)) -> a(b(x))");
    let (once, falls) = (format!("(from (a (b ?x)) (step -> (b (a ?x)) () {swap}))"), by_path("a b", swap));
    let backward = "(from (a (b ?x)) (step <- (b (a ?x)) () (rule (b (a ?x)) (a (b ?x)))))";
    let (a_b, a_c) = ("(rule (a ?x) (b ?x))", "(rule (a ?x) (c ?x))");
    let fork = format!("(from (a ?x) (step -> (b ?x) () {a_b})) (from (a ?x) (step -> (c ?x) () {a_c}))");
    let (forks, both) = ("a(x) -> b(x); a(x) -> c(x)", by_path("a b c", &format!("{a_b} {a_c}")));
    let foreign = "(from (a (c ?x)) (step -> (b (c ?x)) () (rule (a ?x) (b ?x))))";
    for (caption, rules, proof, fault) in [
        ("sorting", sort, step(3, &once, &falls), ""),
        ("a longer window", sort, step(4, &once, &falls), ""),
        ("no room for an overlap", sort, step(2, &once, &falls), "an overlap of two"),
        ("no room for a rule", sort, step(1, "", TRIVIAL), "longer than a window"),
        ("a rule fills the window", "a(b(x)) -> a(b(x))", step(2, "", TRIVIAL), ""),
        ("a step is not joined", sort, step(3, "", TRIVIAL), "derived rules do not join"),
        ("no termination", sort, step(3, &once, TRIVIAL), "never removed"),
        ("a backward step", sort, step(3, backward, &falls), "backward"),
        ("an empty derivation", sort, step(3, "(from ?x)", TRIVIAL), "not a rewrite rule"),
        ("two normal forms", forks, step(1, &fork, &both), "has reducts that do not join"),
        ("a short string", forks, step(3, foreign, &by_path("a b c", "(rule (a (c ?x)) (b (c ?x)))")), "a(x) has reducts"),
        ("the length changes", "a(a(x)) -> a(x)", step(3, "", TRIVIAL), "changes the length"),
        ("a constant", "a(c) -> b(c)", step(3, "", TRIVIAL), "only unary"),
        ("no symbols", "", step(3, "", TRIVIAL), "only unary"),
        ("a long window of one letter", "a(x) -> a(x)", step(65, "", TRIVIAL), "too many"),
        ("a shorter one of two", sort, step(21, "", TRIVIAL), "too many"),
        ("too many strings", sort, step(u64::MAX, &once, &falls), "too many"),
    ] {
        judge(caption, rules, &proof, fault);
    }
}
