//! The three commands on small examples. `check::tests::findings` has the random ones.

use itertools::Itertools;

use super::{Setback, Status, complete, normalise, pairs};
use crate::testing::problem;
use crate::{Options, Problem};

fn gave_up<T: std::fmt::Debug>(result: Result<T, Setback>) -> String {
    match result {
        Err(Setback::GaveUp(text)) => text,
        other => panic!("{other:?}"),
    }
}

fn completed(rules: &str) -> Vec<(String, bool)> {
    complete(&problem(rules), &Options::default(), |_| {}).unwrap().rules
}

#[test]
fn a_clash_is_proved_and_a_closing_rule_does_not_loop() {
    for (rules, status, closing_rule) in [
        ("f(x) -> x; f(a) -> g(b)", Status::Clash, Some("g(b) -> a")),
        // The normal forms of the ends differ, and yet they join.
        ("a -> b; a -> c; b -> d; b -> c", Status::Joins, None),
        // Both ends have infinitely many reducts.
        ("a -> f(b); a -> g(b); b -> s(b)", Status::Clash, None),
        ("f(x,y) -> x; f(x,y) -> y", Status::Clash, None),
        ("f(x,y) -> g(x,y); f(x,y) -> g(y,x)", Status::Clash, None),
        ("f(x,y) -> g(g(x)); f(x,y) -> h(x,y)", Status::Clash, Some("h(x,y) -> g(g(x))")),
    ] {
        let found = pairs(&problem(rules), &Options::default()).unwrap();
        let pair = found.list().iter().find(|it| ["a", "f(a)", "f(x,y)"].contains(&&*it.peak));
        assert_eq!(pair.unwrap().status, status, "{rules}");
        if !rules.contains("s(b)") {
            assert_eq!(pair.unwrap().closing_rule.as_deref(), closing_rule, "{rules}");
        }
    }
}

/// The ends meet only after a counter of 40 bits has run down.
#[test]
fn a_pair_that_joins_out_of_reach_is_open() {
    let counter = format!("{}e{}", "i(".repeat(40), ")".repeat(40));
    let rules = format!(
        "a -> done; a -> d({counter}); d(i(x)) -> d2(o(x)); d(o(x)) -> r(b(x)); d2(x) -> d(x);
         b(o(x)) -> c(b(x)); b(i(x)) -> k(o(x)); c(k(x)) -> k(i(x)); r(k(x)) -> d(i(x));
         b(e) -> done; c(done) -> done; r(done) -> done"
    );
    let found = pairs(&problem(&rules), &Options::default()).unwrap();
    assert_eq!(found.list().iter().map(|it| it.status).collect_vec(), [Status::Open]);
    assert!(!found.all_join());
}

#[test]
fn the_rule_in_the_most_pairs_comes_first() {
    let rules = "f(a) -> c\ng(a) -> c\na -> b\nh(a) -> c\nd -> b\nd -> c";
    let text = pairs(&problem(rules), &Options::default()).unwrap().text("my file", false);
    let headings = text.lines().filter(|line| line.starts_with("== Line")).collect_vec();
    assert_eq!(
        headings,
        ["== Line 3 is in 3 of them: a -> b", "== Line 6 is in 1 more of them: d -> c"]
    );
    assert!(text.contains("f(a)  becomes  c  or  f(b)\nmy file:1: f(a) -> c\nmy file:3: a -> b\n"));
}

#[test]
fn a_closing_rule_is_in_the_format_of_the_file() {
    let ari = "(format TRS) (fun f 1) (fun g 1) (rule (f (f x)) (g x))";
    let found = pairs(&Problem::parse(ari).unwrap(), &Options::default()).unwrap();
    assert_eq!(found.list()[0].closing_rule.as_deref(), Some("(rule (g (f x)) (f (g x)))"));

    let overlapping = "f(g(x),y) -> h(x,y)  g(p(x,y)) -> q(x,y)";
    for (start, lacks_one) in [("(VAR x y) (RULES", true), ("(VAR x y z) (RULES k(z) -> z", false)]
    {
        let cops = format!("{start} {overlapping})");
        let found = pairs(&Problem::parse(&cops).unwrap(), &Options::default()).unwrap();
        assert_eq!(found.text("", false).contains("Declare as variables first: x1"), lacks_one);
    }
}

#[test]
fn groups_and_central_groupoids_get_their_known_systems() {
    let group = completed("m(e,x) -> x; m(i(x),x) -> e; m(m(x,y),z) -> m(x,m(y,z))");
    assert_eq!(
        group.iter().map(|it| it.1).collect_vec(),
        [[false; 3].as_slice(), &[true; 7]].concat()
    );
    assert!(group.iter().any(|it| it.0 == "i(m(x,y)) -> m(i(y),i(x))"));
    assert_eq!(completed("m(m(x,y),m(y,z)) -> y").len(), 3);
    // A complete system stays as it is, also where it makes terms larger.
    let kept = ["d(s(z)) -> s(s(d(z)))", "d(0) -> 0"].map(|rule| (rule.to_owned(), false));
    assert_eq!(completed("d(s(z)) -> s(s(d(z))); d(0) -> 0"), kept);
}

/// The normal forms of a finite group are its elements.
#[test]
fn the_triangle_groups_get_their_orders() {
    for (power, order) in [(2, 6), (3, 12), (4, 24), (5, 60)] {
        let relator = format!("{}x{}", "a(b(".repeat(power), "))".repeat(power));
        let rules = completed(&format!("a(a(x)) -> x; b(b(b(x))) -> x; {relator} -> x"));
        let redexes = rules.iter().map(|it| it.0.split('x').next().unwrap().replace('(', ""));
        let (redexes, mut words, mut elements) = (redexes.collect_vec(), vec![String::new()], 0);
        while let Some(word) = words.pop() {
            if !redexes.iter().any(|redex| word.ends_with(redex)) {
                elements += 1;
                words.extend([format!("{word}a"), format!("{word}b")]);
            }
        }
        assert_eq!(elements, order);
    }
}

#[test]
fn completion_names_the_equation_that_it_cannot_orient() {
    for (rules, words) in [
        ("p(x,y) -> p(y,x); p(0,x) -> x", "p(x,y) = p(y,x)\n\nIts sides differ only"),
        ("f(x,y) -> g(x); f(x,y) -> h(y)", "lacks one of the right side"),
    ] {
        let text = gave_up(complete(&problem(rules), &Options::default(), |_| {}));
        assert!(text.contains(words), "{text}");
    }
    // A later rule can take the place of one that has no direction.
    assert_eq!(
        completed("p(x,y) -> p(y,x); p(x,g(g(g(y)))) -> a; g(g(x)) -> x; g(x) -> x").len(),
        2
    );
}

#[test]
fn normalising_cites_each_step_and_shows_a_loop() {
    let run = |rules, term| normalise(&problem(rules), term, &Options::default());
    let found = run("p(0,y) -> y\np(s(x),y) -> s(p(x,y))", "p(s(0),new(z))").unwrap();
    assert_eq!((&*found.normal_form, found.steps), ("s(new(z))", 2));
    assert!(found.explanation.contains("-> s(p(0,new(z)))    line 2: p(s(x),y)"), "{found:?}");
    // A stream is unfolded only as far as it is needed.
    assert_eq!(
        run("n(x) -> c(x,n(s(x))); t(c(x,c(y,z))) -> y", "t(n(0))").unwrap().normal_form,
        "s(0)"
    );

    for (rules, term, words) in [
        ("a -> b; b -> c; c -> b", "f(a)", "is the first one"),
        ("f(x) -> f(s(x))", "f(0)", "is an instance of the first"),
        ("f(x) -> f(g(x,x))", "f(0)", "is an instance of the first"),
        ("a -> s(a)", "a", "contains the first"),
    ] {
        let text = gave_up(run(rules, term));
        assert!(text.contains(words), "{text}");
    }
    let found = run("a -> a; a -> b", "a").unwrap();
    assert!(found.normal_form == "b" && found.explanation.contains("loop"), "{found:?}");
}

#[test]
fn no_other_kind_of_rewriting_is_taken_for_plain() {
    let options = Options::default();
    for text in [
        "(VAR x y) (THEORY (C f)) (RULES f(a,x) -> x)",
        "(VAR x) (STRATEGY INNERMOST) (RULES f(a) -> b  a -> c)",
    ] {
        let problem = Problem::parse(text).unwrap();
        let texts = [
            gave_up(pairs(&problem, &options)),
            gave_up(normalise(&problem, "a", &options)),
            gave_up(complete(&problem, &options, |_| {})),
        ];
        assert!(
            texts.iter().all(|it| it.contains("support") || it.contains("strategy")),
            "{texts:?}"
        );
    }
    for text in [
        "(CONDITIONTYPE ORIENTED) (VAR x) (RULES a -> b | a == c  a -> c | b == c)",
        "(format CSTRS) (fun a 0) (fun f 1 :replacement-map ()) (rule a (f a))",
    ] {
        let problem = Problem::parse(text).unwrap();
        assert!(gave_up(complete(&problem, &options, |_| {})).contains("unsupported"));
    }
    assert!(matches!(pairs(&problem("a -> b || a -> c"), &options), Err(Setback::Misfit(_))));
}
