//! Two terms that the premise relates, and that do not join.

use super::ValleyInclusion;
use super::valley::Valley;
use crate::check::{Checked, Checker, ensure, refuse};
use crate::goal::Joinability;
use crate::proof::right_ground::{Counterexample, Link, Side};
use crate::proof::{Conversion, Direction};
use crate::term::Term;

pub(super) fn check(
    checker: &mut Checker,
    goal: Joinability,
    question: &ValleyInclusion,
    step: &Counterexample,
) -> Checked {
    let ends = step.link.ends();
    match &step.link {
        Link::Steps(steps) => listed_steps(checker, goal, question, steps)?,
        Link::Derived(derived) => {
            question.universe.admit(checker, &ends)?;
            let mut premise = Valley::derived(checker, &question.premise, &derived.facts)?;
            let types = premise.types(checker, ends)?;
            ensure!(
                premise.bridges(checker, &types)?,
                "right-ground: the facts do not relate the two terms"
            );
        }
    }

    let mut join = Valley::closed(checker, &question.join, &step.closed)?;
    for side in Side::BOTH {
        if question.normal[side] || step.normal.contains(&side) {
            normal_form(checker, &mut join, side, ends[side])?;
        }
    }
    let mut pair = ends;
    let mut path = step.clash.0.iter();
    loop {
        let types = join.types(checker, pair)?;
        let joinable = join.bridges(checker, &types)?;
        let terms = &checker.terms;
        let shown = || format!("{} and {}", terms.show(pair[0]), terms.show(pair[1]));
        ensure!(!joinable, "right-ground: {} may be joinable", shown());
        let same_root = terms.head(pair[0]) == terms.head(pair[1]);
        let Some(&place) = path.next() else {
            ensure!(!same_root, "right-ground: {} have the same root", shown());
            return Ok(());
        };
        match pair.map(|term| terms.arguments(term).get(place as usize)) {
            [Some(&left), Some(&right)] => pair = [left, right],
            _ => refuse!("right-ground: the clash is no position of {}", shown()),
        }
    }
}

fn listed_steps(
    checker: &mut Checker,
    goal: Joinability,
    question: &ValleyInclusion,
    steps: &Conversion,
) -> Checked {
    question.universe.admit(checker, &steps.terms().collect::<Vec<_>>())?;
    ensure!(
        !question.peak || steps.steps.is_sorted_by_key(|step| step.direction == Direction::Forward),
        "right-ground: the steps are no peak"
    );
    let (first, second) = (checker.system(goal.first)?, checker.system(goal.second)?);
    steps.links().try_for_each(|(before, step)| match step.direction {
        Direction::Backward => checker.step(&first, before, step),
        Direction::Forward => checker.step(&second, before, step),
    })
}

fn normal_form(checker: &mut Checker, join: &mut Valley, side: Side, term: Term) -> Checked {
    for part in checker.terms.subterms([term]) {
        let states = join.automata[side].type_of(checker, part)?;
        ensure!(
            states.iter().all(|&state| join.steps(side, state).is_empty()),
            "right-ground: {} is no normal form",
            checker.terms.show(term)
        );
    }
    Ok(())
}
