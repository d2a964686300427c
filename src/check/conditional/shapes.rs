//! The shapes of conditional rules, and the plain rules that take their steps.

use itertools::Itertools;

use crate::check::{Checked, Checker, ensure, refuse};
use crate::goal::ConditionalSystem;
use crate::term::{ConditionType, ConditionalRule, Rule, Substitution, Symbol, Term};

/// Whether each variable of `term` is in `known`.
pub(super) fn is_covered(checker: &Checker, known: &[Term], term: Term) -> bool {
    let known = known.iter().copied();
    checker.terms.variables(known.clone().chain([term])).len()
        == checker.terms.variables(known).len()
}

/// Whether no subterm but a variable unifies with a left side. Such a term is normal under every
/// substitution of normal forms.
pub(super) fn is_strongly_irreducible(
    checker: &mut Checker,
    rules: &[ConditionalRule],
    term: Term,
) -> Checked<bool> {
    let first = checker.terms.variable_above([term]);
    for rule in rules {
        checker.look_through([term, rule.lhs])?;
        let renaming = checker.terms.renaming([rule.lhs], first);
        let lhs = checker.instance(rule.lhs, &renaming)?;
        for subterm in checker.terms.subterms([term]) {
            if !checker.terms.is_variable(subterm) && checker.unify(&[(lhs, subterm)])?.is_some() {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// Checks that `chain` is the unravelling of an oriented rule, and gives its symbols.
///
/// Each symbol takes a source or its target, and then all variables of the left side and of the
/// earlier targets. The chain is well formed exactly if the rule is deterministic.
pub(super) fn unravels(
    checker: &mut Checker,
    rule: &ConditionalRule,
    chain: &[Rule],
) -> Checked<Vec<Symbol>> {
    let (mut expected, mut symbols) = (Vec::new(), Vec::new());
    let (mut known, mut lhs) = (vec![rule.lhs], rule.lhs);
    for (condition, link) in rule.conditions.iter().zip(chain) {
        checker.look_through(known.iter().copied())?;
        let terms = &mut checker.terms;
        let variables = terms.variables(known.iter().copied());
        let fits = |&symbol: &Symbol| terms.signature().arity(symbol) == variables.len() + 1;
        let Some(symbol) = terms.root(link.rhs).filter(fits) else {
            refuse!("unravelling: {} does not keep all variables", terms.show_rule(*link));
        };
        let kept = variables.into_iter().map(|it| terms.variable(it)).collect_vec();
        let [before, after] =
            condition.sides().map(|it| terms.apply(symbol, &[&[it], &kept[..]].concat()));
        expected.push(Rule::new(lhs, before));
        lhs = after;
        known.push(condition.target);
        symbols.push(symbol);
    }
    expected.push(Rule::new(lhs, rule.rhs));
    ensure!(
        expected == chain && symbols.len() == rule.conditions.len(),
        "unravelling: the chain for {} is not its unravelling",
        checker.terms.show(rule.lhs)
    );
    checker.system(chain)?;
    Ok(symbols)
}

/// Checks one chain for each rule, and gives all their rules. They take every step of the system,
/// once `any` rewrites to every term. A chain of one rule drops the conditions.
pub(in crate::check) fn simulation(
    checker: &mut Checker,
    system: ConditionalSystem,
    chains: &[Vec<Rule>],
    any: Option<Term>,
) -> Checked<Vec<Rule>> {
    ensure!(chains.len() == system.rules.len(), "unravelling: each rule needs one chain");
    for (rule, chain) in system.rules.iter().zip(chains) {
        if let [only] = chain[..] {
            let bound = checker.terms.variables([rule.lhs]);
            let extra =
                checker.terms.variables([rule.rhs]).into_iter().filter(|it| !bound.contains(it));
            let extra: Substitution = extra.filter_map(|variable| Some((variable, any?))).collect();
            ensure!(
                only == Rule::new(rule.lhs, checker.instance(rule.rhs, &extra)?),
                "unravelling: {} is not its rule without the conditions",
                checker.terms.show_rule(only)
            );
            checker.system(chain)?;
        } else {
            require_type(system.condition_type, ConditionType::Oriented)?;
            unravels(checker, rule, chain)?;
        }
    }
    Ok(chains.concat())
}

pub(super) fn require_type(found: ConditionType, needed: ConditionType) -> Checked {
    ensure!(found == needed, "conditions: this step needs the type {needed}, not {found}");
    Ok(())
}

impl Checker {
    /// Runs a check in which the symbols of `rules`, and all earlier ones, count as the problem's.
    pub(in crate::check) fn declaring<T>(
        &mut self,
        rules: &[Rule],
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let symbols = self.terms.symbols(rules.iter().flat_map(|rule| rule.sides()));
        let before = self.terms.signature_mut().declare_up_to(symbols.last().copied());
        let result = check(self);
        self.terms.signature_mut().declare_only(before);
        result
    }
}
