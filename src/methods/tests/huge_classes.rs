//! Ground systems whose constants all lie in one class, and join only in terms of no rule.

use itertools::iproduct;

use super::large::{certified, in_turns, many};
use crate::engine::GaveUp;
use crate::term::meter::Ticks;
use crate::testing::problem;
use crate::{Answer, Options, Property};

#[test]
fn a_fault_at_the_bottom_of_a_huge_class_is_found_in_the_first_turn() {
    let rules = many(1_000, |i, j| format!("c{i} -> f(f(c{i})); c{i} -> f(f(c{j}))"));
    let rules = rules + "; c1000 -> f(f(c1000)); c0 -> f(c1000)";
    let outcome = certified(&rules, Property::Cr, Options::default());
    assert_eq!((outcome.method(), outcome.answer()), (Some("ground"), Answer::No));
    assert!(in_turns(&rules, "ground", Ticks::MAX).0 < 10_000_000);
}

#[test]
fn added_nodes_are_taken_back_without_a_trace() {
    let mut answers = Vec::new();
    for (height, last) in iproduct!(2..=3, ["c0", "c20", "f(c0)", "f(c20)", "f(c7)", "g(c3)"]) {
        let tower = |below: String| format!("{}{below}{}", "f(".repeat(height), ")".repeat(height));
        let step = |i, j| format!("c{i} -> {}", tower(format!("c{j}")));
        let rules = many(20, |i, j| format!("{}; {}", step(i, i), step(i, j)));
        let rules = format!("{rules}; {}; c0 -> f(c20); c20 -> {last}", step(20, 20));
        let [fast, slow] =
            ["ground", "ground-textbook"].map(|it| in_turns(&rules, it, Ticks::MAX).1);
        assert_eq!(fast.unwrap().verdict(), slow.unwrap().verdict(), "{rules}");
        let options = Options { methods: vec!["ground".into()], ..Options::default() };
        answers.push(certified(&rules, Property::Cr, options).answer());
    }
    assert!(answers.contains(&Answer::Yes) && answers.contains(&Answer::No));
}

#[test]
fn the_ground_decider_leaves_a_class_with_many_ends_to_the_criteria() {
    let count = 10_000;
    let ring =
        many(count, |i, j| format!("a{i} -> f(a{}); a{i} -> f(a{})", j % count, (j + 1) % count));
    let problem = problem(&ring);
    let mut terms = problem.terms.clone();
    let goal = problem.goal(Property::Cr).unwrap();
    let first =
        crate::testing::method("ground").run(goal, &mut crate::testing::context(&mut terms, 0));
    assert_eq!(first.err(), Some(GaveUp::Exhausted));
    assert_eq!(certified(&ring, Property::Cr, Options::default()).method(), Some("diamonds"));
}
