use super::judge;

const A: &str = "(move 0 (from (a ?x)))";
const AA: &str = "(move 0 (from (a (a ?x)) (step -> (a ?x) () (rule (a (a ?x)) (a ?x)))))";
const B_TO_A: &str = "(from (b ?x) (step -> (a ?x) () (rule (b ?x) (a ?x))))";

fn sweep(moves: &str) -> String {
    format!("(sweep (moves {moves}))")
}

#[test]
fn sweeps() {
    let (merge, letters) = ("a(a(x)) -> a(x)", format!("(move 1 (from (a ?x))) (move 1 {B_TO_A})"));
    let backward =
        "(move 1 (from (a ?x))) (move 1 (from (b ?x) (step <- (a ?x) () (rule (a ?x) (b ?x)))))";
    let pairs = "(move 0 (from (a ?x))) (move 0 (from (b ?x))) (move 2 (from (a (a ?x))))
        (move 2 (from (a (b ?x)) (step -> (a (a ?x)) () (rule (a (b ?x)) (a (a ?x))))))
        (move 2 (from (b (a ?x)))) (move 2 (from (b (b ?x))))";
    judge(&[
        ("a letter is held", merge, sweep(&format!("{A} {AA}")), ""),
        ("no letter is held", "b(x) -> a(x)", sweep(&letters), ""),
        ("a later state has no move", merge, sweep(A), "no move from `a a`"),
        (
            "the outputs differ",
            merge,
            sweep("(move 1 (from (a ?x)))"),
            "different results after ``",
        ),
        ("a later state tells the sides apart", "a(b(x)) -> a(a(x))", sweep(pairs), "after `b`"),
        (
            "only the states differ",
            "b(x) -> a(x)",
            sweep(&format!("{A} (move 0 (from (b ?x)))")),
            "different results",
        ),
        ("too much is passed on", merge, sweep("(move 2 (from (a ?x)))"), "has no 2 letters"),
        ("a move goes backward", "a(x) -> b(x)", sweep(backward), "backward step"),
        (
            "a move has a foreign rule",
            "a(x) -> b(x)",
            sweep(&letters),
            "not a rule that may be used",
        ),
        ("a rule is ground", "b(x) -> a(x); a(c) -> c", sweep(&letters), "a(c) is not a word"),
        ("a symbol is binary", "b(x) -> a(x); a(x) -> f(x,x)", sweep(&letters), "is not a word"),
    ]);
}

#[test]
fn mirror_images() {
    let moves = format!("(move 1 (from (a ?x))) (move 1 {B_TO_A})");
    let mirror = |rule: &str| {
        format!("(mirror (rules (rule (b ?x) (a ?x)) {rule}) (proof {}))", sweep(&moves))
    };
    let (rules, image) = ("b(x) -> a(x); a(b(x)) -> b(b(x))", "(rule (b (a ?x)) (b (b ?x)))");
    judge(&[
        ("the image", rules, mirror(image), ""),
        ("the system itself", rules, mirror("(rule (a (b ?x)) (b (b ?x)))"), "read backwards"),
        ("a rule is missing", rules, mirror(""), "read backwards"),
        (
            "two variables",
            "a(b(x)) -> c(x)",
            "(mirror (rules (rule (b (a ?x)) (c ?y))) (proof (orthogonal (weakly false))))".into(),
            "not a rewrite rule",
        ),
        (
            "the image has no such proof",
            "b(x) -> a(x); a(b(x)) -> x",
            mirror("(rule (b (a ?x)) ?x)"),
            "different results",
        ),
    ]);
}
