//! No method contradicts the deciders and the disproofs on seeded random systems.
//!
//! `KOBLENZ_RANDOM_SYSTEMS`, `KOBLENZ_SEED` and `KOBLENZ_TICKS` ask for another run.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;

use itertools::Itertools;

use super::systems;
use crate::engine::{Answers, Attempt, Context, Kind, Method, search};
use crate::goal::{Plain, Problem, Property};
use crate::strategy::tasks::Task;
use crate::strategy::{portfolio, tasks};
use crate::term::meter::Ticks;
use crate::testing::{method, problem};
use crate::{Answer, Options};

/// A left-linear right-ground system is decided by the first. Of the others, each has a reason
/// that the rest lack.
const JUDGES: &str = "right-ground distinct-normal-forms tcap finite-reducts automata-completion \
    normal-form-fork normal-form-conversion";

/// The least number of right answers from each method, lest one pass by giving up. The methods
/// that are not named need shapes that the judges cannot decide, and have their families' tests.
const LEAST_ANSWERS: [(u64, &str); 4] = [
    (
        40,
        "distinct-normal-forms finite-reducts tcap usable-rules right-ground-approximation \
        automata-completion ordered-algebra decreasing-ends normal-form-fork \
        normal-form-conversion unreachable-normal-form unc-completion",
    ),
    (10, "ground right-ground small-automata redundant-rules"),
    (
        5,
        "orthogonal strongly-closed parallel-closed development-closed parallel-pairs \
        simultaneous-pairs rule-labelling parallel-labelling compositional-labelling \
        selective-labelling knuth-bendix critical-pair-closing critical-pair-system \
        closing-subsystem geser completion simple-right-linear weakly-shallow depth-preserving shallow",
    ),
    (
        1,
        "compositional-pair-system klein-hirokawa reversible sorts ordered-sorts disjoint-parts \
        derived-completion conditional-linearisation ground-induction",
    ),
];

fn shown(problem: &Problem) -> String {
    let rules = |system: &Vec<_>| system.iter().map(|&it| problem.terms.show_rule(it)).join("; ");
    problem.contents.systems().iter().map(rules).join(" || ")
}

/// What one method says, as with `--method`, but with no hints for a MAYBE.
fn answer(
    problem: &Problem,
    property: Property,
    tasks: &[Task],
    method: &str,
    longest_turn: Ticks,
) -> Answer {
    let options = Options {
        threads: Some(NonZeroUsize::MIN),
        timeout: None,
        longest_turn,
        ..Options::default()
    };
    let tasks = tasks.iter().copied().filter(|task| task.method.name == method).collect();
    match portfolio::run(problem, problem.goal(property).unwrap(), &options, tasks) {
        Ok(outcome) => outcome.answer(),
        Err(tried) => {
            assert!(
                tried.remarks.is_empty(),
                "{property} of {}: {:?}",
                shown(problem),
                tried.remarks
            );
            Answer::Maybe
        }
    }
}

#[test]
fn each_method_alone_agrees_with_the_deciders_and_the_disproofs() {
    let setting = |name, default| std::env::var(name).map_or(default, |it| it.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(setting("KOBLENZ_SEED", 6));
    let ticks = setting("KOBLENZ_TICKS", 100_000);
    let (wanted, mut judged) = (setting("KOBLENZ_RANDOM_SYSTEMS", 150), 0);
    let mut tally: BTreeMap<String, u64> = BTreeMap::new();
    while judged < wanted {
        let problem = systems::random_problem(&mut random);
        let weaker = [Property::Nfp, Property::Unc, Property::Unr, Property::Gcr];
        let other =
            weaker.get(random.usize(..12)).filter(|_| problem.contents.systems().len() == 1);
        let property = other.copied().unwrap_or(problem.default_property());
        let tasks =
            tasks::for_goal(problem.goal(property).unwrap(), Answers::Both, false, Kind::Recursive);
        let ask = |method| answer(&problem, property, &tasks, method, ticks);
        let Some(truth) = JUDGES.split(' ').map(ask).find(|&it| it != Answer::Maybe) else {
            continue;
        };

        let mut count = |what: String| *tally.entry(what).or_default() += 1;
        for (method, _) in crate::methods() {
            let found = ask(method);
            assert!(
                [truth, Answer::Maybe].contains(&found),
                "{method} says {property} {found} of {}",
                shown(&problem)
            );
            if found == truth {
                count(method.into());
            }
        }
        let is_left_linear =
            problem.contents.systems().iter().flatten().all(|it| it.is_left_linear(&problem.terms));
        count(format!("{property} {truth}"));
        count(if is_left_linear { "left-linear" } else { "not left-linear" }.into());
        judged += 1;
        if judged % 1000 == 0 || judged == wanted {
            println!("{judged} systems, none wrong: {tally:?}");
        }
    }
    for (least, methods) in LEAST_ANSWERS {
        for method in methods.split(' ') {
            assert!(tally.get(method).is_some_and(|&it| it >= least), "{method}: {tally:?}");
        }
    }
}

#[test]
fn a_wrong_answer_of_a_decider_is_caught() {
    /// Gives the proof for the first rule alone.
    fn careless(goal: Plain, context: &mut Context) -> Attempt {
        method("ground").run(Plain::new(goal.property, &goal.rules[..1]).into(), context)
    }
    static CARELESS: Method =
        Method::new("careless", "", search!(careless)).runs_as(Kind::Decider, 1);

    let problem = problem("a -> b; a -> c");
    let goal = problem.goal(Property::Cr).unwrap();
    let tasks = vec![Task::new(&CARELESS, Property::Cr, Answers::Both)];
    let tried = portfolio::run(&problem, goal, &Options::default(), tasks).unwrap_err();
    assert!(tried.remarks[0].starts_with("The checker refused a proof by careless"));
}
