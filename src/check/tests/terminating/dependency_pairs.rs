use super::judge_termination;
use crate::check::Checker;
use crate::goal::Termination;
use crate::proof::termination::{DependencyPairs, TerminationProof};
use crate::testing::problem;

const DOWN: &str = "(rule (f (s ?x)) (f ?x))";
const SELF: &str = "(rule (f ?x) (f ?x))";
const VIA_P: &str = "(rule (f (s ?x)) (f (p ?x)))";
const CALL_P: &str = "(component ((rule (f (s ?x)) (p ?x))))";

fn by_pairs(marks: &str, components: &str) -> String {
    format!("(removals) (dependency-pairs (marks {marks}) (components {components}))")
}

/// A cycle of one pair, which `measure` removes.
fn cycle(pair: &str, measure: &str) -> String {
    format!("(component ({pair}) (reduce {measure} ({pair})))")
}

#[test]
#[rustfmt::skip]
fn pairs_and_the_graph() {
    let (f_g, g_h, g_f) = ("(rule (f ?x) (g ?x))", "(rule (g ?x) (h ?x))", "(rule (g ?x) (f ?x))");
    let (three, lone) = ("f(x) -> g(x); g(x) -> h(x); h(x) -> x", |pair| format!("(component ({pair}))"));
    let across = lone("(rule (f (s ?x)) (f (g ?x)))");
    let with_call = format!("{across} (component ((rule (f (s ?x)) (g ?x))))");
    let deep = "(component ((rule (f (s ?x)) (f (g (h ?x)))) (rule (f (s ?x)) (g (h ?x)))))";
    for (caption, rules, marks, components, fault) in [
        ("no call", "f(x) -> g(x)", "", String::new(), ""),
        ("a call that the left side has", "f(g(x)) -> g(x); g(a) -> a", "", String::new(), ""),
        ("the left side itself", "f(x) -> g(f(x))", "", String::new(), "f(x) -> f(x) is in no"),
        ("sources first", three, "", lone(f_g) + &lone(g_h), ""),
        ("sources last", three, "", lone(g_h) + &lone(f_g), "may follow"),
        ("a missing pair", three, "", lone(f_g), "g(x) -> h(x) is in no component"),
        ("a loop", "f(x) -> f(x)", "", lone(SELF), "may follow"),
        ("a split cycle", "f(x) -> g(x); g(x) -> f(x)", "", lone(f_g) + &lone(g_f), "may follow"),
        ("a constructor in the way", "f(s(x)) -> f(g(x))", "", across.clone(), ""),
        ("a call in the way", "f(s(x)) -> f(g(x)); g(x) -> s(x)", "", with_call, "may follow"),
        ("a call that cannot match", "f(s(x)) -> f(g(h(x))); g(a) -> s(a)", "", deep.into(), ""),
        ("a variable may become anything", "f(s(x)) -> f(x)", "", lone(DOWN), "may follow"),
        ("a variable on the left", "f(x) -> f(a)", "", lone("(rule (f ?x) (f a))"), "may follow"),
        ("a mark", "f(s(x)) -> f(g(x))", "(f g)", lone("(rule (g (s ?x)) (g (g ?x)))"), ""),
        ("an unused mark", "f(s(x)) -> f(g(x))", "(f g)", across, "is in no component"),
        ("a mark of another arity", "f(x) -> a", "(f a)", String::new(), "another arity"),
        ("a collapsing pair", "f(x) -> x", "", lone("(rule (f ?x) ?x)"), "is a variable"),
        ("an improper pair", "f(x) -> x", "", lone("(rule ?x (f ?x))"), "not a rewrite rule"),
    ] {
        judge_termination(caption, rules, &by_pairs(marks, &components), fault);
    }
}

#[test]
#[rustfmt::skip]
fn the_subterm_criterion() {
    let (down, first) = ("f(s(x)) -> f(x)", "(projection (f 1))");
    let (up, stay) = ("(rule (f (a ?x)) (f (s (a ?x))))", "(rule (f (a ?x)) (f (a ?x)))");
    let beside = |other| format!("(component ({DOWN} {other}) (reduce {first} ({DOWN})))");
    let (via_g, back) = ("(rule (f (s ?x)) (g ?x))", "(rule (g ?x) (f ?x))");
    let two = format!("(component ({via_g} {back})
        (reduce (projection (f 1) (g 1)) ({via_g}) (component ({back}))))");
    let later = cycle(DOWN, first) + "(component ((rule (g ?x) (f ?x))))";
    for (caption, rules, components, fault) in [
        ("a proper subterm", down, cycle(DOWN, first), ""),
        ("an equal argument beside it", "f(s(x)) -> g(x); g(x) -> f(x)", two, ""),
        ("a cycle before its source", "f(s(x)) -> f(x); g(x) -> f(x)", later, "may follow"),
        ("an equal argument", "f(x) -> f(x)", cycle(SELF, first), "does not decrease"),
        ("no subterm", "f(s(x)) -> f(p(x))", cycle(VIA_P, first), "does not decrease"),
        ("another pair grows", "f(s(x)) -> f(x); f(a(x)) -> f(s(a(x)))", beside(up), "may increase"),
        ("another pair stays", "f(s(x)) -> f(x); f(a(x)) -> f(a(x))", beside(stay), "in no component"),
        ("no argument", down, cycle(DOWN, "(projection)"), "no argument"),
        ("argument 0", down, cycle(DOWN, "(projection (f 0))"), "no argument"),
        ("argument 2", down, cycle(DOWN, "(projection (f 2))"), "no argument"),
    ] {
        judge_termination(caption, rules, &by_pairs("", &components), fault);
    }
}

#[test]
#[rustfmt::skip]
fn reduction_pairs() {
    let with = |p: &str, more: &str, usable: &str| {
        let maps = format!("(map f ((* 1 (1 1)))) (map s ((* 1 (1 1)) (* 1))) (map p ({p})) {more}");
        let measure = format!("(reduction-pair (order (interpretation 1 {maps})) (usable {usable}))");
        cycle(VIA_P, &measure) + CALL_P
    };
    let (same, peel, grow) = ("(* 1 (1 1))", "(rule (p (s ?x)) ?x)", "(rule (p ?x) (s ?x))");
    let (peeling, growing) = ("f(s(x)) -> f(p(x)); p(s(x)) -> x", "f(s(x)) -> f(p(x)); p(x) -> s(x)");
    let indirect = "f(s(x)) -> f(p(x)); p(x) -> q(x); q(x) -> s(x)";
    let via_q = with(same, "(map q ((* 1 (1 1))))", "(rule (p ?x) (q ?x))")
        + "(component ((rule (p ?x) (q ?x))))";
    let level = "(rule (f ?x) (f (s ?x)))";
    let order = "(order (interpretation 1 (map f ((* 1 (1 1)))) (map s ((* 1 (1 1)) (* 1)))))";
    let rising = format!("(component ({DOWN} {level}) (reduce (reduction-pair {order} (usable)) ({DOWN})))");
    for (caption, rules, components, fault) in [
        ("a usable rule", peeling, with(same, "", peel), ""),
        ("an argument is ignored", "f(s(x)) -> f(p(x))", with("", "", ""), ""),
        ("the pair stays", peeling, with("(* 1 (1 1)) (* 1)", "", peel), "does not decrease"),
        ("a usable rule increases", growing, with(same, "", grow), "p(x) -> s(x) may increase"),
        ("it is left out", growing, with(same, "", ""), "p(x) -> s(x) is usable"),
        ("one that it calls is left out", indirect, via_q, "q(x) -> s(x) is usable"),
        ("another pair increases", "f(s(x)) -> f(x); f(x) -> f(s(x))", rising, "may increase"),
    ] {
        judge_termination(caption, rules, &by_pairs("", &components), fault);
    }
}

/// `a -> f(x)` has no pairs, and does not terminate.
#[test]
fn a_new_variable_on_the_right() {
    let problem = problem("f(x) -> a");
    let rest = Some(DependencyPairs { marks: Vec::new(), components: Vec::new() });
    let (rule, proof) =
        (problem.contents.systems()[0][0], TerminationProof { removals: Vec::new(), rest });
    let terminates =
        |rule| Checker::new(problem.terms.clone(), 0).terminates(Termination::of(&[rule]), &proof);
    assert!(terminates(rule).is_ok() && terminates(rule.reversed()).is_err());
}
