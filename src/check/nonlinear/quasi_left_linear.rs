//! Systems that compare only data, and whose data terminate (after Suzuki, Aoto, Toyama 2013).
//!
//! By persistence, well-sorted terms suffice. The rules for data are complete. By induction on
//! them, a step by another rule becomes at most one step between the terms with normal data. Those
//! steps are of a left-linear system, with data as constants, that is almost parallel closed.

use crate::check::plain::is_overlay;
use crate::check::plain::sorts::Sorts;
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Confluence, Termination};
use crate::proof::Direction::{Backward, Forward};
use crate::proof::Verdict;
use crate::proof::closing::Relation;
use crate::proof::nonlinear::{DATA, QuasiLeftLinear};
use crate::term::Rule;

impl Check for QuasiLeftLinear {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        quasi_left_linear(checker, goal.rules, self)?;
        Ok(Verdict::Yes)
    }
}

fn quasi_left_linear(checker: &mut Checker, rules: &[Rule], step: &QuasiLeftLinear) -> Checked {
    let sorts = Sorts::new(&step.types, &[])?;
    let mut data = Vec::new();
    ensure!(
        step.types.iter().all(|it| it.result != DATA || it.arguments.iter().all(|&a| a == DATA)),
        "quasi-left-linear: data have an argument of another sort"
    );
    for &rule in rules {
        if sorts.of_rule(checker, rule)?.0 == DATA {
            data.push(rule);
        }
        let counts = checker.terms.variable_counts(rule.lhs);
        for (sort, term) in sorts.places(checker, rule.lhs)? {
            ensure!(
                sort == DATA || checker.terms.as_variable(term).is_none_or(|it| counts[&it] == 1),
                "quasi-left-linear: {} compares terms that are no data",
                checker.terms.show_rule(rule)
            );
        }
    }
    checker.terminates(Termination::of(&data), &step.termination)?;

    let system = checker.system(rules)?;
    let data = checker.system(&data)?;
    let peaks = checker.ordinary_peaks(rules, rules)?;
    for (closing, peak) in checker.cover(&peaks, &step.closings)?.into_iter().zip(&peaks) {
        let [valley] = checker.legs(closing, [Relation::Sequence])?;
        checker.valley(&system, &system, &valley)?;
        let mut others = Vec::new();
        for step in &valley.steps {
            if !checker.contains(&data, step.rule)? {
                others.push(step.direction);
            }
        }
        ensure!(
            !others.starts_with(&[Forward, Forward])
                && (is_overlay(peak) || !others.contains(&Backward)),
            "quasi-left-linear: the peak at {} is closed by too many steps",
            checker.terms.show(peak.source)
        );
    }
    Ok(())
}
