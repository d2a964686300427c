//! What each criterion proves, and a system for each of its conditions that is not confluent.

use std::time::Duration;

use crate::engine::Method;
use crate::methods::terminating;
use crate::proof::Verdict;
use crate::testing::{ask, context, method, problem};
use crate::{Answer, Options};

const COPYING: &str = "g(a) -> f(g(a)); g(b) -> c; a -> b; f(x) -> h(x,x); h(x,y) -> c";
const STREAM: &str = "nat -> c(0,inc(nat)); tl(c(x,y)) -> y; inc(c(x,y)) -> c(s(x),inc(y));
                      inc(tl(nat)) -> tl(inc(nat))";

fn methods() -> impl Iterator<Item = &'static Method> {
    [terminating::METHODS].into_iter().flatten().chain([method("string-windows")])
}

#[test]
fn each_criterion_has_its_systems() {
    for (method, rules, cpf) in [
        ("knuth-bendix", "f(a) -> c; a -> b; f(b) -> c", "wcrAndSN"),
        ("critical-pair-closing", COPYING, "criticalPairClosingSystem"),
        ("critical-pair-system", STREAM, "compositionalPcps"),
        ("critical-pair-system", "a -> b; d -> d || a -> c; b -> c", "compositionalPcps"),
        ("closing-subsystem", "f(a) -> c; a -> b; f(b) -> c; c -> f(a)", "compositionalPcp>"),
        (
            "compositional-pair-system",
            "a -> b; a -> c; b -> c; c -> a; d -> e; d -> g; e -> g",
            "trsP",
        ),
        (
            "klein-hirokawa",
            "eq(x,x) -> t; eq(0,s(x)) -> f; eq(s(x),s(y)) -> eq(x,y); i -> c(i)",
            "",
        ),
        ("klein-hirokawa", "f(x,x) -> x; f(x,g(x)) -> x; c -> g(c)", ""),
        ("string-windows", "a(b(x)) -> b(a(x)); b(a(x)) -> a(b(x)); a(a(x)) -> b(b(x))", ""),
        ("geser", "p(0,x) -> x; p(x,0) -> x; p(x,y) -> p(y,x)", ""),
    ] {
        let problem = problem(rules);
        let (property, timeout) = (problem.default_property(), Duration::from_secs(600));
        assert_eq!(ask(&problem, property, method, timeout).answer(), Answer::Yes, "{method}");
        if !cpf.is_empty() {
            let options = Options {
                methods: vec![method.into()],
                cpf: true,
                timeout: None,
                ..Options::default()
            };
            let outcome = crate::prove(&problem, property, &options).unwrap();
            assert!(outcome.cpf().is_some_and(|xml| xml.contains(cpf)), "{method}");
        }
    }
}

#[test]
fn no_criterion_proves_what_fails_one_condition() {
    for (lacks, rules) in [
        ("joinable pairs", "a -> b; a -> c"),
        ("termination; an S-step comes before a T-step", "a -> b; b -> a; a -> c; b -> d"),
        ("left-linearity; finite overlaps", "f(x,x) -> a; f(x,g(x)) -> b; c -> g(c)"),
        ("relative termination of T", "f(x,x) -> a; g(x) -> f(x,g(x)); c -> g(c)"),
        ("relative termination of the peaks", "b -> a; b -> e; e -> c; c -> d; c -> g; g -> b"),
        ("a confluent rest", "a -> b; a -> c; b -> b; c -> c; a -> a; d -> e"),
        ("no overlap of S in T", "f(a) -> b; a -> g(a)"),
        ("no overlap of T in S", "f(a) -> g(f(a)); a -> b"),
        ("no overlap once made linear", "f(x,x) -> a; f(x,g(x)) -> k(x); k(x) -> k(x); c -> g(c)"),
        (
            "parallel peaks; termination of duplication",
            "f(a,a) -> g(b,b); a -> c; f(c,x) -> f(x,x); f(x,c) -> f(x,x);
             g(b,b) -> f(a,a); b -> d; g(d,x) -> g(x,x); g(x,d) -> g(x,x)",
        ),
        ("commutation: relative termination", "a -> c; b -> a || a -> b; b -> d"),
        (
            "confluence of short strings",
            "a(x) -> b(x); a(x) -> c(x); b(b(x)) -> c(c(x)); b(c(x)) -> c(c(x)); c(b(x)) -> c(c(x))",
        ),
        ("commutation: left-linearity", "f(x,x) -> c || a -> b"),
    ] {
        let problem = problem(rules);
        let goal = problem.goal(problem.default_property()).unwrap();
        for method in methods().filter(|it| it.properties.contains(&goal.property())) {
            let attempt = method.run(goal, &mut context(&mut problem.terms.clone(), 0));
            // Only `prime-pairs` can also disprove.
            let is_proved = attempt.is_ok_and(|proof| proof.verdict() == Verdict::Yes);
            assert!(!is_proved, "{} does without {lacks}", method.name);
        }
    }
}
