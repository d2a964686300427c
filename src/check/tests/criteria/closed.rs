use super::*;

fn closed(criterion: &str, first: &str, second: &str) -> String {
    format!("(closed-pairs (criterion {criterion}) (first {first}) (second {second}))")
}

#[test]
fn orthogonality() {
    let [strict, weak] =
        [false, true].map(|weakly| move || format!("(orthogonal (weakly {weakly}))"));
    judge(&[
        ("no overlap", "f(a,x) -> g(x,x); f(b,x) -> x", strict(), ACCEPTED),
        ("a rule twice", "f(x) -> x; f(y) -> y", strict(), ACCEPTED),
        ("a trivial overlay", "f(a,x) -> a; f(x,a) -> a", weak(), ACCEPTED),
        ("which is an overlap", "f(a,x) -> a; f(x,a) -> a", strict(), "critical peak"),
        ("as is that of a rule in itself", "f(f(x)) -> f(x)", strict(), "critical peak"),
        ("different ends", "f(f(x)) -> g(x)", weak(), "critical peak"),
        ("Huet's system", "f(x,x) -> a; f(x,g(x)) -> b; c -> g(c)", weak(), "not left-linear"),
        ("overlaps within one system", "a -> b; a -> c || d -> a", strict(), ACCEPTED),
        ("the first inside the second", "a -> b || f(a) -> c", weak(), "critical peak"),
        ("the second inside the first", "f(a) -> c || a -> b", weak(), "critical peak"),
        ("the second is not left-linear", "a -> b || f(x,x) -> c", weak(), "not left-linear"),
    ]);
}

#[test]
fn strong_closedness() {
    let rules = "a -> b; c -> e; e -> d || a -> c; b -> d";
    let first = among("b<a>c", "single b>d, sequence d<e<c");
    let second = among("c<a>b", "sequence c>e>d, single d<b");
    let strong = |first: &str, second: &str| closed("strongly-closed", first, second);
    let with_first = |legs| strong(&among("b<a>c", legs), &second);
    let two_steps = "a -> b; c -> d || a -> c; b -> e; e -> d";
    judge(&[
        ("both directions", rules, strong(&first, &second), ACCEPTED),
        ("the first list is empty", rules, strong("", &second), "none is listed"),
        ("the second list is empty", rules, strong(&first, ""), "none is listed"),
        (
            "the other end is not reached",
            rules,
            with_first("single b>d, sequence d<e"),
            "do not end at",
        ),
        ("other relations", rules, with_first("sequence b>d, sequence d<e<c"), "legs must be"),
        ("a leg is missing", rules, with_first("single b>d<e<c"), "legs must be"),
        ("two steps for one", two_steps, with_first("single b>e>d, sequence d<c"), "several steps"),
        (
            "a left step of the wrong system",
            "a -> b; c -> e; e -> d; b -> d || a -> c",
            strong(&first, &second),
            "not a rule",
        ),
        (
            "a right step of the wrong system",
            "a -> b; c -> e || a -> c; b -> d; e -> d",
            strong(&first, &second),
            "not a rule",
        ),
        ("a conversion is no valley", rules, with_first("single, sequence b<a>c"), "backward step"),
        ("a duplicating rule", "f(x) -> g(x,x)", strong("", ""), "not linear"),
        ("a rule that is not left-linear", "f(x,x) -> x", strong("", ""), "not left-linear"),
    ]);
}

#[test]
fn overlays_of_almost_closed_systems() {
    let rules = "a -> b; c -> e; e -> d || a -> c; b -> d";
    let overlay = among("b<a>c", "parallel b>d, sequence d<e<c");
    let proof = closed("parallel-closed", &overlay, "");
    let exchanged = "a -> c; b -> d || a -> b; c -> e; e -> d";
    judge(&[
        ("one direction is enough for two systems", rules, proof.clone(), ACCEPTED),
        ("but not the other", exchanged, proof.clone(), "none is listed"),
        ("unless they are swapped", exchanged, format!("(swap-systems (proof {proof}))"), ACCEPTED),
        (
            "one system needs both",
            "a -> b; c -> e; e -> d; a -> c; b -> d",
            proof,
            "none is listed",
        ),
        (
            "an inner peak of the first in the second",
            "a -> b || f(a) -> c",
            closed("parallel-closed", "", ""),
            "none is listed",
        ),
    ]);
}

#[test]
fn gaits_of_inner_peaks() {
    // The rules have the one peak `f(left) <- f(a) -> right`.
    let row = |caption, rules, relation: &str, [left, right]: [&str; 2], steps: &str, expected| {
        let criterion =
            if relation == "parallel" { "parallel-closed" } else { "development-closed" };
        let closing = format!(
            "(closing (peak (f a) (f {left}) {right} (redex () (rule (f a) {right})) \
             (redex (1) (rule a {left}))) (leg {relation} {steps}))"
        );
        (caption, rules, closed(criterion, "", &closing), expected)
    };
    let beside = "(step -> (f (g c b)) (1 1) (rule b c)) (step -> (f (g c c)) (1 2) (rule b c))";
    let inner_first = "(step -> (f (g c)) (1 1) (rule b c)) (step -> (f c) (1) (rule (g ?x) ?x))";
    let outer_first = "(step -> (f b) (1) (rule (g ?x) ?x)) (step -> (f c) (1) (rule b c))";
    let created = inner_first.replace("?x", "c");
    let (nested, ends) = ("f(a) -> f(c); a -> g(b); g(x) -> x; b -> c", ["(g b)", "(f c)"]);
    let downward = "(step -> (f (g b)) (1) (rule d (g b))) (step -> (f (g c)) (1 1) (rule b c))";
    judge(&[
        row(
            "two redexes side by side",
            "f(a) -> f(g(c,c)); a -> g(b,b); b -> c",
            "parallel",
            ["(g b b)", "(f (g c c))"],
            beside,
            ACCEPTED,
        ),
        row("nested redexes", nested, "multistep", ends, inner_first, ACCEPTED),
        row("are not parallel", nested, "parallel", ends, inner_first, "do not fit"),
        row("one position twice", nested, "multistep", ends, outer_first, "do not fit"),
        row(
            "a redex created above",
            "f(a) -> f(c); a -> g(b); g(c) -> c; b -> c",
            "multistep",
            ends,
            &created,
            "do not fit",
        ),
        row(
            "a redex created below",
            "f(a) -> f(g(c)); a -> d; d -> g(b); b -> c",
            "multistep",
            ["d", "(f (g c))"],
            downward,
            "do not fit",
        ),
        row(
            "from right to left",
            "f(a) -> c; a -> b; c -> f(b)",
            "parallel",
            ["b", "c"],
            "(step <- c () (rule c (f b)))",
            "backward step",
        ),
        ("no closing", nested, closed("development-closed", "", ""), "none is listed"),
    ]);
}

#[test]
fn parallel_and_simultaneous_pairs() {
    let right = |peak, leg| format!("(closing {peak} (leg sequence) {leg})");
    let (beside, below) = (right(BESIDE_PEAK, BESIDE_LEG), right(BELOW_PEAK, BELOW_LEG));
    let [parallel, simultaneous] = ["parallel-pairs", "simultaneous-pairs"];
    let overlay = among("c<a>b", "parallel c>b, sequence");
    let either = [("(f b a)", 1), ("(f a b)", 2)].map(|(left, place)| {
        format!(
            "(closing (peak (f a a) {left} c (redex () (rule (f a a) c)) (redex ({place}) (rule a b))) \
             (leg sequence (step -> c () (rule {left} c))) (leg parallel))"
        )
    });
    let (pair, either) = ("a -> b || f(a,a) -> c; f(b,a) -> c; f(a,b) -> c", either.concat());
    judge(&[
        ("the variable lies below the redex", BELOW, closed(parallel, &below, ""), ACCEPTED),
        ("it lies beside it", BESIDE, closed(parallel, &beside, ""), "variable condition"),
        (
            "which Okui allows",
            BESIDE,
            closed(simultaneous, &beside.replace("parallel", "multistep"), ""),
            ACCEPTED,
        ),
        ("an overlay", "a -> b; c -> b || a -> c", closed(parallel, "", &overlay), ACCEPTED),
        ("with no closing", "a -> b; c -> b || a -> c", closed(parallel, "", ""), "none is listed"),
        ("both redexes at once", pair, closed(parallel, &either, ""), "f(b,b) <- f(a,a)"),
        (
            "a single step below the root",
            "f(a) -> c || a -> b",
            closed(simultaneous, "", ""),
            "none is listed",
        ),
    ]);
}
