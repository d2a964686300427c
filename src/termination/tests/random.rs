//! The searches against the checker, on seeded random systems.

use fastrand::Rng;

use crate::goal::Property;
use crate::orders::{Demand, GUESSES, searches};
use crate::proof::terminating::KnuthBendix;
use crate::proof::termination::TerminationProof;
use crate::proof::text::Certificate;
use crate::rewrite::tests::random_rules;
use crate::term::Terms;
use crate::termination::{dependency_pairs, find_loop};
use crate::testing::{context, problem};

/// The checker looks at termination first, so a later complaint means that it has passed.
fn assert_checks(rules: &str, terms: &Terms, termination: TerminationProof, later: &[&str]) {
    let step = KnuthBendix { termination, joins: Vec::new() };
    let certificate = Certificate::write(terms, Property::Cr, &step.into());
    if let Err(why) = crate::check(&problem(rules), &certificate) {
        assert!(later.iter().any(|it| why.to_string().contains(it)), "{rules}: {why}");
    }
}

#[test]
fn the_checker_agrees_with_every_encoding() {
    let (mut random, shapes) = (Rng::with_seed(1), [GUESSES, searches(2)].concat());
    let mut found = vec![0; shapes.len()];
    for _ in 0..60 {
        let rules = random_rules(&mut random, 2, [&["x", "y"]; 2]);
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
        let rules = random_rules(&mut random, 3, [&["x", "y"]; 2]);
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
