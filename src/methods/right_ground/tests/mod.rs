mod generate;
mod random;
mod twin;

use std::time::Duration;

use itertools::Itertools;

use crate::engine::{Budget, GaveUp};
use crate::goal::{Problem, Property};
use crate::testing::problem;
use crate::{Answer, Outcome, testing};

const PATIENCE: Duration = Duration::from_secs(3600);

fn decide(problem: &Problem, property: Property) -> Outcome {
    testing::ask(problem, property, "right-ground", PATIENCE)
}

fn holds(problem: &Problem, property: Property) -> bool {
    let answer = decide(problem, property).answer();
    assert_ne!(answer, Answer::Maybe);
    answer == Answer::Yes
}

#[test]
fn tells_the_properties_apart() {
    for (rules, expected) in [
        ("f(x) -> a; f(b) -> a", "CR NFP UNC UNR GCR"),
        ("f(x) -> a; f(x) -> b", ""),
        ("f(a) -> a; g(f(x)) -> b; g(a) -> b; f(b) -> a", "CR NFP UNC UNR GCR"),
        ("h(b,x) -> a; b -> a; h(a,a) -> a", "GCR"),
        ("f(x) -> a; f(a) -> b; b -> a", "CR NFP UNC UNR GCR"),
        ("f(x) -> a; f(x) -> b; a -> a; b -> b", "NFP UNC UNR"),
        ("f(x) -> a; f(x) -> b; b -> b", "UNC UNR"),
        ("a -> b; a -> c; c -> c; d -> c; d -> e", "UNR"),
    ] {
        let found = Property::ALL[..5].iter().filter(|&&it| holds(&problem(rules), it)).join(" ");
        assert_eq!(found, expected, "{rules}");
    }
}

#[test]
fn leaves_other_systems_alone() {
    for rules in ["f(x,x) -> a", "f(x) -> x", "a -> b || f(x) -> g(x)"] {
        let problem = problem(rules);
        assert_eq!(decide(&problem, problem.default_property()).answer(), Answer::Maybe);
    }
}

#[test]
fn shows_a_smallest_fork_with_the_variables_that_it_needs() {
    let outcome = decide(&problem("f(f(x)) -> a; g(a) -> g(g(a))"), Property::Cr);
    let fork = "  f(f(f(x))) -> a       line 1: f(f(x)) -> a\n  \
        f(f(f(x))) -> f(a)    line 1: f(f(x)) -> a\n\nBoth ends are normal forms";
    assert!(outcome.explanation().contains(fork), "{}", outcome.explanation());
    assert!(outcome.dot().unwrap().contains("f(f(f(x)))"));
}

#[test]
fn facts_found_in_successive_rounds_are_listed_apart() {
    assert!(holds(&problem("a -> h(a,a) || a -> h(h(a,h(a,a)),h(a,h(a,a)))"), Property::Com));
}

/// `or` with this many arguments: true if one is, and `all_false` if all are false.
fn parallel_or(arity: usize, all_false: &str) -> Problem {
    let variables = (0..arity).map(|place| format!("x{place}")).collect_vec();
    let rule = |place| {
        let mut arguments = variables.iter().map(String::as_str).collect_vec();
        arguments[place] = "true";
        format!("or({}) -> true", arguments.join(","))
    };
    let (rules, falses) = ((0..arity).map(rule).join(" "), vec!["false"; arity].join(","));
    let rules = format!("{rules} or({falses}) -> false or({falses}) -> {all_false}");
    Problem::parse(&format!("(VAR {}) (RULES {rules})", variables.join(" "))).unwrap()
}

#[test]
fn lists_no_tuples_of_arguments() {
    for &property in &Property::ALL[..4] {
        assert!(holds(&parallel_or(24, "false"), property), "{property}");
        assert!(!holds(&parallel_or(24, "true"), property), "{property}");
    }
}

#[test]
fn a_counterexample_of_exponentially_many_steps_is_certified_by_facts() {
    let doubling = (0..70).map(|n| format!("h(a{n},a{n}) -> a{0}; b{0} -> h(b{n},b{n})", n + 1));
    let rules = format!("{}; b0 -> a0; c -> b70; c -> d", { doubling }.join(";"));
    let outcome = decide(&problem(&rules), Property::Unr);
    assert_eq!(outcome.answer(), Answer::No);
    assert!(outcome.certificate().unwrap().contains("(link (derived"), "{}", outcome.explanation());
}

#[test]
fn survives_a_deep_term() {
    let depth = 10_000;
    let tower = (0..depth).map(|level| format!("f{level}(")).join("") + "x" + &")".repeat(depth);
    assert!(holds(&problem(&format!("{tower} -> a")), Property::Cr));
    assert!(!holds(&problem(&format!("{tower} -> a; {tower} -> b")), Property::Cr));
}

#[test]
fn gives_up_at_the_limits() {
    let problem = parallel_or(40, "false");
    let (goal, mut terms) = (problem.goal(Property::Cr).unwrap(), problem.terms.clone());
    let mut context = testing::context(&mut terms, 0);
    context.budget.memory = context.terms.bytes() + 100_000;
    assert_eq!(testing::method("right-ground").run(goal, &mut context).err(), Some(GaveUp::Memory));
    context.budget = Budget::unlimited().within(10_000);
    assert_eq!(
        testing::method("right-ground").run(goal, &mut context).err(),
        Some(GaveUp::Exhausted)
    );
}
