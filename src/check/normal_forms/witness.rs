//! Counterexamples to NFP, UNC and UNR, straight from the definitions.

use super::require_property;
use crate::check::plain::declared_only;
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Ends, Plain, Property};
use crate::proof::normal_forms::{TwoNormalForms, Unreachable};
use crate::proof::{Conversion, Direction, Verdict};
use crate::term::Rule;

impl Check for TwoNormalForms {
    fn check(&self, checker: &mut Checker, goal: Plain) -> Checked<Verdict> {
        require_property(goal, &[Property::Unc, Property::Unr])?;
        two_normal_forms(checker, goal, self)
    }
}

impl Check for Unreachable {
    fn check(&self, checker: &mut Checker, goal: Plain) -> Checked<Verdict> {
        require_property(goal, &[Property::Nfp])?;
        unreachable(checker, goal.rules, self)
    }
}

fn two_normal_forms(
    checker: &mut Checker,
    goal: Plain,
    TwoNormalForms { conversion }: &TwoNormalForms,
) -> Checked<Verdict> {
    from_normal_form(checker, goal.rules, conversion)?;
    let end = conversion.end();
    ensure!(checker.is_normal(goal.rules, end)?, "{} is no normal form", checker.terms.show(end));
    ensure!(conversion.start != end, "two-normal-forms: the ends are equal");
    let is_fork = conversion.steps.is_sorted_by_key(|step| step.direction == Direction::Forward);
    ensure!(is_fork || goal.property == Property::Unc, "two-normal-forms: UNR needs a fork");
    Ok(Verdict::No)
}

fn unreachable(
    checker: &mut Checker,
    rules: &[Rule],
    Unreachable { conversion, reason }: &Unreachable,
) -> Checked<Verdict> {
    from_normal_form(checker, rules, conversion)?;
    // The normal form stays as it is, so it gets no rules.
    let ends = Ends { terms: [conversion.end(), conversion.start], systems: [rules, &[]] };
    checker.apart(ends, reason)?;
    Ok(Verdict::No)
}

/// The conversion is one of `rules` over the problem's symbols, and starts at a normal form.
fn from_normal_form(checker: &mut Checker, rules: &[Rule], conversion: &Conversion) -> Checked {
    let system = checker.system_for(rules, conversion)?;
    let start = conversion.start;
    declared_only(checker, conversion.terms())?;
    checker.conversion(&system, conversion)?;
    ensure!(checker.is_normal(rules, start)?, "{} is no normal form", checker.terms.show(start));
    Ok(())
}
