//! The answers to SN and WCR. `ask` has each of them checked.

use std::time::Duration;

use crate::testing::{ask, problem};
use crate::{Answer, Property};

#[test]
fn each_method_answers_its_examples() {
    use {Answer::*, Property::*};
    for (rules, property, method, answer) in [
        ("", Sn, "termination", Yes),
        ("f(s(x),y) -> f(x,s(y))", Sn, "termination", Yes),
        ("a -> a", Sn, "loop", No),
        ("f(x) -> g(f(h(x)))", Sn, "loop", No),
        // Only an instance of the left side comes back.
        ("f(a,x) -> f(x,a)", Sn, "loop", No),
        ("m(x,2) -> s(x,1); s(x,1) -> p(x,x); p(x,x) -> m(x,2)", Sn, "loop", No),
        ("f(x,y) -> g(x); g(h(x)) -> f(k(x),x); k(x) -> h(x)", Sn, "loop", No),
        ("b -> a; b -> c; c -> b; c -> d", Wcr, "critical-pairs", Yes),
        ("f(x,x) -> a; g(x) -> f(x,g(x)); c -> g(c)", Wcr, "critical-pairs", Yes),
        ("a -> b; a -> c; b -> d; c -> c", Wcr, "critical-pairs", No),
        // Both ends have infinitely many reducts.
        ("a -> f(b); a -> g(b); b -> s(b)", Wcr, "critical-pairs", No),
        ("f(x) -> g(x,x)", Wcr, "even-confluent", Yes),
    ] {
        let outcome = ask(&problem(rules), property, method, Duration::MAX);
        assert_eq!(outcome.answer(), answer, "{rules}: {}", outcome.explanation());
    }
}
