//! Criteria for systems in which few steps lead to normal forms.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::require_property;
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Plain, Property};
use crate::proof::Verdict;
use crate::proof::normal_forms::{Class, DeadEnds, FewNormalForms};
use crate::term::{Position, Rule, Substitution, Symbol, Term, Variable};

impl Check for FewNormalForms {
    fn check(&self, checker: &mut Checker, goal: Plain) -> Checked<Verdict> {
        require_property(goal, &[Property::Nfp, Property::Unc, Property::Unr])?;
        few_normal_forms(checker, goal, self)
    }
}

impl Check for DeadEnds {
    fn check(&self, checker: &mut Checker, goal: Plain) -> Checked<Verdict> {
        require_property(goal, &[Property::Nfp, Property::Unc, Property::Unr])?;
        dead_ends(checker, goal, self)
    }
}

/// A normal form that is the result of a step grows from a right side by extensions, and each
/// term on that way is a normal form. So the list is complete if no extension leads out of it.
fn few_normal_forms(checker: &mut Checker, goal: Plain, step: &FewNormalForms) -> Checked<Verdict> {
    let (rules, symbols) = (goal.rules, symbols_that_matter(checker, goal)?);
    let mut listed = FxHashSet::default();
    let mut candidates = Vec::new();
    for class in &step.classes {
        closed_class(checker, rules, class)?;
        candidates.extend(extensions(checker, class.normal, &symbols)?);
        listed.insert(checker.terms.canonical([class.normal]));
    }
    for term in rules.iter().map(|rule| rule.rhs).chain(candidates) {
        ensure!(
            !checker.is_normal(rules, term)? || listed.contains(&checker.terms.canonical([term])),
            "few-normal-forms: the normal form {} is not listed",
            checker.terms.show(term)
        );
    }
    Ok(Verdict::Yes)
}

/// Symbols that no rule has are a disjoint part with no rules. So they cannot destroy UNC, from
/// which UNR follows, nor NFP of a left-linear system.
fn symbols_that_matter(checker: &mut Checker, goal: Plain) -> Checked<Vec<Symbol>> {
    let sides = || goal.rules.iter().flat_map(|rule| rule.sides());
    checker.spend(10 * checker.terms.subterms(sides()).len())?;
    let is_left_linear = goal.rules.iter().all(|rule| rule.is_left_linear(&checker.terms));
    Ok(match is_left_linear || goal.property != Property::Nfp {
        true => checker.terms.symbols(sides()),
        false => checker.terms.signature().declared().collect(),
    })
}

/// No step leaves the class in either direction, and all its terms reach the first.
fn closed_class(checker: &mut Checker, rules: &[Rule], class: &Class) -> Checked {
    let reversed = rules.iter().map(|rule| rule.reversed());
    let (backward, endless): (Vec<Rule>, Vec<Rule>) =
        reversed.partition(|rule| rule.is_well_formed(&checker.terms));
    let mut members = FxHashSet::from_iter([class.normal]);
    for &term in &class.others {
        ensure!(
            checker.reducts(rules, term)?.iter().any(|reduct| members.contains(reduct)),
            "few-normal-forms: {} rewrites to no earlier term of its class",
            checker.terms.show(term)
        );
        members.insert(term);
    }
    for &term in &members {
        let neighbours =
            [checker.reducts(rules, term)?, checker.reducts(&backward, term)?].concat();
        ensure!(
            checker.is_normal(&endless, term)? && neighbours.iter().all(|it| members.contains(it)),
            "few-normal-forms: a step at {} leaves its class",
            checker.terms.show(term)
        );
    }
    Ok(())
}

/// `term` below one more symbol, or with one variable replaced by a symbol or by another.
fn extensions(checker: &mut Checker, term: Term, symbols: &[Symbol]) -> Checked<Vec<Term>> {
    let variables = checker.terms.variables([term]);
    let fresh = checker.terms.variable_above([term]);
    let mut values = variables.iter().map(|&it| checker.terms.variable(it)).collect_vec();
    let mut extended = Vec::new();
    for &symbol in symbols {
        let host = application(checker, symbol, fresh)?;
        let arity = checker.terms.arguments(host).len();
        for place in 0..arity as u32 {
            checker.spend(10 + arity)?;
            extended.extend(checker.terms.replace(host, &Position([place][..].into()), term));
        }
        values.push(host);
    }
    for (variable, &value) in itertools::iproduct!(variables, &values) {
        extended.push(checker.instance(term, &Substitution::from_iter([(variable, value)]))?);
    }
    Ok(extended)
}

/// `symbol` applied to `first` and the variables after it.
fn application(checker: &mut Checker, symbol: Symbol, first: Variable) -> Checked<Term> {
    let arity = checker.terms.signature().arity(symbol);
    checker.spend(10 + 10 * arity)?;
    let arguments = (0..arity).map(|place| checker.terms.variable(first + place)).collect_vec();
    Ok(checker.terms.apply(symbol, &arguments))
}

/// A term with one of the symbols is reducible, and no step removes the last of them. So a
/// derivation to a normal form uses only the rules that have none. If no step brings in the
/// first of them either, the same holds for a conversion.
fn dead_ends(checker: &mut Checker, goal: Plain, step: &DeadEnds) -> Checked<Verdict> {
    for &symbol in &step.symbols {
        let term = application(checker, symbol, Variable::new(0))?;
        let normal = checker.is_normal(goal.rules, term)?;
        ensure!(!normal, "dead-ends: {} is a normal form", checker.terms.show(term));
    }
    let dead: FxHashSet<_> = step.symbols.iter().collect();
    let mut live = Vec::new();
    for &rule in goal.rules {
        let terms = &checker.terms;
        let is_dead = |side| terms.symbols([side]).iter().any(|symbol| dead.contains(symbol));
        if is_dead(rule.rhs) {
            ensure!(
                is_dead(rule.lhs) || goal.property == Property::Unr,
                "dead-ends: {} brings in one of the symbols",
                terms.show_rule(rule)
            );
        } else {
            let erases = terms.variables([rule.rhs]).len() < terms.variables([rule.lhs]).len();
            ensure!(
                !is_dead(rule.lhs) && !erases,
                "dead-ends: {} can remove one of the symbols",
                terms.show_rule(rule)
            );
            live.push(rule);
        }
        checker.spend(10 * checker.terms.subterms(rule.sides()).len())?;
    }
    checker.expect(Plain::new(goal.property, &live), &step.proof, Verdict::Yes)?;
    Ok(Verdict::Yes)
}
