//! Certificates that are accepted, and for each condition one that fails only that.

use crate::check::transform::tests::{FORK, table};
use crate::testing::problem;

const UP: &str = "(step <- a () (rule a b))";
const DOWN: &str = "(step -> c () (rule a c))";
const NONE: &str = "(few-normal-forms (classes))";

#[test]
fn two_normal_forms() {
    let from = |steps: &str| format!("(two-normal-forms (conversion (from b {steps})))");
    let fork = &from(&format!("{UP} {DOWN}"));
    let zigzag = &from(&format!("{UP} {DOWN} (step <- d () (rule d c)) (step -> e () (rule d e))"));
    let (plain, long) = ("a -> b; a -> c", "a -> b; a -> c; c -> c; d -> c; d -> e");
    table(&[
        ("a fork", plain, "UNR NO", fork, ""),
        ("a conversion", long, "UNC NO", zigzag, ""),
        ("no fork", long, "UNR NO", zigzag, "needs a fork"),
        ("another property", plain, "GCR NO", fork, "not about GCR"),
        ("a reducible end", long, "UNC NO", fork, "c is no normal form"),
        ("a reducible start", "a -> b; a -> c; b -> c", "UNC NO", fork, "b is no normal form"),
        ("equal ends", plain, "UNC NO", &from(""), "ends are equal"),
        ("a foreign step", "a -> b; c -> b", "UNC NO", fork, "not a rule"),
    ]);
}

#[test]
fn no_step_has_a_new_symbol() {
    let (fork, rules) = ("(step <- (h a) (1) (rule a b))", "(rules (rule (h a) (h b)))");
    for (claim, proof) in [
        ("UNR NO", format!("(two-normal-forms (conversion (from (h b) {fork})))")),
        ("UNC YES", format!("(unc-completion {rules} (removed) (proof (shallow)))")),
        ("CR YES", format!("(redundant-rules {rules} (added) (removed) (proof (shallow)))")),
    ] {
        let text = format!(
            "(koblenz-certificate 1 (claim {claim}) (symbols (h 1)) (terms) (proof {proof}))"
        );
        let refusal = crate::check(&problem("a -> b"), &text).unwrap_err();
        assert_eq!(refusal.to_string(), "h is not a symbol of the problem");
    }
}

#[test]
fn unreachable_normal_form() {
    let reason = "(finite-reducts (left c) (right b))";
    let step =
        &format!("(unreachable-normal-form (conversion (from b {UP} {DOWN})) (reason {reason}))");
    let stuck = "a -> b; a -> c; c -> c";
    table(&[
        ("a loop", stuck, "NFP NO", step, ""),
        ("it has UNC", stuck, "UNC NO", step, "not about UNC"),
        ("it is reached", "a -> b; a -> c; c -> b", "NFP NO", step, "finite-reducts"),
        ("no normal form", "a -> b; a -> c; c -> c; b -> b", "NFP NO", step, "b is no normal"),
    ]);
}

#[test]
fn few_normal_forms() {
    let few = |classes: &str| format!("(few-normal-forms (classes {classes}))");
    let (yes, one) = ("NFP YES", &few("(class b a)"));
    let implied = &format!("(implied (property NFP) (proof {NONE}))");
    let open = &few("(class (g ?x) (f ?x))");
    let binary = "f(x,y) -> g(x,y); g(f(x,y),z) -> f(f(x,y),z); g(g(x,y),z) -> f(g(x,y),z); \
        g(z,f(x,y)) -> f(z,f(x,y)); g(z,g(x,y)) -> f(z,g(x,y))";
    table(&[
        ("all right sides reducible", "a -> b; a -> c; b -> b; c -> c", yes, NONE, ""),
        ("no confluence follows", "a -> b; a -> c; b -> b; c -> c", "CR YES", NONE, "not about CR"),
        (
            "nor is it implied",
            "a -> b; a -> c; b -> b; c -> c",
            "CR YES",
            implied,
            "NFP does not imply CR",
        ),
        ("one normal form", "a -> b; f(x) -> f(f(x))", yes, one, ""),
        ("a missing right side", "a -> b", yes, NONE, "b is not listed"),
        ("a missing context", "a -> b; f(a) -> f(f(a))", yes, one, "f(b) is not listed"),
        (
            "a missing instance",
            "f(x) -> g(x); g(g(x)) -> f(g(x)); f(a) -> f(a)",
            yes,
            open,
            "g(a) is not",
        ),
        ("a missing equation", binary, yes, &few("(class (g ?x ?y) (f ?x ?y))"), "is not listed"),
        ("a step forward", "a -> b; a -> c; c -> c", yes, one, "at a leaves its class"),
        ("a step backward", "a -> b; c -> a", yes, one, "at a leaves its class"),
        ("an erasing step", "a -> b; f(x) -> a", yes, one, "at a leaves its class"),
        ("a stuck term", "a -> b; a -> c; c -> c", yes, &few("(class b a c)"), "no earlier term"),
    ]);
}

#[test]
fn few_normal_forms_leave_foreign_symbols_aside() {
    let few = "(few-normal-forms (classes (class b a)))";
    let (linear, repeating) = ("a -> b", "a -> b; f(x,y) -> f(x,x); f(x,x) -> f(x,x)");
    let check = |rules: &str, claim: &str| {
        let text =
            format!("(koblenz-certificate 1 (claim {claim}) (symbols) (terms) (proof {few}))");
        let problem =
            format!("(VAR x y) (SIG (a 0) (b 0) (f 2) (h 1)) (RULES {})", rules.replace(';', " "));
        crate::check(&crate::Problem::parse(&problem).unwrap(), &text).map_err(|it| it.to_string())
    };
    assert!(check(linear, "NFP YES").is_ok() && check(repeating, "UNC YES").is_ok());
    assert!(check(repeating, "NFP YES").unwrap_err().contains("h(b) is not listed"));
}

#[test]
fn dead_ends() {
    let dead = |proof: &str| format!("(dead-ends (symbols c) (proof {proof}))");
    let (step, trap) =
        (&dead("(implied (property CR) (proof (shallow)))"), "a -> b; a -> c; c -> c");
    let two = format!("(two-normal-forms (conversion (from b {UP} (step -> d () (rule a d)))))");
    table(&[
        ("a trap", trap, "UNR YES", step, ""),
        ("one with arguments", "a -> b; a -> c(a,b); c(x,y) -> c(y,x)", "UNR YES", step, ""),
        (
            "but not for equal ones only",
            "a -> b; a -> c(a,b); c(x,x) -> c(x,x)",
            "UNR YES",
            step,
            "is a normal form",
        ),
        ("a separate loop", "a -> b; c -> f(c)", "NFP YES", step, ""),
        ("a way in", trap, "NFP YES", step, "brings in"),
        ("a normal symbol", "a -> b; a -> c", "UNR YES", step, "c is a normal form"),
        ("a way out", "a -> b; a -> c; c -> d", "UNR YES", step, "can remove"),
        ("erasure", "a -> b; a -> f(c); c -> c; f(x) -> d", "UNR YES", step, "can remove"),
        ("a disproof", "a -> b; a -> d; c -> c", "UNR YES", &dead(&two), "shows UNR NO"),
        ("another property", "a -> b; c -> f(c)", "CR YES", step, "not about CR"),
    ]);
}

#[test]
fn conditional_linearisation() {
    let linear = |rules: &str| format!("(conditional-linearisation (rules {rules}))");
    let (yes, good) = ("UNC YES", &linear("(rule (f ?x ?y) ?y)"));
    let huet = "f(x,x) -> a; f(x,g(x)) -> b; c -> g(c)";
    let rest = "(rule (f ?x (g ?y)) b) (rule c (g c))";
    table(&[
        ("either copy", "f(x,x) -> x", yes, good, ""),
        ("only UNC follows", "f(x,x) -> x", "NFP YES", good, "not about NFP"),
        ("a missing rule", "f(x,x) -> x; f(x,y) -> a", yes, good, "numbers of rules differ"),
        ("another rule", "f(x,y) -> x", yes, good, "no linearisation"),
        ("a proper instance", "f(a,x) -> x", yes, good, "no linearisation"),
        ("not linear", "f(x,x) -> x", yes, &linear("(rule (f ?x ?x) ?x)"), "no linearisation"),
        ("a new variable", "f(x,x) -> x", yes, &linear("(rule (f ?x ?y) ?z)"), "not a rewrite"),
        ("an overlap", huet, yes, &linear(&format!("(rule (f ?x ?y) a) {rest}")), "not trivial"),
    ]);
}

#[test]
fn unc_completion() {
    let complete = |removed: &str, proof: &str| {
        format!(
            "(unc-completion (rules (rule a b) (rule c b)) (removed {removed}) (proof {proof}))"
        )
    };
    let valley = "(from a (step -> b () (rule a b)) (step <- c () (rule c b)))";
    let confluent = "(implied (property CR) (proof (shallow)))";
    let (step, stuck) = (&complete(valley, confluent), "a -> b; a -> c; c -> c");
    let both = &complete(&format!("{valley} (from c)"), confluent);
    table(&[
        ("a loop is left", stuck, "UNC YES", both, ""),
        ("only UNC follows", stuck, "NFP YES", both, "not about NFP"),
        ("a lost normal form", "a -> b; a -> c", "UNC YES", step, "c has become reducible"),
        ("a lost conversion", stuck, "UNC YES", step, "only one of the two"),
        ("no proof", stuck, "UNC YES", &complete(&format!("{valley} (from c)"), FORK), "fork"),
    ]);
}

#[test]
fn a_counterexample_from_a_disjoint_part() {
    let part = |symbols: &str, conversion: &str| {
        let proof = format!("(two-normal-forms (conversion {conversion}))");
        format!("(disjoint-parts (parts (disjoint-part (symbols {symbols}) (proof {proof}))))")
    };
    let fork = format!("(from b {UP} {DOWN})");
    let (step, twice) = (&part("a b c", &fork), &part("a b c a", &fork));
    // The part lacks UNR only thanks to `h`, and in the whole system no normal form has an `h`.
    let fragile = "a -> b; a -> c; c -> c; d -> c; d -> e; f(x,x) -> g; f(b,x) -> f(b,x); \
        f(x,b) -> f(x,b); f(e,x) -> f(e,x); f(x,e) -> f(x,e); h(x) -> h(x)";
    let borrowed = &part(
        "a b c d e f g",
        "(from (f (h b) (h e)) (step <- (f (h a) (h e)) (1 1) (rule a b))
            (step <- (f (h a) (h d)) (2 1) (rule d e)) (step -> (f (h c) (h d)) (1 1) (rule a c))
            (step -> (f (h c) (h c)) (2 1) (rule d c)) (step -> g () (rule (f ?x ?x) g)))",
    );
    table(&[
        ("the rest need not be left-linear", "a -> b; a -> c; f(x,x) -> x", "UNR NO", step, ""),
        ("a rule from outside", "a -> b; a -> c; f(b) -> d", "UNR NO", step, "inside and outside"),
        ("a symbol twice", "a -> b; a -> c", "UNR NO", twice, "a is listed twice"),
        ("another property", "a -> b; a -> c", "GCR NO", step, "not about GCR"),
        ("UNC may borrow a symbol", fragile, "UNC NO", borrowed, ""),
        ("UNR may not", fragile, "UNR NO", borrowed, "is not left-linear"),
    ]);
}
