//! Makes the text of an answer more useful, once the answer is known.
//!
//! The first proof to be found is seldom the plainest. So on a small system the elementary methods
//! get a short turn each, and the text shows the first that works. The method, the certificate and
//! the CPF document stay those of the proof that gave the answer.
//!
//! Invariant: the work is counted, so the text is the same in every run. Each proof and each loop
//! that is shown here has passed the checker.

use super::outcome::argument;
use super::{Answer, Options, Outcome, SOLVERS, tasks};
use crate::check::check;
use crate::engine::{Answers, Attempt, Budget, Context, Kind};
use crate::goal::{Class, Confluence, Goal, GoalKind, Problem, Property};
use crate::present::{Detail, Prose, glossary};
use crate::proof::Proof;
use crate::proof::text::Certificate;
use crate::term::Terms;
use crate::term::meter::Ticks;
use crate::termination::derive_loop;

/// The methods of a first course, the plainest first.
const ELEMENTARY: &[&str] = &[
    "orthogonal",
    "knuth-bendix",
    "strongly-closed",
    "parallel-closed",
    "distinct-normal-forms",
    "finite-reducts",
];
/// A system with more rules or distinct subterms than this is not small.
const SMALL_RULES: usize = 60;
const SMALL_TERMS: usize = 400;
/// The work of one elementary method. A ground system is decided in less than it takes to start the
/// program, so it gets far less.
const TICKS: Ticks = 1_000_000;
const GROUND_TICKS: Ticks = 15_000;
/// The work of the search for a loop, for each rule and a few to spare; and the largest system for
/// which there is one. A ground system has to be small.
const LOOP_TICKS_PER_RULE: Ticks = 10_000;
const SPARE_RULES: usize = 20;
const LOOP_RULES: usize = 2_000;
const LOOP_TERMS: usize = 50_000;

pub(super) const SEE_PAIRS: &str =
    "`koblenz pairs` lists each critical pair that does not join, with its rules and a remedy.";

/// Also adds the notes on how the problem was read, and what the technical words mean.
pub(super) fn improve(
    problem: &Problem,
    class: Class,
    goal: Goal,
    options: &Options,
    outcome: &mut Outcome,
) {
    let mut remarks = Vec::new();
    if options.detail != Detail::Least && outcome.answer() != Answer::Maybe {
        // Whoever names a method wants to see its proof.
        if options.methods.is_empty() && is_small(problem) {
            let elementary = elementary(problem, class, goal, options, outcome);
            outcome.explanation = elementary.unwrap_or(std::mem::take(&mut outcome.explanation));
        }
        let is_about_pairs = matches!(goal, Goal::LocalConfluence(_));
        match (Confluence::from_goal(goal), outcome.answer()) {
            (Some(goal), Answer::Yes) => {
                remarks.extend(mention_loop(problem, class, goal, options))
            }
            (Some(_), _) => remarks.push(SEE_PAIRS.into()),
            (None, Answer::No) if is_about_pairs => remarks.push(SEE_PAIRS.into()),
            _ => {}
        }
    }
    let words = (options.detail != Detail::Least).then(|| glossary(&outcome.explanation)).flatten();
    for remark in remarks.iter().chain(&problem.notes).chain(&words) {
        outcome.explanation.extend(["\n", remark.trim_end(), "\n"]);
    }
}

fn is_small(problem: &Problem) -> bool {
    problem.rule_count() <= SMALL_RULES && problem.terms.len() <= SMALL_TERMS
}

/// The text of a plainer proof of the same answer.
fn elementary(
    problem: &Problem,
    class: Class,
    goal: Goal,
    options: &Options,
    outcome: &Outcome,
) -> Option<String> {
    let answers = match (outcome.answer(), class) {
        (Answer::Yes, _) => Answers::Yes,
        // The decider's own counterexamples are plain.
        (_, Class::Ground) => return None,
        _ => Answers::No,
    };
    let tasks = tasks::for_goal(goal, answers, false, Kind::Search);
    let plainer = ELEMENTARY.iter().take_while(|&&name| outcome.method() != Some(name));
    let mut tasks = plainer.flat_map(|&name| tasks.iter().filter(move |it| it.method.name == name));
    let ticks = if class == Class::Ground { GROUND_TICKS } else { TICKS };
    tasks.find_map(|task| {
        let mut terms = problem.terms.clone();
        let proof = briefly(&mut terms, ticks, |context| task.run(goal, context)).ok()?;
        is_accepted(problem, &terms, goal.property(), &proof)
            .then(|| argument(problem, goal, options, &mut terms, &proof))
    })
}

/// A confluent optimiser can still hang.
fn mention_loop(
    problem: &Problem,
    class: Class,
    goal: Confluence,
    options: &Options,
) -> Option<String> {
    let ticks = match class {
        Class::Ground if is_small(problem) => GROUND_TICKS,
        Class::Ground => return None,
        _ if goal.rules.len() > LOOP_RULES || problem.terms.len() > LOOP_TERMS => return None,
        _ => LOOP_TICKS_PER_RULE * (goal.rules.len() + SPARE_RULES) as Ticks,
    };
    let mut terms = problem.terms.clone();
    let found = briefly(&mut terms, ticks, |context| derive_loop(context, goal.rules)).ok()?;
    is_accepted(problem, &terms, Property::Sn, &found.clone().into()).then(|| {
        let mut prose = Prose::about(problem, &mut terms, options.detail);
        prose.say("Note that the system does not terminate. It has a loop:");
        found.display(&mut prose);
        prose.finish()
    })
}

fn briefly<T>(
    terms: &mut Terms,
    ticks: Ticks,
    search: impl FnOnce(&mut Context) -> Attempt<T>,
) -> Attempt<T> {
    search(&mut Context::new(terms, Budget::unlimited().within(ticks), &SOLVERS))
}

fn is_accepted(problem: &Problem, terms: &Terms, property: Property, proof: &Proof) -> bool {
    check(problem, &Certificate::write(terms, property, proof)).is_ok()
}
