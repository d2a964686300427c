//! No task holds up one that would answer at once.

use std::num::NonZeroUsize;

use itertools::Itertools;

use crate::term::meter::{self, Ticks};
use crate::testing::problem;
use crate::{Answer, Options, Property, prove};

/// The answer with no time limit, its method, and the work that it took.
fn answer(rules: &str) -> (Answer, String, Ticks) {
    let options = Options { timeout: None, threads: Some(NonZeroUsize::MIN), ..Options::default() };
    let start = meter::reading();
    let outcome = prove(&problem(rules), Property::Cr, &options).unwrap();
    (outcome.answer(), outcome.method().unwrap().into(), meter::reading() - start)
}

/// Each constant steps to the next two round a ring, so every critical pair is a diamond.
fn ring(length: usize) -> String {
    let rule = |(at, step): (usize, usize)| format!("c{at} -> s(c{})", (at + step) % length);
    (0..length).cartesian_product([1, 2]).map(rule).join(";")
}

#[test]
fn the_ground_decider_answers_what_is_easy_for_it() {
    assert_eq!(answer(&ring(10)).1, "ground");
}

#[test]
fn a_ground_system_with_a_large_closure_reaches_the_criteria() {
    let (answer, method, ticks) = answer(&ring(2_000));
    assert!(answer == Answer::Yes && method == "diamonds", "{answer} by {method}");
    assert!(ticks < 40_000_000, "{ticks}");
}

#[test]
fn a_cheap_disproof_does_not_wait_for_the_right_ground_decider() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut rule = || {
        let [a, b, c, d] = [(); 4].map(|()| random.usize(..60));
        format!("g(g(c{a},x),s(c{b})) -> g(c{c},s(c{d})); c{a} -> g(c{b},c{d}); g(y,c{c}) -> c{a}")
    };
    let rules = (0..150).map(|_| rule()).join(";");
    let (answer, method, ticks) = answer(&format!("d -> e; d -> f; {rules}"));
    assert_eq!((answer, &method[..]), (Answer::No, "prime-pairs"));
    assert!(ticks < 100_000_000, "{ticks}");
}

/// One part is not left-linear, and the other does not terminate.
#[test]
fn a_system_is_split_before_the_searches_start() {
    let (answer, method, ticks) = answer("e(x,x) -> t(t(x)); p(x,y) -> p(y,x); k(x) -> d(x,k(x))");
    assert_eq!((answer, &method[..]), (Answer::Yes, "sorts"));
    assert!(ticks < 5_000_000, "{ticks}");
}
