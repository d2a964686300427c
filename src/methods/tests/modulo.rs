//! The methods for reversible rules and for strings.

use std::time::Duration;

use itertools::Itertools;

use crate::engine::{GaveUp, Method};
use crate::goal::Property;
use crate::methods::modulo;
use crate::rewrite::{Reducts, Rewriter};
use crate::testing::{ask, context, method, problem};
use crate::{Answer, Options};

const AC: &str = "p(p(x,y),z) -> p(x,p(y,z)); p(x,y) -> p(y,x)";
const AC_TIMES: &str = "m(m(x,y),z) -> m(x,m(y,z)); m(x,y) -> m(y,x)";
const ADD: &str = "p(o,x) -> x; p(s(x),y) -> s(p(x,y))";
const PATIENT: Duration = Duration::from_secs(600);

/// Why each method gives up at this effort, with no limit on time.
fn refusals(rules: &str, effort: u32) -> Vec<Option<GaveUp>> {
    let problem = problem(rules);
    let goal = problem.goal(Property::Cr).unwrap();
    let run = |method: &Method| {
        Result::err(method.run(goal, &mut context(&mut problem.terms.clone(), effort)))
    };
    methods().map(run).collect()
}

fn methods() -> impl Iterator<Item = &'static Method> {
    [modulo::METHODS].into_iter().flatten().chain([method("sweep")])
}

#[test]
fn proves_confluent_systems() {
    let group = "p(o,x) -> x; p(i(x),x) -> o; i(o) -> o; i(i(x)) -> x; i(p(x,y)) -> p(i(x),i(y))";
    let rows = [
        ("modulo-ac", format!("{AC}; {ADD}"), "associative and commutative"),
        ("modulo-ac", format!("{AC}; {group}"), "i(o) -> o"),
        ("modulo-ac", format!("{AC}; {AC_TIMES}; m(x,p(y,z)) -> p(m(x,y),m(x,z))"), "AC-RPO"),
        ("modulo-ac", format!("{AC}; p(x,x) -> x; s(x) -> s(s(x)); s(s(x)) -> s(x)"), "Kirchner"),
        ("modulo-ac", "e(x,y) -> e(y,x); e(x,x) -> t".into(), "make e commutative"),
        ("modulo-ac", AC.into(), "can be undone"),
        ("completion", "a -> f(a); f(a) -> g(b); g(x) -> a; b -> g(b)".into(), "Knuth, Bendix"),
        ("completion", "f(x,x) -> f(g(x),x); g(x) -> x".into(), "g(x) -> x"),
        ("reversible", format!("{AC}; {ADD}"), "p(x,y) <-> p(y,x)"),
        ("reversible", "f(x,y,z) -> f(y,z,x); f(x,y,o) -> o".into(), "f(o,x,y) -> o"),
        ("reversible", "f(x) -> g(x); g(x) -> f(x)".into(), "can be undone"),
        ("sweep", "a(b(x)) -> b(b(x)); b(a(x)) -> b(b(x)); a(a(x)) -> b(b(x))".into(), "Sweep"),
        ("sweep", "a(a(x)) -> x".into(), "in hand"),
    ];
    for (method, rules, phrase) in rows {
        let outcome = ask(&problem(&rules), Property::Cr, method, PATIENT);
        assert_eq!(outcome.answer(), Answer::Yes, "{method}: {rules}");
        assert!(outcome.explanation().contains(phrase), "{}", outcome.explanation());
    }
}

#[test]
fn completion_has_a_cpf_form() {
    let options = Options { cpf: true, methods: vec!["completion".into()], ..Options::default() };
    let problem = problem("f(x,x) -> f(g(x),x); g(x) -> x");
    let outcome = crate::prove(&problem, Property::Cr, &options).unwrap();
    assert!(outcome.cpf().unwrap().contains("<redundantRules>"));
}

#[test]
fn proves_no_system_that_is_not_confluent() {
    let rows = [
        "a -> b; b -> a; a -> c; b -> d".into(),
        "a -> b; b -> a; a -> c; c -> a; b -> d; c -> e".into(),
        "p(p(x,y),z) -> p(x,p(y,z)); p(a,b) -> c".into(),
        "f(x,x) -> a; f(x,g(x)) -> b; c -> g(c); d -> e; e -> d".into(),
        "a(b(x)) -> b(a(x)); b(a(x)) -> a(b(x)); a(b(x)) -> c(x)".into(),
        format!("{AC}; p(a,b) -> c; p(a,d) -> e"),
        format!("{AC}; p(g(x),g(y)) -> x"),
    ];
    for rules in rows {
        assert!(refusals(&rules, 0).iter().all(Option::is_some), "{rules}");
    }
}

#[test]
fn gives_up_on_what_is_out_of_reach() {
    let deep = format!("{}x{} -> x", "a(".repeat(100_000), ")".repeat(100_000));
    assert!(refusals(&deep, 0).iter().all(|&why| why == Some(GaveUp::Hopeless)));
    for exploding in ["f(x) -> f(p(x,x)); f(x) -> a", "a(x) -> a(b(a(x))); a(x) -> b(b(x))"] {
        assert!(refusals(&format!("{AC}; {exploding}; f(x) -> c"), 0).iter().all(Option::is_some));
    }
}

/// Rules that keep the length are confluent on the words of one length if all reducts of
/// each word meet, and those can be listed.
#[test]
fn proofs_about_random_strings_hold_for_short_words() {
    let (mut random, mut proved) = (fastrand::Rng::with_seed(5), 0);
    for _ in 0..20 {
        let mut side = || {
            let [top, below] = [(); 2].map(|()| ["a", "b"][random.usize(..2)]);
            format!("{top}({below}(x))")
        };
        let rules = (0..3).map(|_| format!("{} -> {}", side(), side())).join("; ");
        if refusals(&rules, 0).iter().all(Option::is_some) {
            continue;
        }
        proved += 1;
        let problem = problem(&rules);
        let (given, mut terms) = (&problem.contents.systems()[0], problem.terms.clone());
        let letters = terms.symbols(given.iter().flat_map(|rule| rule.sides()));
        let (rewriter, context) = (Rewriter::new(&terms, given), &mut context(&mut terms, 0));
        for word in std::iter::repeat_n(letters, 5).multi_cartesian_product() {
            let start = crate::rewrite::tower(context.terms, &word);
            let mut reducts = |term| Reducts::up_to(context, &rewriter, term, 100).unwrap();
            let all = reducts(start);
            let cones = all.found().iter().map(|&term| reducts(term)).collect_vec();
            let is_common = |&term: &_| cones.iter().all(|cone| cone.contains(term));
            assert!(all.found().iter().any(is_common), "{rules}");
        }
    }
    assert!(proved > 3, "{proved}");
}
