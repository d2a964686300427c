//! The same question gives the same text: on every run, on any number of threads, at any limit.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::time::Duration;

use super::systems;
use crate::engine::{Answers, Kind};
use crate::strategy::{portfolio, tasks};
use crate::term::meter;
use crate::{Answer, Cancellation, Options, Problem, Property, prove, testing};

/// Short enough to end many methods in the middle of their work.
const LONGEST_TURN: meter::Ticks = 50_000;

fn options(threads: usize, timeout: Option<Duration>) -> Options {
    let threads = NonZeroUsize::new(threads);
    Options {
        threads,
        timeout,
        certificate: true,
        longest_turn: LONGEST_TURN,
        ..Options::default()
    }
}

fn questions(count: usize) -> impl Iterator<Item = (Problem, Property)> {
    let mut random = fastrand::Rng::with_seed(14);
    (0..count).map(move |number| {
        let problem = systems::random_problem(&mut random);
        let weaker = [Property::Nfp, Property::Unc, Property::Unr, Property::Gcr].get(number % 8);
        let property = weaker.copied().filter(|&property| problem.goal(property).is_ok());
        let property = property.unwrap_or(problem.default_property());
        (problem, property)
    })
}

#[test]
fn the_outcome_depends_neither_on_the_threads_nor_on_the_limit() {
    let mut winners = BTreeSet::new();
    for (problem, property) in questions(60) {
        let alone = prove(&problem, property, &options(1, None)).unwrap();
        for (threads, limit) in [(2, 3_600), (7, 86_400)] {
            let options = options(threads, Some(Duration::from_secs(limit)));
            let together = prove(&problem, property, &options).unwrap();
            assert_eq!(format!("{together:?}"), format!("{alone:?}"));
        }
        winners.insert(alone.method().map(str::to_owned));
    }
    assert!(winners.len() >= 7 && winners.contains(&None), "{winners:?}");
}

/// A search that follows the order of a randomly seeded hash table would fail this.
#[test]
fn each_method_takes_the_same_ticks_on_every_run() {
    for (problem, property) in questions(16) {
        let goal = problem.goal(property).unwrap();
        for task in tasks::for_goal(goal, Answers::Both, false, Kind::Recursive) {
            let [first, second] = [(); 2].map(|()| {
                let start = meter::reading();
                let result = portfolio::run(&problem, goal, &options(1, None), vec![task]);
                (meter::reading() - start, format!("{result:?}"))
            });
            assert_eq!(first, second, "{}", task.method.name);
        }
    }
}

/// Klop's system has unique normal forms, so these methods would search for ever.
#[test]
fn another_thread_can_cancel_a_run_that_has_no_limit() {
    let problem = testing::problem("f(x,x) -> a; g(x) -> f(x,g(x)); c -> g(c)");
    let cancellation = Cancellation::new();
    let options = Options {
        timeout: None,
        methods: vec!["normal-form-fork".into(), "normal-form-conversion".into()],
        cancellation: Some(cancellation.clone()),
        ..Options::default()
    };
    let outcome = std::thread::scope(|scope| {
        let run = scope.spawn(|| prove(&problem, Property::Cr, &options).unwrap());
        std::thread::sleep(Duration::from_millis(20));
        cancellation.cancel();
        run.join().unwrap()
    });
    assert_eq!(outcome.answer(), Answer::Maybe);
    assert!(outcome.explanation().starts_with("The run was cancelled."), "{outcome:?}");
}
