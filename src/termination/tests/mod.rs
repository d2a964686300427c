//! Termination by itself: what is proved, what is refuted, and what is remembered.

mod random;

use std::time::Duration;

use super::removal::prove;
use crate::Answer;
use crate::engine::GaveUp;
use crate::goal::{Property, Termination};
use crate::orders::{Demand, Shape, searches};
use crate::proof::termination::Order;
use crate::termination::loops::find_loop;
use crate::testing::{ask, context, problem};

const MINUS: &str = "minus(x,0) -> x; minus(s(x),s(y)) -> minus(x,y)";
const LE: &str = "le(0,y) -> true; le(s(x),0) -> false; le(s(x),s(y)) -> le(x,y)";
const APPEND: &str = "app(nil,y) -> y; app(c(u,x),y) -> c(u,app(x,y)); app(x,nil) -> x";

#[test]
fn everyday_systems_are_complete() {
    for rules in [
        "m(e,x) -> x; m(x,e) -> x; m(i(x),x) -> e; m(x,i(x)) -> e; m(m(x,y),z) -> m(x,m(y,z));
         i(e) -> e; i(i(x)) -> x; i(m(x,y)) -> m(i(y),i(x)); m(i(x),m(x,y)) -> y;
         m(x,m(i(x),y)) -> y",
        "ack(0,y) -> s(y); ack(s(x),0) -> ack(x,s(0)); ack(s(x),s(y)) -> ack(x,ack(s(x),y))",
        &format!("{MINUS}; div(0,s(y)) -> 0; div(s(x),s(y)) -> s(div(minus(x,y),s(y)))"),
        &format!(
            "{MINUS}; {LE}; gcd(0,y) -> y; gcd(x,0) -> x; gcd(s(x),s(y)) -> if(le(y,x),s(x),s(y));
             if(true,s(x),s(y)) -> gcd(minus(x,y),s(y)); if(false,s(x),s(y)) -> gcd(minus(y,x),s(x))"
        ),
        &format!(
            "{APPEND}; app(app(x,y),z) -> app(x,app(y,z)); rev(nil) -> nil; rev(rev(x)) -> x;
             rev(c(u,x)) -> app(rev(x),c(u,nil)); rev(app(x,y)) -> app(rev(y),rev(x))"
        ),
        "ap(ap(map,x),nil) -> nil; ap(ap(map,x),ap(ap(c,y),z)) -> ap(ap(c,ap(x,y)),ap(ap(map,x),z))",
        "a(a(x)) -> a(b(a(x))); a(b(a(a(x)))) -> a(a(b(a(x))))",
    ] {
        let outcome = ask(&problem(rules), Property::Cr, "knuth-bendix", Duration::from_secs(600));
        assert_eq!(outcome.answer(), Answer::Yes, "{rules}");
    }
}

#[test]
fn loops_end_the_attempt() {
    for (caption, rules) in [
        ("a rule contains itself", "f(x) -> g(f(s(x))) || "),
        ("several steps", "a -> b; b -> c; c -> f(a) || "),
        ("only an instance loops", "f(x,a) -> f(a,x) || "),
        ("found by narrowing", "f(x) -> g(x); g(s(y)) -> f(s(s(y))) || "),
        ("through a weak step", "a -> b || b -> a"),
        ("weak steps make redexes", "a -> b || c -> f(a,c)"),
        ("weak steps copy redexes", "a -> b || f(x) -> g(x,f(x))"),
    ] {
        let mut problem = problem(rules);
        let attempt = prove(
            &mut context(&mut problem.terms, 0),
            Termination::relative(&problem.contents.systems()[0], &problem.contents.systems()[1]),
        );
        assert_eq!(attempt.err(), Some(GaveUp::Hopeless), "{caption}");
    }
}

#[test]
fn weak_loops_do_not_matter() {
    for rules in ["a -> b || c -> f(c)", "f(x,x) -> x || f(x,y) -> f(y,x)", "a -> b || c -> f(b,c)"]
    {
        let mut problem = problem(rules);
        let (context, [strict, weak]) =
            (&mut context(&mut problem.terms, 1), [0, 1].map(|it| &problem.contents.systems()[it]));
        assert_eq!(find_loop(context, strict, weak), None, "{rules}");
        assert!(prove(context, Termination::relative(strict, weak)).is_ok(), "{rules}");
    }
}

#[test]
fn some_rules_need_a_certain_order() {
    let (polynomial, matrix) = (searches(1)[5], searches(1)[4]);
    for (rules, enough, too_weak) in [
        ("f(g(x)) -> g(g(f(x))); h(f(x)) -> f(f(h(x)))", Shape::Path, Shape::Size),
        ("f(g(x)) -> g(f(x))", Shape::KnuthBendix, Shape::Size),
        ("f(f(x)) -> f(g(f(x)))", matrix, Shape::KnuthBendix),
        ("t(s(x),y) -> p(y,t(x,y))", polynomial, searches(0)[2]),
    ] {
        let mut problem = problem(rules);
        let demand = Demand { wanted: &problem.contents.systems()[0], others: &[], monotone: true };
        let context = &mut context(&mut problem.terms, 2);
        assert_eq!(demand.meet(context, &[too_weak]).err(), Some(GaveUp::Hopeless), "{rules}");
        let order = demand.meet(context, &[enough]).expect(rules).order;
        assert_eq!(
            matches!(order, Order::Interpretation(_)),
            matches!(enough, Shape::Interpretation(_))
        );
    }
}
