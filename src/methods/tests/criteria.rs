//! Each method on systems that it proves, and on systems that miss one of its conditions.

use std::time::Duration;

use crate::Answer;
use crate::engine::{GaveUp, Method};
use crate::methods::{closed, labelling};
use crate::present::Cpf;
use crate::testing::{ask, context, method, problem};

const LONG: Duration = Duration::from_secs(120);

/// Lévy's system: left-linear, strongly closed, and not confluent.
const LEVY: &str = "f(a,a) -> g(b,b); a -> c; f(c,x) -> f(x,x); f(x,c) -> f(x,x); \
                    g(b,b) -> f(a,a); b -> d; g(d,x) -> g(x,x); g(x,d) -> g(x,x)";
/// The stream of natural numbers, with a rule that overlaps its definition.
const STREAM: &str = "n -> c(o,i(n)); i(c(x,y)) -> c(s(x),i(y)); h(c(x,y)) -> x; t(c(x,y)) -> y; \
                      i(t(n)) -> t(i(n))";
const COMBINATORS: &str = "p(p(k,x),y) -> x; p(p(p(s,x),y),z) -> p(p(x,z),p(y,z))";
const NESTED: &str = "f(a) -> f(c); a -> g(b); g(x) -> x; b -> c";
const AC: &str = "f(f(x,y),z) -> f(x,f(y,z)); f(x,y) -> f(y,x)";

/// The method, the rules, a part of the explanation, and the CPF element if there is one.
const PROVED: &[(&str, &str, &str, &str)] = &[
    ("orthogonal", COMBINATORS, "It is orthogonal", "<orthogonal/>"),
    ("orthogonal", "o(t,x) -> t; o(x,t) -> t", "weakly orthogonal", "<orthogonal/>"),
    ("orthogonal", "a -> b; a -> c || f(x) -> x", "no rule of one", "<parallelClosed>"),
    (
        "strongly-closed",
        "f(f(x)) -> f(g(f(x)))",
        "strongly closed",
        "<stronglyClosed><joinAutoBfs>1<",
    ),
    ("strongly-closed", "a -> b; c -> e; e -> d || a -> c; b -> d", "->=[S]", ""),
    (
        "parallel-closed",
        "f(a) -> f(g(c,c)); a -> g(b,b); b -> c",
        "-||-> f(g(c,c))",
        "<parallelClosed>",
    ),
    ("parallel-closed", "a -> c; b -> d || a -> b; c -> e; e -> d", "opposite order", "<swapTRSs>"),
    ("development-closed", NESTED, "-o-> f(c)", "<developmentClosed>"),
    ("parallel-pairs", "f(a) -> c; a -> b; f(b) -> c", "Gramlich", "<pcpClosed>"),
    ("parallel-pairs", "f(a) -> c; a -> b; f(b) -> d; c -> d", "Toyama", "<pcpClosed>"),
    ("simultaneous-pairs", AC, "Okui", ""),
    ("rule-labelling", STREAM, "rules are linear", "<ruleLabeling>"),
    ("rule-labelling", "a -> b; c -> e; e -> d || a -> c; b -> f; f -> d", "second system", ""),
    (
        "duplicating-labelling",
        "f(x) -> g(x,x); a -> b; f(a) -> g(b,b)",
        "terminate",
        "<trsTerminationProof>",
    ),
    (
        "parallel-labelling",
        "a -> b; b -> a; f(a,a) -> c; f(b,b) -> c; h(x) -> h(f(x,x))",
        "<-||- f(a,a)",
        "<pcpRuleLabeling>",
    ),
    (
        "parallel-labelling",
        "a -> b || f(a,a) -> c; f(x,b) -> c; f(b,x) -> c",
        "first system",
        "<joinsSR>",
    ),
    (
        "compositional-labelling",
        "f(f(x)) -> g(x); f(g(x)) -> g(f(x)); a -> f(a)",
        "with label 0",
        "<compositionalPcpRuleLabeling>",
    ),
    (
        "selective-labelling",
        "f(x,x) -> g(x); f(x,y) -> h(x); h(x) -> g(x)",
        "Remove the rule",
        "<conversions>",
    ),
    (
        "selective-labelling",
        "o(t,x) -> t; o(n,x) -> x; o(o(x,y),z) -> o(x,o(y,z)); o(x,y) -> o(y,x)",
        "Add a rule",
        "<redundantRules>",
    ),
    (
        "same-systems",
        "a -> b; a -> c; b -> c || b -> c; a -> b; a -> c",
        "same rules",
        "<switchToCrProof>",
    ),
];

/// Systems that are not confluent, or do not commute, though all their critical pairs join.
const TRAPS: &[(&str, &str)] = &[
    ("not left-linear", "f(x,x) -> a; f(x,g(x)) -> b; c -> g(c)"),
    ("the second is not left-linear", "a -> b || f(x,x) -> c"),
    ("the first is not left-linear", "f(x,x) -> c || a -> b"),
    ("duplicating, with a parallel peak that does not join", LEVY),
    ("two steps on both sides", "b -> a; b -> c; c -> b; c -> d"),
    ("a cycle below a choice", "b -> a; b -> e; e -> c; c -> d; c -> g; g -> b"),
    ("each role has its long side", "b -> a; b -> c; c -> b || b -> c; c -> b; c -> d"),
    ("closed by the wrong systems", "a -> b; b -> d || a -> c; c -> d"),
    ("two redexes at once", "a -> b || f(a,a) -> c; f(a,b) -> c; f(b,a) -> c"),
];

fn methods() -> impl Iterator<Item = &'static Method> {
    [closed::METHODS, labelling::METHODS].into_iter().flatten()
}

#[test]
fn each_method_proves_and_explains() {
    for &(method, rules, words, _) in PROVED {
        let problem = problem(rules);
        let outcome = ask(&problem, problem.default_property(), method, LONG);
        let explanation = outcome.explanation();
        assert_eq!(outcome.answer(), Answer::Yes, "{method} on {rules}");
        assert!(explanation.contains(words), "{method} on {rules}:\n{explanation}");
    }
}

#[test]
fn proofs_have_their_cpf_form_or_are_not_given() {
    for &(name, rules, _, element) in PROVED {
        let (method, problem) = (method(name), problem(rules));
        let (goal, mut terms) =
            (problem.goal(problem.default_property()).unwrap(), problem.terms.clone());
        let attempt = (0..8).filter(|_| method.cpf).find_map(|effort| {
            let mut context = context(&mut terms, effort);
            context.cpf = true;
            method.run(goal, &mut context).ok()
        });
        assert_eq!(attempt.is_none(), element.is_empty(), "{name} on {rules}");
        let document = attempt.map(|proof| Cpf::document(&mut terms, goal, &proof).unwrap());
        assert!(document.unwrap_or_default().contains(element), "{name} on {rules}");
    }
}

#[test]
fn no_method_falls_into_a_trap() {
    for (caption, rules) in TRAPS {
        let problem = problem(rules);
        let (goal, mut terms) =
            (problem.goal(problem.default_property()).unwrap(), problem.terms.clone());
        let methods = methods().filter(|method| method.properties.contains(&goal.property()));
        for (method, effort) in methods.flat_map(|method| [(method, 0), (method, 1)]) {
            let mut context = context(&mut terms, effort);
            context.budget = context.budget.within(20_000_000);
            assert!(method.run(goal, &mut context).is_err(), "{}: {caption}", method.name);
        }
    }
}

#[test]
fn distinct_normal_forms_end_every_search() {
    let problem = problem("f(a) -> c; a -> b; h(x) -> h(h(x))");
    let (goal, mut terms) =
        (problem.goal(problem.default_property()).unwrap(), problem.terms.clone());
    for method in methods().filter(|method| method.properties.contains(&goal.property())) {
        let attempt = method.run(goal, &mut context(&mut terms, 0));
        assert_eq!(attempt.err(), Some(GaveUp::Hopeless), "{}", method.name);
    }
}
