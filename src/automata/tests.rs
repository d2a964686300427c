//! Each construction against a search through the reducts, on random systems.

use fastrand::Rng;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Precision, RightGround, descendants, trimmed};
use crate::goal::Ends;
use crate::proof::disproof::{Automaton, State};
use crate::rewrite::tests::random_rules;
use crate::rewrite::{Reducts, Rewriter};
use crate::term::{Term, Terms};
use crate::testing::{context, problem};

/// A run by the definition.
fn accepts(terms: &Terms, automaton: &Automaton, root: Term) -> bool {
    let reached = terms.fold(root, |term, below: &[&FxHashSet<State>]| {
        let fitting = automaton.transitions.iter().filter(|it| {
            terms.root(term) == Some(it.symbol)
                && it.arguments.iter().zip(below).all(|(q, set)| set.contains(q))
        });
        let mut states: FxHashSet<State> = fitting.map(|it| it.target).collect();
        while automaton
            .inclusions
            .iter()
            .any(|(part, whole)| states.contains(part) && states.insert(*whole))
        {}
        states
    });
    automaton.accepting.iter().any(|state| reached.contains(state))
}

#[test]
fn completion_accepts_every_reduct_also_when_trimmed() {
    let mut random = Rng::with_seed(1);
    let mut with_steps = 0;
    for _ in 0..40 {
        let rules =
            format!("k -> h(f(a),g(b)); {}", random_rules(&mut random, 3, [&["x", "y"]; 2]));
        let mut problem = problem(&rules);
        let system = &problem.contents.systems()[0];
        let context = &mut context(&mut problem.terms, 0);
        let rewriter = Rewriter::new(context.terms, system);
        let reducts = Reducts::up_to(context, &rewriter, system[0].lhs, 20).unwrap();
        for precision in Precision::all(0) {
            let Ok(automaton) = descendants(context, system, system[0].lhs, precision) else {
                continue;
            };
            let automaton = trimmed(automaton.description());
            assert!(
                reducts.found().iter().all(|&it| accepts(context.terms, &automaton, it)),
                "{rules}"
            );
            with_steps += usize::from(reducts.found().len() > 2);
        }
    }
    assert!(with_steps > 100, "{with_steps}");
}

#[test]
fn the_right_ground_automaton_accepts_just_the_reducts() {
    let mut random = Rng::with_seed(2);
    let mut finite = 0;
    for _ in 0..100 {
        let rules = random_rules(&mut random, 4, [&[], &[]]);
        let mut problem = problem(&rules);
        let system = &problem.contents.systems()[0];
        let context = &mut context(&mut problem.terms, 0);
        let start = system[0].lhs;
        let rewriter = Rewriter::new(context.terms, system);
        let reducts = Reducts::up_to(context, &rewriter, start, 30).unwrap();
        if reducts.is_complete() {
            let approximation =
                RightGround::of(context, Ends { terms: [start; 2], systems: [system; 2] }).unwrap();
            let automaton = approximation.descendants(context.terms, 0, start);
            for term in context.terms.all() {
                assert_eq!(
                    accepts(context.terms, &automaton, term),
                    reducts.contains(term),
                    "{rules}"
                );
            }
            finite += 1;
        }
    }
    assert!(finite > 10, "{finite}");
}

#[test]
fn each_effort_begins_with_the_precisions_of_the_first() {
    assert_eq!(Precision::all(2).map(|it| it.level).dedup().collect_vec(), [0, 1, 2]);
}
