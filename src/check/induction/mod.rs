//! Ground confluence by case splits and induction.
//!
//! Theorem. Let K be a terminating part of R. If the critical pairs of K join whenever their
//! variables are ground normal forms, K is ground confluent. If also each ground instance of a
//! rule of R is convertible by K, so is R.

mod cases;

use rustc_hash::{FxHashMap, FxHashSet};

use cases::{Case, CaseClaim, KeptRules};

use super::plain::Universe;
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Plain, Property, Termination};
use crate::proof::Verdict;
use crate::proof::induction::{Cases, Induction};
use crate::term::Rule;

impl Check for Induction {
    fn check(&self, checker: &mut Checker, goal: Plain) -> Checked<Verdict> {
        ground_induction(checker, goal, self)?;
        Ok(Verdict::Yes)
    }
}

fn ground_induction(checker: &mut Checker, goal: Plain, step: &Induction) -> Checked {
    ensure!(goal.property == Property::Gcr, "ground-induction: it shows only GCR");
    let universe = Universe::new(checker, goal.property)?;
    let all = checker.system(goal.rules)?;
    for &rule in goal.rules {
        universe.equation(checker, rule)?;
    }
    let mut equations = FxHashSet::default();
    for &rule in &step.kept {
        ensure!(
            checker.contains(&all, rule)?,
            "ground-induction: {} is not a rule of the system",
            checker.terms.show_rule(rule)
        );
        equations.insert(rule.canonical(&mut checker.terms));
    }
    checker.terminates(Termination::of(&step.kept), &step.termination)?;

    let defined: FxHashSet<_> = step.defined.iter().map(|it| checker.terms.root(it.term)).collect();
    let mut constructors = universe.roots(checker)?;
    constructors.retain(|(symbol, _)| !defined.contains(&Some(*symbol)));
    let system = checker.system(&step.kept)?;
    let mut theory = KeptRules { universe, kept: &step.kept, system, constructors, equations };

    // In a smallest normal form with a defined symbol, the arguments have none.
    for defined in &step.defined {
        let sorts = theory.new_variables(checker, defined.term, &FxHashMap::default())?;
        let case = Case { sides: [defined.term; 2], normal: vec![defined.term], sorts };
        theory.cases(checker, CaseClaim::Reducible, &case, &defined.cases)?;
    }
    peaks(checker, &theory, step)?;
    for lemma in &step.lemmas {
        let sorts = theory.universe.equation(checker, lemma.equation)?;
        let first = match &lemma.cases {
            Cases::Split(split) => Some(split.variable),
            _ => None,
        };
        let case = Case::whole(checker, lemma.equation.sides(), sorts, first);
        theory.cases(
            checker,
            CaseClaim::Convertible(lemma.equation, first),
            &case,
            &lemma.cases,
        )?;
        theory.equations.insert(lemma.equation.canonical(&mut checker.terms));
    }
    for &rule in goal.rules {
        ensure!(
            theory.equations.contains(&rule.canonical(&mut checker.terms)),
            "ground-induction: {} is neither kept nor a lemma",
            checker.terms.show_rule(rule)
        );
    }
    Ok(())
}

fn peaks(checker: &mut Checker, theory: &KeptRules, step: &Induction) -> Checked {
    let mut joined = FxHashSet::default();
    for peak in &step.peaks {
        let sorts = theory.universe.equation(checker, Rule::new(peak.source, peak.source))?;
        let case = Case::whole(checker, [peak.left, peak.right], sorts, None);
        theory.cases(checker, CaseClaim::Joinable, &case, &peak.cases)?;
        for ends in [[peak.left, peak.right], [peak.right, peak.left]] {
            checker.spend(
                ends.iter().map(|&end| checker.terms.size(end).min(checker.terms.len())).sum(),
            )?;
            joined.insert(checker.terms.canonical([peak.source, ends[0], ends[1]]));
        }
    }
    for peak in checker.peaks(&step.kept, &step.kept)? {
        ensure!(
            peak.left == peak.right || joined.contains(&[peak.source, peak.left, peak.right]),
            "ground-induction: a critical peak from {} is missing",
            checker.terms.show(peak.source)
        );
    }
    Ok(())
}
