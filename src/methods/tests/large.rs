//! Large systems get their answers in one pass, and small ones keep their methods.

use itertools::Itertools;

use crate::engine::{Attempt, GaveUp, Memo};
use crate::proof::Verdict;
use crate::term::meter::{self, Ticks};
use crate::testing::{ask_within, problem};
use crate::{Answer, Options, Outcome, Problem, Property, check, prove};

const PLAIN: [Property; 4] = [Property::Cr, Property::Nfp, Property::Unc, Property::Unr];

pub(super) fn many(count: usize, rules: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|at| rules(at, at + 1)).join("; ")
}

/// Terminates by a path order, with many critical pairs.
fn maps(count: usize) -> String {
    many(count, |i, j| {
        format!(
            "p{i}(p{i}(x,y),z) -> p{i}(x,p{i}(y,z)); m{i}(p{i}(x,y)) -> p{j}(m{i}(x),m{i}(y));
             q{i}(x,x) -> x"
        )
    }) + &format!("; p{count}(p{count}(x,y),z) -> p{count}(x,p{count}(y,z))")
}

pub(super) fn certified(rules: &str, property: Property, options: Options) -> Outcome {
    let (problem, options) = (problem(rules), Options { certificate: true, ..options });
    let outcome = prove(&problem, property, &options).unwrap();
    let claim = check(&problem, outcome.certificate().unwrap()).unwrap();
    assert_eq!(claim.holds, outcome.answer() == Answer::Yes);
    outcome
}

#[test]
fn the_methods_of_one_pass_go_first_for_each_property() {
    let table = many(400, |i, j| format!("t(k{i},n(x)) -> t(k{j},x)"));
    let deep = format!("t({}x{}) -> x", "s(".repeat(30_000), ")".repeat(30_000));
    let ring = many(200, |i, j| {
        format!("t(k{i},x) -> t(k{},x); t(k{i},x) -> t(k{},x)", j % 200, (j + 1) % 200)
    });
    let laws = many(100, |i, _| format!("p{i}(p{i}(x,y),z) -> p{i}(x,p{i}(y,z))"));
    for (rules, method, answer) in [
        (table.clone(), "orthogonal", Answer::Yes),
        (deep, "orthogonal", Answer::Yes),
        (ring + "; d(x) -> p(x,x)", "diamonds", Answer::Yes),
        (laws + "; from(x) -> p0(x,from(s(x)))", "linear-closing", Answer::Yes),
        (maps(60) + "; from(x) -> c(x,from(s(x)))", "sorts", Answer::Yes),
        (maps(60), "prime-pairs", Answer::Yes),
        (table.clone() + "; t(k7,x) -> stop", "prime-pairs", Answer::No),
        (table + "; t(k7,x) -> stop; spin -> spin", "prime-pairs", Answer::No),
    ] {
        for property in PLAIN {
            let outcome = certified(&rules, property, Options::default());
            assert_eq!((outcome.method(), outcome.answer()), (Some(method), answer), "{property}");
        }
    }
}

/// The ticks of a method's turns on one goal, and its last attempt.
pub(super) fn in_turns(rules: &str, method: &str, turn: Ticks) -> (Ticks, Attempt) {
    in_turns_about(Property::Cr, rules, method, turn)
}

fn in_turns_about(property: Property, rules: &str, method: &str, turn: Ticks) -> (Ticks, Attempt) {
    let problem = problem(rules);
    let (goal, start) = (problem.goal(property).unwrap(), meter::reading());
    let mut memo = Memo::default();
    for _ in 0..100 {
        let mut terms = problem.terms.clone();
        let mut context = crate::testing::context(&mut terms, 0);
        context.memo = memo;
        let attempt = context.with_ticks(turn, |it| crate::testing::method(method).run(goal, it));
        if !matches!(attempt, Err(GaveUp::Exhausted)) {
            return (meter::reading() - start, attempt);
        }
        memo = context.memo;
    }
    panic!("{method} does not get on");
}

#[test]
fn a_pass_goes_on_where_its_last_turn_stopped() {
    let table = many(60, |i, _| format!("m(a{i},x) -> s(done); m(x,b{i}) -> t(done)"));
    let joining = table + "; s(x) -> x; t(x) -> x";
    let clashing = joining.clone() + "; n(n(n(n(x)))) -> one; n(n(n(n(x)))) -> two";
    for (rules, method, verdict) in [
        (&joining, "diamonds", Some(Verdict::Yes)),
        (&joining, "prime-pairs", Some(Verdict::Yes)),
        (&joining, "pair-caps", None),
        (&clashing, "diamonds", None),
        (&clashing, "prime-pairs", Some(Verdict::No)),
        (&clashing, "pair-caps", Some(Verdict::No)),
    ] {
        let (whole, at_once) = in_turns(rules, method, Ticks::MAX);
        let (pieces, resumed) = in_turns(rules, method, (whole / 3).max(50_000));
        assert_eq!([at_once, resumed].map(|it| it.ok().map(|it| it.verdict())), [verdict; 2]);
        assert!(pieces < 2 * whole, "{method}: {pieces} against {whole}");
    }
}

#[test]
fn rules_that_ignore_an_argument_do_not_visit_all_that_test_it() {
    let crossing = |count| many(count, |i, _| format!("f(x,a{i}) -> x; f(b{i},c) -> c"));
    let [small, large] = [500, 5_000].map(|it| in_turns(&crossing(it), "orthogonal", Ticks::MAX).0);
    assert!(large < 15 * small, "{large} against {small}");

    // The one overlap is found in a blind copy too, and so it is by the checker.
    let rules = crossing(500) + "; f(x,e) -> x; f(b7,e) -> c";
    assert!(in_turns(&rules, "orthogonal", Ticks::MAX).1.is_err());
    let refusal = crate::testing::refusal(&rules, "CR YES", "(diamonds)");
    assert!(refusal.is_some_and(|why| why.contains("f(b7,e)")));
}

#[test]
fn peaks_that_differ_by_the_names_of_variables_are_normalised_once() {
    let tower = |symbol: &str, height| format!("{}o{}", symbol.repeat(height), ")".repeat(height));
    let names = (0..330).map(|i| format!("x{i}")).join(" ");
    let peaks = (0..330).map(|i| format!("g(a{i},x{i}) -> e(d,x{i},o)  a{i} -> b")).join(" ");
    let (count, load) = (tower("s(", 330), tower("t(", 1_000));
    let rules = format!("g(b,x) -> x  d -> {count}  e(s(y),x,z) -> e(y,x,{load})  e(o,x,z) -> x");
    let problem = Problem::parse(&format!("(VAR x y z {names}) (RULES {peaks} {rules})")).unwrap();
    for method in ["prime-pairs", "linear-closing"] {
        assert_eq!(ask_within(&problem, Property::Cr, method, 100_000_000).answer(), Answer::Yes);
    }
}

#[test]
fn parts_with_unique_normal_forms_end_the_search_for_two() {
    let (_, attempt) =
        in_turns_about(Property::Nfp, "e(x,x) -> x; k(x) -> d(k(x))", "disjoint-parts", Ticks::MAX);
    assert_eq!(attempt.err(), Some(GaveUp::Hopeless));
}

#[test]
fn caps_part_the_ends_of_a_pair_that_has_no_normal_forms() {
    let streams = many(300, |i, j| format!("a{i}(x) -> f(a{j}(x))"));
    let rules = streams + "; a300(x) -> f(a0(x)); a300(x) -> g(a0(x))";
    let outcome = certified(&rules, Property::Cr, Options::default());
    assert_eq!((outcome.method(), outcome.answer()), (Some("pair-caps"), Answer::No));
}

#[test]
fn small_systems_and_proofs_for_other_checkers_list_their_joins() {
    let methods = vec!["knuth-bendix".to_owned(), "prime-pairs".to_owned()];
    let named = || Options { methods: methods.clone(), ..Options::default() };
    for (rules, options) in [
        (maps(1), Options::default()),
        (maps(60), Options { cpf: true, ..named() }),
        (maps(60), Options { verifiable: true, ..named() }),
    ] {
        assert_eq!(certified(&rules, Property::Cr, options).method(), Some("knuth-bendix"));
    }
}

#[test]
fn a_maybe_says_how_far_the_work_got() {
    let outcome =
        ask_within(&problem("a -> f(a); a -> g(a)"), Property::Cr, "prime-pairs", 1_000_000);
    let said = outcome.explanation();
    assert!(said.contains("of 1 of 1 left sides show no clash; 1 got no normal form"), "{said}");
}

#[test]
fn too_many_rules_for_one_formula_terminate_cycle_by_cycle() {
    let filler = many(crate::termination::MAX_RULES, |i, _| format!("k{i}(x,x) -> x"));
    for (recursion, due) in [
        ("g(s(x),y) -> s(s(g(y,x)))", Answer::Yes),
        ("g(s(x),y) -> s(s(g(y,s(x))))", Answer::Maybe),
        // Huet's system has no critical pairs, and is not confluent.
        ("f(x,x) -> a; f(x,g(x)) -> b; c -> g(c)", Answer::Maybe),
    ] {
        let problem = problem(&format!("{filler}; {recursion}"));
        let outcome = ask_within(&problem, Property::Cr, "prime-pairs", 500_000_000);
        assert_eq!(outcome.answer(), due, "{recursion}");
    }
}

#[test]
fn an_order_is_read_off_the_rules() {
    for (caption, rules, terminates) in [
        ("size", "f(g(x),y) -> g(y)", true),
        ("shortlex", "b(a(x)) -> a(b(x)); c(b(x)) -> b(c(x))", true),
        ("calls", "d(s(x)) -> s(s(d(x))); e(s(x)) -> d(e(x))", true),
        ("calls in a circle", "e(s(x)) -> p(o(x),o(x)); o(s(x)) -> p(e(x),e(x))", true),
        ("from the right", "r(x,s(y)) -> r(p(x,x),y)", true),
        ("a state goes down", "r(k2,x) -> r(k1,p(x,x)); r(k1,x) -> r(k0,x)", true),
        ("a cycle", "a(x) -> b(x); b(x) -> a(x)", false),
        ("a variable is copied", "f(a,b,x) -> f(x,x,x); c -> a; c -> b", false),
        ("both ends", "r(x,s(y)) -> r(s(s(x)),y); r(s(x),y) -> r(x,s(s(y)))", false),
        ("equal sides", "f(x) -> f(x)", false),
    ] {
        let mut problem = problem(rules);
        let context = &mut crate::testing::context(&mut problem.terms, 0);
        let proof = crate::termination::prove_at_once(context, &problem.contents.systems()[0]);
        assert_eq!(proof.is_ok(), terminates, "{caption}");
        if terminates {
            let outcome = ask_within(&problem, Property::Cr, "prime-pairs", 1_000_000);
            assert_ne!(outcome.answer(), Answer::Maybe, "{caption}");
        }
    }
}
