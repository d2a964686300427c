//! Conditions, replacement maps, queries and theories: each is read whole, or not at all.

use koblenz::{Class, Format};

use super::{parsed, written};

#[test]
fn each_kind_converts_both_ways() {
    let cases = [
        (
            Class::Conditional,
            "(CONDITIONTYPE JOIN) (VAR x y) (RULES f(x) -> y | x == f(y), a == x a -> y )",
            "(format CTRS join) (fun f 1) (fun a 0) (rule (f x) y (= x (f y)) (= a x)) (rule a y)",
        ),
        (
            Class::ContextSensitive,
            "(VAR x) (REPLACEMENT-MAP (f 1,3) (g) ) (RULES f(x,x,x) -> g(x) )",
            "(format CSTRS) (fun f 3 :replacement-map (1 3)) (fun g 1 :replacement-map ()) (rule (f x x x) (g x))",
        ),
        (
            Class::ContextSensitive,
            "(CONDITIONTYPE SEMI-EQUATIONAL) (VAR x) (REPLACEMENT-MAP (g) ) (RULES g(x) -> x | x == x )",
            "(format CSCTRS semi-equational) (fun g 1 :replacement-map ()) (rule (g x) x (= x x))",
        ),
        (
            Class::Infeasibility,
            "(PROBLEM INFEASIBILITY) (VAR x) (RULES g(x) -> x ) (VAR y x) (CONDITION y == g(x), x == y)",
            "(format TRS :problem infeasibility) (fun g 1) (rule (g x) x) (infeasible? (= y (g x)) (= x y))",
        ),
        (
            Class::Infeasibility,
            "(PROBLEM INFEASIBILITY) (CONDITIONTYPE JOIN) (VAR) (RULES a -> a ) (VAR) (CONDITION a == a)",
            "(format CTRS join :problem infeasibility) (fun a 0) (rule a a) (infeasible? (= a a))",
        ),
        (
            Class::Equational,
            "(VAR x) (THEORY (AC f) (C g) ) (RULES f(x,x) -> g(x,x) )",
            "(format ETRS) (fun f 2 :theory AC) (fun g 2 :theory C) (rule (f x x) (g x x))",
        ),
    ];
    for (class, cops, ari) in cases {
        for problem in [parsed(cops), parsed(ari)] {
            assert_eq!((problem.class(), problem.warnings()), (class, &[][..]), "{cops}");
            assert_eq!(written(&problem, Format::Cops), cops);
            assert_eq!(written(&problem, Format::Ari), ari);
        }
    }
}

#[test]
fn other_spellings_of_the_kinds() {
    let oriented = "(CONDITIONTYPE ORIENTED) (VAR x) (RULES f(x) -> a | x == a, f(x) == x )";
    let cases = [
        ("(VAR x) (RULES f(x)->a|x==a,f(x)==x,) (conditiontype oriented)", oriented),
        ("(VAR x) (RULES f(x) -> a | x -> a, f(x) -> x)", oriented),
        ("(VAR x) (RULES f(x) -> a | x == a, f(x) == x)", oriented),
        ("(format TRS) (fun f 1) (fun a 0) (rule (f x) a (= x a) (= (f x) x))", oriented),
        ("(RULES a -> b|c -><-d)", "(CONDITIONTYPE JOIN) (VAR) (RULES a -> b | c == d )"),
        (
            "(RULES f(a,a) -> a) (STRATEGY CONTEXTSENSITIVE (f 2 1 2))",
            "(VAR) (REPLACEMENT-MAP (f 1,2) ) (RULES f(a,a) -> a )",
        ),
        (
            "(VAR x y) (THEORY (EQUATIONS x==g(y) a == g(a)) (A p, q)) (RULES)",
            "(VAR x y) (THEORY (A p) (A q) (EQUATIONS x == g(y) a == g(a) ) ) (RULES )",
        ),
        ("(RULES a b -> , b -> a x)", "(VAR x') (RULES a(b(x')) -> x' b(x') -> a(x(x')) )"),
        ("(RULES a -> b, b -> c)", "(VAR) (RULES a -> b b -> c )"),
    ];
    for (text, expected) in cases {
        assert_eq!(written(&parsed(text), Format::Cops), expected, "{text}");
    }
}

#[test]
fn ari_has_laws_but_no_equations() {
    let twice = parsed("(THEORY (A f) (C f)) (RULES)");
    assert_eq!(written(&twice, Format::Ari), "(format ETRS) (fun f 2 :theory AC)");
    let refusal = parsed("(THEORY (EQUATIONS a == b)) (RULES)").convert(Format::Ari).unwrap_err();
    assert!(refusal.to_string().contains("EQUATIONS"));
}

#[test]
fn what_stays_unsupported_says_so() {
    let cases = [
        ("(RULES a ->= b)", "relative"),
        ("(RULES a->=f(b))", "relative"),
        ("(RULES a b -> b, b ->= )", "relative"),
        ("(RULES a -> b) (strategy outermost)", "Remove the STRATEGY section"),
        ("(format TRS :strategy innermost)", "Remove `:strategy`"),
        ("(VAR F : o -> o) (FUN a : o) (RULES F a -> a)", "higher-order"),
        ("(PROBLEM COMMUTATION) (RULES) (RULES) (RULES)", "more than two"),
        ("(format TRS :number 3)", "more than two"),
        ("(format LCTRS :smtlib 2.6) (theory Ints)", "constrained"),
        ("(format PTRS)", "probabilistic"),
        ("(format higher-order)", "higher-order"),
        ("(format TRS) (fun a 0) (rule a a :cost 0)", "relative"),
        ("(THEORY (I f)) (RULES)", "other than A, C, AC"),
        ("(RULES a -> b | a -> b, a -><- b)", "two types"),
        (
            "(THEORY (C f)) (RULES a -> b | a == b)",
            "conditional rules together with an equational theory",
        ),
        ("(THEORY (C f)) (REPLACEMENT-MAP (f)) (RULES)", "map together with an equational theory"),
        (
            "(REPLACEMENT-MAP) (RULES) (CONDITION a == b)",
            "map together with an infeasibility query",
        ),
        ("(format CTRS join :number 2)", "together with two systems"),
        ("(SIG (a -> A)) (RULES a -> a | a == a)", "together with sorts"),
        ("(format MSTRS) (sort A) (fun f (-> A A) :replacement-map ())", "together with sorts"),
    ];
    for (text, reason) in cases {
        let problem = parsed(text);
        assert_eq!(problem.class(), Class::Unsupported, "{text}");
        assert!(problem.summary().contains(reason), "{text}: {}", problem.summary());
        assert!(problem.convert(Format::Ari).unwrap_err().to_string().contains(reason), "{text}");
    }
}
