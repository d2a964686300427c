//! The steps whose joins the checker finds by itself, against a twin that joins every pair.

use std::num::NonZeroUsize;

use fastrand::Rng;
use itertools::Itertools;

use super::{FORK, NEST, TRIVIAL, by_path, judge};
use crate::goal::Property;
use crate::present::Detail;
use crate::proof::terminating::PrimePairs;
use crate::proof::termination::BriefTermination;
use crate::rewrite::tests::random_rules;
use crate::testing::{problem, refusal};
use crate::{Answer, Options, Outcome};

const CLASH: &str = "different normal forms";

/// `ab>c` is `a(b(x)) -> c(x)`.
fn strings(rules: &str) -> String {
    let word =
        |word: &str| word.chars().rfold("x".to_owned(), |below, it| format!("{it}({below})"));
    rules.split(' ').map(|rule| rule.split('>').map(word).join(" -> ")).join("; ")
}

fn ask(rules: &str, method: &str) -> Outcome {
    let options = Options {
        methods: vec![method.into()],
        longest_turn: 300_000,
        detail: Detail::Least,
        threads: Some(NonZeroUsize::MIN),
        ..Options::default()
    };
    let outcome = crate::prove(&problem(rules), Property::Cr, &options).unwrap();
    assert!(!outcome.explanation().contains("The checker refused"), "{rules}");
    outcome
}

/// The step for a terminating system, whether it is confluent or not.
fn forged(rules: &str) -> Option<String> {
    let mut problem = problem(rules);
    let context = &mut crate::testing::context(&mut problem.terms, 0);
    let order = crate::orders::read_off(context, &problem.contents.systems()[0]).ok()?;
    let proof = PrimePairs { termination: BriefTermination::Order(order) }.into();
    Some(crate::proof::text::Certificate::write(&problem.terms, Property::Cr, &proof))
}

fn verdict(rules: &str) -> Option<Result<(), String>> {
    Some(crate::check(&problem(rules), &forged(rules)?).map(drop).map_err(|why| why.to_string()))
}

#[test]
fn termination_is_needed() {
    let step = |termination: &str| format!("(prime-pairs {termination})");
    judge("joinable", FORK, &step(&by_path("a b c", "(rule a b) (rule a c) (rule b c)")), "");
    // No critical pairs, and not confluent (Huet).
    let huet = "f(x,x) -> a; f(x,g(x)) -> b; c -> g(c)";
    judge("no order", huet, &step(TRIVIAL), "never removed");
    let all = "(rule (f ?x ?x) a) (rule (f ?x (g ?x)) b) (rule c (g c))";
    judge("a wrong order", huet, &step(&by_path("f c g a b", all)), "does not decrease");
    judge("two systems", "a -> b || a -> c", &step(TRIVIAL), "not about COM");
    assert_eq!(ask(huet, "prime-pairs").answer(), Answer::Maybe);
}

#[test]
fn a_bare_order_must_be_monotone_and_fit_each_rule() {
    let step = |order: &str| format!("(prime-pairs (termination {order}))");
    let ranks = |[a, b, c]: [u8; 3]| {
        step(&format!("(path-order (rank a {a} left) (rank b {b} left) (rank c {c} left))"))
    };
    judge("all decrease", FORK, &ranks([2, 1, 0]), "");
    judge("the last stays", FORK, &ranks([2, 1, 1]), "does not decrease");
    judge("one increases", FORK, &ranks([1, 2, 0]), "does not decrease");
    let constant = step("(interpretation 1 (map c ((* 1))) (map g ()))");
    judge("an argument is ignored", "c -> g(c)", &constant, "monotone");
}

#[test]
fn each_kind_of_prime_pair_is_needed() {
    for (caption, rules) in [
        ("one left side twice", "a -> b; a -> c".into()),
        ("the same up to renaming", "f(x,a) -> b; f(y,a) -> c".into()),
        ("an overlay", "f(x,a) -> b; f(a,x) -> c".into()),
        ("an inner peak", "f(a) -> c; a -> b".into()),
        ("a rule with itself", "f(f(x,y),z) -> g(z)".into()),
        ("an argument outside the inner redex is reducible", "f(a,d) -> c; a -> b; d -> e".into()),
        ("one word twice", strings("ab>c ab>d")),
        ("the same up to renaming", "a(x) -> b(x); a(y) -> c(y)".into()),
        ("a prefix", strings("ab>c a>d")),
        ("a word inside", strings("abc>d b>e")),
        ("a suffix", strings("ab>d b>e")),
        ("an overlap", strings("ab>d bc>e")),
        ("a word with itself", strings("aba>c")),
        ("a later start that ends first", strings("abc>e bcdd>f cd>g")),
        ("a second way on", strings("ab>b bc>c ac>c bd>e")),
        ("words beside a constant", strings("ab>c") + "; b(k) -> k"),
    ] {
        let rules: String = rules;
        assert!(verdict(&rules).unwrap().is_err_and(|why| why.contains(CLASH)), "{caption}");
        assert_eq!(ask(&rules, "prime-pairs").answer(), Answer::No, "{caption}");
    }
}

/// Counts the confluent systems, and the others that terminate.
fn agree_with_all_pairs(systems: impl Iterator<Item = String>) -> [usize; 2] {
    let mut counts = [0; 2];
    for rules in systems {
        let Some(verdict) = verdict(&rules) else { continue };
        let holds = ask(&rules, "knuth-bendix").answer() == Answer::Yes;
        assert!(verdict.as_ref().map_or_else(|why| why.contains(CLASH), |()| true), "{rules}");
        assert_eq!(verdict.is_ok(), holds, "{rules}");
        let due = if holds { Answer::Yes } else { Answer::No };
        assert_eq!(ask(&rules, "prime-pairs").answer(), due, "{rules}");
        counts[usize::from(!holds)] += 1;
    }
    counts
}

#[test]
fn prime_pairs_of_strings_decide_as_all_pairs_do() {
    let mut random = Rng::with_seed(3);
    let systems = (0..1_500).map(|_| {
        let count = random.usize(1..5);
        let mut word = |most| (0..random.usize(..=most)).map(|_| random.char('a'..='b')).collect();
        let mut rule = || {
            let mut sides: [String; 2] = [word(5), word(2)];
            sides.sort_by_key(|side| (side.len(), side.clone()));
            (sides[0] != sides[1]).then(|| format!("{}>{}", sides[1], sides[0]))
        };
        strings(&std::iter::repeat_with(&mut rule).flatten().take(count).join(" "))
    });
    let [yes, no] = agree_with_all_pairs(systems);
    assert!(yes > 150 && no > 150 && yes + no == 1_500, "{yes} and {no}");
}

#[test]
fn prime_pairs_of_terms_decide_as_all_pairs_do() {
    let mut random = Rng::with_seed(3);
    let systems = (0..2_000).map(|at| random_rules(&mut random, 2 + at % 3, [&["x", "y"]; 2]));
    let [yes, no] = agree_with_all_pairs(systems);
    assert!(yes > 50 && no > 50, "{yes} and {no}");
}

#[test]
fn diamonds_decide_as_the_listed_closings_allow() {
    let mut random = Rng::with_seed(5);
    let mut proved = 0;
    for at in 0..600 {
        let rules = random_rules(&mut random, 2 + at % 3, [&["x", "y"]; 2]);
        let holds = ask(&rules, "diamonds").answer() == Answer::Yes;
        assert_eq!(refusal(&rules, "CR YES", "(diamonds)").is_none(), holds, "{rules}");
        let twins = ["strongly-closed", "parallel-closed"];
        assert!(
            !holds || twins.iter().any(|it| ask(&rules, it).answer() == Answer::Yes),
            "{rules}"
        );
        proved += usize::from(holds);
    }
    assert!(proved > 30, "{proved}");
}

#[test]
fn linear_closing_needs_each_condition() {
    let step = |precedence: &str, rules: &str| {
        format!("(linear-closing (subsystem {rules}) {})", by_path(precedence, rules))
    };
    let (b_c, none) = ("(rule b c)", format!("(linear-closing (subsystem) {TRIVIAL})"));
    let cycle = "(linear-closing (subsystem (rule a b) (rule b a) (rule a c) (rule b d))";
    let copying = "a -> g(b); a -> f(b,b); g(x) -> f(x,x)";
    for (caption, rules, proof, fault) in [
        ("a loop elsewhere", "a -> b; a -> c; b -> c; d -> d", step("b c", b_c), ""),
        ("a renamed rule", "a -> g(b); a -> b; g(x) -> x", step("g", "(rule (g ?y) ?y)"), ""),
        ("an inner peak", NEST, step("f b c", "(rule (f b) c)"), ""),
        ("overlays join", FORK, none.clone(), CLASH),
        ("inner peaks join", NEST, none.clone(), CLASH),
        ("left-linear", "f(x,x) -> a; f(x,g(x)) -> b; c -> g(c)", none.clone(), "left-linear"),
        ("a foreign rule", "a -> b; a -> c", step("b c", b_c), "not a rule of the system"),
        ("C terminates", "a -> b; b -> a; a -> c; b -> d", format!("{cycle} {TRIVIAL})"), "never"),
        ("C is linear", copying, step("g f", "(rule (g ?x) (f ?x ?x))"), "is not linear"),
        ("two systems", "a -> b || a -> c", none, "not about COM"),
    ] {
        judge(caption, rules, &proof, fault);
    }
}

#[test]
fn linear_closing_proves_only_what_listed_conversions_do() {
    let mut random = Rng::with_seed(7);
    let mut with_peaks = 0;
    for at in 0..600 {
        let rules = random_rules(&mut random, 2 + at % 3, [&["x", "y"]; 2]);
        if ask(&rules, "linear-closing").answer() == Answer::Yes {
            let twins = ["knuth-bendix", "closing-subsystem"];
            assert!(twins.iter().any(|it| ask(&rules, it).answer() == Answer::Yes), "{rules}");
            with_peaks += usize::from(ask(&rules, "orthogonal").answer() == Answer::Maybe);
        }
    }
    assert!(with_peaks > 10, "{with_peaks}");
}
