//! The user's rules and warnings, as the results cite them.

use crate::goal::{Format, Problem};
use crate::term::{Rule, Term, Terms};

/// A rule as it would stand in the problem's file.
pub(super) fn write_rule(problem: &Problem, terms: &Terms, rule: Rule) -> String {
    let [lhs, rhs] = rule.sides().map(|side| problem.write_term(terms, side));
    match problem.format() {
        Format::Ari => format!("(rule {lhs} {rhs})"),
        _ => format!("{lhs} -> {rhs}"),
    }
}

/// The variables of `roots` that the problem's file would take for constants.
pub(super) fn undeclared_variables(
    problem: &Problem,
    terms: &Terms,
    roots: Vec<Term>,
) -> Vec<String> {
    let mut variables = terms.variables(roots);
    variables.sort_unstable();
    let names = variables.into_iter().map(|variable| terms.signature().variable_name(variable));
    let is_variable =
        |name: &str| problem.read_term(name).is_ok_and(|(terms, term)| terms.is_variable(term));
    names.filter(|name| !is_variable(name)).map(String::from).collect()
}

/// The warnings as JSON has them, each with its place.
pub(super) fn warnings(problem: &Problem) -> Vec<String> {
    problem.warnings().iter().map(ToString::to_string).collect()
}
