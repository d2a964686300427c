//! Turns that end out of order, as they do on several threads.

use crate::engine::{Answers, Cancellation, Kind};
use crate::goal::Property;
use crate::strategy::progress::{Ending, Progress};
use crate::strategy::schedule::{Schedule, Turn};
use crate::strategy::size::Size;
use crate::strategy::{Outcome, tasks};

/// A run on a small system with variables, in which only the tasks of these methods take part.
fn run(property: Property, methods: &[&str]) -> Progress {
    let problem = crate::testing::problem("f(x) -> x");
    let goal = problem.goal(property).unwrap();
    let mut tasks = tasks::for_goal(goal, Answers::Both, false, Kind::Recursive);
    tasks.extend(tasks::auxiliary(property));
    tasks.retain(|task| methods.contains(&task.method.name));
    Progress::new(Schedule::new(Size::of(&problem.terms, goal), tasks, false))
}

fn start(progress: &mut Progress) -> (Turn, Cancellation) {
    progress.start(|_| true).unwrap()
}

fn answer(text: &str) -> Ending {
    Ending::Answer(Outcome::maybe(text.into()))
}

fn waiting(progress: &Progress) -> Vec<&'static str> {
    progress.schedule.tasks().map(|task| task.method.name).collect()
}

#[test]
fn an_answer_cancels_the_later_turns_and_yields_to_the_earlier() {
    let mut progress = run(Property::Cr, &["orthogonal", "knuth-bendix", "tcap", "sweep"]);
    let [first, second, third] = [(); 3].map(|()| start(&mut progress));
    progress.end(second.0, answer("second"));
    assert_eq!([first.1.is_cancelled(), third.1.is_cancelled()], [false, true]);
    assert!(progress.start(|_| true).is_none());
    progress.end(first.0, answer("first"));
    progress.end(third.0, answer("third"));
    assert_eq!(progress.result().unwrap().explanation(), "first\n");
}

#[test]
fn only_later_turns_wait_for_a_check() {
    let mut progress = run(Property::Cr, &["orthogonal", "knuth-bendix"]);
    let [(first, _), (second, _)] = [(); 2].map(|()| start(&mut progress));
    progress.end(second, Ending::Unfinished);
    let (late, _) = start(&mut progress);
    progress.end(first, Ending::Unfinished);
    progress.begin_check(late.place);
    assert!(!progress.awaits_checker());

    let (early, _) = start(&mut progress);
    progress.end(early, Ending::Unfinished);
    assert!(progress.awaits_checker());
    progress.end_check(late.place);
    assert!(!progress.awaits_checker());
}

#[test]
fn a_slow_task_still_gets_its_turns_that_come_before_the_answer() {
    let mut progress = run(Property::Cr, &["orthogonal", "knuth-bendix"]);
    let (slow, fast) = (start(&mut progress).0, start(&mut progress).0);
    progress.end(fast, Ending::Unfinished);
    let fast = start(&mut progress).0;
    progress.end(fast, answer("second round"));
    progress.end(slow, Ending::Unfinished);
    let slow = start(&mut progress).0;
    assert_eq!((slow.task.method.name, slow.effort), ("orthogonal", 1));
    progress.end(slow, Ending::Unfinished);
    assert!(progress.start(|_| true).is_none());
}

#[test]
fn a_disproof_of_confluence_drops_its_proofs_and_nothing_else() {
    let mut progress = run(Property::Unc, &["conditional-linearisation", "orthogonal", "tcap"]);
    let [own, proof, disproof] = [(); 3].map(|()| start(&mut progress));
    assert!(disproof.0.task.is_auxiliary);
    progress.end(disproof.0, Ending::NotConfluent);
    assert_eq!([own.1.is_cancelled(), proof.1.is_cancelled()], [false, true]);
    progress.end(proof.0, Ending::Unfinished);
    progress.end(own.0, Ending::Unfinished);
    assert_eq!(waiting(&progress), ["conditional-linearisation"]);
}

#[test]
fn an_auxiliary_task_does_not_outlive_the_proofs_of_confluence() {
    let mut progress = run(Property::Unc, &["orthogonal", "tcap"]);
    let (proof, disproof) = (start(&mut progress).0, start(&mut progress).0);
    progress.end(disproof, Ending::Unfinished);
    assert_eq!(waiting(&progress), ["tcap"]);
    progress.end(proof, Ending::Hopeless);
    let disproof = start(&mut progress).0;
    progress.end(disproof, Ending::Unfinished);
    assert!(waiting(&progress).is_empty() && tasks::auxiliary(Property::Cr).is_empty());
    assert_eq!(progress.result().unwrap_err().methods, ["orthogonal"]);
}
