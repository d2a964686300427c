//! The methods on textbook systems, and against each other on random ones. No test reads the clock.

use fastrand::Rng;
use itertools::{Itertools, iproduct};

use super::{METHODS, refute_conversion, separate};
use crate::automata::RightGround;
use crate::engine::{Attempt, GaveUp};
use crate::goal::{Ends, Joinability, Problem, Property};
use crate::present::{Cpf, Prose};
use crate::proof::disproof::Disproof;
use crate::proof::text::Certificate;
use crate::proof::{Conversion, Proof};
use crate::rewrite::tests::random_rules;
use crate::rewrite::{MAX_SIZE, Rewriter, Sources, join};
use crate::term::Terms;
use crate::testing::{context, problem, typed};

/// The explanation and the CPF document of a proof, which the checker must accept.
fn views(problem: &Problem, property: Property, terms: &mut Terms, proof: &Proof) -> String {
    let certificate = Certificate::write(terms, property, proof);
    let claim =
        crate::check(problem, &certificate).unwrap_or_else(|why| panic!("{why}\n{certificate}"));
    assert_eq!((claim.property, claim.holds), (property, false));
    assert_eq!(proof.diagram().map(|it| it.ends.len()), Some(2));
    let goal = problem.goal(property).unwrap();
    let document = Cpf::document(terms, goal, proof);
    assert_eq!(document.is_ok(), property != Property::Gcr);
    let mut prose = Prose::about(problem, terms, crate::Detail::Usual);
    proof.explain(goal, &mut prose);
    prose.finish() + &document.unwrap_or_default()
}

/// All but `pair-caps`, which takes only large systems, and is tested on those.
fn for_small_systems() -> Vec<&'static crate::engine::Method> {
    METHODS.iter().filter(|method| method.name != "pair-caps").collect()
}

fn run(problem: &Problem, property: Property, method: &str, efforts: u32) -> Attempt<String> {
    let method = METHODS.iter().find(|it| it.name == method).unwrap();
    for effort in 0..efforts {
        let mut terms = problem.terms.clone();
        let mut context = context(&mut terms, effort);
        context.cpf = true;
        match method.run(problem.goal(property).unwrap(), &mut context) {
            Ok(proof) => return Ok(views(problem, property, &mut terms, &proof)),
            Err(GaveUp::Exhausted) => {}
            Err(other) => return Err(other),
        }
    }
    Err(GaveUp::Exhausted)
}

fn refute(rules: &str, method: &str, efforts: u32) -> Attempt<String> {
    let problem = problem(rules);
    run(&problem, problem.default_property(), method, efforts)
}

const KLOP: &str = "F(x,x) -> A; G(x) -> F(x,G(x)); C -> G(C)";
const HUET: &str = "F(x,x) -> A; F(x,G(x)) -> B; C -> G(C)";
const PARITY: &str = "a -> f(c); a -> f(g(c)); f(x) -> f(g(g(x))); g(g(x)) -> x";

#[test]
fn each_method_refutes_and_explains() {
    let cases = [
        ("distinct-normal-forms", "f(f(x)) -> g(x)", "Both ends are normal forms"),
        ("distinct-normal-forms", HUET, "<distinctNormalForms/>"),
        ("distinct-normal-forms", "f(a) -> b || a -> c", "<comDisproof>"),
        ("finite-reducts", "a -> b; a -> d; b -> c; c -> b", "b has 2 reducts"),
        ("finite-reducts", "f(x) -> g(x); f(x) -> x; g(x) -> g(x)", "<decisionProcedure/>"),
        ("tcap", "a -> f(c); a -> g(c); c -> f(c)", "has the form g(_)"),
        ("tcap", "k(x) -> f(x,c); k(x) -> x; c -> k(c)", "<grounding>"),
        ("tcap", "a -> b; a -> c", "Both ends are normal forms"),
        ("usable-rules", "a -> f(c); a -> d; c -> f(c)", "No rule applies to d"),
        ("right-ground-approximation", "a -> f(c); a -> g(c); f(x) -> f(g(x))", "<compatibility/>"),
        ("automata-completion", PARITY, "lies in the set <A0>"),
        ("automata-completion", KLOP, "<decisionProcedure/>"),
        ("automata-completion", "a -> f(c); f(x) -> f(g(x)) || a -> c; c -> g(c)", "<comDisproof>"),
        ("small-automata", PARITY, "<compatibility/>"),
        ("small-automata", KLOP, "<decisionProcedure/>"),
        ("ordered-algebra", PARITY, "Give each term a value from 0 to 1"),
        ("ordered-algebra", KLOP, "<stateCompatibility>"),
        ("decreasing-ends", "a -> s(b); a -> b; s(x) -> s(s(x))", "<strictDecrease>"),
    ];
    for (method, rules, expected) in cases {
        let text =
            refute(rules, method, 3).unwrap_or_else(|why| panic!("{method}, {rules}: {why:?}"));
        assert!(text.contains(expected), "{method}, {rules}:\n{text}");
    }
}

#[test]
fn finds_forks_beyond_the_critical_peaks() {
    let cases = [
        ("after narrowing an end", "f(x) -> g(x); g(x) -> f(x); f(x) -> b; g(a) -> c"),
        ("in a larger left side", "a -> b; b -> a; b -> c; a -> d; f(c) -> e"),
        ("below a repeated variable", "e(x,x) -> a; e(x,s(s(x))) -> b; c -> s(c)"),
        ("beyond larger terms", "a -> f(f(f(b))); a -> g(g(g(b))); f(x) -> k(x,x); g(x) -> x"),
    ];
    for (caption, rules) in cases {
        assert!(refute(rules, "distinct-normal-forms", 3).is_ok(), "{caption}");
    }
}

#[test]
fn overlaps_come_before_left_sides_that_overlap_nothing() {
    let idle = (0..200).map(|index| format!("c{index} -> d")).join("; ");
    let problem = problem(&format!("{idle}; f(g(x)) -> x; g(a) -> b"));
    let mut terms = problem.terms.clone();
    let context = &mut context(&mut terms, 0);
    let mut sources = Sources::new(context, &problem.contents.systems()[0]).unwrap();
    let (first, critical) = sources.next(context, &mut []).unwrap();
    assert_eq!((context.terms.show(first), critical), ("f(g(a))".into(), true));
}

#[test]
fn no_method_refutes_what_holds() {
    let cases = [
        ("orthogonal", "p(0,y) -> y; p(s(x),y) -> s(p(x,y))", GaveUp::Hopeless),
        ("joins by duplication", "a -> b; f(x,x) -> g(x); f(a,b) -> g(b)", GaveUp::Exhausted),
        ("joins by collapsing", "a -> f(b); a -> b; f(x) -> x", GaveUp::Exhausted),
        (
            "commute, though neither is confluent",
            "a -> b; a -> c || f(x) -> d; f(x) -> e",
            GaveUp::Exhausted,
        ),
    ];
    for ((caption, rules, expected), method) in iproduct!(cases, for_small_systems()) {
        assert_eq!(refute(rules, method.name, 1), Err(expected), "{caption}: {}", method.name);
    }
}

#[test]
fn a_witness_against_gcr_is_ground_and_well_sorted() {
    let sorted = |declarations: &str| {
        let rules = "(rule (f x) a) (rule (f x) b)";
        let head = "(format MSTRS) (sort S) (sort T) (fun a S) (fun b S) (fun f (-> T S))";
        Problem::parse(&format!("{head} {declarations} {rules}")).unwrap()
    };
    let cases = [
        ("the argument's sort is empty", sorted("(fun s (-> T T))"), false),
        ("it has a term that no rule names", sorted("(fun k (-> S T))"), true),
        ("no constant at all", problem("f(x) -> g(x); f(x) -> x"), false),
        ("every ground instance joins", problem("f(x) -> x; f(x) -> a"), false),
        ("one instance does not", problem("f(x) -> x; f(x) -> a; g(g(a)) -> b"), true),
    ];
    for ((caption, problem, refuted), method) in iproduct!(&cases, for_small_systems()) {
        let found = run(problem, Property::Gcr, method.name, 1).is_ok();
        assert_eq!(found, *refuted, "{caption}: {}", method.name);
    }
}

/// The checker is the slow twin of every search here: it recomputes all that a reason claims.
#[test]
fn the_checker_accepts_what_is_found_in_random_systems() {
    let (mut random, mut found) = (Rng::with_seed(1), vec![0; METHODS.len()]);
    for round in 0..24 {
        let mut rules = || random_rules(&mut random, 3, [&["x", "y"]; 2]);
        let rules = if round % 3 == 0 { format!("{} || {}", rules(), rules()) } else { rules() };
        // Where no fork is left, every method would only run up to its bounds.
        if refute(&rules, "tcap", 1).is_err() {
            continue;
        }
        for (method, found) in METHODS.iter().zip(&mut found) {
            *found += usize::from(refute(&rules, method.name, 1).is_ok());
        }
    }
    assert!(found.iter().all(|&count| count >= 3), "{found:?}");
}

fn right_ground_problems(count: usize) -> impl Iterator<Item = Problem> {
    let mut random = Rng::with_seed(2);
    let problems = (0..).map(move |round| {
        let variables: &[&str] = if round % 2 == 0 { &[] } else { &["x", "y"] };
        let mut rules = || random_rules(&mut random, 4, [variables, &[]]);
        problem(&if round % 3 == 0 { format!("{} || {}", rules(), rules()) } else { rules() })
    });
    problems.filter(|it| it.class() != crate::Class::General).take(count)
}

#[test]
fn right_ground_joinability_agrees_with_a_search() {
    for problem in right_ground_problems(25) {
        let (goal, mut terms) =
            (typed::<Joinability>(&problem, problem.default_property()), problem.terms.clone());
        let ground = terms.all().filter(|&it| terms.is_ground(it)).take(6).collect_vec();
        let rewriters = [goal.second, goal.first].map(|rules| Rewriter::new(&terms, rules));
        let context = &mut context(&mut terms, 0);
        for (&s, &t) in iproduct!(&ground, &ground) {
            let approximation = RightGround::of(context, Ends::of(goal, [s, t])).unwrap();
            let searched = join(context, [&rewriters[0], &rewriters[1]], [s, t], 40);
            if !approximation.joins([s, t]) {
                assert!(searched.is_err());
                continue;
            }
            let branches = approximation.valley(context, [s, t]).unwrap();
            assert_eq!(branches[0].end(), branches[1].end());
            for (branch, rewriter) in branches.iter().zip(&rewriters) {
                for (before, step) in branch.links() {
                    assert!(rewriter.steps(context, before).unwrap().contains(step));
                }
            }
        }
    }
}

#[test]
fn every_fork_of_a_right_ground_system_is_refuted_again_from_its_conversion() {
    let mut refuted = 0;
    for problem in right_ground_problems(30) {
        let (property, mut terms) = (problem.default_property(), problem.terms.clone());
        let (goal, context) =
            (typed::<Joinability>(&problem, property), &mut context(&mut terms, 0));
        if let Ok(Proof::Disproof(fork)) = super::right_ground::disprove(goal, context) {
            let Disproof { left, right, .. } = *fork;
            let proof = refute_conversion(goal, &left.reversed().then(right), context).unwrap();
            views(&problem, property, context.terms, &proof);
            refuted += 1;
        }
    }
    assert!(refuted > 7, "{refuted}");
}

#[test]
fn a_conversion_is_refuted_at_the_peak_that_does_not_join() {
    // The rules spell the conversion b <- a -> c <- d -> e, whose first peak joins.
    let zigzag = "a -> b; a -> c; d -> c; d -> e; b -> f(m); c -> f(n); m -> n";
    for (extra, expected) in
        [("e -> f(e)", Ok(())), ("e -> g(e); g(x) -> x", Ok(())), ("e -> c", Err(GaveUp::Hopeless))]
    {
        let problem = problem(&format!("{zigzag}; {extra}"));
        let (goal, mut terms) =
            (typed::<Joinability>(&problem, Property::Cr), problem.terms.clone());
        let context = &mut context(&mut terms, 0);
        let [ab, ac, dc, de] = [0, 1, 2, 3].map(|place| {
            let (rule, rewriter) =
                (goal.first[place], Rewriter::new(context.terms, &goal.first[place..=place]));
            Conversion { start: rule.lhs, steps: rewriter.steps(context, rule.lhs).unwrap() }
        });
        let conversion = ab.reversed().then(ac).then(dc.reversed()).then(de);
        let fork = "d -> c       line 1: d -> c\n    -> f(n)    line 1: c -> f(n)\n  d -> e ";
        let text = refute_conversion(goal, &conversion, context)
            .map(|it| views(&problem, Property::Cr, context.terms, &it));
        assert_eq!(text.map(|text| assert!(text.contains(fork), "{text}")), expected);
    }
}

#[test]
fn tells_what_a_term_does_not_reach() {
    // The last rule only names the terms.
    let reaches_not = |target: &str| {
        let Problem { mut terms, contents, .. } =
            problem(&format!("f(x) -> f(g(g(x))); f(a) -> {target}"));
        let systems = contents.systems();
        let ends = Ends { terms: systems[0][1].sides(), systems: [&systems[0][..1], &[]] };
        separate(&mut context(&mut terms, 0), ends).err()
    };
    assert_eq!(reaches_not("f(g(g(g(a))))"), None);
    assert_eq!(reaches_not("f(g(g(a)))"), Some(GaveUp::Hopeless));
}

#[test]
fn deep_and_exploding_terms_are_given_up() {
    let deep = format!("{}a{} -> b; a -> c", "f(".repeat(30_000), ")".repeat(30_000));
    let (deep, exploding) = (problem(&deep), problem("f(x) -> f(h(x,x)); f(x) -> f(h(x,x))"));
    for method in for_small_systems() {
        assert_eq!(run(&deep, Property::Cr, method.name, 1), Err(GaveUp::Hopeless));
        assert_eq!(run(&exploding, Property::Cr, method.name, 1), Err(GaveUp::Exhausted));
    }
}

#[test]
fn long_ways_and_huge_right_sides_hide_no_normal_forms() {
    let chain = (0..400).map(|at| format!("f{at}(x) -> f{}(x)", at + 1)).join("; ");
    let huge = format!("{}x{}", "s(".repeat(MAX_SIZE), ")".repeat(MAX_SIZE));
    for rules in [format!("{chain}; f0(x) -> x"), format!("f(x) -> {huge}; f(x) -> x")] {
        let (problem, mut terms) = (problem(&rules), problem(&rules).terms);
        let goal = problem.goal(Property::Cr).unwrap();
        let proof = METHODS[0].run(goal, &mut context(&mut terms, 0)).unwrap();
        let claim = crate::check(&problem, &Certificate::write(&terms, Property::Cr, &proof));
        assert_eq!(claim.unwrap().to_string(), "CR NO");
    }
}
