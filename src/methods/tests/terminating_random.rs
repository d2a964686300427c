//! Seeded random systems: the searches against the checker, and against slow twins.

use fastrand::Rng;
use itertools::Itertools;

use crate::engine::Kind;
use crate::goal::{Problem, Property};
use crate::methods::terminating::METHODS;
use crate::methods::terminating::subsystems::{Subsystems, Way};
use crate::orders::{Demand, GUESSES, searches};
use crate::proof::Proof;
use crate::proof::terminating::KnuthBendix;
use crate::proof::termination::TerminationProof;
use crate::proof::text::Certificate;
use crate::rewrite::{Reducts, Rewriter, join, join_or_normalise, ordinary_peaks};
use crate::term::Terms;
use crate::termination::{dependency_pairs, find_loop};
use crate::testing::{context, method, problem};

fn term(random: &mut Rng, depth: u32, leaves: &[&str]) -> String {
    let choice = if depth == 0 { 0 } else { random.u32(..5) };
    let mut below = || term(random, depth - 1, leaves);
    match choice {
        0 | 1 => leaves[random.usize(..leaves.len())].into(),
        2 => format!("f({})", below()),
        3 => format!("g({})", below()),
        _ => format!("h({},{})", below(), below()),
    }
}

fn system(random: &mut Rng, rules: usize) -> String {
    let mut rule = || {
        let lhs = std::iter::repeat_with(|| term(random, 2, &["a", "b", "x", "y"]))
            .find(|lhs| !["x", "y"].contains(&&lhs[..]))?;
        let leaves = ["a", "b", "x", "y"].into_iter().filter(|&it| it < "x" || lhs.contains(it));
        Some(format!("{lhs} -> {}", term(random, 2, &leaves.collect_vec())))
    };
    (0..rules).filter_map(|_| rule()).join("; ")
}

fn refusal(problem: &Problem, terms: &Terms, proof: &Proof) -> Option<String> {
    let certificate = Certificate::write(terms, Property::Cr, proof);
    crate::check(problem, &certificate).err().map(|why| why.to_string())
}

/// The checker looks at termination first, so a later complaint means that it has passed.
fn assert_checks(rules: &str, terms: &Terms, termination: TerminationProof, later: &[&str]) {
    let step = KnuthBendix { termination, joins: Vec::new() };
    if let Some(why) = refusal(&problem(rules), terms, &step.into()) {
        assert!(later.iter().any(|it| why.contains(it)), "{rules}: {why}");
    }
}

#[test]
fn the_checker_agrees_with_every_encoding() {
    let (mut random, shapes) = (Rng::with_seed(1), [GUESSES, searches(2)].concat());
    let mut found = vec![0; shapes.len()];
    for _ in 0..60 {
        let rules = system(&mut random, 2);
        let mut problem = problem(&rules);
        let demand = Demand { wanted: &problem.contents.systems()[0], others: &[], monotone: true };
        for (&shape, found) in shapes.iter().zip(&mut found) {
            if let Ok(removal) = demand.meet(&mut context(&mut problem.terms, 0), &[shape]) {
                let termination = TerminationProof { removals: vec![removal], rest: None };
                assert_checks(
                    &rules,
                    &problem.terms,
                    termination,
                    &["never removed", "none is listed"],
                );
                *found += 1;
            }
        }
    }
    assert!(found.iter().all(|&count| count > 5), "{found:?}");
}

#[test]
fn dependency_pairs_are_checked_and_exclude_loops() {
    let (mut random, mut proved) = (Rng::with_seed(2), 0);
    for _ in 0..200 {
        let rules = system(&mut random, 3);
        let mut problem = problem(&rules);
        let context = &mut context(&mut problem.terms, 0);
        if let Ok(pairs) = dependency_pairs::prove(context, &problem.contents.systems()[0]) {
            assert_eq!(find_loop(context, &problem.contents.systems()[0], &[]), None, "{rules}");
            let termination = TerminationProof { removals: Vec::new(), rest: Some(pairs) };
            assert_checks(&rules, context.terms, termination, &["none is listed"]);
            proved += 1;
        }
    }
    assert!(proved > 30, "{proved}");
}

#[test]
fn the_checker_accepts_every_criterion() {
    let mut random = Rng::with_seed(3);
    for method in METHODS {
        let mut proved = 0;
        for round in 0..60 {
            let rules = system(&mut random, 2 + round % 2);
            let (problem, mut terms) = (problem(&rules), problem(&rules).terms);
            let goal = problem.goal(Property::Cr).unwrap();
            if let Ok(proof) = method.run(goal, &mut context(&mut terms, 0)) {
                assert_eq!(refusal(&problem, &terms, &proof), None, "{}: {rules}", method.name);
                proved += 1;
            }
        }
        // Subgoals have slices of time, so on a slow machine they may all fail.
        assert!(proved > 3 || method.kind == Kind::Recursive || !method.cpf, "{}", method.name);
    }
}

#[test]
fn subsystems_are_the_minimal_ones_among_all_subsets() {
    let mut random = Rng::with_seed(4);
    for _ in 0..100 {
        let mut node = || random.choice(["a", "b", "c", "d"]).unwrap();
        let mut problem =
            problem(&(0..6).map(|_| format!("{} -> {}", node(), node())).unique().join("; "));
        let (rules, context) =
            (&problem.contents.systems()[0], &mut context(&mut problem.terms, 0));
        let peaks = ordinary_peaks(context, rules, rules).unwrap();
        let mut minimal: Vec<Vec<_>> = Vec::new();
        for subset in rules.iter().copied().powerset() {
            let rewriter = Rewriter::new(context.terms, &subset);
            if !minimal.iter().any(|smaller| smaller.iter().all(|rule| subset.contains(rule)))
                && peaks.iter().all(|it| {
                    join_or_normalise(context, [&rewriter; 2], [it.left, it.right]).is_ok()
                })
            {
                minimal.push(subset);
            }
        }
        let (mut subsystems, mut listed) =
            (Subsystems::new(context, rules, &peaks, Way::Valley), Vec::new());
        while let Some(found) = subsystems.next(context).unwrap() {
            subsystems.exclude(&found.rules);
            listed.push(found.rules);
        }
        assert_eq!(listed.iter().sorted().collect_vec(), minimal.iter().sorted().collect_vec());
    }
}

#[test]
fn windows_prove_no_system_with_a_fork_of_longer_strings() {
    let (mut random, mut proved) = (Rng::with_seed(5), 0);
    for _ in 0..40 {
        let mut side = || format!("{}({}(x))", random.char('a'..='b'), random.char('a'..='b'));
        let rules = (0..4).map(|_| format!("{} -> {}", side(), side())).join("; ");
        let (problem, mut terms) = (problem(&rules), problem(&rules).terms);
        let (goal, context) = (problem.goal(Property::Cr).unwrap(), &mut context(&mut terms, 0));
        let Ok(proof) = method("string-windows").run(goal, context) else { continue };
        assert_eq!(refusal(&problem, context.terms, &proof), None, "{rules}");
        let rewriter = Rewriter::new(context.terms, &problem.contents.systems()[0]);
        let letters = context.terms.signature().declared().collect_vec();
        let string = (0..6).fold(problem.contents.systems()[0][0].lhs, |rest, _| {
            context.terms.apply(letters[random.usize(..letters.len())], &[rest])
        });
        let reducts = Reducts::up_to(context, &rewriter, string, 12).unwrap();
        for (&one, &other) in reducts.found().iter().tuple_windows() {
            assert!(join(context, [&rewriter; 2], [one, other], 1_000).is_ok(), "{rules}");
        }
        proved += 1;
    }
    assert!(proved > 10, "{proved}");
}
